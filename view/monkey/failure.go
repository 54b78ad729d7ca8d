package monkey

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A failure is what went wrong in a session.
type failure struct {
	kind  string // equal for two failures that count as the same bug
	text  string
	final bool // the session cannot be run again: it has hung, or has failed the test itself
}

// The kinds of failure that get special treatment.
const (
	kindBarrier   = "barrier"
	kindLockedOut = "locked out" // see errLockedOut
)

// same reports whether f, which may be nil, is the same bug as other.
func (f *failure) same(other *failure) bool { return f != nil && f.kind == other.kind }

// describe returns the report of a session that has failed.
func (o outcome) describe(ending string) error {
	if o.failure.kind == kindLockedOut {
		return errLockedOut
	}
	lead := "These steps lead there"
	if o.closing {
		lead = "These steps, and then closing the window, lead there"
	}
	return fmt.Errorf("%s\n%s. To replay them, put this in the Config:\n\tScript: `\n\t\t%s\n\t`,%s",
		o.failure.text, lead, formatSteps(o.steps, "\n\t\t"), ending)
}

// panicked describes a panic. where is what the looper logged of it, if anything.
func panicked(where string, value any, stack string) *failure {
	g := parseGoroutine(stack)
	// The frames above the panic's own are those that recovered it.
	g.frames = g.frames[1+slices.IndexFunc(g.frames, func(f frame) bool { return f.function == "panic" }):]
	g.creator = frame{}
	trace := g.trace()
	first, _, _ := strings.Cut(strings.TrimSpace(trace), "\n")
	if where != "" {
		where = " (" + strings.TrimPrefix(where, "mainloop: ") + ")"
	}
	return &failure{kind: "panic in " + first, text: fmt.Sprintf("panic: %v%s%s", value, where, trace)}
}

func testFailed() *failure {
	return &failure{kind: "test", final: true,
		text: "the test was failed or ended during a session. To have the steps cut down, return an error from a check instead"}
}

func leakedGoroutines(left []goroutine) *failure {
	count := "a goroutine outlives"
	if len(left) > 1 {
		count = fmt.Sprintf("%d goroutines outlive", len(left))
	}
	return &failure{kind: "goroutine", text: fmt.Sprintf("%s the window by over %v. End it with its context, or in Session.Cleanup%s",
		count, lingerTime, listGoroutines(left))}
}

func stuck(all []goroutine) *failure {
	loop := slices.DeleteFunc(all, func(g goroutine) bool { return !g.isLoop() })
	return &failure{kind: "stuck", text: "the program hangs in a deadlock: the loop thread waits for something that never comes" + listGoroutines(loop)}
}

func hung(all []goroutine) *failure {
	awake := slices.DeleteFunc(slices.Clone(all), goroutine.blocked)
	if listGoroutines(awake) == "" {
		awake = all
	}
	return &failure{kind: "hang", final: true, text: "the program hangs: a goroutine spins, or waits for a mutex, a socket " +
		"or a channel from outside the session. If it is only slow, raise Config.Timeout" + listGoroutines(awake)}
}

// listGoroutines describes a few of those that run the program's code, in an order that does not depend on the scheduler.
func listGoroutines(all []goroutine) string {
	const most = 5
	var list []string
	for _, g := range all {
		name := "goroutine"
		if g.isLoop() {
			name = "the loop thread"
		}
		state := strings.Replace(strings.TrimSuffix(g.state, " (durable)"), "runnable", "running", 1)
		if trace := g.trace(); trace != "" {
			list = append(list, fmt.Sprintf("\n%s [%s]:%s", name, cmp.Or(state, "unknown"), trace))
		}
	}
	slices.Sort(list)
	list = slices.Compact(list)
	return strings.Join(list[:min(len(list), most)], "")
}
