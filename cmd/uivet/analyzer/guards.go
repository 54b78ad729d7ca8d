package analyzer

// A helper may wait or touch a view only for some arguments. This file keeps
// track of that, so that a call with other constants is not reported.

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A guard is a test of a parameter against a constant, which an effect depends on.
type guard struct {
	Param int
	Field string // of the parameter, if that is a struct of options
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

// guardsAt adds the guards of instr to those of its effect. It returns one set for each way to instr,
// as in "if a || b", and none if constant conditions keep instr from ever running.
func (c *checker) guardsAt(instr ssa.Instruction, inner guards) []guards {
	all := []guards{inner}
	for block := instr.Block(); block.Idom() != nil; block = block.Idom() {
		var ways []guards
		for _, g := range all {
			ways = append(ways, c.guardsInto(block, g)...)
		}
		all = ways[:min(len(ways), maxVariants)]
	}
	return all
}

// guardsInto is the step of guardsAt for one block.
func (c *checker) guardsInto(block *ssa.BasicBlock, inner guards) (ways []guards) {
	for _, from := range entrances(block) {
		way := inner
		if g, tested := guardFor(branch(from, block)); tested != nil && !c.addGuard(&way, g, tested, block.Parent()) {
			continue
		}
		if way == inner {
			return []guards{inner} // this way is always open, so the others do not matter
		}
		ways = append(ways, way)
	}
	return ways
}

// guardFor splits a condition into a test against a constant, and the value that is tested. That may be nil.
func guardFor(condition ssa.Value, outcome bool) (g guard, tested ssa.Value) {
	test, ok := condition.(*ssa.BinOp)
	if !ok {
		return guard{Op: token.EQL, Value: value{Number: 1}, Want: outcome}, condition
	}
	if right, ok := valueOf(test.Y); ok {
		return guard{Op: test.Op, Value: right, Want: outcome}, test.X
	}
	// The body of a loop that counts up to n runs only if n is above its start.
	start := test.X
	if counter, ok := start.(*ssa.Phi); ok && outcome {
		start = counter.Edges[0]
	}
	if left, ok := valueOf(start); ok && test.Op == token.LSS {
		return guard{Op: token.GTR, Value: left, Want: outcome}, test.Y
	}
	return guard{}, nil
}

// addSleepGuard adds the guard that a sleep's duration is positive. It reports false if it cannot be.
func (c *checker) addSleepGuard(all *guards, duration ssa.Value, fn *ssa.Function) bool {
	if product, ok := duration.(*ssa.BinOp); ok && product.Op == token.MUL { // as in time.Duration(n) * time.Second
		if unit, _ := valueOf(product.Y); unit.Number > 0 {
			duration = product.X
		} else if unit, _ := valueOf(product.X); unit.Number > 0 {
			duration = product.Y
		}
	}
	if conversion, ok := duration.(*ssa.Convert); ok {
		duration = conversion.X
	}
	return c.addGuard(all, guard{Op: token.GTR, Want: true}, duration, fn)
}

// addGuard applies a test to v. If v is a parameter of fn, or a field of one, that is
// a new guard. It reports false if the test must fail.
func (c *checker) addGuard(all *guards, g guard, v ssa.Value, fn *ssa.Function) bool {
	if g.Field != "" {
		if set := literalField(v, g.Field); set != nil {
			v, g.Field = set, ""
		}
	}
	if known, ok := valueOf(v); ok { // every field of a constant struct is zero
		return known.compare(g.Op, g.Value) == g.Want
	}
	if whole, field := c.localField(v); whole != nil && g.Field == "" {
		v, g.Field = whole, field
	}
	if param := c.asParam(v); param != nil && param.Parent() == fn {
		g.Param = paramIndex(param)
		all.add(g)
	}
	return true
}

// localField returns the struct and the name of the field that v is read from, if the
// struct is in a local variable that is assigned once.
func (c *checker) localField(v ssa.Value) (whole ssa.Value, name string) {
	if read, ok := v.(*ssa.UnOp); ok {
		if addr, ok := read.X.(*ssa.FieldAddr); ok {
			if stores, field := c.stores[variable{cell: addr.X}], fieldOf(addr.X.Type(), addr.Field); len(stores) == 1 && field != nil {
				return stores[0].Val, field.Name()
			}
		}
	}
	return nil, ""
}

// literalField returns the value of a field of v, if v is a struct that has been
// filled field by field, as a literal is. Otherwise it returns nil.
func literalField(v ssa.Value, name string) ssa.Value {
	read, ok := v.(*ssa.UnOp)
	if !ok {
		return nil
	}
	if cell, ok := read.X.(*ssa.Alloc); !ok || cell.Heap {
		return nil
	}
	var set []ssa.Value
	for _, user := range users(read.X) {
		switch user := user.(type) {
		case *ssa.Store:
			return nil
		case *ssa.FieldAddr:
			if field := fieldOf(user.X.Type(), user.Field); field != nil && field.Name() == name {
				set = append(set, storedAt(user)...)
			}
		}
	}
	switch len(set) {
	case 0:
		return ssa.NewConst(constant.MakeInt64(0), types.Typ[types.Int])
	case 1:
		return set[0]
	}
	return nil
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
