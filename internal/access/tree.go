package access

import (
	"cmp"
	"image"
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
	case n == nil || n.Rows == nil:
		return nil
	case id.Column == 0:
		return n.Child(id.Row - 1)
	default:
		return n.Cell(id.Row-1, id.Column-1)
	}
}

// Current returns what the keys work on: the selected row of a list that has the
// focus, the current cell of such a table, or else Focus.
func (t *Tree) Current() *Node {
	switch n := t.Focus; {
	case !n.Selectable():
	case n.Role == view.RoleList:
		return cmp.Or(n.Selected(), n)
	case n.Role == view.RoleTable:
		return cmp.Or(n.Cell(n.Rows.Selected, n.Rows.Column), n)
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
	if tip := base.TooltipView(); tip != nil && view.NameOf(tip) != name {
		n.Tooltip = view.NameOf(tip)
	}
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

// describe returns v's description, made safe to use and to publish.
func describe(v view.View) view.Description {
	describer, ok := v.(view.Describer)
	if !ok {
		return view.Description{}
	}
	d := describer.Describe()
	if d.Role > view.RoleTooltip {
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
	if d.Role == view.RoleTable && d.Rows == nil {
		d.Role = view.RoleGroup
	}
	if d.Text != nil {
		d.Text = safeText(*d.Text, d.Role == view.RolePassword)
	}
	return d
}
