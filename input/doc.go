// Package input holds the events of a window, paces them to its frames, and
// recognises gestures in them. It knows nothing of any window system.
package input
