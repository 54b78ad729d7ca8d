// Package access turns a tree of views into what a screen reader is told of it,
// in the terms of no platform.
package access

import (
	"image"
	"iter"

	"github.com/uiloop/uiloop/view"
)

// An ID stands for a node for as long as its view stays in the tree, and never for another.
type ID struct {
	Serial uint64 // not 0
	Row    int    // if not 0, the node is this row, counted from 1, of the node with that Serial
}

// A Node is a view that means something, or a row. It never changes, so any goroutine
// may read it; View and the description's functions are for the loop thread.
type Node struct {
	view.Description
	view.Info
	ID      ID
	View    view.View // nil for the top, and for a row that no view shows
	Name    string
	Enabled bool
	Modal   bool

	Parent   *Node
	Index    int     // in Parent
	Children []*Node // if there are Rows, only those that views show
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

// newRow returns row i as it is with no view.
func (n *Node) newRow(i int) *Node {
	row := &Node{ID: ID{n.ID.Serial, i + 1}, Parent: n, Index: i, Enabled: n.Enabled}
	row.Role, row.Usable = view.RoleRow, n.Usable
	if i < len(n.Rows.Names) {
		row.Name = n.Rows.Names[i]
	}
	if choose := n.Rows.Select; choose != nil {
		row.Actions = []view.Action{{Name: "click", Do: func() { choose(i) }}}
		if i == n.Rows.Selected {
			row.State = view.StateSelected
		}
	}
	return row
}

// Selectable reports whether the user can select one of n's rows.
func (n *Node) Selectable() bool { return n != nil && n.Rows != nil && n.Rows.Select != nil }

// Selected returns the row that is selected, or nil.
func (n *Node) Selected() *Node {
	if !n.Selectable() {
		return nil
	}
	return n.Child(n.Rows.Selected)
}

// At returns the topmost child at a pixel of the window, or nil.
func (n *Node) At(p image.Point) (found *Node) {
	for _, c := range n.Children {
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
	for _, c := range n.Children {
		if !c.walk(yield) {
			return false
		}
	}
	return true
}
