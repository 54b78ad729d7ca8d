package view_test

import (
	"fmt"
	"log"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A Switch is on or off, and slides between the two.
type Switch struct {
	view.Base
	on   bool
	knob view.Value // 0 is off and 1 is on
}

func NewSwitch() *Switch {
	s := new(Switch)
	s.SetFocusable(true)
	s.SetCursor(view.CursorHand)
	return s
}

func (s *Switch) SetOn(on bool) {
	s.CheckThread()
	s.on = on
	target := 0.0
	if on {
		target = 1
	}
	s.knob.MoveTo(s, target, view.Spring{})
}

func (s *Switch) Measure(view.Constraints) view.Size { return view.Size{W: 44, H: 24} }

func (s *Switch) Draw(c *view.Canvas) {
	theme, r, t := s.Theme(), s.Bounds(), float32(s.knob.Get())
	c.FillRoundRect(r, r.H/2, view.Mix(theme.Outline, theme.Accent, t))
	c.FillCircle(view.Point{X: r.H/2 + t*(r.W-r.H), Y: r.H / 2}, r.H/2-3, theme.Surface)
}

func (s *Switch) HandleEvent(e input.Event) bool {
	switch e := e.(type) {
	case input.Pointer:
		if e.Kind == input.Release && s.Bounds().Contains(e.Position) {
			s.SetOn(!s.on)
		}
		return e.Kind == input.Press && e.Button == input.ButtonPrimary
	case input.Key:
		if e.Kind == input.Press && e.Code == input.KeySpace {
			s.SetOn(!s.on)
			return true
		}
	}
	return false
}

// A Center keeps its one child in the middle.
type Center struct {
	view.Base
	child view.View
	size  view.Size // the child's
}

func NewCenter(child view.View) *Center {
	c := &Center{child: child}
	view.AddChild(c, child)
	return c
}

func (c *Center) Measure(limits view.Constraints) view.Size {
	c.size = view.Measure(c.child, view.Loose(limits.Max))
	return c.size
}

func (c *Center) Layout(s view.Size) {
	view.Place(c.child, view.Rect{X: (s.W - c.size.W) / 2, Y: (s.H - c.size.H) / 2, W: c.size.W, H: c.size.H})
}

// A Clock counts seconds while it is attached.
type Clock struct {
	view.Base
	seconds int
}

func (c *Clock) Attached() {
	_, err := c.Post(func() {
		c.seconds++
		c.Invalidate()
	}, mainloop.Every(time.Second))
	if err != nil {
		log.Print("the clock cannot start: ", err)
	}
}

// exampleT stands in for a test's *testing.T.
type exampleT struct{}

func (exampleT) Helper()                           {}
func (exampleT) Cleanup(func())                    {}
func (exampleT) Fatalf(format string, args ...any) { log.Panicf(format, args...) }

func Example() {
	s := NewSwitch()
	h := viewtest.New(exampleT{}, NewCenter(s), viewtest.Config{Width: 100, Height: 50})
	defer h.Close()

	h.Click(s)
	h.Settle()
	fmt.Println(h.Bounds(s), s.on, s.knob.Get())
	// Output: {28 13 44 24} true 1
}

func ExampleBase_Post() {
	clock := new(Clock)
	parent := NewCenter(clock)
	h := viewtest.New(exampleT{}, parent, viewtest.Config{})
	defer h.Close()

	h.Advance(3 * time.Second)
	if err := h.Root().SetContent(NewSwitch()); err != nil {
		log.Panic(err)
	}
	h.Advance(time.Hour)
	fmt.Println(clock.seconds)
	// Output: 3
}

func ExampleValue() {
	v := new(view.Base)
	h := viewtest.New(exampleT{}, v, viewtest.Config{})
	defer h.Close()

	x := view.Value{OnChange: func(x float64) { fmt.Printf("%.0f ", x) }}
	x.MoveTo(v, 64, view.Tween{Duration: 4 * viewtest.FrameInterval})
	h.Settle()
	// Output: 37 56 63 64
}
