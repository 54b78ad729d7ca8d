package widget

import (
	"fmt"
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// Align says where a child goes in a space that is larger than it needs.
type Align uint8

// The alignments. The start is the left or the top.
const (
	AlignStretch Align = iota // it fills the space
	AlignStart
	AlignCenter
	AlignEnd
)

// fit returns where something of the given length starts and how long it is,
// in a space of the given room.
func (a Align) fit(length, room float32) (start, fitted float32) {
	switch spare := max(0, room-length); a {
	case AlignStretch:
		return 0, room
	case AlignCenter:
		return spare / 2, length
	case AlignEnd:
		return spare, length
	default:
		return 0, length
	}
}

func (a Align) check() {
	if a > AlignEnd {
		panic(fmt.Sprintf("widget: unknown Align %d", a))
	}
}

// Insets are distances from the four edges of a view, in logical units.
type Insets struct {
	Left, Top, Right, Bottom float32
}

// Even returns the insets that are d on every side. It is safe from any goroutine.
func Even(d float32) Insets { return Insets{d, d, d, d} }

func (in Insets) size() view.Size { return view.Size{W: in.Left + in.Right, H: in.Top + in.Bottom} }

func (in Insets) around(s view.Size) view.Size {
	return view.Size{W: s.W + in.size().W, H: s.H + in.size().H}
}

// inside returns what the insets leave of a view of size s.
func (in Insets) inside(s view.Size) view.Rect {
	return view.Rect{X: in.Left, Y: in.Top, W: max(0, s.W-in.size().W), H: max(0, s.H-in.size().H)}
}

func (in Insets) check() {
	for _, d := range [...]float32{in.Left, in.Top, in.Right, in.Bottom} {
		checkAmount("padding", d)
	}
}

// checkAmount refuses a number that would poison a layout.
func checkAmount(what string, v float32) {
	if !(v >= 0 && bounded(v)) {
		panic(fmt.Sprintf("widget: %s must be finite and not negative, but is %v", what, v))
	}
}

// checkMade refuses a widget whose zero value is of no use.
func checkMade(made bool, name string) {
	if !made {
		panic("widget: a " + name + " must be made with New" + name)
	}
}

func unlimited() view.Constraints {
	return view.Loose(view.Size{W: view.Unbounded(), H: view.Unbounded()})
}

// fill returns all the room that c offers. A side with no limit gets that of natural.
func fill(c view.Constraints, natural func() view.Size) view.Size {
	size := c.Max
	if bounded(size.W) && bounded(size.H) {
		return size
	}
	want := natural()
	if !bounded(size.W) {
		size.W = want.W
	}
	if !bounded(size.H) {
		size.H = want.H
	}
	return size
}

// onPixels returns the nearest distance that is a whole number of pixels.
func onPixels(v, scale float32) float32 { return float32(math.Round(float64(v*scale))) / scale }

// placeTight measures child at exactly the size of r, and puts it there.
func placeTight(child view.View, r view.Rect) {
	view.Measure(child, view.Tight(r.Size()))
	view.Place(child, r)
}

func bounded(v float32) bool { return v <= math.MaxFloat32 }

// An axis lets one piece of code serve both directions. The main side of a
// size lies along the axis, and the cross side across it.
type axis bool

const vertical, horizontal axis = false, true

func (a axis) split(s view.Size) (main, cross float32) {
	if a == horizontal {
		return s.W, s.H
	}
	return s.H, s.W
}

func (a axis) main(s view.Size) float32 {
	main, _ := a.split(s)
	return main
}

func (a axis) cross(s view.Size) float32 { return (!a).main(s) }

func (a axis) along(p view.Point) float32 { return a.main(view.Size{W: p.X, H: p.Y}) }

func (a axis) size(main, cross float32) view.Size {
	w, h := a.split(view.Size{W: main, H: cross})
	return view.Size{W: w, H: h}
}

func (a axis) point(main, cross float32) view.Point {
	s := a.size(main, cross)
	return view.Point{X: s.W, Y: s.H}
}

func (a axis) rect(mainAt, crossAt, main, cross float32) view.Rect {
	at, s := a.point(mainAt, crossAt), a.size(main, cross)
	return view.Rect{X: at.X, Y: at.Y, W: s.W, H: s.H}
}

// arrows returns the keys that move along the axis.
func (a axis) arrows() (back, forward input.KeyCode) {
	if a == horizontal {
		return input.KeyLeft, input.KeyRight
	}
	return input.KeyUp, input.KeyDown
}

// withMain returns c with other limits along the axis.
func (a axis) withMain(c view.Constraints, lo, hi float32) view.Constraints {
	return view.Constraints{Min: a.size(lo, a.cross(c.Min)), Max: a.size(hi, a.cross(c.Max))}
}
