// Package monkey tests a tree of views with a simulated user and a simulated scheduler.
//
// The user clicks, types, drags and scrolls whatever a screen reader would be told of. The
// scheduler decides when each job of [mainloop.Go] or [mainloop.Background] starts, and when its
// result arrives. So unchanged code shows its races, even with a fake server that answers at once.
//
// With no check given, [Run] fails on a panic, on pixels that a full redraw would change, on a
// leaked barrier, on a goroutine that outlives the window, and on a hang. It cuts a failure down
// to a few steps, which [Config.Script] replays:
//
//	type "a" into field "Search" (starts job 1 at search.go:31)
//	type "b" into field "Search" (starts job 2 at search.go:31)
//	finish job 2 (from search.go:31)
//	rest (finishes job 1 from search.go:31)
//
// It needs no display and no cgo, and writes no files.
package monkey

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/uiloop/uiloop/view"
)

// Config configures a [Run]. The zero value is ready to use.
type Config struct {
	Sessions int      // 0 means 100
	Steps    int      // the most in a session; 0 means 30
	Seed     uint64   // the same seed gives the same sessions and the same report, whatever GOMAXPROCS is
	Words    []string // typed beside the monkey's own
	Script   string   // the steps that a failure printed; only they are run

	Width, Height float32 // of the window at first, in logical units; 0 means 640 and 480

	// SkipRedraw turns off the comparison with a full redraw. It is for a view
	// that draws from something that changes by itself, such as the clock.
	SkipRedraw bool

	// Timeout is the real time after which a session that makes no progress has hung. 0 means 10 s.
	Timeout time.Duration
}

// Run calls start for each session, in a synctest bubble with a viewtest.Host of its own, and
// uses the view that it returns. start runs on the session's loop thread. It must make the
// program afresh, with its fake servers and its data, since sessions are replayed.
//
// Run ends the test at the first failure. Call it from the test's goroutine, outside any bubble.
func Run(t *testing.T, c Config, start func(*Session) view.View) {
	t.Helper()
	failed := t.Failed()
	err := run(t, c, start)
	switch {
	case t.Skipped() && t.Failed() == failed: // by the program
		t.SkipNow()
	case err != nil:
		t.Fatalf("monkey: %v", err)
	}
}

// A runner runs the sessions of one Run, one at a time. It is for the test's goroutine.
type runner struct {
	Config
	t       *testing.T
	start   func(*Session) view.View
	witness *witness
	// serial lets each job's work end before the next step; see errLockedOut.
	serial bool
	// longRests counts the rests of the search that have used up their budget.
	longRests int
}

// errLockedOut means that a goroutine waits for a mutex while a job, which presumably has it,
// waits for time to pass. The program may well be right, but a bubble's clock stops there.
var errLockedOut = errors.New("a job keeps a mutex locked while it waits, which stops a bubble's clock")

// run returns the report of a failure, or nil.
func run(t *testing.T, c Config, start func(*Session) view.View) error {
	t.Helper()
	switch {
	case start == nil:
		return errors.New("Run with a nil function")
	case c.Sessions < 0 || c.Steps < 0 || c.Timeout < 0 || c.Width < 0 || c.Height < 0:
		return errors.New("the Config has a negative Sessions, Steps, Width, Height or Timeout")
	case bubbleOfCaller() != "":
		return errors.New("Run inside a synctest bubble; it makes one for each session, so call it outside")
	}
	c.Sessions, c.Steps, c.Timeout = cmp.Or(c.Sessions, 100), cmp.Or(c.Steps, 30), cmp.Or(c.Timeout, 10*time.Second)
	c.Width, c.Height = cmp.Or(c.Width, 640), cmp.Or(c.Height, 480)

	// A context makes its channel on first use. Have that happen here, since a channel
	// that one session's bubble has made would crash the next session.
	t.Context().Done()

	r := runner{Config: c, t: t, start: start, witness: newWitness(t.Name())}
	defer r.witness.dismiss()
	try := (*runner).search
	if c.Script != "" {
		try = (*runner).replay
	}
	err := try(&r)
	if errors.Is(err, errLockedOut) {
		t.Logf("monkey: %v; starting again, with the work of one job at a time", err)
		r.serial, r.longRests = true, 0
		err = try(&r)
	}
	return err
}

// search runs random sessions until one fails.
func (r *runner) search() error {
	e := newExplorer(r.Config)
	var checked bool
	var unchecked string
	for i := range r.Sessions {
		o := r.session(e.newWalk(i))
		if o.failure != nil {
			return r.report(o, i)
		}
		r.longRests += o.longRests
		checked, unchecked = checked || o.checkedAtRest, cmp.Or(unchecked, o.restless)
	}
	if !checked && unchecked != "" {
		return neverAtRest(unchecked)
	}
	return nil
}

func neverAtRest(why string) error {
	return fmt.Errorf("the AtRest checks never ran, because the program never came to rest: %s. "+
		"Give a repeating timer mainloop.Every, poll less often than every %v, or check with Always", why, quietTime)
}

// report cuts down the steps of a session that has failed, and describes the failure.
func (r *runner) report(o outcome, session int) error {
	var remark string
	if !o.failure.final {
		o = r.shrink(o)
		// What is printed has to work as it stands, in a run of its own.
		r.longRests = 0
		steps, err := parseScript(formatSteps(o.steps, "\n"))
		if err != nil {
			return fmt.Errorf("%w\nand its steps cannot be read back: %w", o.describe(""), err)
		}
		if again := r.session(&script{steps: steps}); !again.failure.same(o.failure) {
			remark = "\nThey did not fail that way a second time. Does the program keep something from one session " +
				"to the next, or depend on chance, such as the order of a map?"
		}
	}
	return o.describe(fmt.Sprintf("\nThat was session %d of seed %d.%s", session+1, r.Seed, remark))
}

// replay runs Config.Script.
func (r *runner) replay() error {
	r.t.Helper()
	steps, err := parseScript(r.Script)
	if err != nil {
		return fmt.Errorf("bad Script: %w", err)
	}
	p := &script{steps: steps}
	o := r.session(p)
	if o.failure != nil {
		return o.describe("")
	}
	if err := r.stale(steps, p, o); err != nil {
		return fmt.Errorf("stale Script: %w", err)
	}
	if !o.checkedAtRest && o.restless != "" {
		return neverAtRest(o.restless)
	}
	if len(p.skipped) > 0 {
		r.t.Logf("monkey: the program no longer allows these steps, so they were skipped:\n\t%s", strings.Join(p.skipped, "\n\t"))
	}
	return nil
}
