package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A MenuButton is a [Button] that opens a menu, on Down and Up too.
//
// In a menu the arrows, Home, End and typing move among the items, Right and Left
// open and close a submenu, Enter and Space choose, and Escape and Tab close.
//
// Its methods are for the loop thread once it is attached.
type MenuButton struct {
	Button
	source menuSource
	menu   *menu // nil while it is closed
	mark   view.Path
}

// NewMenuButton returns a MenuButton that shows text. It calls items whenever it needs
// them: when it is attached, when it opens, and for each key that no view handles, which
// may be a shortcut. So items should be quick.
func NewMenuButton(text string, items func() []MenuItem) *MenuButton {
	b := &MenuButton{source: menuSource{items: items}}
	b.text, b.onClick = text, b.open
	b.SetFocusable(true)
	return b
}

// Attached implements [view.Attacher].
func (b *MenuButton) Attached() { b.source.fetch(b) }

// RefreshShortcuts implements [view.ShortcutRefresher].
func (b *MenuButton) RefreshShortcuts() { b.source.fetch(b) }

func (b *MenuButton) open() {
	if b.menu == nil {
		b.menu = openMenu(b, b.source.fetch(b), view.PopupConfig{OnClose: func() {
			b.menu = nil
			b.Invalidate()
		}})
		b.Invalidate()
	}
}

// markWidth is what the mark adds to a MenuButton's width.
const markWidth = 12

// Measure implements [view.View].
func (b *MenuButton) Measure(c view.Constraints) view.Size {
	s := b.Button.Measure(c)
	return view.Size{W: s.W + markWidth, H: s.H}
}

// Draw implements [view.View].
func (b *MenuButton) Draw(c *view.Canvas) {
	r := b.Bounds()
	ink := b.draw(c, r.W-markWidth-4, b.menu != nil)
	c.StrokePath(downMark.path(&b.mark, view.Point{X: r.W - markRoom/2 - 2, Y: r.H / 2}), 1.5, ink)
}

// HandleEvent implements [view.View].
func (b *MenuButton) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Key)
	if !ok || e.Kind != input.Press || e.Modifiers&^input.ModAlt != 0 || e.Code != input.KeyDown && e.Code != input.KeyUp {
		return b.Button.HandleEvent(event)
	}
	if b.open(); b.menu != nil && e.Code == input.KeyUp {
		b.menu.focusRow(-1)
	}
	return true
}
