package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

// A Button calls a function when it is clicked, or on Space or Enter while it
// has the focus.
//
// Its methods are for the loop thread once it is attached.
type Button struct {
	view.Base
	text    string
	icon    iconSlot
	onClick func()
	primary bool
	presser presser
}

// NewButton returns a Button that shows text.
func NewButton(text string, onClick func()) *Button {
	b := &Button{text: text, onClick: onClick}
	b.SetFocusable(true)
	return b
}

// Text returns what the button shows.
func (b *Button) Text() string {
	b.CheckThread()
	return b.text
}

// SetText sets what the button shows. It is one line, cut short if need be.
func (b *Button) SetText(text string) {
	if b.Text() != text {
		b.text = text
		b.RequestLayout()
	}
}

// SetIcon shows an icon before the text. Nil takes it away. Give a button that has
// no text a tooltip, which then names it.
func (b *Button) SetIcon(icon *Icon) {
	if b.CheckThread(); icon != b.icon.icon {
		b.icon = slotFor(icon)
		b.RequestLayout()
	}
}

// DefaultName implements [view.Namer]: it is the text, or else the tooltip's name.
func (b *Button) DefaultName() string {
	if tip := b.TooltipView(); b.text == "" && tip != nil {
		return view.NameOf(tip)
	}
	return b.text
}

// SetPrimary gives the button the accent colour, to mark the main action.
func (b *Button) SetPrimary(primary bool) {
	b.CheckThread()
	b.primary = primary
	b.Invalidate()
}

// line lays s out for b as one line, cut short at width.
func line(b *view.Base, s string, width float32) (*text.Layout, view.Size) {
	l := b.Shape(s, text.Params{MaxLines: 1})
	if w, _ := l.Size(); w > width+roundoff {
		l = b.Shape(s, text.Params{MaxLines: 1, Width: max(1, width)})
	}
	w, h := l.Size()
	return l, view.Size{W: w, H: h}
}

// Measure implements [view.View].
func (b *Button) Measure(view.Constraints) view.Size {
	t := b.Theme()
	_, s := line(&b.Base, b.text, view.Unbounded())
	height := max(s.H, t.ControlHeight)
	if b.text == "" && b.icon.icon != nil {
		return view.Size{W: height, H: height}
	}
	return view.Size{W: b.icon.room(&b.Base, b.text) + s.W + 4*t.Spacing, H: height}
}

// Draw implements [view.View].
func (b *Button) Draw(c *view.Canvas) { b.draw(c, b.Bounds().W, false) }

// draw centres the icon and the text in width, and returns their colour.
func (b *Button) draw(c *view.Canvas, width float32, down bool) color.NRGBA {
	t, r := b.Theme(), b.Bounds()
	fill, ink := t.Control, t.Text
	switch {
	case !b.Enabled():
		fill.A, ink = fill.A/2, t.TextDisabled
	case b.primary:
		fill, ink = t.Accent, t.OnAccent
	}
	c.FillRoundRect(r, t.Radius, tint(&b.Base, fill, down || b.presser.pressed()))
	icon := b.icon.room(&b.Base, b.text)
	l, s := line(&b.Base, b.text, width-icon-t.Spacing)
	x := (width - icon - s.W) / 2
	b.icon.draw(&b.Base, c, x, ink)
	c.Text(l, view.Point{X: x + icon, Y: (r.H - s.H) / 2}, ink)
	return ink
}

// HandleEvent implements [view.View].
func (b *Button) HandleEvent(event input.Event) bool {
	handled, clicked := b.presser.handleWithEnter(&b.Base, b.Bounds().W, event)
	if clicked {
		b.click()
	}
	return handled
}

func (b *Button) click() { call(b, b.onClick) }
