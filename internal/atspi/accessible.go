package atspi

import (
	"cmp"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

var accessibleAPI = &api{
	name: "Accessible",
	has:  func(object) bool { return true },
	properties: map[string]any{
		"Name":         object.name,
		"Description":  object.description,
		"Parent":       object.parent,
		"ChildCount":   func(o object) int32 { return int32(o.childCount()) },
		"Locale":       func(object) string { return locale() },
		"AccessibleId": func(object) string { return "" },
	},
	methods: map[string]any{
		"GetChildAtIndex":      func(o object, i int32) reference { return o.link.refer(o.child(int(i))) },
		"GetChildren":          object.children,
		"GetIndexInParent":     func(o object) int32 { return int32(o.index()) },
		"GetRole":              func(o object) uint32 { return o.role().number },
		"GetRoleName":          func(o object) string { return o.role().name },
		"GetLocalizedRoleName": func(o object) string { return o.role().name },
		"GetState":             object.stateBits,
		"GetAttributes":        object.attributes,
		"GetRelationSet":       object.relations,
		"GetApplication":       func(o object) reference { return reference{o.link.name, rootPath} },
		"GetInterfaces": func(o object) (names []string) {
			for _, a := range apis {
				if a.has(o) {
					names = append(names, prefix+a.name)
				}
			}
			return names
		},
	},
}

var applicationAPI = &api{
	name: "Application",
	has:  object.isApplication,
	properties: map[string]any{
		"ToolkitName":  func(object) string { return toolkit },
		"Version":      func(object) string { return "1" },
		"AtspiVersion": func(object) string { return "2.1" },
		"Id":           func(o object) int32 { return o.link.id.Load() },
	},
	methods: map[string]any{
		"SetId":                    func(o object, id int32) { o.link.id.Store(id) },
		"GetLocale":                func(object, uint32) string { return locale() },
		"GetApplicationBusAddress": func(object) string { return "" }, // there is none but the bus
	},
}

const toolkit = "uiloop"

func locale() string {
	return clean(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), "C"))
}

func (o object) name() string {
	switch {
	case o.isApplication():
		return brief(filepath.Base(os.Args[0]))
	case o.isWindow():
		return brief(o.in.Title)
	case o.ID.Column > 0 && o.unseen():
		return brief(o.cellText())
	case o.IsRow() && o.Parent.Role == view.RoleTable: // its cells are spoken
		return ""
	}
	return brief(o.Name)
}

// description is what a screen reader says after the name and role. A field's hint is not
// in it: that is a placeholder, an attribute which is spoken only while the field is empty.
func (o object) description() string {
	if o.isField() {
		return brief(strings.TrimSpace(problem(o.Node) + "\n" + o.Tooltip))
	}
	return brief(strings.TrimSpace(problem(o.Node) + "\n" + cmp.Or(o.Hint, o.Tooltip)))
}

func (o object) parent() reference {
	switch {
	case o.isApplication():
		return *o.link.desktop.Load()
	case o.isWindow():
		return reference{o.link.name, rootPath}
	}
	return o.link.refer(o.Parent)
}

func (o object) children() (all []reference) {
	for i := range o.childCount() {
		all = append(all, o.link.refer(o.child(i)))
	}
	return all
}

func (l *link) referAll(nodes ...*access.Node) (all []reference) {
	for _, n := range nodes {
		if n != nil {
			all = append(all, l.refer(n))
		}
	}
	return all
}

func (o object) attributes() map[string]string {
	attributes := map[string]string{"toolkit": toolkit}
	if o.ID.Column > 0 {
		attributes["table-cell-index"] = strconv.Itoa(o.Parent.Index*len(o.Parent.Children) + o.Index)
	}
	if order := o.sortOrder(); order != "" {
		attributes["sort"] = order
	}
	if o.IsRow() {
		attributes["posinset"], attributes["setsize"] = strconv.Itoa(o.ID.Row), strconv.Itoa(o.Parent.Count())
		attributes["table-cell-index"] = strconv.Itoa(o.Index)
	}
	if o.Rows != nil {
		attributes["setsize"] = strconv.Itoa(o.Count())
	}
	if o.Role == view.RoleSelect {
		attributes["valuetext"] = o.valueText()
	}
	if o.isField() && o.Hint != "" {
		attributes["placeholder-text"] = brief(o.Hint)
	}
	return attributes
}

// valueText returns a select's chosen option. From version 48, Orca finds no value in
// a select that lists no children, as a long one does not, unless it has this attribute.
func (o object) valueText() string {
	if o.Role != view.RoleSelect || o.Selected() == nil {
		return ""
	}
	return brief(o.Selected().Name)
}

type relation struct {
	Kind    uint32
	Targets []reference
}

func (o object) relations() (all []relation) {
	const labelFor, labelledBy, memberOf, popupFor = 1, 2, 5, 15
	add := func(kind uint32, nodes ...*access.Node) {
		if targets := o.link.referAll(nodes...); targets != nil {
			all = append(all, relation{kind, targets})
		}
	}
	add(labelFor, o.LabelFor...)
	if o.Label != nil && o.Label.Name == o.Name { // or else SetName has overruled it
		add(labelledBy, o.Label)
	}
	if o.Role == view.RoleRadio {
		add(memberOf, slices.DeleteFunc(slices.Clone(o.Parent.Children), func(n *access.Node) bool { return n.Role != view.RoleRadio })...)
	}
	add(popupFor, o.Anchor)
	return all
}

// A box is a rectangle as the protocol has it.
type box struct{ X, Y, Width, Height int32 }

func boxOf(r image.Rectangle) box {
	return box{int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy())}
}

// A system is what coordinates are measured from.
type system = uint32

// shift returns what takes a pixel of the window into a system.
func (o object) shift(s system) image.Point {
	const screen, parent = 0, 2
	switch {
	case s == screen, s == parent && o.isWindow():
		return o.in.Origin
	case s == parent:
		return image.Point{}.Sub(o.Parent.Bounds.Min)
	}
	return image.Point{}
}

func (o object) extents(s system) box { return boxOf(o.Bounds.Add(o.shift(s))) }

func (o object) pixel(x, y int32, s system) image.Point {
	return image.Pt(int(x), int(y)).Sub(o.shift(s))
}

var componentAPI = &api{
	name: "Component",
	has:  func(o object) bool { return !o.isApplication() },
	methods: map[string]any{
		"GetExtents":           object.extents,
		"GetPosition":          func(o object, s system) (x, y int32) { return o.extents(s).X, o.extents(s).Y },
		"GetSize":              func(o object) (width, height int32) { return int32(o.Bounds.Dx()), int32(o.Bounds.Dy()) },
		"Contains":             func(o object, x, y int32, s system) bool { return o.pixel(x, y, s).In(o.Bounds) },
		"GetAccessibleAtPoint": func(o object, x, y int32, s system) reference { return o.link.refer(o.At(o.pixel(x, y, s))) },
		"GetLayer":             object.layer,
		"GetMDIZOrder":         func(object) int16 { return -1 },
		"GetAlpha":             func(object) float64 { return 1 },
		"GrabFocus":            object.grabFocus,
		"ScrollTo":             func(o object, _ uint32) (bool, error) { return o.visit(reveal) },
	},
}

func (o object) layer() uint32 {
	const widget, popup, window = 3, 5, 7
	switch {
	case o.isWindow():
		return window
	case o.Anchor != nil, o.Modal:
		return popup
	}
	return widget
}

func (o object) grabFocus() (bool, error) {
	if !o.takesFocus() {
		return false, nil
	}
	return o.act(func(n *access.Node) bool {
		for n.ID.Row > 0 && !n.Focusable {
			reveal(n)
			n = n.Parent
		}
		view.BaseOf(n.View).RequestFocus()
		return true
	})
}

func reveal(n *access.Node) bool {
	if n.ID.Column > 0 && n.View == nil {
		n = n.Parent
	}
	if n.IsRow() && n.Parent.Rows.Reveal != nil {
		n.Parent.Rows.Reveal(n.Index)
		n = n.Parent
	}
	if n.View == nil {
		return false
	}
	b := view.BaseOf(n.View)
	b.Reveal(b.Bounds())
	return true
}
