package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const checkboxSide = 18

// A Checkbox is a box and a caption. A click on either, or Space while it has
// the focus, checks or unchecks it.
//
// Its methods are for the loop thread once it is attached.
type Checkbox struct {
	view.Base
	text     string
	onChange func(checked bool)
	checked  bool
	presser  presser
	tick     view.Path // kept for its memory
}

// NewCheckbox returns a Checkbox that is not checked.
func NewCheckbox(text string, onChange func(checked bool)) *Checkbox {
	b := &Checkbox{text: text, onChange: onChange}
	b.SetFocusable(true)
	return b
}

// Checked reports whether the box is checked.
func (b *Checkbox) Checked() bool {
	b.CheckThread()
	return b.checked
}

// SetChecked checks or unchecks the box.
func (b *Checkbox) SetChecked(checked bool) {
	if b.Checked() != checked {
		b.checked = checked
		b.Invalidate()
	}
}

// Text returns the caption.
func (b *Checkbox) Text() string {
	b.CheckThread()
	return b.text
}

// SetText sets the caption. It is one line, cut short if need be.
func (b *Checkbox) SetText(text string) {
	if b.Text() != text {
		b.text = text
		b.RequestLayout()
	}
}

// DefaultName implements [view.Namer].
func (b *Checkbox) DefaultName() string { return b.Text() }

// Measure implements [view.View].
func (b *Checkbox) Measure(view.Constraints) view.Size {
	t := b.Theme()
	_, s := line(&b.Base, b.text, view.Unbounded())
	size := view.Size{W: b.side(), H: max(b.side(), s.H) + t.Spacing}
	if b.text != "" {
		size.W += s.W + 1.75*t.Spacing // a gap, and room for the focus ring
	}
	return size
}

func (b *Checkbox) side() float32 { return checkboxSide * b.Appearance().TextScale }

func (b *Checkbox) box() view.Rect {
	return view.Rect{Y: (b.Bounds().H - b.side()) / 2, W: b.side(), H: b.side()}
}

// used returns the width of the box and the caption, which a column may have stretched.
func (b *Checkbox) used() float32 { return min(b.Bounds().W, b.Measure(view.Constraints{}).W) }

// HitTest implements [view.HitTester]: the room beyond the caption is not part of the control.
func (b *Checkbox) HitTest(p view.Point) bool { return p.X < b.used() }

// FocusRing implements [view.FocusRinger].
func (b *Checkbox) FocusRing() (view.Rect, float32) {
	t := b.Theme()
	if b.text == "" {
		return b.box(), t.Radius * 2 / 3
	}
	left := b.side() + t.Spacing/4
	return view.Rect{X: left, W: b.used() - left, H: b.Bounds().H}, t.Radius
}

// Draw implements [view.View].
func (b *Checkbox) Draw(c *view.Canvas) {
	t, box := b.Theme(), b.box()
	fill, edge, mark, ink := t.Surface, t.Outline, t.OnAccent, t.Text
	switch {
	case !b.Enabled():
		fill, edge, mark, ink = t.Control, t.Border, t.TextDisabled, t.TextDisabled
	case b.checked:
		fill = t.Accent
	}
	radius := t.Radius * 2 / 3
	c.FillRoundRect(box, radius, tint(&b.Base, fill, b.presser.pressed()))
	if b.checked {
		tick, scale := tickMark, b.Appearance().TextScale
		for i, p := range tick {
			tick[i] = view.Point{X: p.X * scale, Y: p.Y * scale}
		}
		c.StrokePath(tick.path(&b.tick, box.Center()), 2*scale, mark)
	} else {
		c.StrokeRoundRect(box, radius, 1, edge)
	}
	left := b.side() + t.Spacing
	l, s := line(&b.Base, b.text, b.Bounds().W-left)
	c.Text(l, view.Point{X: left, Y: (b.Bounds().H - s.H) / 2}, ink)
}

// HandleEvent implements [view.View].
func (b *Checkbox) HandleEvent(e input.Event) bool {
	handled, clicked := b.presser.handle(&b.Base, b.used(), e)
	if clicked {
		b.toggle()
	}
	return handled
}

// toggle checks or unchecks the box on the user's behalf.
func (b *Checkbox) toggle() {
	b.SetChecked(!b.checked)
	callWith(b, b.onChange, b.checked)
}
