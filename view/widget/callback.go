package widget

import "github.com/uiloop/uiloop/view"

// call runs a callback that the program has given to v, unless it is nil.
func call(v view.View, fn func()) {
	if fn != nil {
		view.RunCallback(v, fn, fn)
	}
}

// callWith is call for a callback with an argument.
func callWith[T any](v view.View, fn func(T), arg T) {
	if fn != nil {
		view.RunCallback(v, fn, func() { fn(arg) })
	}
}
