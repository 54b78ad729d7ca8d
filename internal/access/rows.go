package access

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/uiloop/uiloop/view"
)

// IsRow reports whether n is a row of a list, a table or a select.
func (n *Node) IsRow() bool { return n.ID.Row > 0 && n.ID.Column == 0 }

// newRow returns row i as it is with no view. A table's has its cells, which have no names.
func (n *Node) newRow(i int) *Node {
	row := &Node{ID: ID{Serial: n.ID.Serial, Row: i + 1}, Parent: n, Index: i, Enabled: n.Enabled}
	row.Role, row.Usable = view.RoleRow, n.Usable
	if i < len(n.Rows.Names) {
		row.Name = n.Rows.Names[i]
	}
	if choose := n.Rows.Select; choose != nil {
		row.Actions = []view.Action{{Name: "click", Do: func() { choose(i) }}}
		if i == n.Rows.Selected && n.Rows.IsSelected == nil {
			row.State = view.StateSelected
		}
	}
	for column := range n.Headers {
		cell := &Node{ID: ID{n.ID.Serial, i + 1, column + 1}, Parent: row, Index: column, Enabled: n.Enabled}
		cell.Role, cell.Usable = view.RoleCell, n.Usable
		row.Children = append(row.Children, cell)
	}
	return row
}

// Selectable reports whether the user can select one of n's rows.
func (n *Node) Selectable() bool { return n != nil && n.Rows != nil && n.Rows.Select != nil }

// Selected returns the row that is selected or, where several can be, the one that the keys are on. It may be nil.
func (n *Node) Selected() *Node {
	if !n.Selectable() {
		return nil
	}
	return n.Child(n.Rows.Selected)
}

// IsSelected reports whether one of n's rows is selected. It is for the loop thread.
func (n *Node) IsSelected(row int) bool {
	switch {
	case !n.Selectable() || row < 0 || row >= n.Count():
		return false
	case n.Rows.IsSelected != nil:
		return n.Rows.IsSelected(row)
	}
	return row == n.Rows.Selected
}

// addRows describes the rows that list has views for.
func (b *builder) addRows(list *Node) {
	views := view.BaseOf(list.View).Children()
	if list.Role == view.RoleTable {
		for header := range withRole(list.View, view.RoleColumnHeader) {
			b.add(list, header, ID{}, view.RoleNone)
		}
		list.Headers, list.Children, views = list.Children, nil, withRole(list.View, view.RoleRow)
	}
	i := list.Rows.First - 1
	for v := range views {
		if i++; i < 0 || i >= list.Rows.Count {
			continue
		}
		row := list.newRow(i)
		if list.Children = append(list.Children, row); list.IsSelected(i) {
			row.State |= view.StateSelected
		}
		b.fill(row, v)
	}
}

// withRole yields v's outermost descendants that have a role, and does not look inside rows.
func withRole(v view.View, role view.Role) iter.Seq[view.View] {
	return func(yield func(view.View) bool) {
		for child := range view.BaseOf(v).Children() {
			switch has := describe(child).Role; {
			case has == role:
				if !yield(child) {
					return
				}
			case has != view.RoleRow:
				for inner := range withRole(child, role) {
					if !yield(inner) {
						return
					}
				}
			}
		}
	}
}

// fill completes a row or a cell from the view that shows it.
func (b *builder) fill(n *Node, v view.View) {
	base := view.BaseOf(v)
	n.View, n.Info = v, view.InfoOf(v)
	// A control stays one inside its row. Any other view is the row itself.
	switch d := describe(v); {
	case base.Hidden():
		return
	case d.Role == n.Role:
		n.State |= d.State
		n.Hint, n.Actions = d.Hint, append(n.Actions, d.Actions...)
		fallthrough
	case d.Role == view.RoleNone, d.Role == view.RoleLabel, d.Role == view.RoleGroup:
		b.ofView[base], n.Enabled = n, base.Enabled()
		if n.IsRow() && n.Parent.Role == view.RoleTable {
			b.fillCells(n)
		} else {
			b.addChildren(n, v, n.ID)
		}
	default:
		n.View, n.Focusable, n.TabStop = nil, false, false
		b.add(n, v, n.ID, view.RoleNone)
	}
	if n.Name = cmp.Or(view.NameOf(v), n.Name); n.Name == "" {
		n.Name = namesIn(n)
		b.foldLabels(n)
	}
}

func (b *builder) fillCells(row *Node) {
	column := 0
	for v := range view.BaseOf(row.View).Children() {
		if column == len(row.Children) {
			return
		}
		b.fill(row.Children[column], v)
		column++
	}
}

// foldLabels leaves out the children of a row that has taken its name from them, if that says it all.
func (b *builder) foldLabels(row *Node) {
	if slices.ContainsFunc(row.Children, func(c *Node) bool { return c.Role != view.RoleLabel || c.Focusable || len(c.Children) > 0 }) {
		return
	}
	for _, c := range row.Children {
		delete(b.nodes, c.ID.Serial)
		b.ofView[view.BaseOf(c.View)] = row
	}
	row.Children = nil
}

// namesIn joins the names of n's children, but for those that a label beside them gives.
func namesIn(n *Node) string {
	var names []string
	for _, c := range n.Children {
		if c.Name != "" && (c.View == nil || view.BaseOf(c.View).NamedBy() == nil) {
			names = append(names, c.Name)
		}
	}
	return strings.Join(names, " ")
}
