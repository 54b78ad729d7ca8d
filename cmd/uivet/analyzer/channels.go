package analyzer

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A receive is an instruction that waits on a channel.
type receive struct {
	instr ssa.Instruction
	pos   token.Pos
	what  string
}

// receives returns the receives of fn that may have to wait.
func (c *checker) receives(fn *ssa.Function) (all []receive) {
	for instr := range each[ssa.Instruction](fn) {
		switch instr := instr.(type) {
		case *ssa.UnOp:
			if instr.Op != token.ARROW {
				continue
			}
			what, ranges := "a receive", c.loops[instr.Pos()]
			if ranges {
				what = "a range over a channel"
			}
			if instr.Pos().IsValid() && c.mayWait(instr, instr.X, ranges) {
				all = append(all, receive{instr, instr.Pos(), what})
			}
		case *ssa.Select:
			ready := slices.ContainsFunc(instr.States, func(s *ssa.SelectState) bool {
				return s.Dir != types.RecvOnly || !c.mayWait(instr, s.Chan, false)
			})
			if instr.Blocking && len(instr.States) > 0 && !ready {
				all = append(all, receive{instr, instr.Pos(), "a select with no default"})
			}
		}
	}
	return all
}

// mayWait reports whether nothing suggests that a channel is ready when instr
// receives from it. A range ends only when the channel is closed.
func (c *checker) mayWait(instr ssa.Instruction, channel ssa.Value, ranges bool) bool {
	if c.testsResultOf(instr, func(call *ssa.CallCommon) bool { return c.asksIfReady(call, channel) }) {
		return false
	}
	awaited, stocked := false, false
	for _, filler := range c.fillers(channel, ranges) {
		called, started := c.setsOff(instr, filler)
		if called || c.runsBefore(filler, instr) {
			return false
		}
		awaited = awaited || started
		stocked = stocked || !started && c.context(filler.Parent(), nil).Side != onGoroutine
	}
	// A buffered channel may be a semaphore or a pool, which has a value at once. That is not
	// so if this function has just started the code that fills it, and nothing has filled it in advance.
	return ranges || awaited && !stocked || !c.isBuffered(channel)
}

// asksIfReady reports whether the result of a call tells if a receive from a channel would wait.
func (c *checker) asksIfReady(call *ssa.CallCommon, channel ssa.Value) bool {
	switch fullName(c.callee(call).obj) {
	case "time.Timer.Stop":
		return true
	case "context.Context.Err", "context.Cause":
		return c.isContextDone(channel)
	}
	return builtin(call) == "len" && c.sameChannel(call.Args[0], channel)
}

// isContextDone reports whether a channel may be the result of a context's Done.
func (c *checker) isContextDone(channel ssa.Value) bool {
	return slices.ContainsFunc(c.sources(channel), func(source ssa.Value) bool {
		call, _ := resultOf(source)
		return call != nil && fullName(c.callee(call.Common()).obj) == "context.Context.Done"
	})
}

// fillers returns the package's instructions that close a channel or, unless closing is asked for, send on it.
// A call that cancels any context is taken to close the channel of every context.
func (c *checker) fillers(channel ssa.Value, closing bool) (all []ssa.Instruction) {
	if c.isContextDone(channel) {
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

// runsBefore reports whether a send or a close seems to be over before a receive: it
// comes earlier in the function or one around it, or is in the work that the receive's done follows.
func (c *checker) runsBefore(filler, receive ssa.Instruction) bool {
	if _, ok := filler.(*ssa.Defer); within(receive.Parent(), filler.Parent()) && (!ok || receive.Parent() != filler.Parent()) {
		return filler.Pos() < receive.Pos()
	}
	return slices.ContainsFunc(c.entries[filler.Parent()], func(work *entry) bool {
		return slices.ContainsFunc(c.entries[receive.Parent()], func(done *entry) bool {
			return work.instr == done.instr && work.Side == onGoroutine && done.Side&onAnyLooper != 0
		})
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
			return c.factOf(c.callee(call.Common()).obj).Buffered
		}
		// Its making is out of sight. It is taken for a semaphore if the package sends tokens on such channels.
		return carriesTokens(source.Type()) && slices.ContainsFunc(c.channelOps, func(op channelOp) bool {
			return !op.closes && types.Identical(op.channel.Type(), source.Type())
		})
	})
}

func (c *checker) isSemaphore(channel ssa.Value) bool {
	return carriesTokens(channel.Type()) && c.isBuffered(channel)
}

// carriesTokens reports whether t is a channel of empty structs that can be used both ways.
func carriesTokens(t types.Type) bool {
	channel, ok := t.Underlying().(*types.Chan)
	return ok && channel.Dir() == types.SendRecv && types.Identical(channel.Elem().Underlying(), types.NewStruct(nil, nil))
}
