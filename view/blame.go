package view

import (
	"reflect"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop"
)

// RunCallback is how a widget calls a function that the program has given to it. It runs
// call. If that makes a frame late or stalls the loop, the report names callback and v,
// rather than the widget's own code. So call should do nothing but call callback:
//
//	view.RunCallback(s, s.onChange, func() { s.onChange(s.value) })
//	view.RunCallback(b, b.onClick, b.onClick)
//
// It asks for v's name, and allocates nothing unless that does. It is for the loop thread if v is attached.
func RunCallback[F any](v View, callback F, call func()) {
	b := BaseOf(v)
	if reflect.TypeFor[F]().Kind() != reflect.Func {
		panic("view: RunCallback's callback must be a function, not " + reflect.TypeFor[F]().String())
	}
	var loop engine.Looper
	if r := b.enter(); r != nil {
		loop = r.engine
	} else if l := mainloop.Current(); l != nil { // as when a dialog that has closed gives its answer
		loop = engine.Of(l)
	} else {
		call()
		return
	}
	if b.self != nil {
		v = b.self // v may be only a part of the view that is in the tree
	}
	loop.Enter(engine.Scope{View: reflect.TypeOf(v), Callback: engine.CodeOf(callback), ViewName: NameOf(v)})
	defer loop.Leave()
	call()
}

// runMethod calls call, which calls a method of b's view, so that a report can name that.
func (r *Root) runMethod(b *Base, m *engine.Method, call func()) {
	r.engine.Enter(engine.Scope{View: reflect.TypeOf(b.self), Method: m})
	defer r.engine.Leave()
	call()
}

// Each name is a constant where it is looked up. Otherwise the linker would keep every exported method of the program.
var (
	methodMeasure     = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Measure") }}
	methodLayout      = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Layout") }}
	methodDraw        = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Draw") }}
	methodDrawOver    = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("DrawOver") }}
	methodHandleEvent = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("HandleEvent") }}
	methodIntercept   = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Intercept") }}
	methodHitTest     = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("HitTest") }}
	methodFocusRing   = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("FocusRing") }}
	methodAttached    = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Attached") }}
	methodDetached    = &engine.Method{Of: func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Detached") }}
)
