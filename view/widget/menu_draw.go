package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const menuWidth = 160 // the least

// A menuRow shows an item. Its menu takes the input.
type menuRow struct {
	view.Base
	menu *menu
	item MenuItem
	icon iconSlot
	mark view.Path
}

func (r *menuRow) DefaultName() string { return r.item.Text }

func (r *menuRow) FocusRing() (view.Rect, float32) { return view.Rect{}, 0 }

// shortcut returns the keys as they are shown, such as "Ctrl+S".
func (r *menuRow) shortcut() string {
	switch item := r.item; {
	case item.Key == input.KeyUnknown || len(item.Items) > 0:
		return ""
	case item.Modifiers == 0:
		return item.Key.String()
	default:
		return item.Modifiers.String() + "+" + item.Key.String()
	}
}

// indent returns the width of the column for check marks and icons, which grows with the icons.
func (r *menuRow) indent() float32 { return markRoom + iconSide*max(0, r.Appearance().TextScale-1) }

func (r *menuRow) Measure(view.Constraints) view.Size {
	_, text := line(&r.Base, r.item.Text, view.Unbounded())
	_, keys := line(&r.Base, r.shortcut(), view.Unbounded())
	return view.Size{W: max(menuWidth, choicePad+r.indent()+text.W+keys.W+1.5*markRoom), H: choiceHeight(r.Theme())}
}

func (r *menuRow) Draw(c *view.Canvas) {
	t, b := r.Theme(), r.Bounds()
	ink, quiet := t.Text, t.TextMuted
	switch sub := r.menu.sub; {
	case r.item.Disabled:
		ink, quiet = t.TextDisabled, t.TextDisabled
	case r.Focused(), sub != nil && sub.opener == r:
		quiet = t.Text
		c.FillRoundRect(b.Inset(choicePad, 0), t.Radius*2/3, t.Selection)
	}
	if r.item.Checked != nil && *r.item.Checked {
		c.StrokePath(tickMark.path(&r.mark, view.Point{X: choicePad + markRoom/2, Y: b.H / 2}), 1.5, ink)
	} else {
		r.icon.draw(&r.Base, c, choicePad+(r.indent()-r.icon.side(&r.Base))/2, ink)
	}
	if len(r.item.Items) > 0 {
		c.StrokePath(rightMark.path(&r.mark, view.Point{X: b.W - choicePad - markRoom/2, Y: b.H / 2}), 1.5, quiet)
	}
	l, keys := line(&r.Base, r.shortcut(), b.W/2)
	c.Text(l, view.Point{X: b.W - markRoom/2 - keys.W, Y: (b.H - keys.H) / 2}, quiet)
	l, text := line(&r.Base, r.item.Text, b.W-keys.W-r.indent()-markRoom)
	c.Text(l, view.Point{X: choicePad + r.indent(), Y: (b.H - text.H) / 2}, ink)
}

// A separator is a line between a menu's items.
type separator struct{ view.Base }

func (s *separator) Measure(view.Constraints) view.Size { return view.Size{H: 2*choicePad + 1} }

func (s *separator) Draw(c *view.Canvas) {
	c.FillRect(view.Rect{Y: choicePad, W: s.Bounds().W, H: 1}, s.Theme().Border)
}
