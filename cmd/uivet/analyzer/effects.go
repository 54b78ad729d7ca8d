package analyzer

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

type effectKind uint8

const (
	touches   effectKind = iota + 1 // it uses something that belongs to the loop thread
	waits                           // it blocks its goroutine
	makesLoop                       // it makes its goroutine a loop thread
)

// An effect is something that a function does, itself or through others, that suits only one side.
type effect struct {
	deed
	at      token.Pos // where it is reported, if this function is the one on the wrong side
	subject place     // what is touched
	guards  guards
}

// A deed is the part of an effect that is the same in every package.
type deed struct {
	Kind  effectKind
	Wait  string   // what it waits for
	Path  []string // the calls that lead to it, and last the offending one
	Where string   // the file and line of the offending call
}

// maxSubjects bounds the subjects of one call that are kept.
const maxSubjects = 16

// findEffects finds the effects of every function. Each is visited again when one that it calls has gained an effect.
func (c *checker) findEffects() {
	c.effects = map[*ssa.Function][]effect{}
	queue, queued := slices.Clone(c.funcs), map[*ssa.Function]bool{}
	for _, fn := range queue {
		queued[fn] = true
		for _, at := range c.receives(fn) {
			c.addEffect(fn, at.instr, effect{at: at.pos, deed: deed{waits, waitsForSender, []string{at.what}, c.where(at.pos)}})
		}
	}
	for len(queue) > 0 {
		fn := queue[0]
		queue, queued[fn] = queue[1:], false
		before := len(c.effects[fn])
		for _, e := range c.made[fn] {
			if e.Side == inline {
				for _, effect := range c.effectsOf(e) {
					c.addEffect(fn, e.instr, effect)
				}
			}
		}
		if len(c.effects[fn]) == before {
			continue
		}
		for _, e := range c.entries[fn] {
			if caller := e.instr.Parent(); !queued[caller] {
				queue, queued[caller] = append(queue, caller), true
			}
		}
	}
}

// addEffect gives fn an effect of one of its instructions, unless something excuses it.
func (c *checker) addEffect(fn *ssa.Function, instr ssa.Instruction, e effect) {
	if !c.addGuards(&e.guards, instr) || e.Kind != makesLoop && (c.silenced(e.at) || c.dependsOnThread(instr)) {
		return
	}
	if e.Kind == waits && isDependency(c.pass) && (e.Wait == sleeps || e.Wait == waitsForSender) && !always(instr) {
		return // in a library, this is likely a retry or a lock that seldom waits
	}
	subjects := []place{{}}
	if e.Kind == touches {
		subjects = c.origins(e.subject, fn)
	}
	for _, e.subject = range subjects {
		if e.subject.root == nil && e.Kind == touches {
			continue
		}
		alike, known := 0, false
		for _, old := range c.effects[fn] {
			if old.Kind == e.Kind && old.at == e.at {
				alike++
				known = known || old.subject == e.subject && old.guards == e.guards
			}
		}
		if !known && alike < maxSubjects {
			c.effects[fn] = append(c.effects[fn], e)
		}
	}
}

// always reports whether a function cannot return without running instr.
func always(instr ssa.Instruction) bool {
	for r := range each[*ssa.Return](instr.Parent()) {
		if r.Block() != instr.Parent().Recover && !precedes(instr, r) {
			return false
		}
	}
	return true
}

// effectsOf returns the effects of an entry, in the terms of the function that makes it.
func (c *checker) effectsOf(e *entry) []effect {
	all := c.calleeEffects(e)
	for i := range all {
		all[i].subject = c.carried(all[i].subject, e)
	}
	return all
}

func (c *checker) calleeEffects(e *entry) (all []effect) {
	if f := e.obj; f != nil && (isAPI(f) || waitOf(f) != "") {
		return c.knownEffects(e)
	}
	// A report stays inside a function literal that is handed over, or written where it is called.
	// For any other function it moves out to this entry, and the path grows.
	ownReports := e.obj == nil && (e.Side != inline || isLoopBody(e.body) || c.writtenIn(e.instr, e.body.Pos()))
	lift := func(inner effect) {
		var ok bool
		if inner.guards, ok = c.passes(inner.guards, e); !ok {
			return
		}
		if !ownReports {
			inner.at, inner.Path = e.at, e.path(c.nameOf(e), inner.Path...)
		}
		all = append(all, inner)
	}
	if e.body == nil {
		for _, f := range slices.Concat(c.factOf(e.obj).Effects, e.imported) {
			lift(effect{deed: f.Deed, guards: f.Guards, subject: c.importPlace(f.Subject, e.args)})
		}
		return all
	}
	for _, inner := range c.effects[e.body] {
		inner.subject = c.inCaller(inner.subject, e)
		lift(inner)
	}
	return all
}

// knownEffects returns the effects of a function of uiloop or the standard library.
func (c *checker) knownEffects(e *entry) []effect {
	found, name := effect{at: e.at, deed: deed{Where: c.where(e.at)}}, qualifiedName(e.obj)
	if found.Wait = waitOf(e.obj); found.Wait != "" {
		found.Kind = waits
	} else if slices.Contains(loopMakers(), apiName(e.obj)) {
		found.Kind = makesLoop
	} else if i := touched(e.obj); i >= 0 && i < len(e.args) {
		found.Kind, found.subject = touches, c.placeOf(e.args[i])
		if n := named(outermost(e.args[0]).Type()); n != nil && e.obj.Signature().Recv() != nil && viewPackage(n) != nil {
			name = c.shorten(n.Obj().Pkg().Name()+"."+n.Obj().Name()) + "." + e.obj.Name() // not view.Base
		}
	} else {
		return nil
	}
	found.Path = e.path(name)
	return []effect{found}
}

// path returns the calls from the function that makes an entry, given the name of the function that is entered.
func (e *entry) path(name string, rest ...string) []string {
	if e.via != "" {
		return append([]string{e.via, name}, rest...)
	}
	return append([]string{name}, rest...)
}

// outermost returns the value that v is embedded in, at any depth, or else v.
func outermost(v ssa.Value) ssa.Value {
	if addr, ok := v.(*ssa.FieldAddr); ok {
		if field := fieldOf(addr.X.Type(), addr.Field); field != nil && field.Embedded() {
			return outermost(addr.X)
		}
	}
	return v
}

// nameOf returns the name by which a report speaks of the function of an entry.
func (c *checker) nameOf(e *entry) string {
	if e.obj != nil {
		return c.shorten(qualifiedName(e.obj))
	}
	if name := c.literals[e.body.Pos()]; name != "" {
		return name
	}
	return "a function literal"
}

// shorten leaves out the package from a name that belongs to a command, which no other package can call.
func (c *checker) shorten(name string) string {
	return strings.TrimPrefix(name, "main.")
}
