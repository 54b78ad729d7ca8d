package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/view"
)

// A Box gives a view a size, padding and a background. The view fills what the
// padding leaves. The zero value is an empty box.
//
// Its methods are for the loop thread once it is attached.
type Box struct {
	view.Base
	size       view.Size
	padding    Insets
	background color.NRGBA
	card       bool
}

// NewBox returns a Box around child, which may be nil.
func NewBox(child view.View) *Box {
	b := new(Box)
	if child != nil {
		view.AddChild(b, child)
	}
	return b
}

// SetSize sets the size that the box asks for, padding included. A side of 0 follows
// the child. Its parent has the last word: a column stretches it unless given another alignment.
func (b *Box) SetSize(width, height float32) {
	b.CheckThread()
	checkAmount("a width", width)
	checkAmount("a height", height)
	b.size = view.Size{W: width, H: height}
	b.RequestLayout()
}

// SetPadding sets the room around the child, which starts as none.
func (b *Box) SetPadding(in Insets) {
	b.CheckThread()
	in.check()
	b.padding = in
	b.RequestLayout()
}

// SetBackground fills the box with a colour that does not follow the theme.
// The zero colour takes that back.
func (b *Box) SetBackground(c color.NRGBA) {
	b.CheckThread()
	b.background = c
	b.Invalidate()
}

// SetCard gives the box the theme's border and corners, and its Surface unless it
// has a background.
func (b *Box) SetCard(card bool) {
	b.CheckThread()
	b.card = card
	b.Invalidate()
}

// Measure implements [view.View].
func (b *Box) Measure(c view.Constraints) view.Size {
	size := c.Constrain(b.size)
	if b.size.W > 0 {
		c = horizontal.withMain(c, size.W, size.W)
	}
	if b.size.H > 0 {
		c = vertical.withMain(c, size.H, size.H)
	}
	return c.Constrain(b.padding.around(b.Base.Measure(c.Shrink(b.padding.size()))))
}

// Layout implements [view.View].
func (b *Box) Layout(s view.Size) {
	inside := b.padding.inside(s)
	for child := range b.Children() {
		placeTight(child, inside)
	}
}

// Draw implements [view.View].
func (b *Box) Draw(c *view.Canvas) {
	t, r, fill := b.Theme(), b.Bounds(), b.background
	if !b.card {
		c.FillRect(r, fill)
		return
	}
	if fill == (color.NRGBA{}) {
		fill = t.Surface
	}
	c.FillRoundRect(r, t.Radius, fill)
	c.StrokeRoundRect(r, t.Radius, 1, t.Border)
}
