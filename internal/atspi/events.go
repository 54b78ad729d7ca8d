package atspi

import (
	"slices"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/access"
)

// An announcer sends the events that lead from one world to the next.
type announcer struct{ *link }

// emit sends an event. An error means that the link has ended, which run finds out by itself.
func (a announcer) emit(n *access.Node, event, detail string, first, second int, data any) {
	_ = a.Emit(pathOf(n.ID), prefix+"Event."+event, detail, int32(first), int32(second), dbus.MakeVariant(data), map[string]dbus.Variant{})
}

func (a announcer) state(n *access.Node, name string, on bool) {
	detail := 0
	if on {
		detail = 1
	}
	a.emit(n, "Object.StateChanged", name, detail, 0, int32(0))
}

func (a announcer) window(s *snapshot, event string) {
	a.emit(s.Top, "Window."+event, "", 0, 0, brief(s.Title))
}

// of returns the window that s is a snapshot of, as w has it, or nil.
func (w world) of(s *snapshot) *snapshot {
	if i := slices.IndexFunc(w, func(t *snapshot) bool { return t.Top.ID == s.Top.ID }); i >= 0 {
		return w[i]
	}
	return nil
}

// worldChanged sends the events for what has gone, then for what has changed, and then for the
// focus, so that a screen reader that follows the focus finds everything in place. News comes
// last, since a move of the focus would interrupt it.
func (a announcer) worldChanged(before, after world) {
	for _, old := range before {
		if now := after.of(old); now != old {
			a.focusLeft(old, now)
			if now == nil {
				a.window(old, "Destroy")
			}
		}
	}
	a.childrenChanged(before.application(), after.application())
	for _, now := range after {
		if old := before.of(now); old == nil {
			a.window(now, "Create")
		} else if old != now {
			a.treeChanged(old, now)
		}
	}
	// All the sdlview layers of a window are active at once. When one closes, a screen reader
	// thinks that no window is, so the others are announced again.
	uncovered := slices.ContainsFunc(before, func(s *snapshot) bool { return s.Active && after.of(s) == nil })
	for _, now := range after {
		if old := before.of(now); uncovered && old != nil && old.Active {
			a.focusCame(nil, now)
		} else if old != now {
			a.focusCame(old, now)
		}
	}
	for _, old := range before {
		if now := after.of(old); now != old {
			if now != nil {
				a.speakNews(old, now)
			}
			a.forget(old, now)
		}
	}
}

// focused returns the nodes of s that count as focused, the outer one first. s may be nil.
func focused(s *snapshot) []*access.Node {
	if s == nil || !s.Active || s.Focus == nil {
		return nil
	}
	return slices.Compact([]*access.Node{s.Focus, s.Current()})
}

func includes(nodes []*access.Node, n *access.Node) bool {
	return slices.ContainsFunc(nodes, func(m *access.Node) bool { return m.ID == n.ID })
}

func (a announcer) focusLeft(old, now *snapshot) {
	for _, n := range focused(old) {
		if !includes(focused(now), n) {
			a.state(n, stateFocused.name, false)
		}
	}
	if old.Active && (now == nil || !now.Active) {
		a.state(old.Top, stateActive.name, false)
		a.window(old, "Deactivate")
	}
}

func (a announcer) focusCame(old, now *snapshot) {
	if now.Active && (old == nil || !old.Active) {
		a.state(now.Top, stateActive.name, true)
		a.window(now, "Activate")
	}
	for _, n := range focused(now) {
		if includes(focused(old), n) {
			continue
		}
		if a.state(n, stateFocused.name, true); n != now.Focus {
			a.emit(now.Focus, "Object.ActiveDescendantChanged", "", childIndex(n), 0, a.refer(n))
		}
		// If a caret's move came before the focus, Orca would follow it to the view and say nothing.
		if old != nil && old.Find(n.ID) != nil {
			a.textChanged(old.Find(n.ID), n)
		}
	}
}

// forget tells clients to drop the nodes that have gone from their caches. They cache no rows.
func (a announcer) forget(old, now *snapshot) {
	for n := range old.Top.All() {
		if (now == nil || now.Find(n.ID) == nil) && !(object{Node: n}).inRow() {
			_ = a.Emit(cachePath, prefix+"Cache.RemoveAccessible", a.refer(n))
		}
	}
}

func (a announcer) treeChanged(old, now *snapshot) {
	for n := range now.Top.All() {
		// A row that is scrolled into sight has not changed.
		if was := old.Find(n.ID); was != nil && (n.ID.Row == 0 || !was.Bounds.Empty()) {
			a.nodeChanged(object{Node: was, link: a.link, in: old}, object{Node: n, link: a.link, in: now})
		}
	}
	if old.Top.Bounds != now.Top.Bounds || old.Origin != now.Origin {
		a.emit(now.Top, "Object.BoundsChanged", "", 0, 0, boxOf(now.Top.Bounds.Add(now.Origin)))
	}
}

func (a announcer) nodeChanged(old, now object) {
	property := func(name string, changed bool, value any) {
		if changed {
			a.emit(now.Node, "Object.PropertyChange", "accessible-"+name, 0, 0, value)
		}
	}
	if old.Name != now.Name || now.isWindow() {
		property("name", old.name() != now.name(), now.name())
	}
	if !stateFocused.of(old) || stateFocused.of(now) { // or else speakNews sends it
		a.descriptionChanged(old, now)
	}
	if order := now.sortOrder(); order != old.sortOrder() {
		if a.emit(now.Node, "Object.AttributesChanged", "sort", 0, 0, order); order != "" {
			a.emit(now.Parent, "Object.RowReordered", "", 0, 0, int32(0))
		}
	}
	property("role", old.role() != now.role(), now.role().number)
	if !now.isWindow() && old.Parent.ID != now.Parent.ID {
		property("parent", true, now.parent())
	}
	if now.Range != nil && old.Range != nil {
		property("value", old.Range.Value != now.Range.Value, now.Range.Value)
	}
	if value := now.valueText(); value != old.valueText() {
		a.emit(now.Node, "Object.AttributesChanged", "valuetext", 0, 0, value)
	}
	for _, s := range states {
		if on := s.of(now); on != s.of(old) {
			a.state(now.Node, s.name, on)
		}
	}
	if stateFocused.of(old) || !stateFocused.of(now) { // or else focusCame tells of it
		a.textChanged(old.Node, now.Node)
	}
	if old.Rows != nil && now.Rows != nil {
		a.rowsChanged(old.Node, now.Node)
	} else {
		a.childrenChanged(old.Node, now.Node)
	}
}

func (a announcer) descriptionChanged(old, now object) {
	if old.description() != now.description() {
		a.emit(now.Node, "Object.PropertyChange", "accessible-description", 0, 0, now.description())
	}
}

func (a announcer) child(parent, child *access.Node, change string, index int) {
	a.emit(parent, "Object.ChildrenChanged", change, index, 0, a.refer(child))
}

// childrenChanged sends removals and additions that, in their order, turn the old list into the new.
func (a announcer) childrenChanged(old, now *access.Node) {
	if slices.EqualFunc(old.Children, now.Children, func(m, n *access.Node) bool { return m.ID == n.ID }) {
		return
	}
	index := make(map[access.ID]int, len(now.Children))
	for i, n := range now.Children {
		index[n.ID] = i
	}
	stays, next := make([]bool, len(now.Children)), len(now.Children)
	for i, n := range slices.Backward(old.Children) {
		if at, ok := index[n.ID]; ok && at < next {
			stays[at], next = true, at
		} else {
			a.child(now, n, "remove", i)
		}
	}
	for i, n := range now.Children {
		if !stays[i] {
			a.child(now, n, "add", i)
		}
	}
}

func (a announcer) rowsChanged(old, now *access.Node) {
	switch from, to := old.Count(), now.Count(); {
	case !isLong(old) && !isLong(now):
		for i := from - 1; i >= to; i-- {
			a.child(now, old.Child(i), "remove", i)
		}
		for i := from; i < to; i++ {
			a.child(now, now.Child(i), "add", i)
		}
	case to > from:
		a.emit(now, "Object.RowInserted", "", from, to-from, int32(0))
	case to < from:
		a.emit(now, "Object.RowDeleted", "", to, from-to, int32(0))
	}
	if len(old.Children) > 0 && len(now.Children) > 0 && old.Children[0].Index != now.Children[0].Index {
		a.emit(now, "Object.VisibleDataChanged", "", 0, 0, int32(0))
	}
	if selectionChanged(old, now) {
		a.emit(now, "Object.SelectionChanged", "", 0, 0, int32(0))
	}
}
