package atspi

import (
	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// A table is a true one, whose rows hold cells, or else a long list, whose rows are the cells of its one column.

func (o object) columns() int32 {
	if o.Role != view.RoleTable {
		return 1
	}
	return int32(len(o.Headers))
}

func (o object) cell(row, column int32) *access.Node {
	if o.Role != view.RoleTable {
		return o.Child(int(row))
	}
	return o.Cell(int(row), int(column))
}

func (o object) header(column int32) *access.Node {
	if column < 0 || int(column) >= len(o.Headers) {
		return nil
	}
	return o.Headers[column]
}

// cellText returns the text of a cell that no view shows.
func (o object) cellText() string {
	return ask(o, func(n *access.Node) string {
		if text := n.Parent.Parent.Rows.Cell; text != nil {
			return text(n.Parent.Index, n.Index)
		}
		return ""
	})
}

func (o object) sortOrder() string {
	switch {
	case o.is(view.StateAscending):
		return "ascending"
	case o.is(view.StateDescending):
		return "descending"
	}
	return ""
}

// setRowSelected adds a row to the selection or takes it out, and leaves the others alone where it can.
func (o object) setRowSelected(i int32, selected bool) (bool, error) {
	if o.Rows.Toggle == nil && selected {
		return o.selectRow(i)
	}
	return o.act(func(n *access.Node) bool {
		if !n.Selectable() || n.Rows.Toggle == nil || i < 0 || int(i) >= n.Count() {
			return false
		}
		if n.IsSelected(int(i)) != selected {
			n.Rows.Toggle(int(i))
		}
		return true
	})
}

var tableAPI = &api{
	name: "Table",
	has:  func(o object) bool { return isTable(o.Node) },
	properties: map[string]any{
		"NRows":            func(o object) int32 { return int32(o.Count()) },
		"NColumns":         object.columns,
		"NSelectedRows":    func(o object) int32 { return int32(len(o.selectedRows())) },
		"NSelectedColumns": func(object) int32 { return 0 },
		"Caption":          func(object) reference { return nothing },
		"Summary":          func(object) reference { return nothing },
	},
	methods: map[string]any{
		"GetAccessibleAt":   func(o object, row, column int32) reference { return o.link.refer(o.cell(row, column)) },
		"GetIndexAt":        func(o object, row, column int32) int32 { return row*o.columns() + min(column, o.columns()-1) },
		"GetRowAtIndex":     func(o object, i int32) int32 { return i / max(o.columns(), 1) },
		"GetColumnAtIndex":  func(o object, i int32) int32 { return i % max(o.columns(), 1) },
		"GetRowExtentAt":    func(object, int32, int32) int32 { return 1 },
		"GetColumnExtentAt": func(object, int32, int32) int32 { return 1 },
		"GetRowDescription": func(object, int32) string { return "" },
		"GetColumnDescription": func(o object, column int32) string {
			if h := o.header(column); h != nil {
				return brief(h.Name)
			}
			return ""
		},
		"GetRowHeader":       func(object, int32) reference { return nothing },
		"GetColumnHeader":    func(o object, column int32) reference { return o.link.refer(o.header(column)) },
		"GetSelectedRows":    object.selectedRows,
		"GetSelectedColumns": func(object) []int32 { return nil },
		"IsRowSelected":      object.isSelected,
		"IsColumnSelected":   func(object, int32) bool { return false },
		"IsSelected":         func(o object, row, _ int32) bool { return o.isSelected(row) },
		"AddRowSelection":    func(o object, row int32) (bool, error) { return o.setRowSelected(row, true) },
		"RemoveRowSelection": func(o object, row int32) (bool, error) { return o.setRowSelected(row, false) },
	},
}

type cellPosition struct{ Row, Column int32 }

var cellAPI = &api{
	name: "TableCell",
	has:  func(o object) bool { return o.ID.Column > 0 },
	properties: map[string]any{
		"Table":      func(o object) reference { return o.link.refer(o.Parent.Parent) },
		"Position":   func(o object) cellPosition { return cellPosition{int32(o.Parent.Index), int32(o.Index)} },
		"RowSpan":    func(object) int32 { return 1 },
		"ColumnSpan": func(object) int32 { return 1 },
	},
	methods: map[string]any{
		"GetRowColumnSpan": func(o object) (row, column, rows, columns int32) {
			return int32(o.Parent.Index), int32(o.Index), 1, 1
		},
		"GetColumnHeaderCells": func(o object) []reference { return o.link.referAll(o.Parent.Parent.Headers[o.Index]) },
		"GetRowHeaderCells":    func(object) []reference { return nil },
	},
}
