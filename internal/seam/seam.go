// Package seam holds what package view shares with our own hosts and widgets,
// but not with its users. Everything here is for the loop thread.
package seam

import (
	"image"

	"github.com/uiloop/uiloop/input"
)

// A Root is a *view.Root, which this package cannot name.
type Root interface{ SetVisible(bool) }

// A Target is a view.View.
type Target interface{ HandleEvent(input.Event) bool }

// A View is a *view.Base.
type View interface{ CheckThread() }

// Services are those of a desktop that view.RootConfig has no field for.
type Services struct {
	// Paste fetches the clipboard's text, or the primary selection's. Input is
	// held back from the root until done has been called.
	Paste func(primary bool, done func(string, error))
	// Select makes text the primary selection.
	Select func(text string)
}

// Package view sets these as it is initialised.
var (
	// Serve gives a root its services. Without them it pastes at once, and has a primary selection of its own.
	Serve func(Root, Services)
	// Of returns the services of an attached view's root.
	Of func(View) (s Services, attached bool)
	// IfUntaken has fn called if no view takes the press that v is being offered.
	IfUntaken func(v View, fn func())

	// Overlay makes a root's image transparent, and premultiplied, wherever no view
	// draws. It has changed called whenever the root asks for a traversal.
	Overlay func(r Root, changed func())
	// Lend has a root draw into what pixels returns, and present that, unless it is
	// nil. Their bytes are B, G, R, A, and they have to last until the next call,
	// which is for another size, or until the root is closed.
	Lend func(r Root, pixels func(size image.Point) *image.RGBA)
	// Traverse runs the traversal that has been asked for, if any, without waiting for its frame.
	Traverse func(Root)
	// Offer pushes an event, and reports whether it was the views': one of them
	// acted on it or draws where it points, or a layer keeps it. That means
	// nothing for a move, a release or a repeat.
	Offer func(Root, input.Event) (taken bool)
	// ViewAt returns the innermost view that a press at p, in the window, would reach, or nil.
	ViewAt func(r Root, p input.Point) Target
)
