package viewtest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// Outline lives through a frame, and returns what a screen reader is told of the tree:
// a line for each view that means something, indented under its parent. Of a list it
// has the rows in sight.
//
//	label "Name"
//	field "Name" text="Ada" focused
//	checkbox "Remember me" checked
func (h *Host) Outline() string {
	h.Frame()
	tree := access.Build(h.root, nil)
	var out strings.Builder
	var write func(parent *access.Node, indent string)
	write = func(parent *access.Node, indent string) {
		for _, n := range slices.Concat(parent.Headers, parent.Children) {
			if parent.Rows == nil || n.Showing {
				out.WriteString(indent + outlineOf(n, n == tree.Focus) + "\n")
				write(n, indent+"  ")
			}
		}
	}
	write(tree.Top, "")
	return out.String()
}

func outlineOf(n *access.Node, focused bool) string {
	words := []string{access.RoleName(n.Role)}
	add := func(when bool, format string, args ...any) {
		if when {
			words = append(words, fmt.Sprintf(format, args...))
		}
	}
	add(n.Name != "", "%q", n.Name)
	add(n.IsRow(), "%d of %d", n.ID.Row, n.Parent.Count())
	add(n.Rows != nil, "rows=%d", n.Count())
	if t := n.Text; t != nil {
		s := t.Source.Slice(0, t.Source.Len())
		add(s != n.Name && s != "" || t.Select != nil, "text=%q", s)
		add(t.Line != nil, "multi-line")
		add(t.Select != nil && t.Replace == nil, "read-only")
	}
	if r := n.Range; r != nil {
		add(true, "value=%v in %v..%v", r.Value, r.Min, r.Max)
	}
	add(n.Hint != "", "hint=%q", n.Hint)
	add(n.Tooltip != "", "tooltip=%q", n.Tooltip)
	for _, a := range n.Actions {
		add(a.Key != 0, "key=%s", strings.TrimPrefix(a.Modifiers.String()+"+"+a.Key.String(), "+"))
	}
	add(n.State&view.StateChecked != 0, "checked")
	add(n.State&(view.StateCheckable|view.StateChecked) == view.StateCheckable, "unchecked")
	add(n.State&view.StateSelected != 0, "selected")
	add(n.State&view.StateAscending != 0, "ascending")
	add(n.State&view.StateDescending != 0, "descending")
	add(n.State&view.StateExpanded != 0, "expanded")
	add(n.State&(view.StateHasPopup|view.StateExpanded) == view.StateHasPopup, "collapsed")
	add(n.State&view.StateInvalid != 0, "invalid")
	add(n.InvalidReason != "", "reason=%q", n.InvalidReason)
	add(n.State&view.StateLive != 0, "live")
	add(n.State&view.StateBusy != 0, "busy")
	add(n.Modal, "modal")
	add(!n.Enabled, "disabled")
	add(focused, "focused")
	return strings.Join(words, " ")
}

// CheckAccessible lives through a frame, and fails the test, listing the views at
// fault, unless every control has a name and every one that can get input can be
// reached by keyboard. A control is a view that is focusable, has something to be done
// with it, or shows a value or a row. It is reached if Tab stops at it, if it has a
// shortcut, or if it is an item of a menu or a list that is reached.
func (h *Host) CheckAccessible() {
	h.t.Helper()
	h.Frame()
	tree := access.Build(h.root, nil)
	var faults []string
	for n := range tree.Top.All() {
		report := func(fault string) {
			where := n.Bounds.Min
			faults = append(faults, fmt.Sprintf("the %s at pixel %d,%d (a %T) %s", outlineOf(n, false), where.X, where.Y, viewOf(n), fault))
		}
		if strings.TrimSpace(n.Name) == "" && needsName(n) {
			report("has no name: use SetName or SetNamedBy")
		}
		if n.Usable && operable(n) && !reached(n, tree) {
			report("cannot be reached by keyboard")
		}
	}
	if len(faults) > 0 {
		h.t.Fatalf("viewtest: not accessible:\n\t%s", strings.Join(faults, "\n\t"))
	}
}

// viewOf returns n's view, which for the row around a control is that control.
func viewOf(n *access.Node) view.View {
	if n.View == nil && len(n.Children) > 0 {
		return n.Children[0].View
	}
	return n.View
}

func operable(n *access.Node) bool {
	return n.Focusable || len(n.Actions) > 0 || n.Selectable() ||
		n.Range != nil && n.Range.Set != nil || n.Text != nil && n.Text.Select != nil ||
		slices.Contains([]view.Role{view.RoleButton, view.RoleCheckbox, view.RoleRadio, view.RoleTab, view.RoleLink,
			view.RoleSlider, view.RoleField, view.RolePassword, view.RoleSelect, view.RoleMenuItem}, n.Role)
}

func needsName(n *access.Node) bool {
	switch n.Role {
	case view.RoleScroll, view.RoleMenu, view.RoleMenuBar: // what is in them says it all
		return false
	case view.RoleRow: // unless it is text, which may be blank
		_, named := n.View.(view.Namer)
		return !named && n.Showing && n.Parent.Role != view.RoleTable
	}
	return operable(n) || n.Role == view.RoleProgress
}

func reached(n *access.Node, tree *access.Tree) bool {
	switch {
	case n.TabStop, slices.ContainsFunc(n.Actions, func(a view.Action) bool { return a.Key != 0 }):
		return true
	case n.Role == view.RoleMenuItem, n.Role == view.RoleMenu:
		return n.Anchor != nil || n.Parent != nil && (n.Parent.Role == view.RoleMenu || n.Parent.Role == view.RoleMenuBar) && reached(n.Parent, tree)
	case n.Role == view.RoleRow && n.Parent.Selectable():
		return true // the list answers for them
	case n.Role == view.RoleRadio, n.Role == view.RoleTab: // the arrows go on from the one that Tab stops at
		return slices.ContainsFunc(n.Parent.Children, func(c *access.Node) bool { return c.Role == n.Role && c.TabStop })
	}
	return n == tree.Focus && n.Anchor != nil
}
