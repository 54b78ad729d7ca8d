// Package access turns a tree of views into what a screen reader is told of it,
// in the terms of no platform.
package access

import (
	"image"
	"iter"
	"slices"

	"github.com/uiloop/uiloop/view"
)

// An ID stands for a node for as long as its view stays in the tree, and never for another.
type ID struct {
	Serial uint64 // not 0
	Row    int    // if not 0, the node is this row, counted from 1, of the node with that Serial
	Column int    // if not 0, it is this cell of that row, counted from 1
}

// A Node is a view that means something, a row or a cell. It never changes, so any goroutine
// may read it; View and the description's functions are for the loop thread.
type Node struct {
	view.Description
	view.Info
	ID      ID
	View    view.View // nil for the top, and for a row or a cell that no view shows
	Name    string
	Tooltip string // unless it only repeats Name
	Enabled bool
	Modal   bool

	Parent   *Node
	Index    int     // in Parent
	Children []*Node // if there are Rows, only those that views show
	Headers  []*Node // of a table's columns; they are not among Children
	Label    *Node   // what names it
	LabelFor []*Node
	Anchor   *Node // of a popup
}

// Count returns the number of children, or of rows.
func (n *Node) Count() int {
	if n.Rows != nil {
		return n.Rows.Count
	}
	return len(n.Children)
}

// Child returns the child or the row at index i, or nil.
func (n *Node) Child(i int) *Node {
	if i < 0 || i >= n.Count() {
		return nil
	}
	at := i
	if len(n.Children) > 0 {
		at -= n.Children[0].Index
	}
	if at >= 0 && at < len(n.Children) {
		return n.Children[at]
	}
	return n.newRow(i)
}

// Cell returns a cell of a table, or nil.
func (n *Node) Cell(row, column int) *Node {
	if row < 0 || row >= n.Count() || column < 0 || column >= len(n.Headers) {
		return nil
	}
	return n.Child(row).Children[column]
}

// At returns the topmost child at a pixel of the window, or nil.
func (n *Node) At(p image.Point) (found *Node) {
	for _, c := range slices.Concat(n.Children, n.Headers) {
		if c.Showing && p.In(c.Bounds) {
			found = c
		}
	}
	return found
}

// All yields n and its descendants, each before its children.
func (n *Node) All() iter.Seq[*Node] { return func(yield func(*Node) bool) { n.walk(yield) } }

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, nodes := range [...][]*Node{n.Headers, n.Children} {
		for _, c := range nodes {
			if !c.walk(yield) {
				return false
			}
		}
	}
	return true
}
