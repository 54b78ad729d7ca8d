package mainloop

import (
	"container/list"
	"context"
	"errors"
	"sync"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop/internal/goid"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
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
// error if work had not started. A panic in work reaches done as a [*PanicError].
func Background[T any](ctx context.Context, h *Handler, work func(context.Context) (T, error), done func(T, error)) (Task, error) {
	j, err := newJob(ctx, "Background", h, work, done)
	if err != nil {
		return Task{}, err
	}
	h.looper.workers.submit(j)
	return j.task, nil
}

// Go is [Background] for work that waits rather than computes, such as reading
// a file or asking a server: each call has a goroutine of its own at once.
// So work always starts, unless ctx has ended already.
func Go[T any](ctx context.Context, h *Handler, work func(context.Context) (T, error), done func(T, error)) (Task, error) {
	j, err := newJob(ctx, "Go", h, work, done)
	if err != nil {
		return Task{}, err
	}
	go j.run(ctx.Err())
	return j.task, nil
}

// A job is the awaiter of one Background or Go call. Its result's node is
// parked meanwhile.
type job struct {
	handler *Handler
	task    Task
	done    code
	ctx     context.Context
	cancel  context.CancelFunc
	work    func() error
	err     error // written before the result is queued

	place   *list.Element // guarded by pool.mu; set while it waits for a slot
	unwatch func() bool   // stops watching ctx
}

// newJob returns a job that must be run.
func newJob[T any](ctx context.Context, caller string, h *Handler, work func(context.Context) (T, error), done func(T, error)) (*job, error) {
	if ctx == nil || h == nil || work == nil || done == nil {
		return nil, invalid(caller + " with a nil context, handler or function")
	}
	var result T
	j := &job{handler: h, done: engine.CodeOf(done)}
	j.ctx, j.cancel = context.WithCancel(ctx)
	j.work = func() (err error) {
		result, err = work(j.ctx)
		return err
	}
	j.count(1) // first, so that whoever sees the looper quit can wait for the job
	task, err := h.looper.queue.park(&request{fn: func() { done(result, j.err) }, handler: h, msg: Message{Obj: j}})
	if err != nil {
		j.cancel()
		j.count(-1)
		return nil, err
	}
	j.task = task
	return j, nil
}

func (j *job) abandon()   { j.cancel() }
func (j *job) code() code { return j.done }

func (j *job) count(delta int) {
	j.handler.looper.jobs.add(delta)
	j.handler.looper.workers.jobs.add(delta)
}

// run does the work, unless there is a reason not to, and queues the result.
func (j *job) run(refusal error) {
	defer func() {
		if v := recover(); v != nil {
			j.err = newPanicError(v)
		}
		j.finish()
	}()
	if j.err = refusal; j.err == nil {
		j.err = errGoexit // stands if work never returns
		j.err = j.work()
	}
}

func (j *job) finish() {
	j.cancel()
	j.work = nil
	j.task.unpark(&request{handler: j.handler})
	j.count(-1)
}

// pools has the process's pool, and one for each testing/synctest bubble, whose
// goroutines must not run the jobs of another.
var pools sync.Map // goid.Bubble to *pool

func poolOf(b goid.Bubble) *pool {
	p, _ := pools.LoadOrStore(b, new(pool))
	return p.(*pool)
}

// A pool has a goroutine for each running job, and no other.
type pool struct {
	jobs counter // of all its loopers, those of Go too

	mu      sync.Mutex
	busy    int
	waiting list.List // of *job
}

func (p *pool) submit(j *job) {
	// A job that is cancelled while it waits must not wait on behind long ones.
	queued := make(chan struct{})
	defer close(queued)
	j.unwatch = context.AfterFunc(j.ctx, func() {
		<-queued
		if p.withdraw(j) {
			j.run(j.ctx.Err())
		}
	})
	p.mu.Lock()
	defer p.mu.Unlock()
	j.place = p.waiting.PushBack(j)
	p.fill()
}

func (p *pool) withdraw(j *job) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if j.place == nil {
		return false
	}
	p.waiting.Remove(j.place)
	j.place = nil
	return true
}

// fill starts waiting jobs while there are slots. The caller holds mu.
func (p *pool) fill() {
	for p.waiting.Len() > 0 && p.busy < max(procs.Base()-1, 1) {
		j := p.waiting.Remove(p.waiting.Front()).(*job)
		j.place = nil
		p.busy++
		go func() {
			defer p.free()
			j.unwatch()
			j.run(j.ctx.Err())
		}()
	}
}

func (p *pool) free() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.busy--
	p.fill()
}

// A counter is a sync.WaitGroup that may be added to while it is waited for.
type counter struct {
	mu   sync.Mutex
	n    int
	zero chan struct{} // closed when n next falls to 0
}

func (c *counter) add(delta int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.n == 0 {
		c.zero = make(chan struct{})
	}
	if c.n += delta; c.n == 0 {
		close(c.zero)
	}
}

func (c *counter) wait() {
	c.mu.Lock()
	zero := c.zero
	c.mu.Unlock()
	if zero != nil {
		<-zero
	}
}
