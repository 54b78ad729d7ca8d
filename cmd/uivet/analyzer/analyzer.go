// Package analyzer is the analysis behind the uivet command, for drivers such
// as golangci-lint. docs/uivet.md describes what it reports.
package analyzer

// A package is checked in three steps, on its SSA form:
//
//  1. entries.go finds each place where a function is called or handed over, and
//     on which side (sides.go) it then runs: the caller's, a goroutine, or a looper.
//  2. effects.go finds what each function does that suits only one side, itself
//     or through the functions that it calls.
//  3. report.go reports where the two disagree.
//
// A report is withheld if the view is not shared (places.go, sharing.go), the channel may be
// ready (channels.go, signals.go), or a constant argument avoids the fault (guards.go).
//
// facts.go passes the results on to the packages that import this one. All that
// is known in advance is in uiloop.go and stdlib.go. Wherever a step cannot tell,
// it chooses the answer that leads to no report.

import (
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

const doc = `find threading faults in programs that use uiloop

It reports a view, window or app that is touched from another goroutine, a wait
on the UI thread, and a barrier whose result is dropped.

The comment //uivet:ignore silences the line that it ends or, if it stands
alone, the next line.`

// New returns the analyzer. Its flags "touch", "wait" and "barrier" each turn
// one rule on or off, and are all on at first. It is safe from any goroutine.
func New() *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:      "uivet",
		Doc:       doc,
		FactTypes: []analysis.Fact{new(fact)},
	}
	var on rules
	a.Flags.BoolVar(&on.touch, "touch", true, "report a view, window or app that is touched from another goroutine")
	a.Flags.BoolVar(&on.wait, "wait", true, "report a wait on the UI thread")
	a.Flags.BoolVar(&on.barrier, "barrier", true, "report a barrier whose result is dropped")
	a.Run = func(pass *analysis.Pass) (any, error) {
		check(pass, on)
		return nil, nil
	}
	return a
}

// rules says which rules are on.
type rules struct{ touch, wait, barrier bool }

// A checker has what is known of one package. It is for one goroutine.
type checker struct {
	pass *analysis.Pass
	*program
	*source

	makesRoots bool // the package calls view.NewRoot, perhaps through another, so any looper may have views

	// These are the result of findEntries.
	entries map[*ssa.Function][]*entry // by the function that is entered
	made    map[*ssa.Function][]*entry // by the function that calls or hands over
	params  map[*ssa.Parameter][]paramRun
	fields  map[*types.Var]run

	effects map[*ssa.Function][]effect // the result of findEffects
}

func check(pass *analysis.Pass, on rules) {
	if inStdlib(pass) {
		return
	}
	if ours(pass.Pkg) == "view" {
		exportViewMethods(pass)
	}
	if ours(pass.Pkg) != "" && isDependency(pass) {
		return // uiloop.go says all that callers need to know
	}
	c := &checker{pass: pass, program: build(pass), source: readSource(pass)}
	c.makesRoots = c.callsNewRoot()
	c.findEntries()
	c.findEffects()
	c.exportFacts()
	c.report(on)
}

// inStdlib reports whether the package is part of the standard library. A
// module's path need not have a dot, so that alone does not tell.
func inStdlib(pass *analysis.Pass) bool {
	if m := pass.Module; m != nil && m.Path != "" {
		return m.Path == "std" || m.Path == "cmd"
	}
	first, _, _ := strings.Cut(pass.Pkg.Path(), "/")
	return !strings.Contains(first, ".") && !strings.HasPrefix(first, "command-line-arguments")
}

// isDependency reports whether the package comes from a module that the user's requires.
func isDependency(pass *analysis.Pass) bool {
	return pass.Module != nil && pass.Module.Version != ""
}
