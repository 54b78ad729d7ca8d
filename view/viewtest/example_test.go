package viewtest_test

import (
	"fmt"
	"log"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A lamp lights up when it is pressed.
type lamp struct {
	view.Base
	lit bool
}

func (l *lamp) Draw(c *view.Canvas) {
	if l.lit {
		c.FillRect(l.Bounds(), l.Theme().Accent)
	}
}

func (l *lamp) HandleEvent(e input.Event) bool {
	if e, ok := e.(input.Pointer); ok && e.Kind == input.Press {
		l.lit = true
		l.Invalidate()
		return true
	}
	return false
}

// exampleT stands in for a test's *testing.T.
type exampleT struct{}

func (exampleT) Helper()                           {}
func (exampleT) Cleanup(func())                    {}
func (exampleT) Fatalf(format string, args ...any) { log.Panicf(format, args...) }

func Example() {
	l := new(lamp)
	h := viewtest.New(exampleT{}, l, viewtest.Config{Width: 40, Height: 20})
	defer h.Close()

	h.Click(l)
	fmt.Println(h.Pixel(view.Point{X: 5, Y: 5}) == view.LightTheme().Accent, h.Damage())
	// Output: true [(0,0)-(40,20)]
}
