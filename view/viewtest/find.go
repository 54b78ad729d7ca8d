package viewtest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// Find returns the one view with this name, as [view.NameOf] gives it. With none, or
// several, it fails the test and lists what there is.
//
// It searches popups and a tooltip too, but nothing under a modal layer. It takes in views that are
// scrolled out of sight, and leaves out hidden ones and a label or a tooltip that only names another view.
// A list has views only for the rows in sight. But a popup that describes the names of
// its [view.Rows], as an open Select does, is scrolled to the row.
func (h *Host) Find(name string) view.View {
	h.t.Helper()
	for _, top := range h.uncovered() {
		if view.BaseOf(top).Bounds().Empty() {
			h.root.Traverse() // a layer has just opened, and a click on it would miss
		}
		if n := revealRows(top, name); n > 1 {
			h.t.Fatalf("viewtest: %d options are named %q", n, name)
			return nil
		} else if n == 1 {
			h.root.Traverse()
		}
	}
	named, found := h.search(name)
	if len(found) == 0 {
		h.Frame() // rows are made in layout
		named, found = h.search(name)
	}
	switch len(found) {
	case 0:
		h.t.Fatalf("viewtest: no view is named %q; there are:%s", name, h.list(named))
	case 1:
		return found[0]
	default:
		h.t.Fatalf("viewtest: %d views are named %q:%s\nof all these:%s", len(found), name, h.list(found), h.list(named))
	}
	return nil
}

// revealRows scrolls to the rows that v describes by this name, and counts them.
func revealRows(v view.View, name string) (count int) {
	describer, ok := v.(view.Describer)
	if !ok {
		return 0
	}
	if rows := describer.Describe().Rows; rows != nil && rows.Reveal != nil {
		for i, row := range rows.Names {
			if row == name {
				rows.Reveal(i)
				count++
			}
		}
	}
	return count
}

// search returns all the views that Find can find, and those with this name.
func (h *Host) search(name string) (named, found []view.View) {
	labels := map[*view.Base]bool{}
	var walk func(v view.View, shown bool)
	walk = func(v view.View, shown bool) {
		b := view.BaseOf(v)
		if label := b.NamedBy(); label != nil && view.BaseOf(label) != b {
			labels[view.BaseOf(label)] = true
		}
		if tip := b.TooltipView(); tip != nil && view.NameOf(tip) == view.NameOf(v) {
			labels[view.BaseOf(tip)] = true
		}
		if shown = shown && !b.Hidden(); shown && view.NameOf(v) != "" {
			named = append(named, v)
		}
		for child := range b.Children() {
			walk(child, shown)
		}
	}
	for _, top := range h.uncovered() {
		walk(top, true)
	}
	named = slices.DeleteFunc(named, func(v view.View) bool { return labels[view.BaseOf(v)] })
	for _, v := range named {
		if view.NameOf(v) == name {
			found = append(found, v)
		}
	}
	return named, found
}

// uncovered returns the contents of the root and its layers, from the topmost modal one up.
func (h *Host) uncovered() (tops []view.View) {
	if content := h.root.Content(); content != nil {
		tops = append(tops, content)
	}
	for _, l := range h.root.Layers() {
		if l.Modal() {
			tops = nil
		}
		tops = append(tops, l.Content())
	}
	return tops
}

func (h *Host) list(views []view.View) string {
	if len(views) == 0 {
		return " none"
	}
	var s strings.Builder
	for _, v := range views {
		at := view.BaseOf(v).ToWindow(view.Point{})
		fmt.Fprintf(&s, "\n\t%s at %.0f,%.0f", called(v), at.X, at.Y)
	}
	return s.String()
}

// called returns how a message speaks of v.
func called(v view.View) string {
	if name := view.NameOf(v); name != "" {
		return fmt.Sprintf("%T %q", v, name)
	}
	return fmt.Sprintf("%T", v)
}

// MustClick is a [Host.Click] that cannot miss. It scrolls v into sight, and clicks a
// point at which v or a view in it is on top. If there is none it fails the test, and
// names what is in the way.
func (h *Host) MustClick(v view.View) {
	h.t.Helper()
	if p, ok := h.reach(v); ok {
		h.ClickAt(p)
	}
}

// RightClick is like [Host.MustClick], with the secondary button.
func (h *Host) RightClick(v view.View) {
	h.t.Helper()
	if p, ok := h.reach(v); ok {
		h.RightClickAt(p)
	}
}

// RightClickAt presses and releases the secondary button at p.
func (h *Host) RightClickAt(p view.Point) {
	e := h.mouseEvent(input.Press, p)
	e.Button = input.ButtonSecondary
	h.Send(h.mouseEvent(input.Move, p), e)
	e.Kind = input.Release
	h.Send(e)
}

// reach brings v into sight, and returns a point at which a press gets to it.
func (h *Host) reach(v view.View) (_ view.Point, ok bool) {
	h.t.Helper()
	h.Frame()
	b := view.BaseOf(v)
	b.Reveal(b.Bounds())
	h.Frame()
	if b.Root() != h.root {
		h.t.Fatalf("viewtest: cannot click the %s: it is not in this host's tree", called(v))
		return view.Point{}, false
	}
	r := h.inSight(v)
	// The middle first, then ever nearer the edges.
	steps := [...]float32{0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99}
	for _, y := range steps {
		for _, x := range steps {
			if p := (view.Point{X: r.X + x*r.W, Y: r.Y + y*r.H}); within(h.root.ViewAt(p), v) {
				return p, true
			}
		}
	}
	h.t.Fatalf("viewtest: cannot click the %s: %s", called(v), h.obstacle(v, r))
	return view.Point{}, false
}

// lineage returns v and its ancestors, the innermost first.
func lineage(v view.View) (views []view.View) {
	for ; v != nil; v = view.BaseOf(v).Parent() {
		views = append(views, v)
	}
	return views
}

func within(v, ancestor view.View) bool {
	return slices.ContainsFunc(lineage(v), func(a view.View) bool { return view.BaseOf(a) == view.BaseOf(ancestor) })
}

// inSight returns the part of the window in which v's ancestors let it show.
func (h *Host) inSight(v view.View) view.Rect {
	r := h.Bounds(v)
	for _, a := range lineage(v) {
		clip := h.Bounds(a)
		x, y := max(r.X, clip.X), max(r.Y, clip.Y)
		r = view.Rect{X: x, Y: y, W: min(r.Max().X, clip.Max().X) - x, H: min(r.Max().Y, clip.Max().Y) - y}
	}
	return r
}

// obstacle says why no press in r, the part of v that is in sight, gets to v.
func (h *Host) obstacle(v view.View, r view.Rect) string {
	for _, a := range slices.Backward(lineage(v)) {
		switch b := view.BaseOf(a); {
		case b.Hidden():
			return "the " + called(a) + " is hidden"
		case !b.Enabled():
			return "the " + called(a) + " is disabled"
		}
	}
	if r.Empty() {
		return "it has no size, or is cut off and cannot be scrolled into sight"
	}
	if over := h.root.ViewAt(r.Center()); over != nil {
		return "the " + called(over) + " is in the way"
	}
	if layers := h.root.Layers(); len(layers) > 0 {
		return "the layer with the " + called(layers[len(layers)-1].Content()) + " is in the way"
	}
	return "it lets the pointer through"
}
