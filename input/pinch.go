package input

import "slices"

// Pinch recognises two fingers moving together or apart. It starts once the
// gap between them has changed by 8 units, and ignores further fingers.
//
// It is for one goroutine at a time.
type Pinch struct {
	// OnPinch is given the point between the fingers, and the factor by which
	// their gap has grown since the last call, or since they came down.
	OnPinch func(center Point, factor float32)
	// OnEnd is called when a finger of a pinch lifts or is cancelled.
	OnEnd func(cancelled bool)

	fingers  []finger // two at most
	gap      float32  // as last reported
	pinching bool
}

type finger struct {
	id int
	at Point
}

// Pinching reports whether a pinch has started and not ended.
func (p *Pinch) Pinching() bool { return p.pinching }

// Handle takes the next event, and reports whether it was part of the gesture.
func (p *Pinch) Handle(event Event) bool {
	e, ok := event.(Pointer)
	if !ok || e.Source != Touch {
		return false
	}
	i := slices.IndexFunc(p.fingers, func(f finger) bool { return f.id == e.ID })
	switch {
	case i < 0 && e.Kind == Press && len(p.fingers) < 2:
		p.fingers = append(p.fingers, finger{e.ID, e.Position})
		p.gap = p.fingers[0].at.Sub(e.Position).Len()
	case i < 0:
		return false
	case e.Kind == Release, e.Kind == Cancel:
		p.fingers = slices.Delete(p.fingers, i, i+1)
		p.end(e.Kind == Cancel)
	default:
		p.fingers[i].at = e.Position
		if len(p.fingers) == 2 {
			p.moved(p.fingers[0].at, p.fingers[1].at)
		}
	}
	return true
}

// Reset cancels the gesture under way.
func (p *Pinch) Reset() {
	p.fingers = nil
	p.end(true)
}

func (p *Pinch) moved(a, b Point) {
	gap := a.Sub(b).Len()
	if !p.pinching && max(gap-p.gap, p.gap-gap) <= slop {
		return
	}
	// Fingers on one spot would make the factor zero or infinite.
	factor := max(gap, slop) / max(p.gap, slop)
	p.pinching, p.gap = true, gap
	if p.OnPinch != nil {
		p.OnPinch(a.Add(b).Mul(0.5), factor)
	}
}

func (p *Pinch) end(cancelled bool) {
	if p.pinching {
		p.pinching = false
		if p.OnEnd != nil {
			p.OnEnd(cancelled)
		}
	}
}
