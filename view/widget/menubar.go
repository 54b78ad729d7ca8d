package widget

import (
	"slices"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// clickGrace is how long a menu that the mouse has opened by passing onto its title
// outlasts a click there. A user who moves and clicks at once means to open it.
const clickGrace = 500 * time.Millisecond

// A MenuBar is a row of menus. A press on a title opens its menu, and F10 opens the first.
// While one is open, Left and Right go to its neighbours, and so does moving the mouse onto
// their titles. The menus work as a [MenuButton]'s does, shortcuts included.
//
// The bar is no Tab stop. The view that had the focus gets it back before an item's
// OnChoose runs, so that a command such as Copy can act on it.
//
// Its methods are for the loop thread once it is attached.
type MenuBar struct {
	view.Base
	source menuSource
	titles []*menuTitle

	menu    *menu      // nil while none is open
	current *menuTitle // whose menu that is
	passed  time.Time  // when the mouse opened it with no press
}

// NewMenuBar returns a MenuBar. Each item that menus returns is a menu: its Text is the title,
// and its Items are what opens. One that is Disabled or has no Items does not open.
//
// The bar calls menus whenever it needs them: when it is attached, when the mouse comes onto it,
// when a menu opens or closes, after an item's OnChoose, and for each key that no view handles. So the function
// should be quick. It is not called while a menu is open, so it sees the focus where the user has left it.
func NewMenuBar(menus func() []MenuItem) *MenuBar {
	b := &MenuBar{source: menuSource{items: menus}}
	b.source.afterRun = b.refresh
	return b
}

// Attached implements [view.Attacher].
func (b *MenuBar) Attached() { b.fetch() }

// RefreshShortcuts implements [view.ShortcutRefresher]. It brings the titles up to
// date too, so call it if they must show a change that no item of the bar has made.
// While a menu is open, that waits until it closes.
func (b *MenuBar) RefreshShortcuts() { b.fetch() }

// refresh shows what has changed while a menu was open or an item ran, unless the window has closed.
func (b *MenuBar) refresh() {
	if b.Root() != nil {
		b.fetch()
	}
}

// fetch brings the titles and the shortcuts up to date. It does nothing while a menu is open:
// that has the focus, so the program could not tell which view its items are for.
func (b *MenuBar) fetch() {
	if b.CheckThread(); b.menu != nil {
		return
	}
	menus := slices.DeleteFunc(slices.Clone(b.source.fetch(b)), func(m MenuItem) bool { return m.Text == "" })
	if !slices.ContainsFunc(b.source.shortcuts, func(m MenuItem) bool { return m.Key == input.KeyF10 && m.Modifiers == 0 }) {
		b.SetShortcut(input.KeyF10, 0, b.openFirst)
	}
	for len(b.titles) > len(menus) {
		last := b.titles[len(b.titles)-1]
		b.titles = b.titles[:len(b.titles)-1]
		view.RemoveChild(b, last)
	}
	for i, m := range menus {
		if i == len(b.titles) {
			b.titles = append(b.titles, &menuTitle{bar: b})
			view.AddChild(b, b.titles[i])
		}
		b.titles[i].set(m)
	}
}

// open shows a title's menu in place of any other, with no item pointed at.
func (b *MenuBar) open(title *menuTitle) {
	b.close()
	b.fetch()
	b.show(title)
}

// show is open for a bar that is closed and up to date.
func (b *MenuBar) show(title *menuTitle) {
	if !view.InfoOf(title).Usable {
		return
	}
	m := newMenu(title.item.Items, b.source.shortcuts, nil)
	m.bar = b
	opened := m.openTop(title, view.PopupConfig{Bar: b, OnClose: func() {
		if title.Invalidate(); b.menu == m {
			b.menu, b.current = nil, nil
		}
	}})
	if opened {
		b.menu, b.current, b.passed = m, title, time.Time{}
		title.Invalidate()
	}
}

// step opens the nearest menu after index, or before it, and goes round at the ends.
func (b *MenuBar) step(index, by int) {
	b.close()
	b.fetch()
	n := len(b.titles)
	for range n {
		if index = (index + by + n) % n; b.titles[index].Enabled() {
			b.show(b.titles[index])
			return
		}
	}
}

func (b *MenuBar) openFirst() { b.step(-1, 1) }

// openNeighbour is what Left and Right do in a menu that has no other use for them.
func (b *MenuBar) openNeighbour(by int) { b.step(max(0, slices.Index(b.titles, b.current)), by) }

func (b *MenuBar) close() {
	if m := b.menu; m != nil {
		b.menu, b.current = nil, nil // in an event handler, its OnClose comes only later
		m.finish(MenuItem{})
	}
}

// Describe implements [view.Describer].
func (b *MenuBar) Describe() view.Description {
	b.CheckThread()
	return view.Description{Role: view.RoleMenuBar, Actions: []view.Action{{Name: "open", Do: b.openFirst, Key: input.KeyF10}}}
}

// Measure implements [view.View].
func (b *MenuBar) Measure(view.Constraints) view.Size {
	size := view.Size{H: choiceHeight(b.Theme())}
	for _, t := range b.titles {
		size.W += view.Measure(t, unlimited()).W
	}
	return size
}

// Layout implements [view.View]. Titles that do not all fit are cut short.
func (b *MenuBar) Layout(size view.Size) {
	x, squeeze := float32(0), min(1, size.W/b.Measure(view.Constraints{}).W)
	for _, t := range b.titles {
		width := view.Measure(t, unlimited()).W * squeeze
		view.Place(t, view.Rect{X: x, W: width, H: size.H})
		x += width
	}
}

// HandleEvent implements [view.View].
func (b *MenuBar) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	switch {
	case ok && e.Kind == input.Enter:
		b.fetch()
	case ok && e.Kind == input.Press && b.menu != nil: // beside the titles
		b.close()
		return true
	case ok && e.Kind == input.Press && e.Button == input.ButtonPrimary:
		// A title may be disabled only because it is out of date: a finger gives no Enter.
		if i := slices.IndexFunc(b.titles, func(t *menuTitle) bool { return t.Placement().Contains(e.Position) }); i >= 0 {
			b.open(b.titles[i])
			return true
		}
	}
	return false
}

// A menuTitle is the part of a MenuBar that opens one menu.
type menuTitle struct {
	view.Base
	bar  *MenuBar
	item MenuItem
}

func (t *menuTitle) set(item MenuItem) {
	if item.Text != t.item.Text {
		t.RequestLayout()
	}
	t.item = item
	t.SetEnabled(!item.Disabled && len(item.Items) > 0)
}

func (t *menuTitle) isOpen() bool { return t.bar.current == t }

func (t *menuTitle) toggle() {
	if t.isOpen() {
		t.bar.close()
	} else {
		t.bar.open(t)
	}
}

func (t *menuTitle) DefaultName() string { return t.item.Text }

func (t *menuTitle) Describe() view.Description {
	return view.Description{Role: view.RoleMenuItem, State: view.StateHasPopup | when(t.isOpen(), view.StateExpanded), Actions: click(t.toggle)}
}

func (t *menuTitle) Measure(view.Constraints) view.Size {
	_, s := line(&t.Base, t.item.Text, view.Unbounded())
	return view.Size{W: s.W + 2.5*t.Theme().Spacing}
}

func (t *menuTitle) Draw(c *view.Canvas) {
	theme, r := t.Theme(), t.Bounds()
	switch {
	case t.isOpen():
		c.FillRoundRect(r, theme.Radius*2/3, theme.Selection)
	case t.Hovered():
		c.FillRoundRect(r, theme.Radius*2/3, theme.Control)
	}
	l, s := line(&t.Base, t.item.Text, r.W-theme.Spacing/2)
	c.Text(l, view.Point{X: (r.W - s.W) / 2, Y: (r.H - s.H) / 2}, textInk(&t.Base))
}

func (t *menuTitle) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	switch b := t.bar; {
	case !ok:
	case crossing(e):
		t.Invalidate()
	case e.Kind == input.Move && e.Source == input.Mouse && b.menu != nil && !t.isOpen():
		b.open(t)
		b.passed = e.Time
		return true
	case e.Kind == input.Press && e.Button == input.ButtonPrimary:
		if t.isOpen() && !b.passed.IsZero() && e.Time.Sub(b.passed) < clickGrace {
			b.open(t) // afresh, so that this press can be dragged into it
		} else {
			t.toggle()
		}
		return true
	}
	return false
}
