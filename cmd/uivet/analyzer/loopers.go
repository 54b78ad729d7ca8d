package analyzer

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// callsNewRoot reports whether the package calls view.NewRoot, or a package that does.
func (c *checker) callsNewRoot() bool {
	for call := range each[ssa.CallInstruction](c.funcs...) {
		if f := c.calledBy(call); apiName(f) == "view.NewRoot" || c.factOf(f).MakesRoots {
			return true
		}
	}
	return false
}

// looperOfCall returns the side of the looper that a call of the API names.
func (c *checker) looperOfCall(t target, args []ssa.Value) side {
	return c.settle(c.loopersOfCall(t, args, map[ssa.Value]bool{}))
}

// looperOf returns the side of a looper, a handler or a choreographer.
func (c *checker) looperOf(v ssa.Value) side {
	return c.settle(c.loopersOf(v, map[ssa.Value]bool{}))
}

// settle picks one side for a looper that may be any of several.
func (c *checker) settle(s side) side {
	switch {
	case s == onWorker && !c.makesRoots:
		return onWorker
	case s&(onWorker|onOwnLooper) != 0:
		return onOwnLooper
	case s&onUI != 0:
		return onUI
	}
	return onLooper
}

func (c *checker) loopersOfCall(t target, args []ssa.Value, seen map[ssa.Value]bool) side {
	i := slices.IndexFunc(operandTypes(t.obj), isLooper)
	if i < 0 || i >= len(args) || callbackSide(t.obj.Pkg(), "") != onLooper {
		return looperMadeBy(t.obj)
	}
	return c.loopersOf(args[i], seen)
}

func (c *checker) loopersOf(v ssa.Value, seen map[ssa.Value]bool) (all side) {
	for _, source := range c.sources(v) {
		if seen[source] {
			continue
		}
		seen[source] = true
		call, _ := resultOf(source)
		if read, ok := c.variableRead(source); ok {
			all |= c.factOf(read.object()).Looper
		} else if call == nil {
			all |= onLooper
		} else if t := c.callee(call.Common()); t.obj == nil {
			all |= onLooper
		} else if isCallersLooper(t, call.Call.Args) {
			all |= c.callersLooper(call.Parent())
		} else if isAPI(t.obj) {
			all |= c.loopersOfCall(t, t.operands(call.Call.Args), seen)
		} else {
			all |= c.factOf(t.obj).Looper
		}
	}
	return all
}

// isCallersLooper reports whether a call returns the looper of the goroutine that makes it, or a handler on that.
func isCallersLooper(t target, args []ssa.Value) bool {
	name := apiName(t.obj)
	return name == "mainloop.Current" || name == "mainloop.NewHandler" && isNil(args[0])
}

func (c *checker) callersLooper(fn *ssa.Function) side {
	if s := c.whereRuns(fn, nil).Side; s&^onAnyLooper == 0 {
		return s
	}
	return onOwnLooper
}

// looperOfConfig returns the side of the looper that calls the functions in a
// struct of package mainloop, going by the call that the struct is given to.
func (c *checker) looperOfConfig(addr ssa.Value) side {
	if outer, ok := addr.(*ssa.FieldAddr); ok && apiType(outer.X.Type()) != "" {
		return callbackSide(named(outer.X.Type()).Obj().Pkg(), "") // as in sdlloop.Config
	}
	var all side
	for _, read := range users(addr) {
		config, ok := read.(*ssa.UnOp)
		if !ok {
			continue
		}
		for _, user := range users(config) {
			switch user := user.(type) {
			case *ssa.Store:
				if _, ok := user.Addr.(*ssa.FieldAddr); ok {
					all |= c.looperOfConfig(user.Addr)
				}
			case *ssa.Call:
				if t := c.callee(user.Common()); isCallersLooper(t, user.Call.Args) {
					all |= c.callersLooper(user.Parent())
				} else if apiName(t.obj) != "" {
					all |= c.looperOfCall(t, t.operands(user.Call.Args))
				}
			}
		}
	}
	if all == 0 {
		return onOwnLooper
	}
	return c.settle(all)
}
