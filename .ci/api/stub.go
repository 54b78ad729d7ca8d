package main

import (
	"bytes"
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// A stubber writes Go declarations that keep what a program can rely on, and
// nothing else. Unlike apidiff's own export data, they can be read in a diff.
type stubber struct {
	bytes.Buffer
	pkg     *types.Package
	imports map[string]*types.Package
	seals   map[string]bool // the unexported methods of exported interfaces
}

func stub(pkg *types.Package) (text []byte, imports []*types.Package) {
	s := &stubber{pkg: pkg, imports: map[string]*types.Package{}, seals: map[string]bool{}}
	var exported []types.Object
	for _, name := range pkg.Scope().Names() {
		if o := pkg.Scope().Lookup(name); o.Exported() {
			exported = append(exported, o)
			if i, ok := o.Type().Underlying().(*types.Interface); ok {
				for m := range i.Methods() {
					s.seals[m.Name()] = !m.Exported()
				}
			}
		}
	}
	for _, o := range exported {
		s.object(o)
	}
	text = fmt.Appendf(nil, "package %s\n", pkg.Name())
	for _, path := range slices.Sorted(maps.Keys(s.imports)) {
		text, imports = fmt.Appendf(text, "import %q\n", path), append(imports, s.imports[path])
	}
	return append(text, s.String()+"\n"...), imports
}

func (s *stubber) linef(format string, args ...any) { fmt.Fprintf(&s.Buffer, format+"\n", args...) }

func (s *stubber) name(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p == s.pkg {
			return ""
		}
		s.imports[p.Path()] = p
		return p.Name()
	})
}

func (s *stubber) function(f *types.Func) string {
	if !f.Exported() {
		return f.Name() + "()"
	}
	return f.Name() + strings.TrimPrefix(s.name(f.Type()), "func")
}

func (s *stubber) object(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		if t := s.name(o.Type()); strings.HasPrefix(t, "untyped") {
			s.linef("const %s = %s", o.Name(), o.Val())
		} else {
			s.linef("const %s %s = %s", o.Name(), t, o.Val())
		}
	case *types.Var:
		s.linef("var %s %s", o.Name(), s.name(o.Type()))
	case *types.Func:
		s.linef("func %s {}", s.function(o))
	case *types.TypeName:
		if alias, ok := o.Type().(*types.Alias); ok {
			s.linef("type %s = %s", o.Name(), s.name(alias.Rhs()))
		} else {
			s.definition(o.Type())
		}
	}
}

func (s *stubber) definition(t types.Type) {
	switch u := t.Underlying().(type) {
	case *types.Interface:
		s.linef("type %s interface {", s.name(t))
		for m := range u.Methods() {
			s.linef("\t%s", s.function(m))
		}
		s.linef("}")
		return
	case *types.Struct:
		s.linef("type %s struct {", s.name(t))
		s.fields(u)
		s.linef("}")
	default:
		s.linef("type %s %s", s.name(t), s.name(u))
	}
	byValue := types.NewMethodSet(t)
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		f := m.Obj().(*types.Func)
		promoted := len(m.Index()) > 1 && t.Underlying().(*types.Struct).Field(m.Index()[0]).Exported()
		if promoted || !f.Exported() && !s.seals[f.Name()] {
			continue
		}
		receiver := receiverName(t.(*types.Named))
		if byValue.Lookup(f.Pkg(), f.Name()) == nil {
			receiver = "*" + receiver
		}
		s.linef("func (%s) %s {}", receiver, s.function(f))
	}
}

// receiverName returns t as a method's receiver has it: its type parameters come without their constraints.
func receiverName(t *types.Named) string {
	var params []string
	for p := range t.TypeParams().TypeParams() {
		params = append(params, p.Obj().Name())
	}
	if params == nil {
		return t.Obj().Name()
	}
	return t.Obj().Name() + "[" + strings.Join(params, ", ") + "]"
}

func (s *stubber) fields(t *types.Struct) {
	incomparable := false
	for f := range t.Fields() {
		switch {
		case !f.Exported():
			incomparable = incomparable || !types.Comparable(f.Type())
		case f.Embedded():
			s.linef("\t%s", s.name(f.Type()))
		default:
			s.linef("\t%s %s", f.Name(), s.name(f.Type()))
		}
	}
	if incomparable {
		s.linef("\t_ [0]func()")
	}
}
