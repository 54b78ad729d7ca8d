// Package kit holds what the demo's pages share: their measures, text styles,
// cards and responsive containers. All of it is for the loop thread.
package kit

import (
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget"
)

// The steps of spacing, and the radius of a card's corners.
const (
	Small  = 8
	Medium = 12
	Large  = 16
	Margin = 24
	Radius = 10
)

// A Log is told, in a line, of each thing that the user does.
type Log func(format string, args ...any)

// Text returns a label with a role and a tone.
func Text(s string, role widget.Role, tone widget.Tone) *widget.Label {
	l := widget.NewLabel(s)
	l.SetRole(role)
	l.SetTone(tone)
	return l
}

// Note returns a small, quiet label.
func Note(s string) *widget.Label { return Text(s, widget.RoleCaption, widget.ToneMuted) }

// Strong returns a bold label.
func Strong(s string) *widget.Label {
	l := widget.NewLabel(s)
	l.SetStyle(text.Style{Font: text.Bold})
	return l
}

// Column returns a column with a gap of its own.
func Column(gap float32, children ...view.View) *widget.Flex {
	c := widget.NewColumn(children...)
	c.SetSpacing(gap)
	return c
}

// Ends returns a row with one view at each end.
func Ends(left, right view.View) *widget.Flex {
	r := widget.NewRow(left, right)
	r.SetJustify(widget.AlignStretch)
	return r
}

// Page returns a heading over a body that takes the rest of the room.
func Page(title, about string, body view.View) *widget.Flex {
	heading := Column(2, Text(title, widget.RoleHeading, widget.ToneNormal), Text(about, widget.RoleBody, widget.ToneMuted))
	p := Column(Large, heading, body)
	p.SetWeight(body, 1)
	p.SetPadding(widget.Insets{Left: Margin, Top: Large, Right: Margin, Bottom: Margin})
	return p
}

// A Card is a column on a raised surface.
type Card struct{ *widget.Flex }

// NewCard returns a Card of children.
func NewCard(children ...view.View) *Card {
	c := &Card{Column(Medium, children...)}
	c.SetPadding(widget.Even(Large))
	return c
}

// Draw implements [view.View].
func (c *Card) Draw(canvas *view.Canvas) {
	t := c.Theme()
	canvas.FillRoundRect(c.Bounds(), Radius, t.Surface)
	canvas.StrokeRoundRect(c.Bounds(), Radius, 1, t.Border)
}

// A Well is a sunken pane that its child fills. It asks for a height of its
// own, whatever the child wants.
type Well struct {
	view.Base
	Height float32
}

// Measure implements [view.View].
func (w *Well) Measure(c view.Constraints) view.Size { return view.Size{W: c.Min.W, H: w.Height} }

// Draw implements [view.View].
func (w *Well) Draw(c *view.Canvas) {
	c.FillRoundRect(w.Bounds(), w.Theme().Radius, w.Theme().Background)
}
