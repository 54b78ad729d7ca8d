package analyzer

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// A program is a package in SSA form, with indexes that lead from a value back to where it came from.
type program struct {
	funcs      []*ssa.Function // all that have a body, literals included
	declared   map[*types.Func]*ssa.Function
	closures   map[*ssa.Function]*ssa.MakeClosure
	callers    map[*ssa.Function][]*ssa.CallCommon // direct calls
	stores     map[variable][]*ssa.Store
	channelOps []channelOp
	foreign    *ssa.Global // stands for the globals of other packages
}

// A variable is a local or global variable, or one field of every value of a struct type.
type variable struct {
	cell  ssa.Value // an *ssa.Alloc or an *ssa.Global
	field *types.Var
}

// object returns the field or the global that v is, or nil.
func (v variable) object() types.Object {
	if global, ok := v.cell.(*ssa.Global); ok {
		return global.Object()
	}
	if v.field != nil {
		return v.field
	}
	return nil
}

// build does the work of the buildssa analyzer. To require that one would have
// it run on the whole standard library, which this analyzer skips.
func build(pass *analysis.Pass) *program {
	prog := ssa.NewProgram(pass.Fset, 0)
	for _, imported := range pass.Pkg.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
	}
	pkg := prog.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false)
	pkg.Build()

	p := &program{
		foreign:  new(ssa.Global),
		declared: map[*types.Func]*ssa.Function{},
		closures: map[*ssa.Function]*ssa.MakeClosure{},
		callers:  map[*ssa.Function][]*ssa.CallCommon{},
		stores:   map[variable][]*ssa.Store{},
	}
	p.add(pkg.Func("init"))
	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok {
				obj := pass.TypesInfo.Defs[decl.Name].(*types.Func)
				if fn := prog.FuncValue(obj); fn != nil && fn.Blocks != nil {
					p.declared[obj] = fn
					p.add(fn)
				}
			}
		}
	}
	p.channelOps = findChannelOps(p.funcs)
	// Each index needs the one before it.
	for closure := range each[*ssa.MakeClosure](p.funcs...) {
		p.closures[closure.Fn.(*ssa.Function)] = closure
	}
	for store := range each[*ssa.Store](p.funcs...) {
		if v, ok := p.variableAt(store.Addr); ok && !isNil(store.Val) {
			p.stores[v] = append(p.stores[v], store)
		}
	}
	for call := range each[ssa.CallInstruction](p.funcs...) {
		t := p.callee(call.Common())
		if t.body != nil && t.receiver == nil {
			p.callers[t.body] = append(p.callers[t.body], call.Common())
		}
	}
	return p
}

func (p *program) add(fn *ssa.Function) {
	p.funcs = append(p.funcs, fn)
	for _, literal := range fn.AnonFuncs {
		p.add(literal)
	}
}

// each yields the instructions of one type in some functions.
func each[T ssa.Instruction](funcs ...*ssa.Function) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, fn := range funcs {
			for _, block := range fn.Blocks {
				for _, instr := range block.Instrs {
					if t, ok := instr.(T); ok && !yield(t) {
						return
					}
				}
			}
		}
	}
}

// captured returns what a closure has captured as v, or else v.
func (p *program) captured(v ssa.Value) ssa.Value {
	if free, ok := v.(*ssa.FreeVar); ok && p.closures[free.Parent()] != nil {
		for i, other := range free.Parent().FreeVars {
			if other == free {
				return p.captured(p.closures[free.Parent()].Bindings[i])
			}
		}
	}
	return v
}

// variableAt returns the variable that addr points to.
func (p *program) variableAt(addr ssa.Value) (v variable, ok bool) {
	switch addr := p.captured(addr).(type) {
	case *ssa.Alloc, *ssa.Global:
		return variable{cell: addr}, true
	case *ssa.FieldAddr:
		v.field = fieldOf(addr.X.Type(), addr.Field)
	}
	return v, v.field != nil
}

// variableRead returns the variable that v was read from.
func (p *program) variableRead(v ssa.Value) (variable, bool) {
	switch v := v.(type) {
	case *ssa.UnOp:
		if v.Op == token.MUL {
			return p.variableAt(v.X)
		}
	case *ssa.Field:
		field := fieldOf(v.X.Type(), v.Field)
		return variable{field: field}, field != nil
	}
	return variable{}, false
}

// converted returns the value that v is a conversion of, or nil.
func converted(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.ChangeType:
		return v.X
	case *ssa.ChangeInterface:
		return v.X
	case *ssa.MakeInterface:
		return v.X
	}
	return nil
}

// resultOf returns the call that gave v, and the index of v among its results. The call may be nil.
func resultOf(v ssa.Value) (*ssa.Call, int) {
	index := 0
	if e, ok := v.(*ssa.Extract); ok {
		v, index = e.Tuple, e.Index
	}
	call, _ := v.(*ssa.Call)
	return call, index
}

// returned lists the values that fn can return as one of its results.
func returned(fn *ssa.Function, index int) (values []ssa.Value) {
	for r := range each[*ssa.Return](fn) {
		if index < len(r.Results) && !isNil(r.Results[index]) {
			values = append(values, r.Results[index])
		}
	}
	return values
}

// users returns the instructions that use v.
func users(v ssa.Value) []ssa.Instruction {
	if list := v.Referrers(); list != nil {
		return *list
	}
	return nil
}

// storedAt returns the values that are stored through addr itself.
func storedAt(addr ssa.Value) (values []ssa.Value) {
	for _, user := range users(addr) {
		if store, ok := user.(*ssa.Store); ok && store.Addr == addr {
			values = append(values, store.Val)
		}
	}
	return values
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.Value == nil
}

// builtin returns the name of the built-in function that is called, or "".
func builtin(call *ssa.CallCommon) string {
	if b, ok := call.Value.(*ssa.Builtin); ok {
		return b.Name()
	}
	return ""
}

// within reports whether fn is outer, or a literal at some depth inside it.
func within(fn, outer *ssa.Function) bool {
	for ; fn != nil; fn = fn.Parent() {
		if fn == outer {
			return true
		}
	}
	return false
}

// precedes reports whether every way to b passes a, in the same function.
func precedes(a, b ssa.Instruction) bool {
	if a.Parent() != b.Parent() {
		return false
	}
	if a.Block() != b.Block() {
		return a.Block().Dominates(b.Block())
	}
	for _, instr := range a.Block().Instrs {
		if instr == a || instr == b {
			return instr != b
		}
	}
	return false
}
