package view

import (
	"errors"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
)

// ErrDetached is returned for what only an attached view can do.
var ErrDetached = errors.New("view: the view is not attached")

// work is what a view has posted, all of which ends when it is detached.
type work struct {
	handler *mainloop.Handler      // guarded by Root.mu
	slack   choreographer.Callback // loop thread
}

// Post runs fn on the loop thread, as [mainloop.Looper.Post] does, unless the view
// is detached first: then fn is dropped and let go at once. It returns
// [ErrDetached] if the view is not attached. It is safe from any goroutine.
func (b *Base) Post(fn func(), opts ...mainloop.Option) (mainloop.Task, error) {
	w := b.getWork()
	if w == nil {
		return mainloop.Task{}, ErrDetached
	}
	task, err := w.handler.Post(fn, opts...)
	if errors.Is(err, mainloop.ErrClosed) {
		err = ErrDetached // since getWork
	}
	return task, err
}

// Handler returns the handler behind [Base.Post], for [mainloop.Background].
// It is closed when the view is detached, and is nil until it is attached again.
func (b *Base) Handler() *mainloop.Handler {
	if b.enter() == nil {
		return nil
	}
	return b.getWork().handler
}

// PostSlack runs fn between frames, as [choreographer.Choreographer.PostSlack] does,
// until it is done or the view is detached. A view has one such job, which this
// replaces. It does nothing while the view is detached.
func (b *Base) PostSlack(fn func(deadline time.Time) (more bool)) choreographer.Callback {
	r := b.enter()
	if r == nil {
		return choreographer.Callback{}
	}
	w := b.getWork()
	w.slack.Cancel()
	w.slack = r.frames.PostSlack(fn)
	return w.slack
}

// getWork returns nil if the view is detached. It is safe from any goroutine.
func (b *Base) getWork() *work {
	r := b.root.Load()
	if r == nil {
		return nil
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if b.root.Load() != r {
		return nil
	}
	if b.work == nil {
		b.work = &work{handler: mainloop.NewHandler(r.looper, mainloop.HandlerConfig{})}
	}
	return b.work
}

// release detaches one view, and lets go of all that refers to it but for input
// state, which is left to revoke.
func (r *Root) release(b *Base) {
	r.mu.Lock()
	w := b.work
	b.work = nil
	b.root.Store(nil)
	r.mu.Unlock()
	if w != nil {
		w.handler.Close()
		w.slack.Cancel()
	}
	for len(b.animations) > 0 {
		a := b.animations[0]
		if a.cut != nil {
			r.notices = append(r.notices, notice{call: a.cut})
		}
		r.animator.end(a)
	}
	if r.shift.view == b {
		r.dropShift()
	}
	if r.reveal.view == b {
		r.reveal = reveal{}
	}
}
