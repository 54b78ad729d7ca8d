package analyzer

import (
	"cmp"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// An entry is a place where a function is called, or handed to something that will call it.
type entry struct {
	target
	run
	instr ssa.Instruction
	at    token.Pos   // of the call, or of the function that is handed over
	args  []ssa.Value // its receiver and arguments, as far as they are known

	passed map[int]place // the view that a helper gives it, by its index among the operands after args

	// Where the function came from, if it is not named at that place:
	via      string       // it is given to the helper with this name, which calls it
	maker    *entry       // it is the result of this call
	field    ssa.Value    // it is read from this field
	imported []effectFact // it is a method behind another package's interface, and has these effects
}

// isWorkOf reports whether one call hands over both functions, as Go does its work and its done.
func isWorkOf(work, done *entry) bool {
	return work.instr == done.instr && work.Side == onGoroutine && done.Side&onAnyLooper != 0
}

// entriesTo returns the entries of fn, those of the functions that make them, and so on.
func (c *checker) entriesTo(fn *ssa.Function) []*entry {
	all, seen := slices.Clone(c.entries[fn]), map[*ssa.Function]bool{fn: true}
	for i := 0; i < len(all); i++ {
		if from := all[i].instr.Parent(); !seen[from] {
			seen[from] = true
			all = append(all, c.entries[from]...)
		}
	}
	return all
}

// maxRounds bounds findEntries. Each round follows a callback through one more helper.
const maxRounds = 12

// findEntries finds the entries of the package. They depend on where its functions
// run their parameters and fields, which in turn depends on the entries.
func (c *checker) findEntries() {
	for range maxRounds {
		r := round{checker: c, uses: map[*types.Var][]*entry{}}
		for instr := range each[ssa.Instruction](c.funcs...) {
			switch instr := instr.(type) {
			case ssa.CallInstruction:
				r.call(instr)
			case *ssa.Store:
				r.store(instr)
			case *ssa.Send:
				r.lose(instr.X, instr)
			case *ssa.MapUpdate:
				r.lose(instr.Value, instr)
			}
		}
		if changed := r.finish(); !changed {
			return
		}
	}
}

// A round is one pass of findEntries over the package.
type round struct {
	*checker
	found     []*entry
	paramUses []paramUse
	uses      map[*types.Var][]*entry // of the functions in fields
}

// A paramUse is an entry whose function is a parameter, or a method of one.
type paramUse struct {
	param  *ssa.Parameter
	method string
	*entry
}

// call records the function that is called, and those that it is given.
func (r *round) call(instr ssa.CallInstruction) {
	call := instr.Common()
	if builtin(call) != "" {
		return
	}
	e := entry{run: run{Side: inline}, instr: instr, at: r.startOf(call.Pos()), args: call.Args}
	if _, ok := instr.(*ssa.Go); ok {
		e.run = run{Side: onGoroutine, Why: "a go statement"}
	}
	first := len(r.found)
	if call.IsInvoke() {
		r.useMethod(call.Value, call.Method.Name(), e)
	} else {
		r.use(call.Value, e)
	}
	for _, callee := range r.found[first:] {
		r.handOver(callee)
	}
	known := len(r.found) > first
	for _, arg := range call.Args {
		if t := r.funcTarget(arg); t.body != nil && isLoopBody(t.body) {
			r.use(arg, entry{run: run{Side: inline}, instr: instr})
		} else if !known {
			r.lose(arg, instr)
		}
	}
}

// lose records that v, if it is a function, goes where it cannot be followed.
// An HTTP handler is taken to go to a router.
func (r *round) lose(v ssa.Value, instr ssa.Instruction) {
	if sig, ok := v.Type().Underlying().(*types.Signature); ok && !isHTTPHandler(sig) {
		r.use(v, entry{run: run{Side: unknownSide}, instr: instr})
	}
}

// isLoopBody reports whether fn is the body of a loop that ranges over a function.
func isLoopBody(fn *ssa.Function) bool { return fn.Parent() != nil && fn.Synthetic != "" }

// handOver records the functions among the arguments of a call.
func (r *round) handOver(call *entry) {
	for _, p := range r.paramRuns(call) {
		if p.Param >= len(call.args) {
			continue
		}
		e := entry{run: p.Run, instr: call.instr, at: r.argumentPos(call, p.Param)}
		if v := p.Passes; v.Arg.OK {
			e.passed = map[int]place{v.Arg.Index: r.importPlace(v.From, call.args)}
		}
		if e.Side == inline {
			e.run, e.via = call.run, r.nameOf(call)
		} else if p.Looper.OK && p.Looper.Index < len(call.args) {
			looper := call.args[p.Looper.Index]
			e.Side, e.looper = r.looperOf(looper), r.asParam(looper)
		}
		if p.Method != "" {
			r.useMethod(call.args[p.Param], p.Method, e)
		} else {
			r.use(call.args[p.Param], e)
		}
	}
}

// paramRuns returns where a call runs the functions that it is given.
func (r *round) paramRuns(call *entry) (runs []paramRun) {
	switch f := call.obj; {
	case f != nil && (isAPI(f) || stdlibSide(f) != 0):
		for i, param := range operands(f) {
			if isFunc(param.Type()) {
				runs = append(runs, knownParamRun(f, i))
			}
		}
	case writesToFirst(f):
		runs = []paramRun{{Method: "Write", Run: run{Side: inline}}}
	case call.body != nil:
		for _, param := range call.body.Params {
			runs = append(runs, r.params[param]...)
		}
	default:
		runs = r.factOf(f).Params
	}
	return runs
}

// knownParamRun returns where a function of uiloop or the standard library runs one of its parameters.
func knownParamRun(f *types.Func, index int) paramRun {
	name := qualifiedName(f)
	p := paramRun{Param: index, Run: run{Side: stdlibSide(f), Why: "a callback of " + name}}
	if !isAPI(f) {
		return p
	}
	param := operands(f)[index].Name()
	if isJob(f) {
		p.Run.Why, p.Run.InJob = "the "+param+" of "+name, true
	}
	if p.Run.Side = callbackSide(f.Pkg(), name+"."+param); p.Run.Side == onLooper {
		i := slices.IndexFunc(operandTypes(f), isLooper)
		p.Looper = optionalIndex{i, i >= 0}
	}
	return p
}

// store records a function that is put in a field.
func (r *round) store(store *ssa.Store) {
	addr, ok := store.Addr.(*ssa.FieldAddr)
	if !ok || !isFunc(elementOf(store.Val.Type())) {
		return
	}
	field := fieldOf(addr.X.Type(), addr.Field)
	if field == nil {
		return
	}
	how := r.fields[field]
	if isAPI(field) {
		name := apiType(addr.X.Type()) + "." + field.Name()
		how = run{Side: callbackSide(field.Pkg(), name), Why: name}
		if how.Side == onLooper {
			how.Side = r.looperOfConfig(addr.X)
		}
	} else if field.Pkg() != r.pass.Pkg {
		how = r.factOf(field).Run.or(how)
	}
	if how.Side != 0 {
		r.use(store.Val, entry{run: how, instr: store, at: store.Pos()})
	} else {
		r.lose(store.Val, store)
	}
}

// use records that the function v, or each of a slice of them, runs as e says.
func (r *round) use(v ssa.Value, e entry) {
	step := func(v ssa.Value) []ssa.Value { return slices.Concat(r.definition(v), r.lastAssigned(v), elements(v)) }
	for _, def := range trace(v, step) {
		if t := r.funcTarget(def); t.known() {
			r.enter(t, e)
		} else if param, ok := def.(*ssa.Parameter); ok {
			r.paramUses = append(r.paramUses, paramUse{param, "", &e})
		} else if read, ok := r.variableRead(def); ok && read.field != nil {
			r.useField(read, def, e)
		} else if call, index := resultOf(def); call != nil {
			r.useResult(call, index, e)
		}
	}
}

// useField records the use of a function that has been read from a field.
func (r *round) useField(read variable, v ssa.Value, e entry) {
	r.uses[read.field] = append(r.uses[read.field], &e)
	// A field that is used on several sides has no side of its own. But if it only
	// ever has one function, that is a helper like any other.
	stores := r.stores[read]
	if len(stores) != 1 || e.Side != inline || isOpen(read.field) || r.fields[read.field].Side != unknownSide || r.mayBeUnset(read, stores[0], e.instr) {
		return
	}
	if defs := r.definitions(stores[0].Val); len(defs) == 1 && r.funcTarget(defs[0]).known() {
		e.field = v
		r.enter(r.funcTarget(defs[0]), e)
	}
}

// mayBeUnset reports whether instr checks a field before it calls it, and the package
// makes several of its struct. The field's one store may then be for only some of them.
func (r *round) mayBeUnset(field variable, store *ssa.Store, instr ssa.Instruction) bool {
	for condition := range conditions(instr) {
		test, ok := condition.(*ssa.BinOp)
		if !ok {
			continue
		}
		if read, _ := r.variableRead(test.X); read == field {
			made := 0
			for cell := range each[*ssa.Alloc](r.funcs...) {
				if types.Identical(cell.Type(), store.Addr.(*ssa.FieldAddr).X.Type()) {
					made += max(1, len(r.callers[cell.Parent()]))
				}
			}
			return made != 1
		}
	}
	return false
}

// useResult records the use of a function that one of the package's functions has returned.
func (r *round) useResult(call *ssa.Call, index int, e entry) {
	maker := r.callee(call.Common())
	if maker.body == nil || apiName(maker.obj) != "" {
		return
	}
	e.maker = &entry{target: maker, instr: call, args: maker.operands(call.Call.Args)}
	results := returned(maker.body, index)
	if len(results) > 1 {
		return // its arguments may choose among them
	}
	for _, result := range results {
		for _, def := range r.definitions(result) {
			if t := r.funcTarget(def); t.known() {
				r.enter(t, e)
			}
		}
	}
}

// useMethod records that a method of v, which may be an interface, runs as e says.
func (r *round) useMethod(v ssa.Value, method string, e entry) {
	declared := r.methodTarget(v, v.Type(), method)
	if declared.obj != nil && isAPI(declared.obj) {
		r.enter(declared, e)
		return
	}
	defs := r.definitions(v)
	if method == "ServeHTTP" && len(defs) == 1 && isFunc(defs[0].Type()) {
		r.use(v, e) // an http.HandlerFunc
		return
	}
	if t := r.concreteType(v); t != nil {
		if found := r.methodTarget(v, t, method); found.known() {
			r.enter(found, e)
			return
		}
	}
	if e.imported = r.importedMethod(v, method); e.imported != nil && declared.known() {
		r.enter(declared, e)
		return
	}
	for _, def := range defs {
		if param, ok := def.(*ssa.Parameter); ok {
			r.paramUses = append(r.paramUses, paramUse{param, method, &e})
		}
	}
}

// enter records that t runs as e says.
func (r *round) enter(t target, e entry) {
	if t.obj != nil && t.receiver != nil && types.IsInterface(t.obj.Signature().Recv().Type()) && !isAPI(t.obj) {
		// A method value of an interface, or the method of an embedded one.
		if concrete := r.concreteType(t.receiver); concrete != nil {
			if t = r.methodTarget(t.receiver, concrete, t.obj.Name()); !t.known() {
				return
			}
		}
	}
	e.target, e.args = t, t.operands(e.args)
	r.found = append(r.found, &e)
}

// finish gives the checker the results of the round, and reports whether they call for another.
func (r *round) finish() (changed bool) {
	before := len(r.entries)
	r.entries, r.made = map[*ssa.Function][]*entry{}, map[*ssa.Function][]*entry{}
	for _, e := range r.found {
		r.made[e.instr.Parent()] = append(r.made[e.instr.Parent()], e)
		if e.body != nil {
			r.entries[e.body] = append(r.entries[e.body], e)
		}
	}

	params, fields := r.paramSides(), r.fieldSides()
	changed = len(r.entries) != before || !maps.Equal(fields, r.fields) || !maps.EqualFunc(params, r.params, slices.Equal)
	r.params, r.fields = params, fields
	return changed
}

// paramSides returns where each function runs its parameters.
func (r *round) paramSides() map[*ssa.Parameter][]paramRun {
	params := map[*ssa.Parameter][]paramRun{}
	for _, use := range r.paramUses {
		runs := params[use.param]
		i := slices.IndexFunc(runs, func(p paramRun) bool { return p.Method == use.method })
		if i < 0 {
			i, runs = len(runs), append(runs, paramRun{Param: paramIndex(use.param), Method: use.method})
		}
		how := r.runOf(use.entry, use.param.Parent())
		if how.Side == inline && r.followsFailedPost(use.instr) {
			continue // as when a helper calls done itself, because the job could not start
		}
		runs[i].Run = runs[i].Run.or(how)
		runs[i].Passes = cmp.Or(runs[i].Passes, r.passedView(use))
		params[use.param] = runs
	}
	for param, runs := range params {
		for i := range runs {
			if looper := runs[i].Run.looper; looper != nil && looper.Parent() == param.Parent() {
				runs[i].Looper = optionalIndex{paramIndex(looper), true}
			}
			runs[i].Run = oneSide(runs[i].Run)
		}
	}
	return params
}

// passedView returns the first argument of a callback that is a view from outside the function that calls it.
func (r *round) passedView(use paramUse) passedView {
	fn := use.param.Parent()
	for i, arg := range use.args {
		if use.instr.Parent() != fn || viewPackage(arg.Type()) == nil {
			continue
		}
		for _, p := range r.origins(r.placeOf(arg), fn) {
			if from, ok := exportPlace(p, fn); ok {
				return passedView{optionalIndex{i, true}, from}
			}
		}
	}
	return passedView{}
}

// fieldSides returns where the function in each field runs.
func (r *round) fieldSides() map[*types.Var]run {
	fields := map[*types.Var]run{}
	for field, uses := range r.uses {
		for _, e := range uses {
			fields[field] = fields[field].or(r.runOf(e, nil))
		}
		fields[field] = oneSide(fields[field])
	}
	return fields
}
