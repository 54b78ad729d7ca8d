package analyzer

import (
	"cmp"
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

// followsFailedPost reports whether instr runs only if a call of package mainloop has returned an error.
func (c *checker) followsFailedPost(instr ssa.Instruction) bool {
	for condition, outcome := range conditions(instr) {
		if test, ok := condition.(*ssa.BinOp); ok && isNil(test.Y) && (test.Op == token.NEQ) == outcome {
			if call, index := resultOf(test.X); call != nil && index > 0 {
				f := c.callee(call.Common()).obj
				return f != nil && ours(f.Pkg()) == "mainloop"
			}
		}
	}
	return false
}

// A guard is a test of a parameter against a constant, which an effect depends on.
type guard struct {
	Param int
	Op    token.Token
	Value value
	Want  bool
}

// guards are the innermost guards of an effect. Those that are not in use are zero.
type guards [4]guard

func (all *guards) add(g guard) {
	if i := slices.Index(all[:], guard{}); i >= 0 && !slices.Contains(all[:], g) {
		all[i] = g
	}
}

// A value is a constant. False and nil count as 0, and true as 1.
type value struct {
	Number int64
	Text   string
}

func (v value) compare(op token.Token, other value) bool {
	order := cmp.Or(cmp.Compare(v.Number, other.Number), cmp.Compare(v.Text, other.Text))
	return constant.Compare(constant.MakeInt64(int64(order)), op, constant.MakeInt64(0))
}

// valueOf returns the value of v, if it is a constant that a guard can use.
func valueOf(v ssa.Value) (value, bool) {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil {
		return value{}, ok
	}
	switch x := constant.Val(c.Value).(type) {
	case int64:
		return value{Number: x}, true
	case string:
		return value{Text: x}, true
	case bool:
		if x {
			return value{Number: 1}, true
		}
		return value{}, true
	}
	return value{}, false
}

// addGuards adds the guards of instr. It reports false if a constant condition keeps instr from ever running.
func (c *checker) addGuards(all *guards, instr ssa.Instruction) (runs bool) {
	for condition, outcome := range conditions(instr) {
		g := guard{Op: token.EQL, Value: value{Number: 1}, Want: outcome}
		if test, ok := condition.(*ssa.BinOp); ok {
			if g.Value, ok = valueOf(test.Y); !ok {
				continue
			}
			condition, g.Op = test.X, test.Op
		}
		if !c.addGuard(all, g, condition, instr.Parent()) {
			return false
		}
	}
	return true
}

// addGuard applies a test to v. If v is a parameter of fn, that is a new guard. It reports false if the test must fail.
func (c *checker) addGuard(all *guards, g guard, v ssa.Value, fn *ssa.Function) bool {
	if known, ok := valueOf(v); ok {
		return known.compare(g.Op, g.Value) == g.Want
	}
	if param := c.asParam(v); param != nil && param.Parent() == fn {
		g.Param = paramIndex(param)
		all.add(g)
	}
	return true
}

// passes reports whether a function's guards can all pass in a call. It returns
// those that depend on the caller's own parameters, in the caller's terms.
func (c *checker) passes(inner guards, call *entry) (outer guards, ok bool) {
	for _, g := range inner {
		if g != (guard{}) && g.Param < len(call.args) && !c.addGuard(&outer, g, call.args[g.Param], call.instr.Parent()) {
			return guards{}, false
		}
	}
	return outer, true
}
