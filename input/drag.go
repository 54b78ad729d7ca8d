package input

// The speeds between which a release is a fling, in units a second.
const minFling, maxFling = 50, 8000

// Axes is a set of directions. The zero value has both.
type Axes uint8

// The sets of directions.
const (
	BothAxes Axes = iota
	Horizontal
	Vertical
)

func (a Axes) keep(p Point) Point {
	switch a {
	case Horizontal:
		return Point{X: p.X}
	case Vertical:
		return Point{Y: p.Y}
	default:
		return p
	}
}

// Drag recognises drags and flings, by finger or by the primary button. A
// press becomes a drag once it has moved 8 units. Set the functions you want.
// The positions it is given must all have the same origin, so feed it from
// a view that the drag does not move.
//
// It is for one goroutine at a time.
type Drag struct {
	// Axes are the directions that count. Movement across them is ignored.
	Axes Axes
	// OnStart is given the position of the press.
	OnStart func(Point)
	// OnDrag is given the movement since the last call, or since the press.
	OnDrag func(delta Point)
	// OnEnd follows every OnStart.
	OnEnd func(cancelled bool)
	// OnFling follows OnEnd if the pointer was let go while moving. The
	// velocity is 50 to 8,000 units a second.
	OnFling func(velocity Point)

	contact  contact
	tracker  VelocityTracker
	last     Point
	dragging bool
}

// Dragging reports whether a drag has started and not ended. That is the time
// for a parent to take the gesture from its child.
func (d *Drag) Dragging() bool { return d.dragging }

// Handle takes the next event, and reports whether it was part of the gesture.
func (d *Drag) Handle(event Event) bool {
	e, ok := event.(Pointer)
	if !ok || !d.contact.follow(e) {
		return false
	}
	d.tracker.Add(e)
	switch e.Kind {
	case Press:
		d.end(true)
		d.last = e.Position
	case Move:
		d.moveTo(e)
	case Release:
		d.moveTo(e)
		if d.end(false) {
			d.fling(d.Axes.keep(d.tracker.Velocity(e.Time)))
		}
	default:
		d.end(true)
	}
	return true
}

// Reset cancels the gesture under way.
func (d *Drag) Reset() {
	d.contact = contact{}
	d.end(true)
}

func (d *Drag) moveTo(e Pointer) {
	delta := d.Axes.keep(e.Position.Sub(d.last))
	if !d.dragging && delta.Len() > slop {
		d.dragging = true
		call(d.OnStart, d.last)
	}
	if d.dragging && delta != (Point{}) {
		d.last = e.Position
		call(d.OnDrag, delta)
	}
}

// end ends the drag, and reports whether there was one.
func (d *Drag) end(cancelled bool) bool {
	if !d.dragging {
		return false
	}
	d.dragging = false
	if d.OnEnd != nil {
		d.OnEnd(cancelled)
	}
	return true
}

func (d *Drag) fling(v Point) {
	if speed := v.Len(); speed >= minFling {
		call(d.OnFling, v.Mul(min(1, maxFling/speed)))
	}
}
