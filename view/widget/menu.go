package widget

import (
	"slices"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// submenuDelay is how long the mouse rests on an item before a submenu opens or
// closes, so that it can cut across other items on its way to one.
const submenuDelay = 200 * time.Millisecond

// A MenuItem is one line of a menu. The zero value is a separator.
type MenuItem struct {
	Text string
	// Icon may be nil. A check mark takes its place.
	Icon *Icon
	// OnChoose is called once the menu has closed and the focus is back.
	OnChoose func()
	// Items, if there are any, make a submenu that the item opens.
	Items []MenuItem
	// Checked, if not nil, says whether the item has a check mark. Choosing the
	// item flips it, before OnChoose is called.
	Checked  *bool
	Disabled bool
	// Key and Modifiers are a shortcut, which is shown. It works while the menu is
	// open, and in a button's or a bar's menu whenever one of [view.Base.SetShortcut] would.
	Key       input.KeyCode
	Modifiers input.Modifiers
}

func (item MenuItem) run() {
	if item.Checked != nil {
		*item.Checked = !*item.Checked
	}
	call(&menuRow{item: item}, item.OnChoose) // the menu has closed, or was never open
}

// eachShortcut visits the items that have a shortcut, in submenus too. One in a
// disabled submenu is disabled.
func eachShortcut(items []MenuItem, disabled bool, visit func(MenuItem)) {
	for _, item := range items {
		if item.Disabled = item.Disabled || disabled; len(item.Items) > 0 {
			eachShortcut(item.Items, item.Disabled, visit)
		} else if item.Key != input.KeyUnknown {
			visit(item)
		}
	}
}

// SetContextMenu gives v a menu that a right click, the Menu key or Shift+F10 opens,
// as [view.Base.OnContextMenu] describes. Each time, items is given the point in v's
// coordinates; if it returns none, nothing opens. A nil items takes the menu away.
// It is for the loop thread if v is attached.
func SetContextMenu(v view.View, items func(at view.Point) []MenuItem) {
	if items == nil {
		view.BaseOf(v).OnContextMenu(nil)
		return
	}
	view.BaseOf(v).OnContextMenu(func(at view.Point) {
		var shown []MenuItem
		view.RunCallback(v, items, func() { shown = items(at) })
		openMenu(v, shown, view.PopupConfig{At: &at})
	})
}

// A menu is the content of a popup. The item that is pointed at has the focus, and
// the menu itself if none is.
type menu struct {
	*Scroll
	layer  *view.Layer
	items  []MenuItem
	all    []MenuItem // those whose shortcuts work: of the top menu, or of the whole bar
	rows   []*menuRow // those of the items that can be chosen
	top    *menu      // the one that is no submenu
	chosen MenuItem   // of top: what to run once it has closed
	bar    *MenuBar   // of top: the bar that it hangs from, or nil

	sub    *menu    // nil unless a submenu is open
	opener *menuRow // the item whose submenu this is
	aim    *menuRow // what the mouse is on
	rest   mainloop.Task
	search search
}

// openMenu returns nil if there is nothing to show, anchor can get no input, or the menu has closed already.
func openMenu(anchor view.View, items []MenuItem, c view.PopupConfig) *menu {
	m := newMenu(items, items, nil)
	if !m.openTop(anchor, c) {
		return nil
	}
	if m.FocusVisible() {
		m.focusRow(0)
	}
	return m
}

// openTop opens a menu that is no submenu, and reports whether it is open. The view
// that loses the focus to it may close it at once, as by showing a dialog.
func (m *menu) openTop(anchor view.View, c view.PopupConfig) bool {
	c.DragToClick = true
	onClose, closed := c.OnClose, false
	c.OnClose = func() {
		if closed = true; onClose != nil {
			onClose()
		}
		if m.chosen.run(); m.bar != nil {
			m.bar.refresh()
		}
	}
	opened := m.open(anchor, c)
	return opened && !closed
}

// newMenu returns the menu of items. The shortcuts in all work while it is open.
func newMenu(items, all []MenuItem, opener *menuRow) *menu {
	column := NewColumn()
	column.SetSpacing(0)
	column.SetPadding(Insets{Top: choicePad, Bottom: choicePad})
	m := &menu{Scroll: NewScroll(column), items: items, all: all, opener: opener}
	if m.top = m; opener != nil {
		m.top = opener.menu.top
	}
	for _, item := range items {
		if item.Text == "" {
			column.Add(new(separator))
			continue
		}
		row := &menuRow{menu: m, item: item, icon: slotFor(item.Icon)}
		row.SetEnabled(!item.Disabled)
		if column.Add(row); !item.Disabled {
			m.rows = append(m.rows, row)
		}
	}
	eachShortcut(all, false, func(item MenuItem) {
		if !item.Disabled {
			m.SetShortcut(item.Key, item.Modifiers, func() { m.finish(item) })
		}
	})
	return m
}

func (m *menu) open(anchor view.View, c view.PopupConfig) bool {
	if len(m.items) > 0 {
		m.RequestFocus()
		m.layer, _ = view.OpenPopup(anchor, m, c)
	}
	return m.layer != nil
}

// finish closes the whole menu, and then runs item.
func (m *menu) finish(item MenuItem) {
	m.top.chosen = item
	m.top.layer.Close()
}

// choose does what a click on row, or Enter, does.
func (m *menu) choose(row *menuRow, byKey bool) {
	if len(row.item.Items) == 0 {
		m.finish(row.item)
		return
	}
	if m.sub == nil || m.sub.opener != row {
		row.RequestFocus()
		sub := newMenu(row.item.Items, m.all, row)
		if !sub.open(row, view.PopupConfig{Submenu: true, OnClose: func() {
			if row.Invalidate(); m.sub == sub {
				m.sub = nil
			}
		}}) {
			return
		}
		m.sub = sub
	}
	if byKey {
		m.sub.focusRow(0)
	}
}

// focusRow counts round from either end.
func (m *menu) focusRow(i int) {
	if n := len(m.rows); n > 0 {
		m.rows[(i+n)%n].RequestFocus()
	}
}

func (m *menu) Layout(s view.Size) {
	m.Scroll.Layout(s)
	m.SetFocusable(false) // or a press would take the focus from a submenu, and so close it
}

func (m *menu) FocusRing() (view.Rect, float32) { return view.Rect{}, 0 }

func (m *menu) HandleEvent(event input.Event) bool {
	switch e := event.(type) {
	case input.Pointer:
		m.pointer(e)
		return true
	case input.Key:
		return e.Kind == input.Press && m.key(e)
	case input.Text:
		at := m.pointedAt()
		if to := m.search.find(e, at, len(m.rows), func(i int) string { return m.rows[i].item.Text }); to != at {
			m.focusRow(to)
		}
		return true
	}
	return m.Scroll.HandleEvent(event)
}

func (m *menu) pointer(e input.Pointer) {
	var row *menuRow
	if m.scroll.point(e) {
		p := e.Position.Sub(view.BaseOf(m.content).Placement().Min())
		if i := slices.IndexFunc(m.rows, func(r *menuRow) bool { return r.Placement().Contains(p) }); i >= 0 {
			row = m.rows[i]
		}
	}
	switch {
	case e.Kind == input.Enter:
	case e.Kind == input.Release && row != nil:
		m.choose(row, false)
	case e.Kind == input.Leave && m.sub != nil:
		m.forgetAim()
	case row != m.aim:
		m.aimAt(row)
	}
}

func (m *menu) forgetAim() {
	m.aim = nil
	m.rest.Cancel()
}

// aimAt follows the mouse onto row, or onto nothing that can be chosen.
func (m *menu) aimAt(row *menuRow) {
	m.forgetAim()
	m.aim = row
	focus := func() {
		if row != nil {
			row.RequestFocus()
		} else {
			m.RequestFocus()
		}
	}
	opens := row != nil && len(row.item.Items) > 0
	if m.sub == nil {
		if focus(); !opens {
			return
		}
	}
	// Should the post fail, a click still does it.
	m.rest, _ = m.Post(func() {
		if opens {
			m.choose(row, false)
		} else {
			focus()
		}
	}, mainloop.After(submenuDelay))
}

// pointedAt returns an index of m.rows, or -1.
func (m *menu) pointedAt() int { return slices.IndexFunc(m.rows, (*menuRow).Focused) }

func (m *menu) key(e input.Key) (handled bool) {
	m.forgetAim()
	at := m.pointedAt()
	switch {
	case e.Code == input.KeyTab:
		m.finish(MenuItem{})
	case m.search.takes(e):
		return true
	case e.Modifiers != 0:
		return false
	case e.Code == input.KeyDown, at < 0 && m.bar != nil && (e.Code == input.KeyEnter || e.Code == input.KeySpace):
		m.focusRow(at + 1)
	case e.Code == input.KeyUp:
		m.focusRow(max(at, 0) - 1)
	case e.Code == input.KeyHome, e.Code == input.KeyPageUp:
		m.focusRow(0)
	case e.Code == input.KeyEnd, e.Code == input.KeyPageDown:
		m.focusRow(-1)
	case e.Code == input.KeyLeft && m.opener != nil:
		m.layer.Close()
	case at >= 0 && (e.Code == input.KeyEnter || e.Code == input.KeySpace || e.Code == input.KeyRight && len(m.rows[at].item.Items) > 0):
		m.choose(m.rows[at], true)
	case e.Code == input.KeyLeft && m.top.bar != nil:
		m.top.bar.openNeighbour(-1)
	case e.Code == input.KeyRight && m.top.bar != nil:
		m.top.bar.openNeighbour(1)
	case e.Code == input.KeyF10 && m.top.bar != nil:
		m.finish(MenuItem{})
	default:
		return false
	}
	m.search.reset()
	return true
}
