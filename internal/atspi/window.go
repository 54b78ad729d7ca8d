package atspi

import (
	"context"
	"errors"
	"image"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// A Place is what a root does not know of its window.
type Place struct {
	Title  string
	Origin image.Point // on the screen, where that is known
	Hidden bool        // it is out of sight, and gets no frames
}

// A Window is a root on the bus. Its methods are for the loop thread.
type Window struct {
	// These never change.
	bridge *bridge
	root   *view.Root
	place  func() Place

	// The rest is for the loop thread.
	link    *link     // nil while nobody listens
	latest  *snapshot // nil while nobody listens
	dirty   bool      // the tree may differ from latest, and a publish is on its way
	hidden  bool      // as the place was last known
	delayed bool      // that publish is a timed message, since there are no frames
	waiting []func()  // to call after the next publish
}

// A snapshot is a window at one moment. It never changes.
type snapshot struct {
	*access.Tree
	Place
	window *Window
}

// Attach has root shown on the bus whenever the desktop has accessibility on. The
// windows of one looper make one application. It never waits, and cannot fail.
func Attach(root *view.Root, place func() Place) *Window {
	w := &Window{root: root, place: place}
	join(w)
	return w
}

// Close takes the window off the bus. It may be called more than once.
func (w *Window) Close() { w.bridge.leave(w) }

func (w *Window) looper() *mainloop.Looper { return w.root.Choreographer().Looper() }

// setLink starts to show the window on l, or stops if that is nil.
func (w *Window) setLink(l *link) {
	w.link, w.latest, w.dirty = l, nil, false
	if l == nil {
		w.stopWaiting()
		return
	}
	w.latest = w.snap()
	w.hidden = w.latest.Hidden
}

// unseenPace is the time for which changes are merged while there are no frames.
const unseenPace = 50 * time.Millisecond

// Moved says that the [Place] has changed.
func (w *Window) Moved() {
	if w.link != nil {
		w.hidden = w.place().Hidden
		w.Changed()
	}
}

// Changed is the root's [view.RootConfig.DescriptionChanged]. w may be nil, as it is while the root is being made.
func (w *Window) Changed() {
	switch {
	case w == nil || w.link == nil:
	case !w.hidden:
		if !w.dirty {
			w.dirty = true
			w.root.Choreographer().Post(choreographer.Commit, func(choreographer.Frame) { w.publish() })
		}
	case !w.delayed:
		_, err := w.looper().Post(func() {
			w.delayed = false
			w.publish()
		}, mainloop.After(unseenPace), mainloop.Async())
		w.delayed, w.dirty = err == nil, err == nil // after a refusal, the next change tries again
	}
}

func (w *Window) publish() {
	if !w.dirty {
		return
	}
	defer func() { w.dirty = false }() // cleared last, so that a Describe that invalidates does not ask for another frame
	wasActive := w.latest.Active
	if w.latest = w.snap(); wasActive && !w.latest.Active {
		w.bridge.keys.focusLost()
	}
	w.bridge.publish()
	w.stopWaiting()
}

func (w *Window) snap() *snapshot {
	var before *access.Tree
	if w.latest != nil {
		before = w.latest.Tree
	}
	return &snapshot{access.Build(w.root, before), w.place(), w}
}

func (w *Window) stopWaiting() {
	for _, done := range w.waiting {
		done()
	}
	w.waiting = nil
}

var (
	errGone = errors.New("the view has gone")
	errBusy = errors.New("the program is busy")
)

// visit runs fn on the loop thread, with the node as it is by then. If fn reports a
// change, visit also waits until that is published, so that a client reads what it wrote.
// It is for any other goroutine.
func (w *Window) visit(ctx context.Context, id access.ID, fn func(*access.Node) (changed bool)) (changed bool, err error) {
	type outcome struct {
		changed bool
		err     error
	}
	ran, published := make(chan outcome, 1), make(chan struct{})
	// It is a message like any input's, and not a Call, so that a panic ends as a click's would.
	task, err := w.looper().Post(func() {
		result := outcome{err: errGone}
		defer func() { ran <- result }()
		if n := w.current(id); n != nil {
			result = outcome{changed: fn(n)}
		}
		if !result.changed || w.link == nil {
			close(published)
			return
		}
		w.waiting = append(w.waiting, func() { close(published) })
		w.Changed()
	}, mainloop.Urgent())
	if err != nil {
		return false, err
	}
	select {
	case <-published:
	case <-ctx.Done():
		if task.Cancel() {
			return false, errBusy
		}
	}
	select {
	case result := <-ran:
		return result.changed, result.err
	case <-w.looper().Done():
		return false, errGone
	}
}

// current returns the node with an ID as it is now, or nil.
func (w *Window) current(id access.ID) *access.Node {
	switch {
	case w.link == nil:
		return nil
	case w.dirty:
		return w.snap().Find(id)
	}
	return w.latest.Find(id)
}
