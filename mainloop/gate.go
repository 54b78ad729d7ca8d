package mainloop

import (
	"context"
	"sync"
)

// A GatedJob is a call of [Go] or [Background] that waits for a test, once before its work
// and once before its result. The test can then try the orders that a slow disk or server
// would bring about. See [Config.GateJob]. Its methods are safe from any goroutine.
//
// A gated Background job takes no slot, so the order does not depend on GOMAXPROCS. Start
// every job in the end, cancelled or not: whatever waits for the looper's jobs waits for it.
type GatedJob struct {
	job     *job
	refusal func() error // why the work is not to run, or nil

	mu                           sync.Mutex
	started, returned, delivered bool // guarded by mu
}

// gated hands j to Config.GateJob.
func (j *job) gated(refusal func() error) {
	j.prompt, j.gate = true, &GatedJob{job: j, refusal: refusal}
	j.handler.looper.gateJob(j.gate)
}

// Context returns the context of the work. It ends, at the latest, when the work returns.
func (g *GatedJob) Context() context.Context { return g.job.ctx }

// Start lets the work run, on a goroutine of its own. It reports whether this call did that.
// As always, the work of a Background job that has been cancelled by then is left out.
func (g *GatedJob) Start() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.started {
		return false
	}
	g.started = true
	go g.job.run(g.refusal())
	return true
}

// Started reports whether Start has been called.
func (g *GatedJob) Started() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.started
}

// Returned reports whether the work has ended, or has been left out.
func (g *GatedJob) Returned() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.returned
}

// Deliver lets the result be queued: now if the work has returned, and otherwise when it does.
func (g *GatedJob) Deliver() { g.set(&g.delivered) }

// set sets returned or delivered, and queues the result as the second of them is set.
func (g *GatedJob) set(flag *bool) {
	g.mu.Lock()
	was := *flag
	*flag = true
	ready := !was && g.returned && g.delivered
	g.mu.Unlock()
	if ready {
		g.job.queueResult()
	}
}
