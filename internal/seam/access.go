package seam

import "image"

// Package view sets these too, for package access.
var (
	// Watch has changed called whenever a description in the tree may have changed.
	// That can be at any moment, so it may only take note. Nil ends the watch.
	Watch func(r Root, changed func())
	// AtRoot and AtView return the state of a root, and of a view that is attached.
	AtRoot func(Root) RootState
	AtView func(View) ViewState
)

// RootState is the state of a root.
type RootState struct {
	Size   image.Point // in pixels
	Active bool        // its window has the focus
}

// ViewState is the state of a view.
type ViewState struct {
	Bounds    image.Rectangle // in the window's pixels
	Showing   bool            // some of it is scrolled into sight
	Usable    bool            // it can get input: it is enabled, and under no modal layer
	Focusable bool
	TabStop   bool
}
