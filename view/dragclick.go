package view

import "github.com/uiloop/uiloop/input"

// dragReach is how far the mouse must move for a press and a release to be more than a click in place.
const dragReach = 8

// An openingPress is a press of the mouse that has opened a popup with
// [PopupConfig.DragToClick], and has yet to be released. The zero value is none.
type openingPress struct {
	button input.Buttons
	at     Point
	moved  bool
}

// notePopup is called after a press, with the layer that was on top before it.
func (p *pointer) notePopup(press input.Pointer, before *Layer) {
	if l := p.root.layers.top(); l != nil && l != before && l.config.DragToClick && press.Source == input.Mouse {
		p.opening = openingPress{button: press.Button, at: press.Position}
		if g := p.gestureOf(input.Mouse, press.ID); g != nil {
			p.cancel(g) // so that the popup gets the hover
		}
	}
}

// followOpening tracks the opening press through a mouse event. Its release over a popup is a click there.
func (p *pointer) followOpening(e input.Pointer) {
	o := &p.opening
	o.moved = o.moved || e.Position.Sub(o.at).Len() > dragReach
	if e.Kind != input.Press && e.Kind != input.Release && e.Kind != input.Cancel {
		return
	}
	chooses := o.moved && e.Kind == input.Release && e.Button == o.button
	*o = openingPress{}
	if b := p.leafAt(e.Position); chooses && b != nil {
		if i := p.root.layers.indexOf(b); i >= 0 && !p.root.layers.open[i].modal {
			e.Kind, e.Button, e.Buttons = input.Press, input.ButtonPrimary, input.ButtonPrimary
			p.route(e)
			e.Kind, e.Buttons = input.Release, 0
			p.route(e)
		}
	}
}
