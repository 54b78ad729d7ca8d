package analyzer

import (
	"go/types"
	"strings"
)

// named returns the named type that t is or points to, or nil.
func named(t types.Type) *types.Named {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		t = p.Elem()
	}
	n, _ := types.Unalias(t).(*types.Named)
	return n
}

// qualifiedName returns a name such as "http.Client.Do".
func qualifiedName(f *types.Func) string {
	name := f.Name()
	if recv := f.Signature().Recv(); recv != nil {
		if n := named(recv.Type()); n != nil {
			name = n.Obj().Name() + "." + name
		}
	}
	if f.Pkg() == nil {
		return name
	}
	return f.Pkg().Name() + "." + name
}

// operands returns f's receiver, if it has one, and then its parameters.
func operands(f *types.Func) []*types.Var {
	var all []*types.Var
	if recv := f.Signature().Recv(); recv != nil {
		all = append(all, recv)
	}
	for p := range f.Signature().Params().Variables() {
		all = append(all, p)
	}
	return all
}

func operandTypes(f *types.Func) []types.Type {
	var all []types.Type
	for _, v := range operands(f) {
		all = append(all, v.Type())
	}
	return all
}

func isFunc(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

func isChan(t types.Type) bool {
	_, ok := t.Underlying().(*types.Chan)
	return ok
}

func isBool(t types.Type) bool { return types.Identical(t, types.Typ[types.Bool]) }

func isEmptyStruct(t types.Type) bool {
	s, ok := t.Underlying().(*types.Struct)
	return ok && s.NumFields() == 0
}

// elementOf returns the type of t's elements if it is a slice, and otherwise t.
func elementOf(t types.Type) types.Type {
	if slice, ok := t.Underlying().(*types.Slice); ok {
		return slice.Elem()
	}
	return t
}

// fieldOf returns a field of the struct that t is or points to. It is nil if t is a type parameter.
func fieldOf(t types.Type, index int) *types.Var {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		t = p.Elem()
	}
	if s, ok := t.Underlying().(*types.Struct); ok {
		return s.Field(index).Origin()
	}
	return nil
}

// methodOf returns t's method with that name, or nil.
func methodOf(t types.Type, name string) *types.Func {
	for m := range types.NewMethodSet(t).Methods() {
		if f := m.Obj().(*types.Func); f.Name() == name {
			return f.Origin()
		}
	}
	return nil
}

// methodKey returns a text that is the same for a method and the interface's method that it implements.
func methodKey(f *types.Func) string {
	var b strings.Builder
	b.WriteString(f.Name())
	for _, list := range []*types.Tuple{f.Signature().Params(), f.Signature().Results()} {
		b.WriteString(";")
		for v := range list.Variables() {
			b.WriteString(" " + types.Unalias(v.Type()).String())
		}
	}
	return b.String()
}
