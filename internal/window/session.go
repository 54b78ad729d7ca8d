package window

import (
	"runtime/debug"

	"github.com/uiloop/uiloop/internal/platform"
)

// adopt makes d the runner's display.
func (r *Runner) adopt(d *Display) {
	r.display = d
	if p, ok := d.platform.(platform.SessionWatcher); ok {
		p.WatchSession(platform.Session{MayEnd: r.sessionMayEnd, End: r.endSession})
	}
}

// sessionMayEnd asks a window as for a close request, but leaves it open: another
// program may still keep the session from ending.
func (r *Runner) sessionMayEnd(windowID uint32) (allow bool) {
	w := r.display.window(windowID)
	if w == nil {
		return true
	}
	r.logPanic(func() { allow = w.mayClose() })
	return allow
}

// endSession does at once all that must not be lost, since the system may end the
// process as soon as it returns. If it does not, Run goes on to return nil.
func (r *Runner) endSession() {
	r.Exit(nil)
	r.logPanic(r.display.closeWindows)
	r.awaitWork()
}

// logPanic calls fn. Its panic must not unwind the system's frames, which are below it.
func (r *Runner) logPanic(fn func()) {
	defer func() {
		if v := recover(); v != nil {
			r.display.Logger().Error(r.config.Package+": a callback panicked at the end of the session", "panic", v, "stack", string(debug.Stack()))
		}
	}()
	fn()
}
