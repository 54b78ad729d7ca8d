// Package input holds the events of a window, paces them to its frames, and
// recognises gestures in them. It knows nothing of any window system.
//
// # Events
//
// An [Event] is a plain value. Positions are in logical units, and times are
// on the looper's clock, so all that follows works on a virtual clock too.
//
// # Pacing
//
// A [Queue] stands between a source of events and the code that handles them.
// It merges moves into one event a frame, hands everything else over at once
// and in order, and sees to it that every press ends in exactly one release
// or cancel.
//
// # Gestures
//
// [Tap], [Drag] and [Pinch] turn pointer events into calls. Each is a small
// struct: set the functions you want, and pass it every event.
// [VelocityTracker] and [ClickCounter] are the parts they are made of.
package input
