package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A Checkbox is a box and a caption. A click on either, or Space while it has
// the focus, checks or unchecks it.
//
// Its methods are for the loop thread once it is attached.
type Checkbox struct {
	view.Base
	look     captioned
	onChange func(checked bool)
	checked  bool
	tick     view.Path // kept for its memory
}

// NewCheckbox returns a Checkbox that is not checked.
func NewCheckbox(text string, onChange func(checked bool)) *Checkbox {
	b := &Checkbox{look: captioned{text: text}, onChange: onChange}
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
	return b.look.text
}

// SetText sets the caption. It is one line, cut short if need be.
func (b *Checkbox) SetText(text string) {
	if b.Text() != text {
		b.look.text = text
		b.RequestLayout()
	}
}

// DefaultName implements [view.Namer].
func (b *Checkbox) DefaultName() string { return b.Text() }

// Measure implements [view.View].
func (b *Checkbox) Measure(view.Constraints) view.Size { return b.look.size(&b.Base) }

// HitTest implements [view.HitTester]: the room beyond the caption is not part of the control.
func (b *Checkbox) HitTest(p view.Point) bool { return p.X < b.look.used(&b.Base) }

// FocusRing implements [view.FocusRinger].
func (b *Checkbox) FocusRing() (view.Rect, float32) { return b.look.focusRing(&b.Base) }

// Draw implements [view.View].
func (b *Checkbox) Draw(c *view.Canvas) {
	if ink := b.look.draw(&b.Base, c, b.Theme().Radius*2/3, b.checked); b.checked {
		tick, scale := tickMark, b.Appearance().TextScale
		for i, p := range tick {
			tick[i] = view.Point{X: p.X * scale, Y: p.Y * scale}
		}
		c.StrokePath(tick.path(&b.tick, b.look.box(&b.Base).Center()), 2*scale, ink)
	}
}

// HandleEvent implements [view.View].
func (b *Checkbox) HandleEvent(e input.Event) bool {
	handled, clicked := b.look.presser.handle(&b.Base, b.look.used(&b.Base), e)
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
