package atspi

import (
	"slices"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// maxListed is the most rows that are all children. Orca goes through every child of
// whatever it meets, even one that manages its descendants, and at a thousand a second
// says nothing meanwhile. So a longer list is a table of one column, which has its true
// size, and whose children are only the rows that have views.
const maxListed = 200

// isLong reports whether only the rows that have views are n's children. That holds for every true table too.
func isLong(n *access.Node) bool {
	return n != nil && n.Rows != nil && (n.Count() > maxListed || n.Role == view.RoleTable)
}

func isTable(n *access.Node) bool { return isLong(n) && n.Role != view.RoleSelect }

// childIndex returns n's place among its parent's children, or -1. A table's headers come before its rows.
func childIndex(n *access.Node) int {
	parent := n.Parent
	// A closed select lists no options, and yet Orca ignores one whose index is -1.
	if !n.IsRow() || !isLong(parent) || len(parent.Children) == 0 {
		return n.Index
	}
	if n.Index < parent.Children[0].Index {
		return -1
	}
	return len(parent.Headers) + n.Index - parent.Children[0].Index
}

func (o object) childCount() int {
	if isLong(o.Node) {
		return len(o.Headers) + len(o.Children)
	}
	return o.Count()
}

func (o object) child(i int) *access.Node {
	switch {
	case i < 0 || i >= o.childCount():
		return nil
	case !isLong(o.Node):
		return o.Child(i)
	case i < len(o.Headers):
		return o.Headers[i]
	}
	return o.Children[i-len(o.Headers)]
}

// row returns the row that o is or is a cell of, or nil.
func (o object) row() *access.Node {
	switch {
	case o.IsRow():
		return o.Node
	case o.ID.Column > 0:
		return o.Parent
	}
	return nil
}

// unseen reports whether o is a row or a cell that no view shows, so that the snapshot knows little of it.
func (o object) unseen() bool { return o.ID.Row > 0 && o.View == nil && o.Bounds.Empty() }

// ask returns what the loop thread says of o's node. If the loop does not answer, that is the zero value.
func ask[T any](o object, question func(*access.Node) T) (answer T) {
	_, _ = o.visit(func(n *access.Node) (changed bool) {
		answer = question(n)
		return false
	})
	return answer
}

func (o object) selected() bool {
	row := o.row()
	switch {
	case row == nil:
		return o.is(view.StateSelected)
	case o.unseen() && row.Parent.Rows.IsSelected != nil:
		return ask(o, func(n *access.Node) bool { return object{Node: n}.row().Parent.IsSelected(row.Index) })
	}
	return row.State&view.StateSelected != 0
}

// selectionChanged reports whether another row is current, or one in sight has been selected or deselected.
func selectionChanged(old, now *access.Node) bool {
	if was, is := old.Selected(), now.Selected(); (was == nil) != (is == nil) || was != nil && was.ID != is.ID {
		return true
	}
	return slices.ContainsFunc(now.Children, func(row *access.Node) bool {
		was := old.Child(row.Index)
		return was != nil && was.View != nil && (was.State^row.State)&view.StateSelected != 0
	})
}

func (o object) selectRow(i int32) (bool, error) {
	return o.act(func(n *access.Node) bool {
		if !n.Selectable() || i < 0 || int(i) >= n.Count() {
			return false
		}
		n.Rows.Select(int(i))
		return true
	})
}

func (o object) isSelected(i int32) bool {
	if o.Rows.IsSelected == nil {
		return o.Selected() != nil && o.Rows.Selected == int(i)
	}
	return ask(o, func(n *access.Node) bool { return n.IsSelected(int(i)) })
}

func (o object) selectedRows() []int32 {
	switch {
	case o.Rows.IsSelected != nil:
		return ask(o, func(n *access.Node) (rows []int32) {
			for i := range n.Count() {
				if n.IsSelected(i) {
					rows = append(rows, int32(i))
				}
			}
			return rows
		})
	case o.Selected() == nil:
		return nil
	}
	return []int32{int32(o.Rows.Selected)}
}

// The user selects one row, and cannot take that back. A table has its own methods for
// that: to review one that had these too, Orca can go through all its rows.
var selectionAPI = &api{
	name:       "Selection",
	has:        func(o object) bool { return o.Selectable() && !isTable(o.Node) },
	properties: map[string]any{"NSelectedChildren": func(o object) int32 { return int32(len(o.selectedRows())) }},
	methods: map[string]any{
		"GetSelectedChild": func(o object, i int32) reference {
			if i != 0 {
				return nothing
			}
			return o.link.refer(o.Selected())
		},
		"SelectChild":           object.selectRow,
		"IsChildSelected":       object.isSelected,
		"DeselectChild":         func(object, int32) bool { return false },
		"DeselectSelectedChild": func(object, int32) bool { return false },
		"SelectAll":             func(object) bool { return false },
		"ClearSelection":        func(object) bool { return false },
	},
}
