package analyzer

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// maxTraced bounds the values that one search visits.
const maxTraced = 500

// trace follows v back through conversions, branches, and whatever more leads to.
// It returns the values where it could go no further.
func trace(v ssa.Value, more func(ssa.Value) []ssa.Value) (ends []ssa.Value) {
	seen := map[ssa.Value]bool{}
	var visit func(ssa.Value)
	visit = func(v ssa.Value) {
		if seen[v] {
			return
		}
		seen[v] = true
		var next []ssa.Value
		if phi, ok := v.(*ssa.Phi); ok {
			next = slices.DeleteFunc(slices.Clone(phi.Edges), isNil)
		} else if x := converted(v); x != nil {
			next = []ssa.Value{x}
		} else if len(seen) < maxTraced {
			next = more(v)
		}
		if len(next) == 0 {
			ends = append(ends, v)
		}
		for _, v := range next {
			visit(v)
		}
	}
	visit(v)
	return ends
}

// definitions returns what v is, looking through variables that are assigned only once.
// For a local variable that is assigned again, see lastAssigned.
func (p *program) definitions(v ssa.Value) []ssa.Value {
	return trace(v, p.definition)
}

// definition is one step of definitions.
func (p *program) definition(v ssa.Value) []ssa.Value {
	if read, ok := p.variableRead(v); ok && read.cell != nil && len(p.stores[read]) == 1 {
		return []ssa.Value{p.stores[read][0].Val}
	}
	return nil
}

// lastAssigned returns what v may be, if it is read from a local variable that is
// assigned several times, but never by a closure and never after v is read or captured.
func (p *program) lastAssigned(v ssa.Value) []ssa.Value {
	read, _ := p.variableRead(v)
	cell, local := read.cell.(*ssa.Alloc)
	if !local || len(p.stores[read]) < 2 {
		return nil
	}
	use, pos := v.(ssa.Instruction), v.Pos()
	for use.Parent() != cell.Parent() {
		use, pos = p.closures[use.Parent()], use.Parent().Pos()
	}
	if slices.ContainsFunc(p.stores[read], func(s *ssa.Store) bool { return s.Parent() != cell.Parent() || s.Pos() > pos }) {
		return nil
	}
	values := storedBefore(cell, use)
	for condition := range conditions(use) {
		if test, ok := condition.(ssa.Instruction); len(values) > 1 && (!ok || !precedes(test, cell)) {
			return nil // the same condition may have chosen among them
		}
	}
	return values
}

// storedBefore returns the last value that is put in cell on each way to instr.
func storedBefore(cell *ssa.Alloc, instr ssa.Instruction) (values []ssa.Value) {
	seen := map[*ssa.BasicBlock]bool{}
	var visit func(*ssa.BasicBlock, int)
	visit = func(block *ssa.BasicBlock, end int) {
		for _, earlier := range slices.Backward(block.Instrs[:end]) {
			if store, ok := earlier.(*ssa.Store); ok && store.Addr == cell {
				values = append(values, store.Val)
				return
			}
			if earlier == cell {
				return
			}
		}
		for _, from := range block.Preds {
			if !seen[from] {
				seen[from] = true
				visit(from, len(from.Instrs))
			}
		}
	}
	visit(instr.Block(), slices.Index(instr.Block().Instrs, instr))
	return values
}

// elements leads from an element of a slice to the slice, and from a slice to what
// is put in it. An element with a constant index is left alone: it is just one of them.
func elements(v ssa.Value) (next []ssa.Value) {
	switch v := v.(type) {
	case *ssa.UnOp:
		if addr, ok := v.X.(*ssa.IndexAddr); ok {
			if _, constant := addr.Index.(*ssa.Const); !constant {
				return []ssa.Value{addr.X}
			}
		}
	case *ssa.Call:
		if builtin(v.Common()) == "append" {
			return v.Call.Args
		}
	case *ssa.Slice:
		for _, user := range users(v.X) {
			if addr, ok := user.(*ssa.IndexAddr); ok {
				next = append(next, storedAt(addr)...)
			}
		}
	}
	return next
}

// sources returns all that v may be, looking through the package's variables,
// fields, parameters and results. It does not tell one call of a function, or one
// value of a struct, from another.
func (p *program) sources(v ssa.Value) []ssa.Value {
	all, _ := p.openSources(v)
	return all
}

// openSources is sources, and also reports whether another package can add to them.
func (p *program) openSources(v ssa.Value) (all []ssa.Value, open bool) {
	all = trace(v, func(v ssa.Value) (next []ssa.Value) {
		if read, ok := p.variableRead(v); ok {
			open = open || isOpen(read.object())
			for _, store := range p.stores[read] {
				next = append(next, store.Val)
			}
		} else if param, ok := v.(*ssa.Parameter); ok {
			open = open || isOpen(param.Parent().Object())
			for _, call := range p.callers[param.Parent()] {
				next = append(next, call.Args[paramIndex(param)])
			}
		} else if call, index := resultOf(v); call != nil {
			if t := p.callee(call.Common()); t.body != nil && apiName(t.obj) == "" {
				next = returned(t.body, index)
			}
		}
		return next
	})
	return all, open
}

// isOpen reports whether other packages can use obj, which may be nil.
func isOpen(obj types.Object) bool {
	return obj != nil && obj.Exported() && obj.Pkg().Name() != "main"
}

// asParam returns the parameter that v is, or nil.
func (p *program) asParam(v ssa.Value) *ssa.Parameter {
	if defs := p.definitions(v); len(defs) == 1 {
		param, _ := defs[0].(*ssa.Parameter)
		return param
	}
	return nil
}

// paramIndex returns the place of a parameter, counting the receiver.
func paramIndex(p *ssa.Parameter) int {
	return slices.Index(p.Parent().Params, p)
}

// A target is a function that a call runs. The zero target is one that is not known.
type target struct {
	body     *ssa.Function // nil if it is in another package
	obj      *types.Func   // nil for a literal
	receiver ssa.Value     // of a method value or an interface's method: it is not among the arguments
}

func (t target) known() bool { return t.body != nil || t.obj != nil }

// operands returns the receiver and the arguments of a call of t.
func (t target) operands(args []ssa.Value) []ssa.Value {
	if t.receiver == nil {
		return args
	}
	return append([]ssa.Value{t.receiver}, args...)
}

// funcTarget returns the function that v is, if it is a literal, a named function or a method value.
func (p *program) funcTarget(v ssa.Value) target {
	var t target
	if closure, ok := v.(*ssa.MakeClosure); ok {
		if v = closure.Fn; v.(*ssa.Function).Parent() == nil {
			t.receiver = closure.Bindings[0]
		}
	}
	fn, ok := v.(*ssa.Function)
	if !ok {
		return target{}
	}
	if fn.Parent() != nil {
		return target{body: fn}
	}
	if obj, ok := fn.Object().(*types.Func); ok {
		t.obj = obj.Origin()
		t.body = p.declared[t.obj]
	}
	return t
}

// methodTarget returns the method that a value of the concrete type t has.
func (p *program) methodTarget(receiver ssa.Value, t types.Type, name string) target {
	obj := methodOf(t, name)
	if obj == nil {
		return target{}
	}
	return target{body: p.declared[obj], obj: obj, receiver: receiver}
}

// callee returns the one function that a call runs, where that is plain to see.
func (p *program) callee(call *ssa.CallCommon) target {
	if call.IsInvoke() {
		return target{obj: call.Method.Origin(), receiver: call.Value}
	}
	if defs := p.definitions(call.Value); len(defs) == 1 {
		return p.funcTarget(defs[0])
	}
	return target{}
}

// calledBy returns the named function that instr calls, or nil.
func (p *program) calledBy(instr ssa.Instruction) *types.Func {
	if call, ok := instr.(ssa.CallInstruction); ok {
		return p.callee(call.Common()).obj
	}
	return nil
}

// isResultOf reports whether v comes straight from a call of the function with that full name.
func (p *program) isResultOf(v ssa.Value, name string) bool {
	call, _ := resultOf(v)
	return call != nil && fullName(p.calledBy(call)) == name
}

// concreteType returns the one type that is ever put in some interfaces, or nil.
func (p *program) concreteType(values ...ssa.Value) (only types.Type) {
	for _, v := range values {
		sources, open := p.openSources(v)
		if open {
			return nil
		}
		for _, source := range sources {
			if isNil(source) && types.IsInterface(source.Type()) {
				continue
			}
			if types.IsInterface(source.Type()) || only != nil && !types.Identical(only, source.Type()) {
				return nil
			}
			only = source.Type()
		}
	}
	return only
}
