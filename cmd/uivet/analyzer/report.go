package analyzer

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

func (c *checker) report(on rules) {
	var found []analysis.Diagnostic
	for _, e := range c.roots() {
		effects := c.effects[e.body]
		if e.instr != nil {
			effects = c.effectsOf(e)
		}
		touching := c.sharedTouches(e, effects)
		switch {
		case e.Side == onGoroutine || e.Side == onWorker:
			for _, effect := range touching {
				found = append(found, c.touchReport(e, effect))
			}
		case e.Side == onUI, e.Side == onLooper && len(touching) > 0: // a looper that touches views is the UI thread's
			for _, effect := range effects {
				if effect.Kind == waits && (effect.Signals == 0 || effect.Signals&c.seenBefore(e) == 0) {
					found = append(found, c.waitReport(e, effect))
				}
			}
		}
	}
	for call := range each[ssa.CallInstruction](c.funcs...) {
		if c.dropsBarrier(call) {
			found = append(found, c.barrierReport(call))
		}
	}

	slices.SortStableFunc(found, func(a, b analysis.Diagnostic) int { return cmp.Compare(a.Pos, b.Pos) })
	enabled := map[string]bool{"touch": on.touch, "wait": on.wait, "barrier": on.barrier}
	type key struct {
		line
		rule string
	}
	reported := map[key]bool{}
	for _, d := range found {
		if k := (key{c.lineOf(d.Pos), d.Category}); enabled[d.Category] && d.Pos.IsValid() && !reported[k] && !c.silenced(d.Pos) {
			reported[k] = true
			c.pass.Report(d)
		}
	}
}

// roots returns the entries at which a function changes sides. A view's method and
// an HTTP handler each get one with no instruction, since they need no handing over.
func (c *checker) roots() (all []*entry) {
	servesOnLoop := c.servesOnLoop()
	for _, fn := range c.funcs {
		if fixed := c.fixedRun(fn); fixed.Side == onUI || fixed.Side == onGoroutine && !servesOnLoop {
			all = append(all, &entry{target: target{body: fn}, run: fixed})
		}
		for _, e := range c.made[fn] {
			handler := e.body != nil && isHTTPHandler(e.body.Signature) || e.obj != nil && isHTTPHandler(e.obj.Signature())
			if e.Side != inline && (!handler || e.Side != onGoroutine) && !c.silenced(e.at) {
				all = append(all, e)
			}
		}
	}
	return all
}

// servesOnLoop reports whether the package passes HTTP requests to a looper, as
// middleware can for a whole ServeMux. Any of its handlers may then run there.
func (c *checker) servesOnLoop() bool {
	for call := range each[ssa.CallInstruction](c.funcs...) {
		if f := c.calledBy(call); f != nil && f.Name() == "ServeHTTP" && c.whereRuns(call.Parent(), nil).Side&onAnyLooper != 0 {
			return true
		}
	}
	return false
}

// sharedTouches returns those effects of a root that touch what it does not own.
func (c *checker) sharedTouches(e *entry, effects []effect) (all []effect) {
	for _, effect := range effects {
		if effect.Kind == makesLoop {
			return nil
		}
		if effect.Kind == touches && effect.subject.root != nil && c.isShared(effect.subject, e) {
			all = append(all, effect)
		}
	}
	return all
}

func (c *checker) touchReport(e *entry, effect effect) analysis.Diagnostic {
	where, cure := "another goroutine", "move it into a view's Post, or Looper.Post or Call"
	if e.Side == onWorker {
		where = "a worker's looper"
	}
	if e.InJob && e.Side == onGoroutine {
		cure = "move it into done, or report progress through mainloop.Latest"
	}
	return diagnostic("touch", effect.at, "%s is for the UI thread, but is called on %s, in %s%s: %s",
		last(effect.Path), where, e.cause(), pathOf(effect), cure)
}

func (c *checker) waitReport(e *entry, effect effect) analysis.Diagnostic {
	cure := "move it into the work of mainloop.Go"
	switch effect.Wait {
	case sleeps:
		cure = "Post the rest with mainloop.After, or " + cure
	case waitsForSender:
		cure = "use mainloop.Receive, or " + cure
	}
	return diagnostic("wait", effect.at, "%s %s on the UI thread, in %s%s: %s",
		last(effect.Path), effect.Wait, e.cause(), pathOf(effect), cure)
}

func (c *checker) barrierReport(call ssa.CallInstruction) analysis.Diagnostic {
	return diagnostic("barrier", c.startOf(call.Common().Pos()),
		"the barrier from %s is dropped, so it blocks the looper's messages for ever: keep it, and call its Remove",
		c.nameOf(&entry{target: c.callee(call.Common())}))
}

func diagnostic(rule string, at token.Pos, format string, args ...any) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: at, Category: rule, Message: fmt.Sprintf(format, args...)}
}

// cause says why a function runs where it does.
func (r run) cause() string {
	if r.Where == "" {
		return r.Why
	}
	return r.Why + " at " + r.Where
}

// pathOf describes the way to an effect that lies in a helper.
func pathOf(e effect) string {
	if len(e.Path) == 1 {
		return ""
	}
	return fmt.Sprintf(" (%s at %s)", strings.Join(e.Path, " -> "), e.Where)
}

func last(path []string) string { return path[len(path)-1] }
