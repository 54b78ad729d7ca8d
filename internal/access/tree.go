package access

import (
	"cmp"
	"image"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/uiloop/uiloop/view"
)

// A Tree is a root at one moment. It never changes, so any goroutine may read it.
type Tree struct {
	Active bool // the window has the focus
	// Top stands for the window. Its children are the content's nodes, and then the layers.
	Top *Node
	// Focus has the keyboard focus, if the window has. It may be nil.
	Focus *Node

	nodes   map[uint64]*Node // by ID.Serial, but for rows
	serials map[place]uint64
}

// A place is what a node keeps its ID by. A view that a list binds to another row is
// in another place, so that a request made too late cannot act on the wrong item.
type place struct {
	view *view.Base
	row  ID
}

var lastSerial atomic.Uint64

// Find returns the node with an ID, or nil.
func (t *Tree) Find(id ID) *Node {
	switch n := t.nodes[id.Serial]; {
	case id.Row == 0:
		return n
	case n != nil && n.Rows != nil:
		return n.Child(id.Row - 1)
	}
	return nil
}

// Current returns what the keys work on: the selected row of a list that has the
// focus, or else Focus.
func (t *Tree) Current() *Node {
	if t.Focus != nil && t.Focus.Role == view.RoleList {
		return cmp.Or(t.Focus.Selected(), t.Focus)
	}
	return t.Focus
}

type builder struct {
	*Tree
	before map[place]uint64
	focus  *view.Base
	ofView map[*view.Base]*Node
}

// Build describes root. Views keep the IDs that they had in before, which may be nil.
// It is for the loop thread.
func Build(root *view.Root, before *Tree) *Tree {
	before = cmp.Or(before, new(Tree))
	size := len(before.nodes)
	t := &Tree{Active: root.Active(), nodes: make(map[uint64]*Node, size), serials: make(map[place]uint64, size)}
	b := builder{Tree: t, before: before.serials, ofView: make(map[*view.Base]*Node, size)}
	if focus := root.Focus(); focus != nil {
		b.focus = view.BaseOf(focus)
	}
	t.Top = &Node{Enabled: true, Info: view.Info{Bounds: image.Rectangle{Max: image.Pt(root.Size())}, Showing: true}}
	b.identify(t.Top, place{})
	if content := root.Content(); content != nil {
		b.add(t.Top, content, ID{}, view.RoleNone)
	}
	for _, layer := range root.Layers() {
		b.addLayer(layer)
	}
	for n := range t.Top.All() {
		if n.View == nil {
			continue
		}
		if label := view.BaseOf(n.View).NamedBy(); label != nil {
			if n.Label = b.ofView[view.BaseOf(label)]; n.Label != nil {
				n.Label.LabelFor = append(n.Label.LabelFor, n)
			}
		}
	}
	t.Focus = b.ofView[b.focus]
	return t
}

func (b *builder) identify(n *Node, at place) {
	if n.ID.Serial = b.before[at]; n.ID.Serial == 0 {
		n.ID.Serial = lastSerial.Add(1)
	}
	b.serials[at], b.nodes[n.ID.Serial] = n.ID.Serial, n
}

func (b *builder) addLayer(layer *view.Layer) {
	role := view.RoleGroup
	if layer.Modal() {
		role = view.RoleDialog
	}
	n := b.add(b.Top, layer.Content(), ID{}, role)
	if n == nil {
		return
	}
	if n.Modal = layer.Modal(); !n.Modal {
		if n.Anchor = b.ofView[view.BaseOf(layer.Anchor())]; n.Anchor != nil {
			n.Name = cmp.Or(n.Name, n.Anchor.Name)
		}
	}
}

// add puts v, which is in row or in none, under parent. If it has no role of its own
// it gets role. It returns nil if v is left out.
func (b *builder) add(parent *Node, v view.View, row ID, role view.Role) *Node {
	base := view.BaseOf(v)
	if base.Hidden() {
		return nil
	}
	d, name, info := describe(v), view.NameOf(v), view.InfoOf(v)
	if d.Role = cmp.Or(d.Role, role); d.Role == view.RoleNone {
		if name == "" && !info.Focusable && base != b.focus {
			b.addChildren(parent, v, row)
			return nil
		}
		d = view.Description{Role: view.RoleGroup}
	}
	n := &Node{Description: d, Info: info, View: v, Name: name, Enabled: base.Enabled(), Parent: parent, Index: len(parent.Children)}
	parent.Children, b.ofView[base] = append(parent.Children, n), n
	b.identify(n, place{base, row})
	if n.Rows != nil {
		b.addRows(n)
	} else {
		b.addChildren(n, v, row)
	}
	return n
}

func (b *builder) addChildren(parent *Node, v view.View, row ID) {
	for child := range view.BaseOf(v).Children() {
		b.add(parent, child, row, view.RoleNone)
	}
}

func (b *builder) addRows(list *Node) {
	i := list.Rows.First - 1
	for v := range view.BaseOf(list.View).Children() {
		if i++; i < 0 || i >= list.Rows.Count {
			continue
		}
		row, base := list.newRow(i), view.BaseOf(v)
		list.Children = append(list.Children, row)
		row.View, row.Info = v, view.InfoOf(v)
		// A control stays one inside its row. Any other view is the row itself.
		switch d := describe(v); {
		case base.Hidden():
			continue
		case d.Role == view.RoleRow:
			row.State |= d.State
			row.Hint, row.Actions = d.Hint, append(row.Actions, d.Actions...)
			fallthrough
		case d.Role == view.RoleNone, d.Role == view.RoleLabel, d.Role == view.RoleGroup:
			b.ofView[base], row.Enabled = row, base.Enabled()
			b.addChildren(row, v, row.ID)
		default:
			row.View, row.Focusable, row.TabStop = nil, false, false
			b.add(row, v, row.ID, view.RoleNone)
		}
		if row.Name = cmp.Or(view.NameOf(v), row.Name); row.Name == "" {
			row.Name = namesIn(row)
			b.foldLabels(row)
		}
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

// describe returns v's description, made safe to use and to publish.
func describe(v view.View) view.Description {
	describer, ok := v.(view.Describer)
	if !ok {
		return view.Description{}
	}
	d := describer.Describe()
	if d.Role > view.RoleDialog {
		d.Role = view.RoleGroup
	}
	if d.Role == view.RoleCheckbox || d.Role == view.RoleRadio {
		d.State |= view.StateCheckable
	}
	// These are copied, since a view may describe itself with what it goes on to change.
	d.Actions = append([]view.Action(nil), d.Actions...)
	if d.Range != nil {
		d.Range = new(*d.Range)
	}
	if d.Rows != nil {
		d.Rows = new(*d.Rows)
		d.Rows.Count = max(d.Rows.Count, 0)
	}
	if d.Text != nil {
		d.Text = safeText(*d.Text, d.Role == view.RolePassword)
	}
	return d
}
