package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A grip is the one pointer that holds a control. Others are ignored meanwhile.
type grip struct {
	held   bool
	source input.Source
	id     int
}

// follow reports whether e is the press, a move or the end of the grip.
func (g *grip) follow(e input.Pointer) bool {
	if !g.held {
		if e.Kind == input.Press && e.Button == input.ButtonPrimary {
			*g = grip{true, e.Source, e.ID}
		}
		return g.held
	}
	if e.Source != g.source || e.ID != g.id || crossing(e) {
		return false
	}
	g.held = e.Kind != input.Release && e.Kind != input.Cancel
	return true
}

// crossing reports whether e is the mouse coming or going.
func crossing(e input.Pointer) bool { return e.Kind == input.Enter || e.Kind == input.Leave }

// A presser turns a pointer and the space bar into clicks. Both click on
// release, so the user can still back out: by sliding off, or with Escape.
type presser struct {
	grip   grip
	inside bool // the grip is within the control
	space  bool // the space bar is down
}

func (p *presser) pressed() bool { return p.space || p.grip.held && p.inside }

// handle takes an event of the control b, which fills width, and keeps its look up to date.
func (p *presser) handle(b *view.Base, width float32, event input.Event) (handled, clicked bool) {
	was := p.pressed()
	switch e := event.(type) {
	case input.Pointer:
		if crossing(e) {
			b.Invalidate()
		} else if handled = p.grip.follow(e); handled {
			p.inside = b.Bounds().Contains(e.Position) && e.Position.X < width
			clicked = e.Kind == input.Release && p.inside
		}
	case input.Key:
		handled, clicked = p.key(e)
	}
	if p.pressed() != was {
		b.Invalidate()
	}
	return handled, clicked
}

// handleWithEnter is handle for a control that Enter clicks too.
func (p *presser) handleWithEnter(b *view.Base, width float32, event input.Event) (handled, clicked bool) {
	if e, ok := event.(input.Key); ok && e.Code == input.KeyEnter && e.Modifiers == 0 {
		return true, e.Kind == input.Press && !e.Repeat
	}
	return p.handle(b, width, event)
}

func (p *presser) key(e input.Key) (handled, clicked bool) {
	switch {
	case e.Code == input.KeyEscape && p.space:
		p.space = false
	case e.Code != input.KeySpace, e.Kind == input.Press && e.Modifiers != 0:
		return false, false
	case e.Kind == input.Press:
		p.space = p.space || !e.Repeat
	default:
		clicked, p.space = p.space && e.Kind == input.Release, false
	}
	return true, clicked
}

// tint returns a fill as it looks on the control b while hovered or pressed.
func tint(b *view.Base, fill color.NRGBA, pressed bool) color.NRGBA {
	var amount float32
	switch {
	case pressed:
		amount = 0.18
	case b.Hovered():
		amount = 0.08
	}
	t := b.Theme()
	if fill == t.Accent {
		amount *= 2 // it lies nearer to the text colour than neutral fills do
	}
	return view.Mix(fill, t.Text, amount)
}

// textInk returns the colour of plain text in the view b.
func textInk(b *view.Base) color.NRGBA {
	if !b.Enabled() {
		return b.Theme().TextDisabled
	}
	return b.Theme().Text
}
