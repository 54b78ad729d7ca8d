package analyzer

// This file says which side uiloop's own API runs on. It is mostly rules, so that
// a new widget needs no change here. uiloop_test.go checks the lists against the
// real packages and their comments.

import (
	"go/types"
	"slices"
	"strings"
)

const module = "github.com/uiloop/uiloop"

// ours returns the name of a package that belongs to uiloop's public API, or "".
func ours(p *types.Package) string {
	if p == nil || !isPublic(p.Path(), p.Name()) {
		return ""
	}
	return p.Name()
}

func isPublic(path, name string) bool {
	dir, ok := strings.CutPrefix(path, module+"/")
	if !ok {
		return path == module
	}
	parts := strings.Split(dir, "/")
	return slices.Contains(apiFolders(), parts[0]) && name != "main" && !strings.HasSuffix(name, "_test") &&
		!slices.Contains(parts, "internal") && !slices.Contains(parts, "testdata")
}

// apiFolders are the module's folders that have the API, beside its root.
func apiFolders() []string {
	return []string{"assets", "choreographer", "desktop", "input", "mainloop", "sdlloop", "view"}
}

// isAPI reports whether obj is a function, method or field of uiloop's public API.
func isAPI(obj types.Object) bool {
	return obj.Exported() && ours(obj.Pkg()) != ""
}

// apiType returns the name of an API type or of a pointer to one, such as "view.Root", or "".
func apiType(t types.Type) string {
	if n := named(t); n != nil && ours(n.Obj().Pkg()) != "" {
		return n.Obj().Pkg().Name() + "." + n.Obj().Name()
	}
	return ""
}

// apiName returns the name of an API function, such as "view.Base.Post", or "".
func apiName(f *types.Func) string {
	if f == nil || !isAPI(f) {
		return ""
	}
	return qualifiedName(f)
}

// viewPackage returns package view if t is a view, or a view's struct, and otherwise nil.
// Only embedding can give a type the unexported method of view.View.
func viewPackage(t types.Type) *types.Package {
	if _, pointer := t.Underlying().(*types.Pointer); !pointer && !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	for m := range types.NewMethodSet(t).Methods() {
		if f := m.Obj(); f.Name() == "base" && ours(f.Pkg()) == "view" {
			return f.Pkg()
		}
	}
	return nil
}

// loopTypes are the types, besides views, whose methods are for the loop thread.
func loopTypes() []string {
	return []string{
		"sdlloop.Loop",
		"sdlview.Layer",
		"uiloop.App",
		"uiloop.Window",
		"view.Animation",
		"view.Canvas",
		"view.Layer",
		"view.Root",
		"viewtest.Host",
		"widget.Dialog",
	}
}

// safeFuncs are the exceptions among the functions that take a view or one of loopTypes.
func safeFuncs() []string {
	return []string{
		"sdlloop.Loop.Choreographer",
		"sdlloop.Loop.Exit",
		"sdlloop.Loop.Looper",
		"sdlloop.Loop.Redraw",
		"sdlview.Layer.Root",
		"uiloop.App.Exit",
		"uiloop.App.Looper",
		"uiloop.Window.Choreographer",
		"uiloop.Window.Root",
		"view.Base.Post",
		"view.BaseOf",
		"view.Root.Choreographer",
		"viewtest.Host.Loop",
		"viewtest.Host.Root",
	}
}

// isConstructor reports whether the API function f makes what it returns.
func isConstructor(f *types.Func) bool {
	return f.Signature().Recv() == nil && strings.HasPrefix(f.Name(), "New")
}

// touched returns the index of the operand, counting the receiver, that makes
// the API function f one for the loop thread. It is -1 if there is none.
func touched(f *types.Func) int {
	if slices.Contains(safeFuncs(), apiName(f)) {
		return -1
	}
	for i, t := range operandTypes(f) {
		switch {
		case slices.Contains(loopTypes(), apiType(t)):
			return i
		case viewPackage(t) != nil && !isConstructor(f):
			return i
		case i == 0 && f.Signature().Recv() != nil && ours(f.Pkg()) == "view" && types.IsInterface(t):
			return i // an optional interface of a view
		}
	}
	return -1
}

// isDesktopWait reports whether f is a function of package desktop that waits.
// Those take a context and return an error.
func isDesktopWait(f *types.Func) bool {
	sig := f.Signature()
	return ours(f.Pkg()) == "desktop" && f.Exported() && sig.Params().Len() > 0 && sig.Results().Len() > 0 &&
		sig.Params().At(0).Type().String() == "context.Context" &&
		sig.Results().At(sig.Results().Len()-1).Type().String() == "error"
}

// loopMakers make the goroutine that calls them a loop thread.
func loopMakers() []string {
	return []string{
		"looptest.New",
		"looptest.NewWith",
		"mainloop.Prepare",
		"mainloop.PrepareMain",
		"sdlloop.New",
		"uiloop.Run",
		"viewtest.New",
	}
}

// goroutineCallbacks are the parameters and fields whose functions run on a goroutine, not on a loop.
func goroutineCallbacks() []string {
	return []string{
		"mainloop.Background.work",
		"mainloop.Go.work",
		"mainloop.WatchdogConfig.OnIncident",
		"text.Config.OnFonts",
	}
}

// isJob reports whether the API function f takes work for a goroutine.
func isJob(f *types.Func) bool {
	return slices.Contains(goroutineCallbacks(), qualifiedName(f)+".work")
}

// callbackSide returns the side on which the API calls a function that it is
// given. The callback is the parameter or field of p with that full name. For
// onLooper, the side is that of the looper which the call names.
func callbackSide(p *types.Package, name string) side {
	if slices.Contains(goroutineCallbacks(), name) {
		return onGoroutine
	}
	switch ours(p) {
	case "looptest", "viewtest", "monkey", "poll":
		return unknownSide // the body of a test may wait, and any goroutine may poll
	case "mainloop", "choreographer":
		return onLooper
	}
	return onUI
}

// isLooper reports whether t is a looper, or stands for one.
func isLooper(t types.Type) bool {
	return slices.Contains(looperTypes(), apiType(t))
}

func looperTypes() []string {
	return []string{"choreographer.Choreographer", "mainloop.Handler", "mainloop.Looper"}
}

// looperMadeBy returns the side of the looper that the API function f returns,
// where that does not come from one of its operands.
func looperMadeBy(f *types.Func) side {
	switch apiName(f) {
	case "mainloop.Start":
		return onWorker
	case "mainloop.Main", "mainloop.PrepareMain":
		return onUI
	case "mainloop.Prepare":
		return onOwnLooper
	}
	if callbackSide(f.Pkg(), "") == onUI {
		return onUI // that of an app, a window or a view
	}
	return onLooper
}

// asksForThread reports whether f tells its caller which thread it is on.
func asksForThread(f *types.Func) bool {
	name := apiName(f)
	return name == "mainloop.Looper.IsCurrent" || name == "mainloop.Current"
}
