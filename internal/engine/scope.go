package engine

import "reflect"

// A Scope is a piece of a program's code that runs inside a dispatch: a callback, or a
// method of a view. It is plain data, so it is cheap to make and keeps nothing alive.
type Scope struct {
	View reflect.Type // whose method it is, or which calls the callback; nil for a window's callback

	Method *Method // nil for a callback

	Callback Code
	ViewName string // of the view that calls it; may be empty
}

// A Method looks one method up in a type. That is slow, and so is done only for a report.
type Method struct {
	Of func(reflect.Type) (reflect.Method, bool)
}

// RunCallback calls call, which calls callback, so that a report can name that. It is for the loop thread.
func RunCallback[F any](l Looper, callback F, call func()) {
	l.Enter(Scope{Callback: CodeOf(callback)})
	defer l.Leave()
	call()
}
