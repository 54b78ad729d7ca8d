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
	action
	at      token.Pos // where it is reported, if this function is the one on the wrong side
	subject place     // what is touched
	guards  guards
}

// An action is the part of an effect that is the same in every package.
type action struct {
	Kind    effectKind
	Wait    string   // what it waits for
	Signals signals  // those that it waits on, if it is a receive
	Path    []string // the calls that lead to it, and last the offending one
	Where   string   // the file and line of the offending call
}

// maxVariants bounds the effects of one kind that are kept for one call. They differ in subject or guards.
const maxVariants = 16

// findEffects finds the effects of every function. Each is visited again when one that it calls has gained an effect.
func (c *checker) findEffects() {
	c.effects = map[*ssa.Function][]effect{}
	queue, queued := slices.Clone(c.funcs), map[*ssa.Function]bool{}
	for _, fn := range queue {
		queued[fn] = true
		for instr := range each[ssa.Instruction](fn) {
			if what := c.waitingReceive(instr); what != "" {
				d := action{Kind: waits, Wait: waitsForSender, Signals: c.received(instr), Path: []string{what}, Where: c.where(instr.Pos())}
				c.addEffect(fn, instr, effect{action: d, at: instr.Pos()})
			}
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
	if c.excused(instr, e) {
		return
	}
	subjects := []place{{}}
	if e.Kind == touches {
		subjects = c.origins(e.subject, fn)
	}
	for _, e.guards = range c.guardsAt(instr, e.guards) {
		for _, e.subject = range subjects {
			if isNewVariant(e, c.effects[fn]) {
				c.effects[fn] = append(c.effects[fn], e)
			}
		}
	}
}

// excused reports whether something says that an effect of instr is no fault on any side.
func (c *checker) excused(instr ssa.Instruction, e effect) bool {
	switch {
	case e.Kind == makesLoop:
		return false
	case c.silenced(e.at), c.dependsOnThread(instr):
		return true
	case e.Signals != 0 && e.Signals&c.checked(c.tested(instr)) != 0:
		return true
	}
	// In a library, a sleep or a receive that a call can avoid is likely a retry, or a lock that seldom waits.
	return (e.Wait == sleeps || e.Wait == waitsForSender) && isDependency(c.pass) && !always(instr)
}

// isNewVariant reports whether e adds to the known effects, and there is room for it.
func isNewVariant(e effect, known []effect) bool {
	variants := 0
	for _, old := range known {
		if old.Kind == e.Kind && old.at == e.at {
			if old.subject == e.subject && old.guards == e.guards && old.Signals == e.Signals {
				return false
			}
			variants++
		}
	}
	return variants < maxVariants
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

// calleeEffects is effectsOf, but leaves alone the places that the function has captured.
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
			lift(effect{action: f.Action, guards: f.Guards, subject: c.importPlace(f.Subject, e.args)})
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
	found, name := effect{at: e.at, action: action{Where: c.where(e.at)}}, qualifiedName(e.obj)
	if found.Wait = waitOf(e.obj); found.Wait != "" {
		found.Kind = waits
		if found.Wait == sleeps && len(e.args) == 1 && !c.addSleepGuard(&found.guards, e.args[0], e.instr.Parent()) {
			return nil
		}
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
