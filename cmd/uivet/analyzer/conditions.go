package analyzer

import (
	"go/constant"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// conditions yields each condition that was tested on every way to instr, and its outcome.
func conditions(instr ssa.Instruction) iter.Seq2[ssa.Value, bool] {
	return func(yield func(ssa.Value, bool) bool) {
		for block := instr.Block(); block != nil; block = block.Idom() {
			// The head of a loop is also entered from its own body.
			from := slices.DeleteFunc(slices.Clone(block.Preds), block.Dominates)
			if len(from) != 1 {
				continue
			}
			branch, ok := from[0].Instrs[len(from[0].Instrs)-1].(*ssa.If)
			if ok && !yield(branch.Cond, from[0].Succs[0] == block) {
				return
			}
		}
	}
}

// testsResultOf reports whether a condition on the way to instr uses the result of a matching call.
func (c *checker) testsResultOf(instr ssa.Instruction, match func(*ssa.CallCommon) bool) bool {
	for condition := range conditions(instr) {
		if c.usesResultOf(condition, match) {
			return true
		}
	}
	return false
}

// usesResultOf reports whether v is computed from the result of a matching call.
func (c *checker) usesResultOf(v ssa.Value, match func(*ssa.CallCommon) bool) bool {
	found := false
	trace(v, func(v ssa.Value) (next []ssa.Value) {
		switch v := v.(type) {
		case *ssa.BinOp:
			return []ssa.Value{v.X, v.Y}
		case *ssa.UnOp:
			if v.Op == token.NOT {
				return []ssa.Value{v.X}
			}
			return c.definition(v)
		case *ssa.Call:
			found = found || match(v.Common())
			if helper := c.callee(v.Common()).body; helper != nil && types.Identical(v.Type(), types.Typ[types.Bool]) {
				return returned(helper, 0)
			}
		}
		return nil
	})
	return found
}

// dependsOnThread reports whether the program asks which thread it is on before it runs instr.
func (c *checker) dependsOnThread(instr ssa.Instruction) bool {
	return c.testsResultOf(instr, c.asksForThread)
}

func (c *checker) asksForThread(call *ssa.CallCommon) bool {
	f := c.callee(call).obj
	return asksForThread(f) || c.factOf(f).AsksForThread
}

// A guard is a test of a parameter against a constant, which an effect depends
// on. False and nil count as 0, and true as 1. The zero guard always passes.
type guard struct {
	Param int
	Op    token.Token
	Value int64
	Want  bool
}

// guardOf returns the innermost guard of instr. It also reports whether a
// condition that is constant keeps instr from ever running.
func (c *checker) guardOf(instr ssa.Instruction) (g guard, dead bool) {
	for condition, outcome := range conditions(instr) {
		if n, ok := number(condition); ok && (n == 1) != outcome {
			return guard{}, true
		}
		found := guard{Op: token.EQL, Value: 1, Want: outcome}
		if test, ok := condition.(*ssa.BinOp); ok {
			if found.Value, ok = number(test.Y); !ok {
				continue
			}
			condition, found.Op = test.X, test.Op
		}
		if param := c.asParam(condition, instr.Parent()); param != nil && g == (guard{}) {
			g, g.Param = found, paramIndex(param)
		}
	}
	return g, false
}

// asParam returns the parameter of fn that v is, or nil.
func (c *checker) asParam(v ssa.Value, fn *ssa.Function) *ssa.Parameter {
	if defs := c.definitions(v); len(defs) == 1 {
		if param, ok := defs[0].(*ssa.Parameter); ok && param.Parent() == fn {
			return param
		}
	}
	return nil
}

// passes reports whether the guard can pass in a call. If that depends on one of
// the caller's parameters, it also returns the guard in the caller's terms.
func (c *checker) passes(g guard, call *entry) (outer guard, ok bool) {
	if g == (guard{}) || g.Param >= len(call.args) {
		return guard{}, true
	}
	arg := call.args[g.Param]
	if n, ok := number(arg); ok {
		return guard{}, constant.Compare(constant.MakeInt64(n), g.Op, constant.MakeInt64(g.Value)) == g.Want
	}
	if param := c.asParam(arg, call.instr.Parent()); param != nil {
		g.Param = paramIndex(param)
		return g, true
	}
	return guard{}, true
}

// number returns the value of a constant, as a guard counts it.
func number(v ssa.Value) (int64, bool) {
	c, ok := v.(*ssa.Const)
	switch {
	case !ok:
		return 0, false
	case c.Value == nil:
		return 0, true
	case c.Value.Kind() == constant.Int:
		return constant.Int64Val(c.Value)
	case c.Value.Kind() != constant.Bool:
		return 0, false
	case constant.BoolVal(c.Value):
		return 1, true
	}
	return 0, true
}
