// Package recycle holds what a list needs of package view to use a row again,
// and other programs do not.
package recycle

// A View is a *view.Base, which this package cannot name.
type View interface{ CheckThread() }

// Package view sets these as it is initialised. They are for the loop thread.
var (
	// Bind ends the work that row's last Bind started, and calls bind. What that
	// starts, on row or a view in it, lasts until the next.
	Bind func(row View, bind func())
	// Apart calls fn as if no Bind were under way around v, for work that
	// belongs to a view's state and not to the item that it shows.
	Apart func(v View, fn func())
	// Interrupt cancels the gestures and keys that row and the views in it hold.
	// Its ancestors can still intercept those gestures.
	Interrupt func(row View)
)
