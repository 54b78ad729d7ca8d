package widget

import (
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

const tooltipWidth = 320 // the most, before its text wraps

// SetTooltip has text shown beside v when the mouse rests on it, or a key moves the focus
// into it, as [view.Base.SetTooltipView] describes. An empty text takes the tooltip away.
// It is for the loop thread if v is attached.
func SetTooltip(v view.View, text string) {
	b := view.BaseOf(v)
	switch old, _ := b.TooltipView().(*tooltip); {
	case text == "":
		b.SetTooltipView(nil)
	case old == nil || old.text != text:
		b.SetTooltipView(&tooltip{text: text})
	}
}

// A tooltip is the view that SetTooltip shows.
type tooltip struct {
	view.Base
	text  string
	width float32 // that it wraps at, from the last Measure
}

func (t *tooltip) DefaultName() string { return t.text }

func (t *tooltip) Describe() view.Description { return view.Description{Role: view.RoleTooltip} }

func (t *tooltip) padding() Insets {
	s := t.Theme().Spacing
	return Insets{Left: s, Top: s / 2, Right: s, Bottom: s / 2}
}

func (t *tooltip) Measure(c view.Constraints) view.Size {
	t.width = max(1, min(tooltipWidth*t.Appearance().TextScale, c.Max.W-t.padding().size().W))
	w, h := t.shape().Size()
	return t.padding().around(view.Size{W: w, H: h})
}

func (t *tooltip) shape() *text.Layout { return t.Shape(t.text, text.Params{Width: t.width}) }

func (t *tooltip) Draw(c *view.Canvas) {
	c.Text(t.shape(), t.padding().inside(t.Bounds().Size()).Min(), t.Theme().Text)
}
