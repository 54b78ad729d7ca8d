package atspi

import (
	"github.com/uiloop/uiloop/view"
)

// A role has a number and a name in the protocol.
type role struct {
	number uint32
	name   string
}

var roles = [...]role{
	view.RoleGroup: {39, "panel"}, view.RoleLabel: {29, "label"}, view.RoleHeading: {83, "heading"},
	view.RoleImage: {27, "image"}, view.RoleCanvas: {6, "canvas"}, view.RoleSeparator: {50, "separator"},
	view.RoleButton: {43, "push button"}, view.RoleCheckbox: {7, "check box"}, view.RoleRadio: {44, "radio button"},
	view.RoleTab: {37, "page tab"}, view.RoleLink: {88, "link"}, view.RoleSlider: {51, "slider"},
	view.RoleProgress: {42, "progress bar"}, view.RoleField: {79, "entry"}, view.RolePassword: {40, "password text"},
	view.RoleSelect: {11, "combo box"}, view.RoleScroll: {49, "scroll pane"}, view.RoleList: {98, "list box"},
	view.RoleRow: {32, "list item"}, view.RoleMenu: {33, "menu"}, view.RoleMenuItem: {35, "menu item"},
	view.RoleDialog: {16, "dialog"}, view.RoleTable: {55, "table"}, view.RoleColumnHeader: {57, "table column header"},
	view.RoleCell: {56, "table cell"}, view.RoleMenuBar: {34, "menu bar"}, view.RoleTabList: {38, "page tab list"},
	view.RoleTooltip: {64, "tool tip"},
}

func (o object) role() role {
	switch {
	case o.isApplication():
		return role{75, "application"}
	case o.isWindow():
		return role{23, "frame"}
	case o.isNotification():
		return role{101, "notification"}
	case isTable(o.Node):
		return roles[view.RoleTable]
	case o.IsRow() && o.Parent.Role == view.RoleTable:
		return role{90, "table row"}
	case o.IsRow() && isTable(o.Parent):
		return roles[view.RoleCell]
	case o.Role == view.RoleSeparator && o.Range != nil:
		return role{53, "split pane"}
	case o.isMultiline():
		return role{61, "text"}
	case o.Role == view.RoleMenuItem && o.State&view.StateCheckable != 0:
		return role{8, "check menu item"}
	}
	return roles[o.Role]
}

// A state has a bit and a name in the protocol.
type state struct {
	bit  uint
	name string
	of   func(object) bool
}

func (o object) is(s view.State) bool { return o.State&s != 0 }

func (o object) isField() bool { return o.Role == view.RoleField || o.Role == view.RolePassword }

func (o object) isMultiline() bool {
	return o.Role == view.RoleField && o.Text != nil && o.Text.Line != nil
}

// inRow reports whether o is a row or is inside one. Such a node is short-lived, since lists reuse their rows.
func (o object) inRow() bool {
	for n := o.Node; n != nil; n = n.Parent {
		if n.ID.Row > 0 {
			return true
		}
	}
	return false
}

var (
	stateActive  = state{1, "active", func(o object) bool { return o.isWindow() && o.in.Active }}
	stateFocused = state{12, "focused", func(o object) bool {
		return o.in.Active && o.in.Focus != nil && (o.ID == o.in.Focus.ID || o.ID.Row > 0 && o.ID == o.in.Current().ID)
	}}
)

// states lists every state but active and focused, whose events are sent in a set order.
var states = []state{
	{3, "busy", func(o object) bool { return o.is(view.StateBusy) }},
	{4, "checked", func(o object) bool { return o.is(view.StateChecked) }},
	{5, "collapsed", func(o object) bool { return o.is(view.StateHasPopup) && !o.is(view.StateExpanded) }},
	{7, "editable", func(o object) bool { return o.Text != nil && o.Text.Replace != nil }},
	{8, "enabled", func(o object) bool { return o.Enabled }},
	{9, "expandable", func(o object) bool { return o.is(view.StateHasPopup) }},
	{10, "expanded", func(o object) bool { return o.is(view.StateExpanded) }},
	{11, "focusable", func(o object) bool { return o.takesFocus() }},
	{14, "horizontal", func(o object) bool { return o.Range != nil && o.slidesSideways() }},
	{16, "modal", func(o object) bool { return o.Modal }},
	{18, "multiselectable", func(o object) bool { return o.Rows != nil && o.Rows.Toggle != nil }},
	{17, "multi-line", object.isMultiline},
	{22, "selectable", func(o object) bool { return o.row() != nil && o.row().Parent.Selectable() || o.Role == view.RoleTab }},
	{23, "selected", object.selected},
	{24, "sensitive", func(o object) bool { return o.Enabled }},
	{25, "showing", func(o object) bool { return o.Showing && !o.in.Hidden }},
	{26, "single-line", func(o object) bool { return o.isField() && !o.isMultiline() }},
	{28, "transient", object.inRow},
	{29, "vertical", func(o object) bool { return o.Range != nil && !o.slidesSideways() }},
	{30, "visible", func(object) bool { return true }},
	{31, "manages-descendants", func(o object) bool { return o.Rows != nil && o.Role != view.RoleSelect }},
	{32, "indeterminate", func(o object) bool { return o.Role == view.RoleProgress && o.Range == nil }},
	{36, "invalid-entry", func(o object) bool { return o.is(view.StateInvalid) }},
	{38, "selectable-text", func(o object) bool { return o.Text != nil && o.Text.Select != nil }},
	{41, "checkable", func(o object) bool { return o.is(view.StateCheckable) }},
	{42, "has-popup", func(o object) bool { return o.is(view.StateHasPopup) }},
	{43, "read-only", func(o object) bool { return o.isField() && (o.Text == nil || o.Text.Replace == nil) }},
}

// slidesSideways reports whether a range's handle does: a slider's along the view, and a divider across itself.
func (o object) slidesSideways() bool {
	return o.Bounds.Dx() > o.Bounds.Dy() != (o.Role == view.RoleSeparator)
}

func (o object) takesFocus() bool {
	return o.Focusable || o.Role == view.RoleMenuItem || o.Node == o.in.Focus ||
		o.Parent.Selectable() && o.Parent.Role == view.RoleList || o.ID.Column > 0 && o.Parent.Parent.Selectable()
}

func (o object) stateBits() []uint32 {
	bits := make([]uint32, 2)
	for _, s := range append([]state{stateActive, stateFocused}, states...) {
		if !o.isApplication() && s.of(o) {
			bits[s.bit/32] |= 1 << (s.bit % 32)
		}
	}
	return bits
}
