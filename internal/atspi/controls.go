package atspi

import (
	"errors"
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

var actionAPI = &api{
	name:       "Action",
	has:        func(o object) bool { return len(o.Actions) > 0 },
	properties: map[string]any{"NActions": func(o object) int32 { return int32(len(o.Actions)) }},
	methods: map[string]any{
		"GetName":          func(o object, i int32) string { return o.action(i).Name },
		"GetLocalizedName": func(o object, i int32) string { return o.action(i).Name },
		"GetDescription":   func(o object, i int32) string { return o.action(i).Description },
		"GetKeyBinding":    func(o object, i int32) string { return o.action(i).Keys },
		"GetActions": func(o object) (all []action) {
			for i := range o.Actions {
				all = append(all, o.action(int32(i)))
			}
			return all
		},
		"DoAction": func(o object, i int32) (bool, error) {
			return o.act(func(n *access.Node) bool {
				if i < 0 || int(i) >= len(n.Actions) || n.Actions[i].Do == nil {
					return false
				}
				n.Actions[i].Do()
				return true
			})
		},
	},
}

type action struct{ Name, Description, Keys string }

func (o object) action(i int32) action {
	if i < 0 || int(i) >= len(o.Actions) {
		return action{}
	}
	return action{Name: brief(o.Actions[i].Name), Keys: binding(o.Actions[i])}
}

// binding writes a's shortcut as GTK does: a mnemonic and a path, of which there are none, and then the keys.
func binding(a view.Action) string {
	if a.Key == input.KeyUnknown {
		return ""
	}
	keys := ";;"
	for _, m := range modifiers {
		if a.Modifiers&m.modifier != 0 {
			keys += "<" + m.name + ">"
		}
	}
	return keys + clean(symbolOf(a.Key).name)
}

var valueAPI = &api{
	name: "Value",
	has:  func(o object) bool { return o.Range != nil },
	properties: map[string]any{
		"CurrentValue":     func(o object) float64 { return o.Range.Value },
		"MinimumValue":     func(o object) float64 { return o.Range.Min },
		"MaximumValue":     func(o object) float64 { return o.Range.Max },
		"MinimumIncrement": func(o object) float64 { return o.Range.Step },
		"Text":             func(object) string { return "" },
	},
	methods: map[string]any{
		"SetCurrentValue": func(o object, v float64) error {
			if math.IsNaN(v) {
				return errors.New("the value is not a number")
			}
			// A refusal is no error: the client's library aborts at one, and it can read the value back.
			_, err := o.act(func(n *access.Node) bool {
				if n.Range == nil || n.Range.Set == nil {
					return false
				}
				n.Range.Set(min(max(v, n.Range.Min), n.Range.Max))
				return true
			})
			return err
		},
	},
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

// The user selects one row, and cannot take that back.
var selectionAPI = &api{
	name:       "Selection",
	has:        func(o object) bool { return o.Selectable() },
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

// A list is also a table of one column. Orca reviews only the rows in sight of a table,
// and would go through every row of anything else.
var tableAPI = &api{
	name: "Table",
	has:  func(o object) bool { return o.Rows != nil && o.Role != view.RoleSelect },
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
