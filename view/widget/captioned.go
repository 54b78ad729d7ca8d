package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/view"
)

const checkboxSide = 18

// A captioned is the look that a checkbox and a radio button share: a small box, and a caption beside it.
type captioned struct {
	text    string
	presser presser
}

func (*captioned) side(b *view.Base) float32 { return checkboxSide * b.Appearance().TextScale }

func (k *captioned) size(b *view.Base) view.Size {
	t := b.Theme()
	_, s := line(b, k.text, view.Unbounded())
	size := view.Size{W: k.side(b), H: max(k.side(b), s.H) + t.Spacing}
	if k.text != "" {
		size.W += s.W + 1.75*t.Spacing // a gap, and room for the focus ring
	}
	return size
}

func (k *captioned) box(b *view.Base) view.Rect {
	side := k.side(b)
	return view.Rect{Y: (b.Bounds().H - side) / 2, W: side, H: side}
}

// used returns the width of the box and the caption, which a column may have stretched.
func (k *captioned) used(b *view.Base) float32 { return min(b.Bounds().W, k.size(b).W) }

func (k *captioned) focusRing(b *view.Base) (view.Rect, float32) {
	t := b.Theme()
	if k.text == "" {
		return k.box(b), t.Radius * 2 / 3
	}
	left := k.side(b) + t.Spacing/4
	return view.Rect{X: left, W: k.used(b) - left, H: b.Bounds().H}, t.Radius
}

// draw paints the box and the caption, and returns the colour for a mark in the box.
func (k *captioned) draw(b *view.Base, c *view.Canvas, radius float32, checked bool) (mark color.NRGBA) {
	t, box := b.Theme(), k.box(b)
	fill, edge, mark, ink := t.Surface, t.Outline, t.OnAccent, t.Text
	switch {
	case !b.Enabled():
		fill, edge, mark, ink = t.Control, t.Border, t.TextDisabled, t.TextDisabled
	case checked:
		fill = t.Accent
	}
	c.FillRoundRect(box, radius, tint(b, fill, k.presser.pressed()))
	if !checked {
		c.StrokeRoundRect(box, radius, 1, edge)
	}
	left := k.side(b) + t.Spacing
	l, s := line(b, k.text, b.Bounds().W-left)
	c.Text(l, view.Point{X: left, Y: (b.Bounds().H - s.H) / 2}, ink)
	return mark
}
