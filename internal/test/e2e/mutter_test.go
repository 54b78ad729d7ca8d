package e2e

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// assertSharp waits for a probe to be drawn at a scale, and checks that no pixel of it is blurred.
func (p *program) assertSharp(scale float32) (at image.Rectangle) {
	p.t.Helper()
	p.until("the scale", func() bool {
		s := p.stats("a")
		at = p.find(colors["a"])
		return s.Scale == scale && at.Dx() == int(math.Round(float64(s.Width)*float64(scale))) &&
			p.find(colors["mark"]).Size() == image.Pt(int(mark.W*scale), int(mark.H*scale))
	})
	assert.Empty(p.t, headless.Extent(p.d.Screenshot(at), neitherOfAProbesColors), "blurred pixels")
	return at
}

func TestMutterReplacesTheOnlyMonitor(t *testing.T) {
	t.Parallel()
	for _, state := range []string{"show", "maximize", "fullscreen", "hide"} {
		t.Run(state, func(t *testing.T) {
			d := on(t, headless.Mutter)
			p := start(t, d, "app")
			p.open("a")
			p.do(state, "a")
			p.until("the state", func() bool {
				s := p.stats("a")
				return (s.Width == d.Bounds().Dx()) == (state == "maximize" || state == "fullscreen")
			})
			for _, m := range []headless.Monitor{{Dock: true, Scale: 2}, {Scale: 1}} {
				p.tell("hold") // a busy loop gets the whole change at once
				p.expect("holding")
				d.Arrange(m)
				p.tell()
				p.do("show", "a")
				at := p.assertSharp(float32(m.Scale))
				if state == "maximize" || state == "fullscreen" {
					p.until("the whole width", func() bool { at = p.find(colors["a"]); return at.Dx() == d.Bounds().Dx() })
				}
				d.Click(at.Min.Add(image.Pt(10, 12).Mul(int(m.Scale))))
				assert.Equal(t, "10 12 false", p.expect("pointer Release"))
			}
			p.assertAsleep()
			p.tell("close", "a")
			require.NoError(t, p.Wait())
		})
	}
}

func TestMutterReplacesTheMonitorJustBeforeAWindowOpens(t *testing.T) {
	d := on(t, headless.Mutter)
	p := start(t, d, "app")
	p.open("a")
	p.tell("late")
	p.expect("holding")
	d.Arrange(headless.Monitor{Dock: true, Scale: 2})
	p.tell()
	assert.Equal(t, "<nil>", p.expect("done late"))
	p.find(colors["form"])
}

func TestMutterChangesAMonitorsScale(t *testing.T) {
	d := on(t, headless.Mutter)
	d.Arrange(headless.Monitor{Dock: true, Scale: 1})
	p := start(t, d, "app")
	p.open("a")
	p.do("fullscreen", "a") // elsewhere, a window's edge may fall between two pixels at 1.5
	p.until("the whole screen", func() bool { return p.find(colors["a"]).Size() == headless.DockSize })
	for _, scale := range []float32{2, 1.5, 1} {
		d.Arrange(headless.Monitor{Dock: true, Scale: float64(scale)})
		p.until("the whole screen", func() bool { return p.stats("a").Width == int(float32(headless.DockSize.X)/scale) })
		p.assertSharp(scale)
	}
	p.assertAsleep()
}

func TestMutterGivesAWindowTheScaleOfItsOwnMonitor(t *testing.T) {
	d := on(t, headless.Mutter)
	p := start(t, d, "app")
	p.open("a")
	d.Arrange(headless.Monitor{Scale: 1}, headless.Monitor{Dock: true, Scale: 2})
	p.assertSharp(1)
	d.Key("super+shift+right") // to the other monitor
	p.until("the dock's scale", func() bool { return p.stats("a").Scale == 2 })
	d.Arrange(headless.Monitor{Scale: 1})
	assert.Equal(t, image.Pt(probeWidth, probeHeight), p.assertSharp(1).Size())
}

// Mutter cancels all touches when it starts to move a window, as GNOME Shell does for a gesture.
func TestMutterCancelsATouch(t *testing.T) {
	t.Parallel()
	for name, open := range map[string]func(*testing.T, *headless.Display) *program{
		"input": startInput,
		"app":   func(t *testing.T, d *headless.Display) *program { p := start(t, d, "app"); p.open("a"); return p },
	} {
		t.Run(name, func(t *testing.T) {
			d := on(t, headless.Mutter)
			p := open(t, d)
			at := p.find(colors["a"]).Min
			d.FingerDown(0, at.Add(image.Pt(25, 75)))
			d.FingerDown(1, at.Add(image.Pt(50, 75)))
			p.until("two presses", func() bool { return len(p.lines("pointer Press")) == 2 })
			d.Key("alt+f7")
			p.expect("pointer Cancel")
			p.expect("pointer Cancel")
			d.Key("escape", "x")
			p.until("the move to end", func() bool {
				return slices.Contains(p.lines("input"), "X") || slices.Contains(p.lines("key"), "Press X")
			})
			d.FingerUp(0)
			d.FingerUp(1)

			if !has(touchAgain) {
				d.FingerDown(0, at.Add(image.Pt(100, 75)))
				d.FingerUp(0)
			}
			d.FingerDown(0, at.Add(image.Pt(100, 75)))
			d.FingerUp(0)
			assert.Regexp(t, `^100\S* 75`, p.expect("pointer Release"), "the first release") // SDL 3 adds a fraction
			assert.Len(t, p.lines("pointer"), 6)
		})
	}
}

func TestMutterTakesACopyByTouchAlone(t *testing.T) {
	d := on(t, headless.Mutter)
	p, tr := startTraced(t, d)
	d.FingerDown(0, p.open("a").Min.Add(image.Pt(5, 5)))
	d.FingerUp(0)
	p.expect("pointer Release")
	p.do("copy", "touched", 1)
	assert.Equal(t, tr.last(touchSerial), tr.last(copySerial))
	p.until("the copy", func() bool { return d.Clipboard() == "touched" })
}
