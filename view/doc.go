// Package view is a tree of views: it measures, lays out and draws them, and
// routes input to them.
//
// A view is a struct that embeds [Base] and overrides the methods of [View] that
// it needs. It calls [Base.Invalidate] when its look changes and
// [Base.RequestLayout] when its size may have. A container also uses [AddChild],
// [RemoveChild], [Measure] and [Place]. Ready-made views are in package widget, and
// package viewtest hosts a tree with no window.
//
// # Frames
//
// A [Root] hosts one tree. Any number of changes give one sync barrier and one
// traversal, in which only what has changed is measured, laid out, drawn and
// presented. Drawing is done in Go into one image, so a test sees the screen's pixels.
//
// Sizes and positions are in logical units, which [Base.Scale] turns into pixels.
// Each view has its own coordinates, with 0,0 at its top left corner.
//
// # Input
//
// A pointer's Press goes to the topmost view under it, and then to that view's
// ancestors until one handles it. That view owns the gesture: it gets every Move,
// and exactly one Release or Cancel, whatever happens to the tree. Further mouse
// buttons pressed meanwhile come as a Move with other Buttons. An ancestor that is
// an [Interceptor] can take the gesture over.
//
// Wheel and Drop events, and Moves of a mouse that is not pressed, bubble up from
// the view under the mouse. Keys and text bubble up from the view that has the
// focus. A key that none handles may be a shortcut ([Base.SetShortcut]) or Tab.
// The view that handles a key's Press gets its Release, or a Cancel if the focus leaves it first.
//
// The tree may be changed from inside any handler. The Cancel, Leave and Focus
// events that a change causes are sent when that handler has returned, so a view
// may get them after it was detached. [RecycleChild] and [Root.Close] send them at once.
//
// # Layers
//
// [OpenPopup] and [OpenModal] show a view over the content, in a [Layer]. The
// pointer then works only the top layer, and events bubble no further than a
// layer's content.
//
// # Goroutines
//
// A tree may be built on any one goroutine. Once it is attached it belongs to the
// loop thread, and touching it from another panics. [Base.Post] gets work there,
// and [Base.Handler] ties the work of goroutines to a view.
package view
