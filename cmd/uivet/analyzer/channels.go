package analyzer

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// waitingReceive returns what a report calls instr, if that is a receive that may have to wait. Otherwise it returns "".
func (c *checker) waitingReceive(instr ssa.Instruction) string {
	switch instr := instr.(type) {
	case *ssa.UnOp:
		ranges := c.loops[instr.Pos()]
		switch {
		case instr.Op != token.ARROW || !instr.Pos().IsValid() || !c.mayWait(instr, instr.X, ranges):
			return ""
		case ranges:
			return "a range over a channel"
		}
		return "a receive"
	case *ssa.Select:
		ready := func(s *ssa.SelectState) bool { return s.Dir != types.RecvOnly || !c.mayWait(instr, s.Chan, false) }
		if instr.Blocking && len(instr.States) > 0 && !slices.ContainsFunc(instr.States, ready) {
			return "a select with no default"
		}
	}
	return ""
}

// mayWait reports whether nothing suggests that a channel is ready when instr
// receives from it. A range ends only when the channel is closed.
func (c *checker) mayWait(instr ssa.Instruction, channel ssa.Value, ranges bool) bool {
	asks := func(input ssa.Instruction) bool { return c.asksIfReady(input, channel) }
	if slices.ContainsFunc(c.tested(instr), asks) || slices.ContainsFunc(c.sources(channel), c.startsReady) {
		return false
	}
	var (
		awaited bool // this function has started code that fills the channel
		stocked bool // other code, which is not a goroutine's, may have filled it in advance
	)
	for _, filler := range c.fillers(channel, ranges) {
		called, started := c.setsOff(instr, filler)
		if called || c.runsBefore(filler, instr) {
			return false
		}
		awaited = awaited || started
		stocked = stocked || !started && c.whereRuns(filler.Parent(), nil).Side != onGoroutine
	}
	// A buffered channel may be a semaphore or a pool, which has a value at once.
	return ranges || !c.isBuffered(channel) || awaited && !stocked
}

// asksIfReady reports whether the result of instr tells if a receive from a channel would wait.
func (c *checker) asksIfReady(instr ssa.Instruction, channel ssa.Value) bool {
	call, ok := instr.(*ssa.Call)
	return ok && (fullName(c.calledBy(call)) == "time.Timer.Stop" ||
		builtin(call.Common()) == "len" && c.sameChannel(call.Call.Args[0], channel))
}

// startsReady reports whether a channel is the result of a call that leaves nothing to wait for.
func (c *checker) startsReady(channel ssa.Value) bool {
	call, _ := resultOf(channel)
	if c.isResultOf(channel, "time.After") {
		delay, constant := valueOf(call.Call.Args[0])
		return constant && delay.Number <= 0
	}
	return call != nil && c.factOf(c.calledBy(call)).Closed
}

// fillers returns the package's instructions that close a channel or, unless closing is asked for, send on it.
// A call that cancels any context is taken to close the channel of every context.
func (c *checker) fillers(channel ssa.Value, closing bool) (all []ssa.Instruction) {
	if c.signalOf(channel) == contextDone {
		for call := range each[*ssa.Call](c.funcs...) {
			if slices.ContainsFunc(c.sources(call.Call.Value), isCancelFunc) {
				all = append(all, call)
			}
		}
	}
	for _, op := range c.channelOps {
		if (op.closes || !closing) && c.sameChannel(op.channel, channel) {
			all = append(all, op.instr)
		}
	}
	return all
}

func isCancelFunc(v ssa.Value) bool {
	n := named(v.Type())
	return n != nil && (n.String() == "context.CancelFunc" || n.String() == "context.CancelCauseFunc")
}

// setsOff reports how the code before a receive, in the same function, leads to a send or a close:
// through calls that have returned by then, or through a goroutine or a callback that it has started.
func (c *checker) setsOff(receive, filler ssa.Instruction) (called, started bool) {
	type way struct {
		fn    *ssa.Function
		async bool
	}
	seen := map[way]bool{}
	var visit func(way)
	visit = func(w way) {
		if seen[w] {
			return
		}
		seen[w] = true
		for _, e := range c.entries[w.fn] {
			async := w.async || e.Side != inline
			_, deferred := e.instr.(*ssa.Defer)
			switch {
			case e.Side == unknownSide:
			case e.instr.Parent() != receive.Parent():
				visit(way{e.instr.Parent(), async})
			case !deferred && (e.instr.Pos() < receive.Pos() || precedes(e.instr, receive)):
				called, started = called || !async, started || async
			}
		}
	}
	visit(way{fn: filler.Parent()})
	return called, started
}

// A channelOp is a send or a close.
type channelOp struct {
	instr   ssa.Instruction
	channel ssa.Value
	closes  bool
}

func findChannelOps(funcs []*ssa.Function) (all []channelOp) {
	for instr := range each[ssa.Instruction](funcs...) {
		switch instr := instr.(type) {
		case *ssa.Send:
			all = append(all, channelOp{instr, instr.Chan, false})
		case *ssa.Select:
			for _, s := range instr.States {
				if s.Dir == types.SendOnly {
					all = append(all, channelOp{instr, s.Chan, false})
				}
			}
		case ssa.CallInstruction:
			if builtin(instr.Common()) == "close" {
				all = append(all, channelOp{instr, instr.Common().Args[0], true})
			}
		}
	}
	return all
}

// runsBefore reports whether a send or a close seems to be over before a receive. It is if it comes earlier in
// the function, in one around it or in one that leads to it, or is in the work that the receive's done follows.
func (c *checker) runsBefore(filler, receive ssa.Instruction) bool {
	_, deferred := filler.(*ssa.Defer)
	if within(receive.Parent(), filler.Parent()) && (!deferred || receive.Parent() != filler.Parent()) {
		return filler.Pos() < receive.Pos()
	}
	toFiller := c.entriesTo(filler.Parent())
	return slices.ContainsFunc(c.entriesTo(receive.Parent()), func(e *entry) bool {
		return !deferred && precedes(filler, e.instr) || slices.ContainsFunc(toFiller, func(work *entry) bool { return isWorkOf(work, e) })
	})
}

func (c *checker) sameChannel(a, b ssa.Value) bool {
	others := c.sources(b)
	return slices.ContainsFunc(c.sources(a), func(source ssa.Value) bool {
		read, ok := c.variableRead(source)
		return slices.ContainsFunc(others, func(other ssa.Value) bool {
			otherRead, _ := c.variableRead(other)
			return source == other || ok && read == otherRead
		})
	})
}

// isBuffered reports whether a channel may have a buffer. Timers and contexts do not count.
func (c *checker) isBuffered(channel ssa.Value) bool {
	return slices.ContainsFunc(c.sources(channel), func(source ssa.Value) bool {
		if made, ok := source.(*ssa.MakeChan); ok {
			size, constant := valueOf(made.Size)
			return !constant || size.Number > 0
		}
		if read, ok := c.variableRead(source); ok && c.factOf(read.object()).Buffered {
			return true
		}
		if call, _ := resultOf(source); call != nil {
			return c.factOf(c.calledBy(call)).Buffered
		}
		// Its making is out of sight. It is taken for a semaphore if the package sends tokens on such channels.
		return carriesTokens(source.Type()) && slices.ContainsFunc(c.channelOps, func(op channelOp) bool {
			return !op.closes && types.Identical(op.channel.Type(), source.Type())
		})
	})
}

// carriesTokens reports whether t is a channel of empty structs that can be used both ways.
func carriesTokens(t types.Type) bool {
	channel, ok := t.Underlying().(*types.Chan)
	return ok && channel.Dir() == types.SendRecv && isEmptyStruct(channel.Elem())
}
