package monkey

import (
	"cmp"
	"fmt"
	"image"
	"reflect"
	"strings"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// A target names a control in a step.
type target struct {
	role, name string
	nth        int // counted from 1, among the usable controls with this role and name

	// rank counts, from 1, among the usable controls with this role that show an item of a list.
	// It is 0 for others, and in a script.
	rank int
}

func (t target) String() string {
	s := t.role
	if t.name != "" {
		s += " " + quote(t.name)
	}
	if t.nth > 1 {
		s += fmt.Sprint(" #", t.nth)
	}
	return s
}

// shorten returns the part of a name that a target has.
func shorten(name string) string {
	const most = 40
	count := 0
	for i := range name {
		if count++; count > most {
			return name[:i]
		}
	}
	return name
}

// The roles of targets that a screen reader is not told of.
const (
	roleWindow = "window"
	roleView   = "view" // one of the program's own; its type is its name
)

// A control is something that the user can aim at.
type control struct {
	target
	*access.Node
	view view.View // nil for the window
}

// A screen is what the user sees between two steps.
type screen struct {
	root      *view.Root
	tree      *access.Tree
	controls  []*control // in the order of the tree, those that cannot be used too
	shortcuts []chord
}

func look(root *view.Root) *screen {
	s := &screen{root: root, tree: access.Build(root, nil)}
	described := map[*view.Base]bool{}
	for n := range s.tree.Top.All() {
		c := &control{target: target{role: access.RoleName(n.Role), name: shorten(n.Name)}, Node: n, view: n.View}
		if n == s.tree.Top {
			c.role, c.Node = roleWindow, &access.Node{Info: view.Info{Bounds: n.Bounds, Showing: true, Usable: true}}
		} else if c.view == nil && len(n.Children) > 0 { // the row around a control
			c.view = n.Children[0].View
		}
		if c.view != nil {
			described[view.BaseOf(c.view)] = true
		} else if c.role != roleWindow {
			continue
		}
		s.controls = append(s.controls, c)
	}
	if content := root.Content(); content != nil {
		s.addViews(content, described)
	}
	for _, l := range root.Layers() {
		s.addViews(l.Content(), described)
	}

	counts, ranks := map[target]int{}, map[string]int{}
	for _, c := range s.controls {
		if !c.Usable {
			continue
		}
		counts[c.target]++
		if c.nth = counts[c.target]; c.list() != nil {
			ranks[c.role]++
			c.rank = ranks[c.role]
		}
	}
	return s
}

// addViews adds what the accessibility tree leaves out: shortcuts, and views that do not describe themselves.
func (s *screen) addViews(v view.View, described map[*view.Base]bool) {
	b := view.BaseOf(v)
	if b.Hidden() {
		return
	}
	for code, modifiers := range b.Shortcuts() {
		if view.InfoOf(v).Usable {
			s.shortcuts = append(s.shortcuts, chord{code, modifiers})
		}
	}
	if !described[b] && !isWidget(v) {
		name := shorten(strings.TrimPrefix(fmt.Sprintf("%T", v), "*"))
		s.controls = append(s.controls, &control{target{role: roleView, name: name}, &access.Node{Info: view.InfoOf(v), View: v}, v})
	}
	for child := range b.Children() {
		s.addViews(child, described)
	}
}

// isWidget reports whether v is from package widget, and so does what its role says and no more.
func isWidget(v view.View) bool {
	t := reflect.TypeOf(v)
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.PkgPath() == importPath("view/widget")
}

// list returns the node whose row c is or is in, or nil.
func (c *control) list() *access.Node {
	for n := c.Parent; n != nil; n = n.Parent {
		if n.Rows != nil {
			return n
		}
	}
	return nil
}

// find returns the usable control that t names, or nil.
func (s *screen) find(t target) *control {
	for _, c := range s.controls {
		if c.Usable && c.role == t.role && c.name == t.name && c.nth == t.nth {
			return c
		}
	}
	return nil
}

// findLike is find for a step from another session, in which a list may have had other items.
func (s *screen) findLike(t target) *control {
	var nearest *control
	for _, c := range s.controls {
		if c.role == t.role && c.rank > 0 && c.rank <= t.rank {
			nearest = c
		}
	}
	return cmp.Or(s.find(t), nearest)
}

// inSight returns the part of the window in which c shows now.
func (s *screen) inSight(c *control) image.Rectangle {
	r := image.Rectangle{Max: image.Pt(s.root.Size())}
	for v := c.view; v != nil; v = view.BaseOf(v).Parent() {
		r = r.Intersect(view.InfoOf(v).Bounds)
	}
	return r
}

// point returns where a spot of c is in the window. The scale is 1, so pixels are logical units.
func (s *screen) point(c *control, at spot) view.Point {
	r := s.inSight(c)
	return view.Point{X: float32(r.Min.X+(r.Dx()-1)*at.x/100) + 0.5, Y: float32(r.Min.Y+(r.Dy()-1)*at.y/100) + 0.5}
}

// controlAt names the innermost control at p that does something. It returns the zero target if there is none.
func (s *screen) controlAt(p view.Point) target {
	for v := s.root.ViewAt(p); v != nil; v = view.BaseOf(v).Parent() {
		for _, c := range s.controls {
			if c.Usable && c.view != nil && !c.passive() && view.BaseOf(c.view) == view.BaseOf(v) {
				return c.target
			}
		}
	}
	return target{}
}

// reach returns a spot at which a press gets to c, as near its middle as there is one.
func (s *screen) reach(c *control) (spot, bool) {
	if c.view == nil {
		return spot{50, 50}, true
	}
	if s.inSight(c).Empty() {
		return spot{}, false
	}
	for _, y := range [...]int{50, 15, 85} {
		for _, x := range [...]int{50, 25, 75, 1, 99} {
			for v := s.root.ViewAt(s.point(c, spot{x, y})); v != nil; v = view.BaseOf(v).Parent() {
				if view.BaseOf(v) == view.BaseOf(c.view) {
					return spot{x, y}, true
				}
			}
		}
	}
	return spot{}, false
}
