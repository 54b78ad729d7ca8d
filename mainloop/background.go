package mainloop

import (
	"container/list"
	"context"
	"errors"
	"log/slog"
	"sync/atomic"

	"github.com/uiloop/uiloop/internal/engine"
)

var errGoexit = errors.New("mainloop: the work called runtime.Goexit")

// Background runs CPU-heavy work off the loop thread, then done, with its
// results, as a message of h. It is safe from any goroutine. The errors are
// [ErrInvalid], [ErrClosed] and [ErrQuit].
//
// The whole process runs at most GOMAXPROCS-1 jobs at once (at least one), in
// the order given, so that a processor stays free for the loop. With so few
// slots, it is not for work that waits: use [Go].
//
// Cancelling the Task, closing h and quitting the looper end work's context,
// and done then never runs. If ctx itself ends, done still runs: with ctx's
// error if work had not started. A panic in work is always logged, with its stack,
// and reaches done as a [*PanicError].
//
// There is one exception, so that a last save is not lost. Work from the callbacks that
// run as a window closes, such as OnBlur and OnClose, always starts, even if ctx has ended
// or h is closed or nil by then. The Run of packages uiloop and sdlloop waits for it, and
// for work that has started: see ExitWait in their Config.
func Background[T any](ctx context.Context, h *Handler, work func(context.Context) (T, error), done func(T, error)) (Task, error) {
	j, err := newJob(ctx, "Background", h, work, done)
	if err != nil {
		return Task{}, err
	}
	if l := j.handler.looper; l.gateJob != nil {
		j.gated(func() error { return j.refusal(j.ctx) })
	} else {
		l.workers.submit(j)
	}
	return j.task, nil
}

// Go is [Background] for work that waits rather than computes, such as reading
// a file or asking a server: each call has a goroutine of its own at once.
// So work always starts, unless ctx has ended already; and even then, if the
// program is ending. That makes Go the one to save with.
func Go[T any](ctx context.Context, h *Handler, work func(context.Context) (T, error), done func(T, error)) (Task, error) {
	j, err := newJob(ctx, "Go", h, work, done)
	if err != nil {
		return Task{}, err
	}
	j.prompt = true
	if refusal := j.refusal(ctx); j.handler.looper.gateJob != nil {
		j.gated(func() error { return refusal })
	} else {
		go j.run(refusal)
	}
	return j.task, nil
}

// A job is the awaiter of one Background or Go call. Its result's node is
// parked meanwhile.
type job struct {
	// These never change once it is running.
	handler    *Handler
	task       Task // zero if done can never run
	name, done code // of the work, and of done
	ctx        context.Context
	cancel     context.CancelFunc
	gate       *GatedJob // nil outside tests
	last       bool      // a closing callback asked for it; see exit.go
	prompt     bool      // it did not have to wait for a slot

	work func() error // for the job's goroutine
	err  error        // written before the result is queued

	// At most one of these is set, when the result's node is dropped.
	dropped atomic.Bool  // work that has not started never will
	kept    atomic.Bool  // its window has closed, or the program is ending
	ends    atomic.Int32 // counts the return of the work, and being kept

	place   *list.Element // guarded by pool.mu; set while it waits for a slot
	unwatch func() bool   // stops watching ctx
}

// newJob returns a job that must be run.
func newJob[T any](ctx context.Context, caller string, h *Handler, work func(context.Context) (T, error), done func(T, error)) (*job, error) {
	if h == nil {
		if h = closedViewsHandler(); h == nil {
			return nil, invalid(caller + nilHandler)
		}
	}
	if ctx == nil || work == nil || done == nil {
		return nil, invalid(caller + " with a nil context or function")
	}
	var result T
	l, j := h.looper, &job{handler: h, name: engine.CodeOf(work), done: engine.CodeOf(done)}
	j.ctx, j.cancel = context.WithCancel(ctx)
	j.last = l.inClosingCallback()
	j.work = func() (err error) {
		result, err = work(j.ctx)
		return err
	}
	l.jobs.add(j) // first, so that whoever sees the looper quit can wait for the job
	l.workers.jobs.add(j)
	var err error
	j.task, err = l.queue.park(&request{fn: func() { done(result, j.err) }, handler: h, msg: Message{Obj: j}})
	switch {
	case err == nil:
	case j.last:
		j.keep()
	default:
		j.release()
		return nil, err
	}
	return j, nil
}

func (j *job) code() code { return j.done }

func (j *job) abandon() {
	if j.handler.keepsWork() {
		j.keep()
		return
	}
	j.dropped.Store(true)
	j.cancel()
}

// keep ends the context of a job whose done will not run, but whose work still matters.
func (j *job) keep() {
	j.kept.Store(true)
	j.cancel()
	j.logLostError()
}

// refusal returns the error of ctx, unless the work is to start regardless.
func (j *job) refusal(ctx context.Context) error {
	err := ctx.Err() // first: whatever has ended ctx is then seen below
	switch {
	case j.dropped.Load():
		return err
	case j.last, j.prompt && (j.kept.Load() || j.handler.looper.exiting()):
		return nil
	}
	return err
}

// run does the work, unless there is a reason not to, and queues the result.
func (j *job) run(refusal error) {
	defer func() {
		defer j.release() // last, so that a wait for the job covers its log records
		if v := recover(); v != nil {
			p := newPanicError(v)
			j.err = p
			j.log().Error("mainloop: the work of Go or Background panicked", "panic", v, "stack", string(p.Stack))
		} else {
			j.logLostError()
		}
		j.cancel() // before done can run
		j.work = nil
		if j.gate != nil {
			j.gate.set(&j.gate.returned)
		} else {
			j.queueResult()
		}
	}()
	if j.err = refusal; j.err == nil {
		j.err = errGoexit // stands if work never returns
		j.err = j.work()
	}
}

func (j *job) queueResult() {
	if j.task != (Task{}) {
		j.task.unpark(&request{handler: j.handler})
	}
}

// logLostError logs the error of a kept job, since done will not get it. It is called when
// the work returns and when the job is kept, in either order, and acts on the second call.
func (j *job) logLostError() {
	switch {
	case j.ends.Add(1) != 2 || j.err == nil:
	case !errors.Is(j.err, j.ctx.Err()) && !errors.Is(j.err, context.Cause(j.ctx)):
		j.log().Error("mainloop: work failed after its window or looper had closed", "error", j.err)
	case j.last:
		j.log().Warn("mainloop: work from a closing callback stopped because its context had ended; to save, use context.WithoutCancel", "error", j.err)
	}
}

func (j *job) release() {
	j.cancel()
	j.handler.looper.jobs.remove(j)
	j.handler.looper.workers.jobs.remove(j)
}

func (j *job) log() *slog.Logger {
	s := symbols.get(j.name, symbolOf)
	return j.handler.looper.log().With("work", s.name, "at", s.source)
}
