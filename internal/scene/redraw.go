package scene

import (
	"sync"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/engine"
)

// redraw calls Config.Draw in the frames that are wanted. It does not use a
// Traverser, whose barrier would limit every other message to the frame rate.
type redraw struct {
	// These never change once New has returned.
	loop *Loop
	run  func(choreographer.Frame) // r.frame, bound once
	code engine.Code               // Draw's

	mu     sync.Mutex
	wanted bool                   // guarded by mu
	next   choreographer.Callback // guarded by mu; zero if none is posted
}

func (r *redraw) start(l *Loop) {
	r.loop, r.run, r.code = l, r.frame, engine.CodeOf(l.config.Draw)
	l.Redraw()
}

// Redraw asks for a frame. Any number of calls give one. It is safe from any goroutine.
func (l *Loop) Redraw() {
	r := &l.redraw
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.wanted = true; r.loop != nil && r.next == (choreographer.Callback{}) {
		r.post()
	}
}

// post needs r.mu held.
func (r *redraw) post() {
	frames := r.loop.window.Frames()
	r.next = frames.Post(choreographer.Traversal, r.run)
	engine.ChoreographerOf(frames).ReportAs(&r.next, r.code)
}

// frame asks for the next frame before it knows that one is wanted. A Present
// that waits for the vsync returns just after it, too late to ask for that one.
func (r *redraw) frame(f choreographer.Frame) {
	r.mu.Lock()
	r.wanted = false
	r.post()
	r.mu.Unlock()

	w, more := r.loop.window, false
	defer func() { // even if Draw panics
		w.Drawing = false
		r.mu.Lock()
		defer r.mu.Unlock()
		if !more && !r.wanted {
			r.next.Cancel()
			r.next = choreographer.Callback{}
		}
	}()
	w.Drawing = true
	more = r.loop.config.Draw(f)
}
