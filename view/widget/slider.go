package widget

import (
	"cmp"
	"fmt"
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const (
	trackLength = 160 // of a slider or a progress bar that is not stretched
	sliderTrack = 4
	knobRadius  = 8
	knobReach   = 12 // the radius of its halo and of its focus ring
)

// A Slider picks a number from a range. Its knob follows a pointer. The arrow
// keys move it by a step, Page Up and Page Down by ten, and Home and End all the way.
//
// Its methods are for the loop thread once it is attached.
type Slider struct {
	view.Base
	lo, hi, step, value float64
	onChange            func(value float64)

	grip   grip
	drag   input.Drag // tells a finger that slides from one that scrolls past
	before float64    // the value when the grip began
	offset float32    // from the knob's centre to where it was gripped
}

// NewSlider returns a Slider from lo to hi, set to lo. It calls onChange for
// each change, and once more with the old value if a drag is cancelled.
func NewSlider(lo, hi float64, onChange func(value float64)) *Slider {
	if !(lo < hi) || math.IsInf(hi-lo, 0) {
		panic(fmt.Sprintf("widget: a slider needs a finite range from low to high, not %v to %v", lo, hi))
	}
	s := &Slider{lo: lo, hi: hi, value: lo, onChange: onChange, drag: input.Drag{Axes: input.Horizontal}}
	s.SetFocusable(true)
	return s
}

// Value returns the number.
func (s *Slider) Value() float64 {
	s.CheckThread()
	return s.value
}

// SetValue sets the number to the nearest that the range and the step allow.
func (s *Slider) SetValue(v float64) {
	s.CheckThread()
	if math.IsNaN(v) {
		panic("widget: a slider's value must be a number")
	}
	if v = max(s.lo, v); s.step > 0 {
		if whole := s.lo + math.Round((v-s.lo)/s.step)*s.step; v < s.hi && v-whole < s.hi-v {
			v = whole
		} else {
			v = s.hi
		}
	}
	if v = min(v, s.hi); v != s.value {
		s.value = v
		s.Invalidate()
	}
}

// SetStep allows only whole steps from the low end, and the high end itself.
// With 0, as at first, any number is allowed and a key moves a hundredth of the range.
func (s *Slider) SetStep(step float64) {
	s.CheckThread()
	if !(step >= 0) || math.IsInf(step, 0) {
		panic(fmt.Sprintf("widget: a slider's step must be finite and not negative, but is %v", step))
	}
	s.step = step
	s.SetValue(s.value)
}

// Measure implements [view.View].
func (s *Slider) Measure(view.Constraints) view.Size {
	checkMade(s.lo < s.hi, "Slider")
	return view.Size{W: trackLength, H: 2 * knobReach}
}

// travel returns how far the knob can move.
func (s *Slider) travel() float32 { return max(1, s.Bounds().W-2*knobReach) }

func (s *Slider) knob() view.Point {
	return view.Point{X: knobReach + s.travel()*float32((s.value-s.lo)/(s.hi-s.lo)), Y: s.Bounds().H / 2}
}

// FocusRing implements [view.FocusRinger].
func (s *Slider) FocusRing() (view.Rect, float32) {
	return view.Rect{}.Add(s.knob()).Inset(-knobReach, -knobReach), knobReach
}

// Draw implements [view.View].
func (s *Slider) Draw(c *view.Canvas) {
	t, knob := s.Theme(), s.knob()
	on := t.Accent
	if !s.Enabled() {
		on = t.TextDisabled
	}
	track := view.Rect{Y: knob.Y - sliderTrack/2, W: s.Bounds().W, H: sliderTrack}
	c.FillRoundRect(track, sliderTrack, t.Control)
	track.W = knob.X
	c.FillRoundRect(track, sliderTrack, on)
	if halo := on; s.grip.held || s.Hovered() {
		if halo.A = 0x30; s.grip.held {
			halo.A = 0x60
		}
		c.FillCircle(knob, knobReach, halo)
	}
	c.FillCircle(knob, knobRadius, on)
	c.FillCircle(knob, knobRadius/2, t.Surface)
}

// HandleEvent implements [view.View].
func (s *Slider) HandleEvent(event input.Event) bool {
	switch e := event.(type) {
	case input.Pointer:
		return s.pointer(e)
	case input.Key:
		return e.Kind == input.Press && e.Modifiers == 0 && s.key(e.Code)
	}
	return false
}

func (s *Slider) pointer(e input.Pointer) bool {
	if crossing(e) {
		s.Invalidate()
	}
	if !s.grip.follow(e) {
		return false
	}
	s.Invalidate()
	s.drag.Handle(e)
	if e.Kind == input.Press {
		s.before, s.offset = s.value, e.Position.X-s.knob().X
		if max(s.offset, -s.offset) > knobReach {
			s.offset = 0
		}
	}
	switch {
	case e.Kind == input.Cancel:
		s.change(s.before)
	case e.Source == input.Mouse, e.Kind == input.Release, s.drag.Dragging():
		s.KeepGesture()
		s.change(s.lo + (s.hi-s.lo)*float64((e.Position.X-s.offset-knobReach)/s.travel()))
	}
	return true
}

func (s *Slider) key(code input.KeyCode) bool {
	step, from := cmp.Or(s.step, (s.hi-s.lo)/100), s.value
	if from == s.hi { // which may lie between two steps
		const hair = 1e-6
		from = s.lo + math.Ceil((s.hi-s.lo)/step-hair)*step
	}
	switch code {
	case input.KeyLeft, input.KeyDown:
		s.change(from - step)
	case input.KeyRight, input.KeyUp:
		s.change(from + step)
	case input.KeyPageDown:
		s.change(from - 10*step)
	case input.KeyPageUp:
		s.change(from + 10*step)
	case input.KeyHome:
		s.change(s.lo)
	case input.KeyEnd:
		s.change(s.hi)
	default:
		return false
	}
	return true
}

// change sets the value on the user's behalf.
func (s *Slider) change(v float64) {
	old := s.value
	if s.SetValue(v); s.value != old {
		callWith(s, s.onChange, s.value)
	}
}
