package e2e

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func startGame(t *testing.T, d *headless.Display, env ...string) *program {
	t.Helper()
	p := start(t, d, "game", env...)
	p.untilGameFocused()
	return p
}

func (p *program) untilGameFocused() {
	p.t.Helper()
	p.until("the focus", func() bool { return p.do("focused") == "true" })
}

// withEach runs a test on both displays with each way of drawing.
func withEach(t *testing.T, ways []string, test func(t *testing.T, d *headless.Display, render string)) {
	t.Helper()
	t.Parallel()
	for _, way := range ways {
		t.Run(way, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d *headless.Display) { test(t, d, "RENDER="+way) })
		})
	}
}

var everyWay = []string{"opengl", "software", "context"}

func (p *program) untilDraws(n int) {
	p.t.Helper()
	n += number(p.do("draws"))
	p.until("frames", func() bool { return number(p.do("draws")) >= n })
}

func TestAGameDrawsOnlyWhenItMustAndCanBeSeen(t *testing.T) {
	withEach(t, everyWay, func(t *testing.T, d *headless.Display, render string) {
		p := startGame(t, d, render)
		p.assertAsleep()
		d.KeyDown("w")
		p.expect("scene W")
		assert.Equal(t, "true", p.do("held"))
		p.do("animate")
		p.untilDraws(10)
		p.do("minimize")
		p.until("the key to be let go", func() bool { return p.do("held") == "false" })
		d.KeyUp("w")
		p.assertAsleep()
		if d.Kind() == headless.Weston {
			d.Key("super+tab")
		} else {
			d.Restore("game")
		}
		p.untilDraws(10)
		p.Signal(syscall.SIGTERM)
		require.NoError(t, p.Wait())
		assert.Equal(t, []string{"<nil>"}, p.lines("returned"))
	})
}

// A compositor says nothing of a window with no pixels, which must not pass for its being out of sight.
func TestAGameThatHasNothingToShowYetGoesOnDrawing(t *testing.T) {
	d := on(t, headless.Weston)
	p := start(t, d, "game", "RENDER=opengl", "LOADING=1")
	p.do("animate")
	p.untilDraws(60)
	p.do("loaded")
	p.findPanel(1)
	if has(reshowing) {
		p.do("minimize")
		p.assertAsleep()
		p.do("reshow")
		p.findPanel(1)
		p.untilDraws(10)
	}
}

// findPanel returns the whole of a game's window, once its panel has blended as it should.
func (p *program) findPanel(scale int) image.Rectangle {
	p.t.Helper()
	var panel image.Rectangle
	p.until("the panel", func() bool {
		panel = headless.Extent(p.d.Screenshot(p.d.Bounds()), func(c color.RGBA) bool {
			return c.R-158 < 4 && c.G-30 < 4 && c.B-56 < 4 // a fifth of the way from the scene to its blue
		})
		return panel.Size() == image.Pt(panelWidth, panelHeight).Mul(scale)
	})
	return panel
}

func TestALayerBlendsAndSharesInputUnderALogicalSize(t *testing.T) {
	withEach(t, []string{"opengl", "opengles2", "software"}, func(t *testing.T, d *headless.Display, render string) {
		d.FillClipboard("pasted")
		p := startGame(t, d, render, "LOGICAL=1")
		panel := p.findPanel(1)
		d.Click(panel.Min.Add(image.Pt(30, 30)))
		d.Key("w")
		p.expectText("w") // or SDL, as the mouse comes in, may see a modifier ahead of the click
		d.Key("ctrl+v", "shift+d")
		p.expectText("wpastedD")
		d.Click(panel.Max.Sub(image.Pt(1, 1)))
		d.Key("f1")
		p.expect("scene F1")
		d.Click(image.Pt(panel.Max.X, panel.Max.Y-1))
		p.expect("scene button 0")
		d.Key("s")
		p.expect("scene S")
		assert.Equal(t, []string{"F1", "button 1", "button 0", "S"}, p.lines("scene"))
	})
}

func TestALayerHasTheDesktopsScaleAndCursor(t *testing.T) {
	needs(t, settings)
	d := on(t, headless.Openbox)
	p := startGame(t, d, "RENDER=software")
	p.window("game").Resize(400, 300)
	panel := p.findPanel(1)
	d.Click(panel.Max.Add(image.Pt(5, 5)))
	p.expect("scene button 0")
	arrow := d.Cursor()
	d.Move(panel.Min.Add(image.Pt(30, 30)))
	p.until("the field's cursor", func() bool { return !slices.Equal(d.Cursor(), arrow) })
	d.Move(panel.Max.Add(image.Pt(5, 5)))
	p.until("the program's own", func() bool { return slices.Equal(d.Cursor(), arrow) })
	d.SetDPI(192)
	p.findPanel(2)
}

func TestALayerHasTheInputMethod(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		needsOn(t, d.Kind(), busInput)
		engine, env := startIBus(t, d)
		p := startGame(t, d, append(env, "RENDER=opengl")...)
		d.Click(p.findPanel(1).Min.Add(image.Pt(30, 30)))
		d.Type("a")
		p.expectText("a")
		engine.tell("commit", "日本語")
		p.expectText("a日本語")
	})
}

// assertPlainEnd checks that a program whose display has gone ends, by itself or by Xlib, and does not crash.
func (p *program) assertPlainEnd() {
	p.t.Helper()
	err := p.Wait()
	require.True(p.t, p.Ended(), "it hangs")
	if !p.d.Kind().Wayland() && strings.Contains(p.Output(), "XIO: ") || strings.Contains(p.Output(), "X connection to") {
		assert.ErrorContains(p.t, err, "exit status 1")
	} else {
		p.expect("deferred")
	}
}

func TestAGameThatLosesItsDisplayNeitherCrashesNorHangs(t *testing.T) {
	t.Parallel()
	for _, state := range []string{"idle", "drawing"} {
		t.Run(state, func(t *testing.T) {
			withEach(t, everyWay, func(t *testing.T, d *headless.Display, render string) {
				p := startGame(t, d, render)
				if state == "drawing" {
					p.do("animate")
					p.untilDraws(5)
				} else {
					p.settle()
				}
				d.Crash()
				p.assertPlainEnd()
				if state == "idle" && has(outliving) {
					assert.Equal(t, []string{"sdlloop: the connection to the display was lost"}, p.lines("returned"))
				}
			})
		})
	}
}

func TestAGameThatMakesNoMoreCallsOutlivesItsDisplay(t *testing.T) {
	needs(t, outliving)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := startGame(t, d, "RENDER=opengl", "LIVE_ON=1")
		p.settle()
		d.Crash()
		assert.ErrorContains(t, p.Wait(), "exit status 3")
	})
}
