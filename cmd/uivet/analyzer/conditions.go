package analyzer

import (
	"go/token"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// conditions yields each condition that was tested on every way to instr, and its outcome.
func conditions(instr ssa.Instruction) iter.Seq2[ssa.Value, bool] {
	return func(yield func(ssa.Value, bool) bool) {
		for block := instr.Block(); block != nil; block = block.Idom() {
			if from := entrances(block); len(from) == 1 {
				if condition, outcome := branch(from[0], block); condition != nil && !yield(condition, outcome) {
					return
				}
			}
		}
	}
}

// entrances returns the blocks that lead to block. If it is the head of a loop, they do not include its body.
func entrances(block *ssa.BasicBlock) []*ssa.BasicBlock {
	return slices.DeleteFunc(slices.Clone(block.Preds), block.Dominates)
}

// branch returns the condition and the outcome that lead from one block to the next. The condition may be nil.
func branch(from, to *ssa.BasicBlock) (condition ssa.Value, outcome bool) {
	if test, ok := from.Instrs[len(from.Instrs)-1].(*ssa.If); ok {
		return test.Cond, from.Succs[0] == to
	}
	return nil, false
}

// tested returns the inputs of every condition on the way to instr.
func (c *checker) tested(instr ssa.Instruction) (all []ssa.Instruction) {
	for condition := range conditions(instr) {
		all = append(all, c.inputs(condition)...)
	}
	return all
}

// inputs returns the calls and the selects that v is computed from.
func (c *checker) inputs(v ssa.Value) (all []ssa.Instruction) {
	trace(v, func(v ssa.Value) []ssa.Value {
		switch v := v.(type) {
		case *ssa.BinOp:
			return []ssa.Value{v.X, v.Y}
		case *ssa.UnOp:
			if v.Op == token.NOT {
				return []ssa.Value{v.X}
			}
			return c.definition(v)
		case *ssa.Extract:
			if choice, ok := v.Tuple.(*ssa.Select); ok {
				all = append(all, choice)
			}
		case *ssa.Call:
			all = append(all, v)
			if helper := c.callee(v.Common()).body; helper != nil && isBool(v.Type()) {
				return verdict(helper)
			}
		}
		return nil
	})
	return all
}

// verdict returns what decides the result of a function that returns a bool: the values
// that it returns, and the selects by which it chooses among them.
func verdict(fn *ssa.Function) []ssa.Value {
	values := returned(fn, 0)
	for part := range each[*ssa.Extract](fn) {
		if _, ok := part.Tuple.(*ssa.Select); ok {
			values = append(values, part)
		}
	}
	return values
}

// dependsOnThread reports whether the program asks which thread it is on before it runs instr.
func (c *checker) dependsOnThread(instr ssa.Instruction) bool {
	return slices.ContainsFunc(c.tested(instr), c.asksForThread)
}

func (c *checker) asksForThread(instr ssa.Instruction) bool {
	f := c.calledBy(instr)
	return asksForThread(f) || c.factOf(f).AsksForThread
}

// followsFailedPost reports whether instr runs only if a call of package mainloop has returned an error.
func (c *checker) followsFailedPost(instr ssa.Instruction) bool {
	for condition, outcome := range conditions(instr) {
		if test, ok := condition.(*ssa.BinOp); ok && isNil(test.Y) && (test.Op == token.NEQ) == outcome {
			if call, index := resultOf(test.X); call != nil && index > 0 {
				f := c.calledBy(call)
				return f != nil && ours(f.Pkg()) == "mainloop"
			}
		}
	}
	return false
}
