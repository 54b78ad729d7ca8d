package analyzer

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// A fact is what other packages learn about a function, a field or a variable.
// Its fields, and theirs, are exported for encoding/gob.
type fact struct {
	// Of a function:
	Effects       []effectFact
	Params        []paramRun
	Methods       []methodFact // of the one type that its first result, an interface, can have
	Result        []resultFact
	Barrier       bool    // it returns the only handle on a barrier
	MakesRoots    bool    // its package calls view.NewRoot
	AsksForThread bool    // its result says which thread the caller is on
	Checks        signals // its result says whether one of these is closed
	Closed        bool    // the channel that it returns is closed already

	// Of a field or a variable:
	Run run // where the function in it runs

	// Of any of those:
	Looper   side // of the looper that it has or returns
	Buffered bool // the channel in it has a buffer, or the one that it returns may have a value ready

	ViewMethods []string // of view.Base: the methodKey of each method that a tree calls
}

func (*fact) AFact() {}

type effectFact struct {
	Action  action
	Subject placeFact
	Guards  guards
}

type methodFact struct {
	Name    string
	Effects []effectFact
}

// A resultFact says that a path from a function's first result leads to a place that the function has not made.
type resultFact struct {
	Path string
	Is   placeFact
}

// A placeFact is a place outside a function: a global, or a path from a parameter.
type placeFact struct {
	Global bool
	Param  int
	Path   string
}

// factOf returns the fact about an object of another package. Most have the zero fact.
func (c *checker) factOf(obj types.Object) (f fact) {
	// Callers may pass a nil *types.Func, for a callee that is not known.
	if obj != nil && !reflect.ValueOf(obj).IsNil() && obj.Pkg() != nil && obj.Pkg() != c.pass.Pkg {
		c.pass.ImportObjectFact(obj, &f)
	}
	return f
}

// exportPlace returns p as a fact about fn, if other packages can make sense of it.
func exportPlace(p place, fn *ssa.Function) (placeFact, bool) {
	switch root := p.root.(type) {
	case *ssa.Global:
		return placeFact{Global: true}, true
	case *ssa.Parameter:
		return placeFact{Param: paramIndex(root), Path: p.path}, root.Parent() == fn
	}
	return placeFact{}, false
}

func (c *checker) importPlace(p placeFact, args []ssa.Value) place {
	switch {
	case p.Global:
		return place{root: c.foreign}
	case p.Param < len(args):
		return c.placeOf(args[p.Param]).plus(p.Path)
	}
	return place{}
}

func (c *checker) exportFacts() {
	export := func(obj types.Object, f fact) {
		if obj != nil && obj.Pkg() == c.pass.Pkg && !isAPI(obj) && !reflect.DeepEqual(f, fact{}) {
			c.pass.ExportObjectFact(obj, &f)
		}
	}
	for obj, fn := range c.declared {
		if obj.Exported() {
			export(obj, c.funcFact(obj, fn))
		}
	}
	variables := map[types.Object]fact{}
	for field, how := range c.fields {
		if how.Side != unknownSide {
			variables[field] = fact{Run: how}
		}
	}
	for v, stores := range c.stores {
		obj := v.object()
		if obj == nil || !obj.Exported() {
			continue
		}
		f := variables[obj]
		for _, store := range stores {
			if isChan(obj.Type()) {
				f.Buffered = f.Buffered || c.isBuffered(store.Val)
			} else if isLooper(obj.Type()) {
				f.Looper |= c.looperOf(store.Val)
			}
		}
		variables[obj] = f
	}
	for obj, f := range variables {
		if obj.Exported() {
			export(obj, f)
		}
	}
}

func (c *checker) effectFacts(fn *ssa.Function) (all []effectFact) {
	for _, e := range c.effects[fn] {
		subject, ok := exportPlace(e.subject, fn)
		if (ok || e.Kind != touches) && !slices.ContainsFunc(all, func(old effectFact) bool {
			return old.Action.Kind == e.Kind && old.Subject == subject && old.Guards == e.guards && old.Action.Signals == e.Signals
		}) {
			all = append(all, effectFact{e.action, subject, e.guards})
		}
	}
	return all
}

// methodFacts returns the effects of the methods of the interface that fn returns, if that can have only one type.
func (c *checker) methodFacts(fn *ssa.Function) (all []methodFact) {
	results := returned(fn, 0)
	if len(results) == 0 || !types.IsInterface(results[0].Type()) {
		return nil
	}
	t := c.concreteType(results...)
	if t == nil {
		return nil
	}
	for m := range results[0].Type().Underlying().(*types.Interface).Methods() {
		if effects := c.effectFacts(c.declared[methodOf(t, m.Name())]); effects != nil {
			all = append(all, methodFact{m.Name(), effects})
		}
	}
	return all
}

// importedMethod returns the effects of a method of the interface v, if v can only come from one call of another package.
func (c *checker) importedMethod(v ssa.Value, name string) []effectFact {
	sources, open := c.openSources(v)
	if open || len(sources) != 1 {
		return nil
	}
	if call, index := resultOf(sources[0]); call != nil && index == 0 {
		for _, m := range c.factOf(c.calledBy(call)).Methods {
			if m.Name == name {
				return m.Effects
			}
		}
	}
	return nil
}

func (c *checker) funcFact(obj *types.Func, fn *ssa.Function) (f fact) {
	f.Effects, f.Methods, f.Result = c.effectFacts(fn), c.methodFacts(fn), c.resultFacts(fn)
	for _, param := range fn.Params {
		for _, p := range c.params[param] {
			if p.Run.Side != unknownSide {
				f.Params = append(f.Params, p)
			}
		}
	}
	f.MakesRoots = c.makesRoots
	f.Barrier = c.barrierResult(target{body: fn, obj: obj}) >= 0
	for exit := range each[*ssa.Return](fn) {
		if len(exit.Results) == 0 || isNil(exit.Results[0]) {
			continue
		}
		if result := exit.Results[0]; isLooper(result.Type()) {
			f.Looper |= c.looperOf(result)
		} else if isChan(result.Type()) {
			f.Buffered = f.Buffered || !c.mayWait(exit, result, false)
			f.Closed = f.Closed || !c.mayWait(exit, result, true)
		}
	}
	if results := fn.Signature.Results(); results.Len() > 0 && isBool(results.At(0).Type()) {
		for _, v := range verdict(fn) {
			inputs := c.inputs(v)
			f.AsksForThread = f.AsksForThread || slices.ContainsFunc(inputs, c.asksForThread)
			f.Checks |= c.checked(inputs)
		}
	}
	return f
}

func (c *checker) resultFacts(fn *ssa.Function) (all []resultFact) {
	if fn.Signature.Results().Len() == 0 {
		return nil
	}
	for _, path := range loopPaths(fn.Signature.Results().At(0).Type()) {
		for _, p := range c.newSearch().returned(fn, 0, path) {
			if is, ok := exportPlace(p, fn); ok {
				all = append(all, resultFact{path, is})
			}
		}
	}
	return all
}

// loopPaths returns the paths from a value of type t to what may belong to a loop thread: itself, and its fields.
func loopPaths(t types.Type) (paths []string) {
	belongs := func(t types.Type) bool {
		return named(t) != nil && (slices.Contains(loopTypes(), apiType(t)) || viewPackage(t) != nil)
	}
	if belongs(t) {
		paths = append(paths, "")
	}
	if n := named(t); n != nil && apiType(n) == "" {
		if s, ok := n.Underlying().(*types.Struct); ok {
			for field := range s.Fields() {
				if belongs(field.Type()) {
					paths = append(paths, "."+field.Name())
				}
			}
		}
	}
	return paths
}

// exportViewMethods records the methods of package view's interfaces that a view
// can implement. A package that imports only widget cannot see them for itself.
func exportViewMethods(pass *analysis.Pass) {
	var f fact
	scope := pass.Pkg.Scope()
	for _, name := range scope.Names() {
		obj, ok := scope.Lookup(name).(*types.TypeName)
		if !ok || !obj.Exported() {
			continue
		}
		if methods, ok := obj.Type().Underlying().(*types.Interface); ok {
			for m := range methods.Methods() {
				if m.Exported() {
					f.ViewMethods = append(f.ViewMethods, methodKey(m))
				}
			}
		}
	}
	pass.ExportObjectFact(scope.Lookup("Base"), &f)
}

// isViewMethod reports whether f is a method that a tree calls on a view.
func (c *checker) isViewMethod(f *types.Func) bool {
	recv := f.Signature().Recv()
	if recv == nil || !f.Exported() {
		return false
	}
	view := viewPackage(recv.Type())
	if view == nil {
		return false
	}
	var base fact
	obj := view.Scope().Lookup("Base")
	return obj != nil && c.pass.ImportObjectFact(obj, &base) && slices.Contains(base.ViewMethods, methodKey(f))
}
