// Package assets holds the files that are built into every program: the
// default fonts with their licence, the themes and the window icon.
//
// Nothing is decoded until it is asked for, and every function is safe from
// any goroutine.
package assets
