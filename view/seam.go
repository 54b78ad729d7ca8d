package view

import (
	"image"
	"math"
	"slices"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/seam"
)

func init() {
	seam.Serve = func(r seam.Root, s seam.Services) { r.(*Root).services = s }
	seam.Of = func(v seam.View) (seam.Services, bool) {
		r := v.(*Base).enter()
		if r == nil {
			return seam.Services{}, false
		}
		if r.services.Paste == nil {
			r.services = r.ownServices()
		}
		return r.services, true
	}
	seam.IfUntaken = func(v seam.View, fn func()) {
		if r := v.(*Base).enter(); r != nil {
			r.untaken = fn
		}
	}
	seam.Overlay = func(r seam.Root, changed func()) { r.(*Root).overScene = changed }
	seam.Lend = func(r seam.Root, pixels func(image.Point) *image.RGBA) { r.(*Root).lend = pixels }
	seam.Traverse = func(root seam.Root) {
		if r := root.(*Root); r.scheduled && !r.traversing && !r.closed {
			r.unschedule()
			r.traverse(choreographer.Frame{})
		}
	}
	seam.Offer = func(r seam.Root, e input.Event) bool { return r.(*Root).offerEvent(e) }
	seam.ViewAt = func(root seam.Root, p input.Point) seam.Target {
		r := root.(*Root)
		r.checkThread()
		if b := r.hitLeaf(p); b != nil && !b.isSheet() {
			return b.self
		}
		return nil
	}
}

func (r *Root) offerEvent(event input.Event) (taken bool) {
	// These are asked first, since the event may change them.
	kept := slices.ContainsFunc(r.layers, (*Layer).Modal)
	switch e := event.(type) {
	case input.Pointer:
		kept = len(r.layers) > 0 || r.drawsAt(e.Position)
	case input.Wheel:
		kept = kept || r.drawsAt(e.Position)
	case input.Key: // dead keys and modifiers are a part of typing, though no field handles them
		typing := e.Code < input.KeyEnter && e.Modifiers&^input.ModShift == 0 || e.Code >= input.KeyShift && e.Code <= input.KeySuper
		kept = kept || r.editor != nil && typing
	}
	r.acted = false
	r.Push(event)
	return kept || r.acted
}

func (r *Root) drawsAt(p Point) bool {
	px := image.Pt(toPixel(math.Floor(float64(p.X*r.scale))), toPixel(math.Floor(float64(p.Y*r.scale))))
	return r.overScene != nil && r.image != nil && r.image.RGBAAt(px.X, px.Y).A != 0
}

// ownServices stand in for a desktop's.
func (r *Root) ownServices() seam.Services {
	var selected string
	return seam.Services{
		Select: func(text string) { selected = text },
		Paste: func(primary bool, done func(string, error)) {
			if primary {
				done(selected, nil)
			} else {
				done(r.top.Clipboard())
			}
		},
	}
}
