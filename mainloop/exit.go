package mainloop

import (
	"context"
	"sync"
	"time"
)

// Ordinarily, closing a handler or quitting a looper drops the jobs that have not
// started, and refuses new ones. That would lose a save that was begun just as a window
// closed or the program ended. So at those two times jobs are kept: their context ends
// and their done never runs, but the program waits for their work. Work that a closing
// callback asked for always starts. A job that was waiting for a slot never does.

// closing has the loopers that are inside WhileClosing. Current could not find
// them: by the last OnClose the looper has ended.
var closing sync.Map // *Looper to struct{}

func (p private) KeepWorkAtExit(ctx context.Context) { p.l.runContext.Store(&ctx) }

func (p private) WhileClosing(fn func()) {
	if _, nested := closing.LoadOrStore(p.l, struct{}{}); !nested {
		defer closing.Delete(p.l)
	}
	fn()
}

func (p private) AwaitWork(timeout time.Duration) {
	l := p.l
	if timeout > 0 {
		// The loop needs no processor now, and a save must not wait behind a long computation.
		for _, j := range l.jobs.all() {
			if j.last && l.workers.withdraw(j) {
				go j.run(j.refusal(j.ctx))
			}
		}
		l.jobs.wait(time.After(timeout))
	}
	for _, j := range l.jobs.all() {
		j.log().Warn("mainloop: work has not returned within ExitWait, and the process may exit without it")
	}
}

// exiting reports whether the program's run is ending.
func (l *Looper) exiting() bool {
	ctx := l.runContext.Load()
	return ctx != nil && ((*ctx).Err() != nil || l.queue.quitting.Load())
}

// inClosingCallback reports whether the caller is inside WhileClosing.
func (l *Looper) inClosingCallback() bool {
	_, ok := closing.Load(l)
	return ok && l.IsCurrent()
}

// closedViewsHandler stands in for the nil handler of a view whose window is
// closing. Outside WhileClosing it returns nil.
func closedViewsHandler() *Handler {
	for key := range closing.Range {
		if l := key.(*Looper); l.IsCurrent() {
			return &Handler{looper: l, closed: true}
		}
	}
	return nil
}

// keepsWork reports whether a job of h that has just been dropped is kept. One that
// the program has cancelled is not.
func (h *Handler) keepsWork() bool {
	l, q := h.looper, &h.looper.queue
	if !l.exiting() && !l.inClosingCallback() {
		return false
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	return h.closed || q.quitting.Load()
}
