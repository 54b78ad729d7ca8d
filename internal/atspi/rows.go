package atspi

import (
	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// maxListed is the most rows that are all children. Orca goes through every child of
// whatever it meets, even one that manages its descendants, and at a thousand a second
// says nothing meanwhile. So a longer list is a table of one column, which has its true
// size, and whose children are only the rows that have views.
const maxListed = 200

func isLong(n *access.Node) bool { return n != nil && n.Rows != nil && n.Count() > maxListed }

func isTable(n *access.Node) bool { return isLong(n) && n.Role != view.RoleSelect }

// firstChild returns the row that is n's first child.
func firstChild(n *access.Node) int {
	if isLong(n) && len(n.Children) > 0 {
		return n.Children[0].Index
	}
	return 0
}

func (o object) childCount() int {
	if isLong(o.Node) {
		return len(o.Children)
	}
	return o.Count()
}

func (o object) child(i int) *access.Node {
	if i < 0 || i >= o.childCount() {
		return nil
	}
	return o.Child(firstChild(o.Node) + i)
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

func (o object) isSelected(i int32) bool { return o.Selected() != nil && o.Rows.Selected == int(i) }

func (o object) selectedRows() []int32 {
	if o.Selected() == nil {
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

var tableAPI = &api{
	name: "Table",
	has:  func(o object) bool { return isTable(o.Node) },
	properties: map[string]any{
		"NRows":            func(o object) int32 { return int32(o.Count()) },
		"NColumns":         func(object) int32 { return 1 },
		"NSelectedRows":    func(o object) int32 { return int32(len(o.selectedRows())) },
		"NSelectedColumns": func(object) int32 { return 0 },
		"Caption":          func(object) reference { return nothing },
		"Summary":          func(object) reference { return nothing },
	},
	methods: map[string]any{
		"GetAccessibleAt":      func(o object, row, _ int32) reference { return o.link.refer(o.Child(int(row))) },
		"GetIndexAt":           func(_ object, row, _ int32) int32 { return row },
		"GetRowAtIndex":        func(_ object, i int32) int32 { return i },
		"GetColumnAtIndex":     func(object, int32) int32 { return 0 },
		"GetRowExtentAt":       func(object, int32, int32) int32 { return 1 },
		"GetColumnExtentAt":    func(object, int32, int32) int32 { return 1 },
		"GetRowDescription":    func(object, int32) string { return "" },
		"GetColumnDescription": func(object, int32) string { return "" },
		"GetRowHeader":         func(object, int32) reference { return nothing },
		"GetColumnHeader":      func(object, int32) reference { return nothing },
		"GetSelectedRows":      object.selectedRows,
		"GetSelectedColumns":   func(object) []int32 { return nil },
		"IsRowSelected":        object.isSelected,
		"IsColumnSelected":     func(object, int32) bool { return false },
		"IsSelected":           func(o object, row, _ int32) bool { return o.isSelected(row) },
		"AddRowSelection":      object.selectRow,
	},
}
