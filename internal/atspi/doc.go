// Package atspi shows trees of views on the accessibility bus, which screen readers
// on Linux use.
//
// The loop thread does two things only, and those only while the desktop has
// accessibility on. After a frame that changed a tree it publishes a snapshot, and it
// runs the actions that clients ask for, one a frame. Other goroutines do all the
// talking: they answer questions from the latest snapshots, and make events from the
// difference between two. So neither the bus nor a client can block the loop.
package atspi
