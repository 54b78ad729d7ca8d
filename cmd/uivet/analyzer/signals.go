package analyzer

// A signal is a channel that is closed when something ends. Once the program has
// seen that, a receive from it does not wait. This file looks for such sightings.

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// signals is a set of kinds of signal. Two signals of one kind are not told apart,
// since they are often hidden in other packages.
type signals uint8

const (
	contextDone signals = 1 << iota // the result of a context's Done
	doneChannel                     // any other channel of empty structs
)

// signalOf returns the kind of signal that a channel may be, or 0.
func (c *checker) signalOf(channel ssa.Value) signals {
	if t, ok := channel.Type().Underlying().(*types.Chan); !ok || !isEmptyStruct(t.Elem()) {
		return 0
	}
	if slices.ContainsFunc(c.sources(channel), func(v ssa.Value) bool { return c.isResultOf(v, "context.Context.Done") }) {
		return contextDone
	}
	return doneChannel
}

// received returns the signals that a receive or a select receives from.
func (c *checker) received(instr ssa.Instruction) (all signals) {
	switch instr := instr.(type) {
	case *ssa.UnOp:
		if instr.Op == token.ARROW {
			return c.signalOf(instr.X)
		}
	case *ssa.Select:
		for _, s := range instr.States {
			if s.Dir == types.RecvOnly {
				all |= c.signalOf(s.Chan)
			}
		}
	}
	return all
}

// checked returns the signals that some calls and selects tell the state of.
func (c *checker) checked(inputs []ssa.Instruction) (all signals) {
	for _, instr := range inputs {
		f := c.calledBy(instr)
		if name := fullName(f); name == "context.Context.Err" || name == "context.Cause" {
			all |= contextDone
		}
		all |= c.received(instr) | c.factOf(f).Checks
	}
	return all
}

// seenBefore returns the signals that the program may have seen closed by the time
// that the function of an entry runs, as when a goroutine waits for one and then posts.
func (c *checker) seenBefore(root *entry) (all signals) {
	if root.instr == nil {
		return 0
	}
	for _, e := range append(c.entriesTo(root.instr.Parent()), root) {
		fn := e.instr.Parent()
		all |= c.checked(c.tested(e.instr))
		for earlier := range each[ssa.Instruction](fn) {
			if s := c.received(earlier); s != 0 && precedes(earlier, e.instr) {
				all |= s
			}
		}
		for _, other := range c.made[fn] {
			if other.Side == inline && precedes(other.instr, e.instr) || isWorkOf(other, e) {
				for _, effect := range c.effectsOf(other) {
					all |= effect.Signals
				}
			}
		}
		switch fullName(c.calledBy(e.instr)) {
		case "context.AfterFunc":
			all |= contextDone
		case module + "/mainloop.Receive":
			all |= c.signalOf(e.instr.(ssa.CallInstruction).Common().Args[1])
		}
	}
	return all
}
