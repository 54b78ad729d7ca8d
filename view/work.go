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
	handler *mainloop.Handler // never changes

	// For the loop thread.
	bound    map[*Base]*mainloop.Handler // in place of handler during a Bind, by the row
	slack    choreographer.Callback
	slackRow *Base // the row whose Bind posted slack, or nil
}

// handlerFor returns the handler for work that ends with row's next Bind or,
// if row is nil, only when the view is detached.
func (w *work) handlerFor(row *Base) *mainloop.Handler {
	if row == nil {
		return w.handler
	}
	if w.bound == nil {
		w.bound = make(map[*Base]*mainloop.Handler)
	}
	if w.bound[row] == nil {
		w.bound[row] = mainloop.NewHandler(w.handler.Looper(), mainloop.HandlerConfig{})
	}
	return w.bound[row]
}

// unbind ends what row's last Bind started.
func (w *work) unbind(row *Base) {
	if h := w.bound[row]; h != nil {
		delete(w.bound, row)
		h.Close()
	}
	if w.slackRow == row {
		w.slack.Cancel()
	}
}

// Post runs fn on the loop thread, as [mainloop.Looper.Post] does, unless the view
// is detached first: then fn is dropped and let go at once. It returns
// [ErrDetached] if the view is not attached. It is safe from any goroutine.
//
// A list uses a row for one item after another, and a post from a goroutine
// reaches whichever it shows by then. Take [Base.Handler] in Bind instead.
func (b *Base) Post(fn func(), opts ...mainloop.Option) (mainloop.Task, error) {
	r := b.root.Load()
	b = r.heirOf(b)
	w := b.getWork(r)
	if w == nil {
		return mainloop.Task{}, ErrDetached
	}
	task, err := w.handlerFor(r.boundTo(b)).Post(fn, opts...)
	if errors.Is(err, mainloop.ErrClosed) {
		err = ErrDetached // since getWork
	}
	return task, err
}

// Handler returns the handler behind [Base.Post], for [mainloop.Go] and its kin.
// It is closed when the view is detached, and is nil until it is attached again.
//
// During a [Bind], the row and the views in it each have another handler,
// which is also closed when the row is next bound.
func (b *Base) Handler() *mainloop.Handler {
	r := b.enter()
	if r == nil {
		return nil
	}
	b = r.heirOf(b)
	return b.getWork(r).handlerFor(r.boundTo(b))
}

// PostSlack runs fn between frames, as [choreographer.Choreographer.PostSlack] does,
// until it is done or the view is detached. A view has one such job, which this
// replaces. It does nothing while the view is detached.
func (b *Base) PostSlack(fn func(deadline time.Time) (more bool)) choreographer.Callback {
	r := b.enter()
	if r == nil {
		return choreographer.Callback{}
	}
	w := b.getWork(r)
	w.slack.Cancel()
	w.slack, w.slackRow = r.frames.PostSlack(fn), r.boundTo(b)
	return w.slack
}

// getWork returns nil unless the view is attached to r. It is safe from any goroutine.
func (b *Base) getWork(r *Root) *work {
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

// release detaches one view, and drops every reference to it except those of
// input, which revoke drops.
func (r *Root) release(b *Base) {
	r.mu.Lock()
	w := b.work
	b.work = nil
	b.root.Store(nil)
	r.mu.Unlock()
	if w != nil {
		w.handler.Close()
		w.slack.Cancel()
		for row := range w.bound {
			w.unbind(row)
		}
	}
	for len(b.animations) > 0 {
		a := b.animations[0]
		if a.cut != nil {
			r.deferred.call(b, a.cut)
		}
		r.animator.end(a)
	}
	if r.painter.shift.view == b {
		r.painter.dropShift()
	}
	if r.traversal.reveal.view == b {
		r.traversal.reveal = reveal{}
	}
}
