package analyzer

// This file traces a view back to where it came from, within a function and across calls.

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// A place is a value, or something that is reached from it. Pointers are ignored,
// so a variable and what it points to are one place. The zero place is unknown.
type place struct {
	root ssa.Value
	path string // such as ".rows.[].label"
}

// maxPath bounds the steps of a path, which a recursive function could lengthen for ever.
const maxPath = 6

func (p place) plus(path string) place {
	if strings.Count(p.path+path, ".") <= maxPath {
		p.path += path
	}
	return p
}

// placeOf returns the place that v was read from or points to.
func (c *checker) placeOf(v ssa.Value) place {
	field := func(x ssa.Value, index int) place {
		if f := fieldOf(x.Type(), index); f != nil {
			if c.filledOffLoop(f) {
				return place{}
			}
			return c.placeOf(x).plus("." + f.Name())
		}
		return place{}
	}
	switch v := c.captured(v).(type) {
	case *ssa.FieldAddr:
		return field(v.X, v.Field)
	case *ssa.Field:
		return field(v.X, v.Field)
	case *ssa.IndexAddr:
		return c.placeOf(v.X).plus(".[]")
	case *ssa.Index:
		return c.placeOf(v.X).plus(".[]")
	case *ssa.Lookup:
		return c.placeOf(v.X).plus(".[]")
	case *ssa.Next:
		return c.placeOf(v.Iter.(*ssa.Range).X).plus(".[]")
	case *ssa.Slice:
		return c.placeOf(v.X)
	case *ssa.TypeAssert:
		return c.placeOf(v.X)
	case *ssa.UnOp:
		if v.Op == token.MUL {
			return c.placeOf(v.X)
		}
		return place{root: v}
	case *ssa.Extract:
		if call, _ := resultOf(v); call == nil {
			return c.placeOf(v.Tuple)
		}
		return place{root: v}
	default:
		if x := converted(v); x != nil {
			return c.placeOf(x)
		}
		return place{root: v}
	}
}

// filledOffLoop reports whether only goroutines set a field, and to the results of calls, which are taken to be new.
func (c *checker) filledOffLoop(field *types.Var) bool {
	stores := c.stores[variable{field: field}]
	return len(stores) > 0 && !slices.ContainsFunc(stores, func(s *ssa.Store) bool {
		call, _ := resultOf(s.Val)
		return call == nil || c.whereRuns(s.Parent(), nil).Side != onGoroutine
	})
}

// origins returns the places outside fn that p may be: parameters of fn, variables
// that it has captured, and globals. What fn has made itself is left out, and so
// is what it has got from an unknown source, such as a channel.
func (c *checker) origins(p place, fn *ssa.Function) []place {
	return c.newSearch().origins(p, fn)
}

func (c *checker) newSearch() search { return search{c, map[step]bool{}} }

// A search looks for origins, and visits each place once.
type search struct {
	*checker
	seen map[step]bool
}

type step struct {
	place
	fn *ssa.Function
}

func (s search) origins(p place, fn *ssa.Function) (all []place) {
	if p.root == nil || s.seen[step{p, fn}] || len(s.seen) > maxTraced {
		return nil
	}
	s.seen[step{p, fn}] = true
	follow := func(places ...place) []place {
		for _, next := range places {
			all = append(all, s.origins(next, fn)...)
		}
		return all
	}
	if assigned := s.assigned(p, fn); len(assigned) > 0 {
		return follow(assigned...)
	}
	if p.root.Parent() != fn {
		if _, global := p.root.(*ssa.Global); global || p.root.Parent() != nil {
			return []place{p}
		}
		return nil
	}
	switch root := p.root.(type) {
	case *ssa.Parameter:
		return []place{p}
	case *ssa.Phi:
		for _, edge := range root.Edges {
			follow(s.placeOf(edge).plus(p.path))
		}
	}
	if call, index := resultOf(p.root); call != nil {
		follow(s.results(call, index, p.path)...)
	}
	return all
}

// assigned returns what fn puts in p, or in the nearest place that p is reached from.
func (c *checker) assigned(p place, fn *ssa.Function) (values []place) {
	longest := 0
	for instr := range each[ssa.Instruction](fn) {
		var to place
		var value ssa.Value
		switch instr := instr.(type) {
		case *ssa.Store:
			to, value = c.placeOf(instr.Addr), instr.Val
		case *ssa.MapUpdate:
			to, value = c.placeOf(instr.Map).plus(".[]"), instr.Value
		default:
			continue
		}
		if to.root != p.root || isNil(value) || len(to.path) < longest || !strings.HasPrefix(p.path+".", to.path+".") {
			continue
		}
		if len(to.path) > longest {
			values, longest = nil, len(to.path)
		}
		values = append(values, c.placeOf(value).plus(p.path[longest:]))
	}
	return values
}

// results returns the caller's places that a path from the result of a call may lead to.
func (s search) results(call *ssa.Call, index int, path string) (all []place) {
	t := s.callee(call.Common())
	args := t.operands(call.Call.Args)
	switch {
	case builtin(call.Common()) == "append":
		for _, arg := range args {
			all = append(all, s.placeOf(arg).plus(path))
		}
	case apiName(t.obj) != "":
		if !isConstructor(t.obj) && len(args) > 0 {
			all = append(all, s.placeOf(args[0])) // a window's root, or a view's parent
		}
	case t.body != nil:
		for _, p := range s.returned(t.body, index, path) {
			all = append(all, s.inCaller(p, &entry{target: t, instr: call, args: args}))
		}
	case index == 0:
		for _, result := range s.factOf(t.obj).Result {
			if rest, ok := strings.CutPrefix(path+".", result.Path+"."); ok {
				all = append(all, s.importPlace(result.Is, args).plus(strings.TrimSuffix("."+rest, ".")))
			}
		}
	}
	return all
}

// returned returns the places outside fn that a path from one of its results leads to.
// If fn can also return something new, there are none: its arguments may ask for that.
func (s search) returned(fn *ssa.Function, index int, path string) (all []place) {
	var seen []place
	for _, result := range returned(fn, index) {
		if p := s.placeOf(result).plus(path); !slices.Contains(seen, p) {
			outside := s.origins(p, fn)
			if len(outside) == 0 {
				return nil
			}
			all, seen = append(all, outside...), append(seen, p)
		}
	}
	return all
}

// inCaller translates a place outside the function of an entry, for the function that makes the entry.
func (c *checker) inCaller(p place, e *entry) place {
	if p.root == nil || p.root.Parent() == nil {
		return p
	}
	if param, ok := p.root.(*ssa.Parameter); ok && param.Parent() == e.body {
		i := paramIndex(param)
		if i < len(e.args) {
			return c.placeOf(e.args[i]).plus(p.path)
		}
		return e.passed[i-len(e.args)].plus(p.path)
	}
	return p
}

// carried translates a place that the function of an entry has brought along from
// where it was made, if it came out of a field or was returned by a call.
func (c *checker) carried(p place, e *entry) place {
	switch {
	case p.root == nil || p.root.Parent() == nil:
	case e.maker != nil && p.root.Parent() == e.maker.body:
		if outside := c.origins(p, e.maker.body); len(outside) > 0 {
			return c.inCaller(outside[0], e.maker)
		}
		return place{root: e.maker.instr.(ssa.Value)} // the call that returned the function has made this too
	case e.field != nil && !within(e.instr.Parent(), p.root.Parent()):
		return place{root: c.placeOf(e.field).root} // it is shared if the struct is
	}
	return p
}
