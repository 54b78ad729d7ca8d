package mainloop

import (
	"context"
	"sync/atomic"
	"time"
)

// Ordinarily, closing a handler or quitting a looper drops the jobs that have not
// started, and refuses new ones. That would lose a save that was begun just before a
// window closed or the program ended. So at those two times jobs are kept: their context
// ends and their done never runs, but their work starts, and the program waits for it.

// closing is the looper that is inside WhileClosing, or nil. There is one at most, since
// SDL has one thread. Current could not find it: by the last OnClose it has ended.
var closing atomic.Pointer[Looper]

func (p private) KeepWorkAtExit(ctx context.Context) { p.l.runContext.Store(&ctx) }

func (p private) WhileClosing(fn func()) {
	defer closing.Store(closing.Swap(p.l))
	fn()
}

func (p private) AwaitWork(timeout time.Duration) {
	l := p.l
	if timeout > 0 {
		// The loop needs no processor now, and a save must not wait behind a long computation.
		for _, j := range l.jobs.all() {
			if l.workers.withdraw(j) {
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
func (l *Looper) inClosingCallback() bool { return closing.Load() == l && l.IsCurrent() }

// closedViewsHandler stands in for the nil handler of a view whose window is
// closing. Outside WhileClosing it returns nil.
func closedViewsHandler() *Handler {
	if l := closing.Load(); l != nil && l.IsCurrent() {
		return &Handler{looper: l, closed: true}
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
