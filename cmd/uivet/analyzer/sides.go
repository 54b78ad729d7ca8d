package analyzer

import (
	"go/types"
	"math/bits"

	"golang.org/x/tools/go/ssa"
)

// A side is a set of the places where a function may run.
type side uint8

const (
	inline      side = 1 << iota // wherever its caller runs
	onGoroutine                  // on a goroutine that runs no looper
	onUI                         // on the UI thread
	onWorker                     // on a looper from mainloop.Start
	onOwnLooper                  // on a looper that the program runs itself, with or without views
	onLooper                     // on some looper
	unknownSide

	onAnyLooper = onUI | onWorker | onOwnLooper | onLooper
)

// A run says where a function runs, and why.
type run struct {
	Side  side
	Why   string // such as "the work of mainloop.Go"
	Where string // the file and line of that, if a helper hides it
	InJob bool   // it is the work or the done of Go or Background

	looper *ssa.Parameter // the looper that it runs on, if that is a parameter
}

// or returns a run with the sides of both, and the reason of the first.
func (r run) or(other run) run {
	if r.Side == 0 {
		return other
	}
	r.Side |= other.Side
	if r.looper != other.looper {
		r.looper = nil
	}
	return r
}

// A paramRun says where a function runs one of its parameters, or a method of it.
type paramRun struct {
	Param  int
	Method string
	Run    run
	Looper optionalIndex // of the parameter that says which looper it runs on
	Passes passedView
}

// An optionalIndex is an index, or none if it is the zero value.
type optionalIndex struct {
	Index int
	OK    bool
}

// A passedView is a view that a function passes to its callback, as a helper that visits each row does.
type passedView struct {
	Arg  optionalIndex // among the callback's arguments
	From placeFact
}

// oneSide gives up on a function that may run on several sides: the choice may
// depend on something that makes each of them right.
func oneSide(r run) run {
	r.looper = nil
	switch sides := bits.OnesCount8(uint8(r.Side)); {
	case sides == 1:
		return r
	case sides > 1 && r.Side&^onAnyLooper == 0:
		r.Side = onOwnLooper // where neither rule applies
		return r
	}
	return run{Side: unknownSide}
}

// runOf returns where an entry runs its function. If that is wherever outer runs, the side is inline.
func (c *checker) runOf(e *entry, outer *ssa.Function) run {
	if e.Side != inline {
		return c.located(e)
	}
	if c.dependsOnThread(e.instr) {
		return run{Side: onLooper} // as in "if l.IsCurrent() { fn() }"
	}
	return c.whereRuns(e.instr.Parent(), outer)
}

// located returns the run of an entry, for a report that stands somewhere else.
func (c *checker) located(e *entry) run {
	r := e.run
	if r.Where == "" && e.at.IsValid() {
		r.Where = c.where(e.at)
	}
	return r
}

// whereRuns returns every side that fn is known to run on. It follows callers as far as outer, which may be nil.
func (c *checker) whereRuns(fn, outer *ssa.Function) (all run) {
	seen := map[*ssa.Function]bool{}
	var visit func(*ssa.Function)
	visit = func(fn *ssa.Function) {
		if seen[fn] || all.Side&unknownSide != 0 {
			return
		}
		seen[fn] = true
		if fn == outer {
			all = all.or(run{Side: inline})
			return
		}
		if fixed := c.fixedRun(fn); fixed.Side != 0 {
			all = all.or(fixed)
			return
		}
		if len(c.entries[fn]) == 0 {
			all = all.or(run{Side: unknownSide})
		}
		for _, e := range c.entries[fn] {
			if e.Side == inline {
				visit(e.instr.Parent())
			} else {
				all = all.or(c.located(e))
			}
		}
		// Other packages may call it from anywhere. But what runs on the UI thread even once must not wait.
		if isOpen(fn.Object()) && all.Side != onUI {
			all = all.or(run{Side: unknownSide})
		}
	}
	visit(fn)
	return all
}

// fixedRun returns the side of a view's method or an HTTP handler, which have one
// without being handed over. For other functions it is zero.
func (c *checker) fixedRun(fn *ssa.Function) run {
	obj, _ := fn.Object().(*types.Func)
	if obj != nil && c.isViewMethod(obj) {
		return run{Side: onUI, Why: "a view's " + obj.Name() + " method"}
	}
	if !isHTTPHandler(fn.Signature) {
		return run{}
	}
	var sides side
	for _, e := range c.entries[fn] {
		sides |= e.Side
	}
	if sides&^(inline|onGoroutine) != 0 || sides == inline && fn.Name() != "ServeHTTP" {
		return run{} // it is handed to a looper, or is only a handler's helper
	}
	return run{Side: onGoroutine, Why: "an HTTP handler"}
}
