package analyzer

// This file tells a view that a goroutine shares with the UI thread from
// one that it has made, or has been lent until it is put in a tree.

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// isShared reports whether a place that an entry's goroutine touches may belong to a loop thread.
func (c *checker) isShared(p place, e *entry) bool {
	owner := p.root.Parent()
	if owner == nil {
		_, global := p.root.(*ssa.Global)
		return global
	}
	if outside := c.origins(p, owner); len(outside) > 0 {
		return slices.ContainsFunc(outside, func(o place) bool {
			if param, ok := o.root.(*ssa.Parameter); ok && param.Parent() == owner {
				return c.isGivenShared(param, o.path, e)
			}
			return c.isShared(o, e)
		})
	}
	// The owner has made it.
	if sides := c.whereRuns(owner, nil).Side; sides == onGoroutine && !c.makesLoop(owner) {
		return false
	}
	return e.instr == nil || !c.writtenIn(e.instr, p.root.Pos()) && !c.attachedLater(p.root, e)
}

// isGivenShared is isShared for a path from a parameter. That counts as shared, unless it is
// a view that the goroutine's starter takes, and every caller passes one that is not shared.
func (c *checker) isGivenShared(param *ssa.Parameter, path string, e *entry) bool {
	fn := param.Parent()
	if e.instr == nil || fn != e.instr.Parent() || isOpen(fn.Object()) || len(c.entries[fn]) == 0 || viewPackage(param.Type()) == nil {
		return true
	}
	return slices.ContainsFunc(c.entries[fn], func(call *entry) bool {
		given := c.inCaller(place{param, path}, call)
		return given.root == nil || within(call.instr.Parent(), fn) || c.isShared(given, e)
	})
}

func (c *checker) makesLoop(fn *ssa.Function) bool {
	return slices.ContainsFunc(c.effects[fn], func(e effect) bool { return e.Kind == makesLoop })
}

// attachedLater reports whether v is a new view that is lent to the goroutine of
// an entry, and given to a tree only when that goroutine has finished with it.
func (c *checker) attachedLater(v ssa.Value, e *entry) bool {
	later, early := false, false
	seen := map[ssa.Value]bool{}
	var visit func(ssa.Value)
	visit = func(v ssa.Value) {
		if seen[v] {
			return
		}
		seen[v] = true
		for _, user := range users(v) {
			if aliases, kept := c.keeps(user, v, e); kept {
				for _, alias := range aliases {
					visit(alias)
				}
			} else if c.followsGoroutine(user, e) || user.Parent() == e.body && handsOn(user) {
				later = later || viewPackage(elementOf(v.Type())) != nil
			} else if user.Parent() != e.body {
				early = true
			}
		}
	}
	visit(v)
	return later && !early
}

// handsOn reports whether instr returns or sends a value.
func handsOn(instr ssa.Instruction) bool {
	switch instr.(type) {
	case *ssa.Return, *ssa.Send:
		return true
	}
	return false
}

// keeps reports whether an instruction uses the view v without giving it to anything but the
// goroutine of an entry, or a new parent. It also returns the values that then lead to v.
func (c *checker) keeps(user ssa.Instruction, v ssa.Value, e *entry) (aliases []ssa.Value, kept bool) {
	switch user := user.(type) {
	case *ssa.UnOp, *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Slice, *ssa.MakeInterface:
		return []ssa.Value{user.(ssa.Value)}, true
	case *ssa.MakeClosure:
		return []ssa.Value{user.Fn.(*ssa.Function).FreeVars[slices.Index(user.Bindings, v)]}, true
	case *ssa.Store:
		to := user.Addr
		if element, ok := to.(*ssa.IndexAddr); ok {
			to = element.X // as for a variadic call
		}
		_, local := to.(*ssa.Alloc)
		return []ssa.Value{to}, local || user.Addr == v
	case ssa.CallInstruction:
		call := user.Common()
		if i := slices.Index(e.args, v); user == e.instr && e.body != nil && i >= 0 {
			return []ssa.Value{e.body.Params[i]}, true
		}
		t, i := c.callee(call), slices.Index(call.Args, v)
		switch {
		case t.body == e.instr.Parent() && t.receiver == nil && i >= 0:
			return []ssa.Value{t.body.Params[i]}, true
		case apiName(t.obj) != "" && isConstructor(t.obj) && user.Value() != nil && viewPackage(user.Value().Type()) != nil:
			return []ssa.Value{user.Value()}, true
		}
		return nil, user == e.instr || call.Signature().Recv() != nil && !call.IsInvoke() && i == 0
	}
	return nil, false
}

// followsGoroutine reports whether instr runs once the goroutine of an entry has
// handed its work back: in a function that it posts, in its done, or after a wait.
func (c *checker) followsGoroutine(instr ssa.Instruction, e *entry) bool {
	for instr.Parent() != e.instr.Parent() {
		for _, other := range c.entries[instr.Parent()] {
			if other.Side&onAnyLooper != 0 && (other.instr == e.instr || within(other.instr.Parent(), e.body)) {
				return true
			}
		}
		closure := c.closures[instr.Parent()]
		if closure == nil {
			return false
		}
		instr = closure
	}
	for join := range each[ssa.Instruction](instr.Parent()) {
		receive, _ := join.(*ssa.UnOp)
		_, call := join.(*ssa.Call)
		waited := receive != nil && receive.Op == token.ARROW || call && isJoin(c.calledBy(join))
		if waited && join.Pos() > e.instr.Pos() && precedes(join, instr) {
			return true
		}
	}
	return false
}
