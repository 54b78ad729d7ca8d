package e2e

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
	"github.com/uiloop/uiloop/view"
)

func TestASyncMessageWaitsForTheTraversalAndInputDoesNot(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("interval", "a", time.Hour) // so that the key comes before the frame
		p.do("order", "a")
		d.Key("x")
		p.expect("key Release X")
		p.tell("interval", "a", time.Second/60)
		p.expect("step message")
		assert.Regexp(t, `(?s)key Press X.*key Release X.*step draw.*step message`, p.Output())
	})
}

func TestAnAnimationIsCappedAtTheRefreshRate(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("animate", "a")
		before := p.stats("a")
		var after stats
		p.until("60 frames", func() bool { after = p.stats("a"); return after.Frames >= before.Frames+60 })
		assert.Less(t, float64(after.Frames-before.Frames)/(after.Age-before.Age).Seconds(), 70.0, "frames a second")
	})
}

func TestTheGridFollowsTheServersTrueRate(t *testing.T) {
	needs(t, vsyncs)
	t.Parallel()
	d := startDisplay(t, headless.Config{RefreshRate: 25}) // its mode still says 0 Hz
	p := start(t, d, "app")
	p.open("a")
	p.do("animate", "a")
	p.until("a frame interval of 40 ms", func() bool {
		return (p.stats("a").Interval - 40*time.Millisecond).Abs() < time.Millisecond
	})
}

func TestAWindowOutOfSightCostsNothingAndIsRightWhenShown(t *testing.T) {
	t.Parallel()
	for _, how := range []string{"hide", "minimize"} {
		t.Run(how, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d *headless.Display) {
				p := start(t, d, "app")
				p.open("a")
				p.do("animate", "a")
				p.do(how, "a")
				p.until("the window to be out of sight", func() bool { return !p.stats("a").Visible })
				p.do("change", "a")
				before := p.stats("a")
				p.assertAsleep()
				assert.Equal(t, before.Frames, p.stats("a").Frames)
				assert.Equal(t, before.Draws, p.stats("a").Draws)
				p.do("ticker") // ordinary messages, which a barrier would hold
				p.until("ordinary messages", func() bool { return p.stats("a").Ticks > 0 })

				if d.Kind() == headless.Weston && how == "minimize" {
					d.Key("super+tab")
				} else {
					p.do("show", "a")
				}
				assert.Equal(t, image.Pt(probeWidth, probeHeight), p.find(colors["changed"]).Size())
				p.until("frames", func() bool { return p.stats("a").Frames > before.Frames+5 })
			})
		})
	}
}

func TestAStillWindowIsRepaintedWhenShownAgain(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		at := p.open("a")
		p.do("hide", "a")
		p.until("the window to go", func() bool { return d.Pixel(at.Min) != colors["a"] })
		p.do("show", "a")
		assert.Equal(t, at.Size(), p.find(colors["a"]).Size())
	})
}

func TestOneWindowOutOfSightHoldsUpNothingElse(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		for _, name := range []string{"a", "b"} {
			p.open(name)
			p.do("animate", name)
		}
		p.do("ticker")
		p.do("minimize", "b")
		p.until("b to be out of sight", func() bool { return !p.stats("b").Visible })
		a, b := p.stats("a"), p.stats("b")
		p.until("a and the timer to advance", func() bool {
			now := p.stats("a")
			return now.Draws > a.Draws+20 && now.Ticks > a.Ticks+20
		})
		assert.Equal(t, b.Draws, p.stats("b").Draws)
	})
}

func TestTwoWindowsOverBudgetStarveNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.open("b")
		for _, name := range []string{"a", "b"} {
			p.do("slow", name)
			p.do("animate", name)
		}
		p.do("ticker")
		a, b := p.stats("a"), p.stats("b")
		d.Key("x")
		p.expect("key Release X")
		p.until("a and the timer to advance", func() bool {
			now := p.stats("a")
			return now.Frames > a.Frames+20 && now.Ticks > a.Ticks+5
		})
		assert.Greater(t, p.stats("b").Frames-b.Frames, 10)
	})
}

func TestClosingOneWindowLeavesTheOthersWorking(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		at := p.open("b")
		p.do("close", "a")
		d.Click(at.Min.Add(image.Pt(5, 6)))
		assert.Equal(t, "5 6 false", p.expect("pointer Release"))
		p.tell("close", "b")
		require.NoError(t, p.Wait())
	})
}

// On X11 the rest of that Draw would paint in memory that has been unmapped.
func TestAViewMayCloseItsWindowAsItDraws(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.open("b")
		p.do("doom", "b")
		p.expect("closed b")
		p.do("change", "a")
		p.find(colors["changed"])
	})
}

func TestManyResizesInAFrameGiveOneLayout(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		before := p.stats("a").Layouts
		if d.Kind().Wayland() { // where no other program can resize a window
			p.do("resize", "a", 500)
		} else {
			w := p.window("a")
			p.tell("hold")
			p.expect("holding")
			for i := range 500 {
				w.Resize(probeWidth+1+i, probeHeight)
			}
			p.until("the window manager", func() bool { return w.Bounds().Dx() == probeWidth+500 })
			p.tell()
		}
		p.until("the last size", func() bool { return p.stats("a").Width == probeWidth+500 && p.stats("a").Layouts > before })
		p.until("the pixels", func() bool { return p.find(colors["a"]).Dx() > probeWidth })
		assert.Equal(t, before+1, p.stats("a").Layouts)
	})
}

func neitherOfAProbesColors(c color.RGBA) bool { return c != colors["a"] && c != colors["mark"] }

// assertScaled checks that the probe's pixels are sharp at this scale, and that clicks hit them.
func (p *program) assertScaled(scale float32, step int) {
	p.t.Helper()
	px := func(x, y float32) image.Point { return image.Pt(int(x*scale), int(y*scale)) }
	var at, marked image.Rectangle
	p.d.Move(p.d.Bounds().Max) // weston draws the pointer
	p.until(fmt.Sprint("the window to be at scale ", scale), func() bool {
		at, marked = p.find(colors["a"]), p.find(colors["mark"])
		return at.Size() == px(probeWidth, probeHeight) && marked.Size() == px(mark.W, mark.H)
	})
	assert.Equal(p.t, px(mark.X, mark.Y), marked.Min.Sub(at.Min))
	blurred := headless.Extent(p.d.Screenshot(at), neitherOfAProbesColors)
	assert.Empty(p.t, blurred, "pixels of neither colour")
	assert.InDelta(p.t, scale, p.stats("a").Scale, 0)

	inside := image.Rectangle{Min: marked.Min, Max: marked.Max.Sub(image.Pt(step, step))}
	for click, want := range map[image.Point]bool{
		inside.Min: true, inside.Max: true, inside.Min.Sub(image.Pt(step, 0)): false, inside.Max.Add(image.Pt(0, step)): false,
	} {
		p.d.Click(click)
		assert.Regexp(p.t, strconv.FormatBool(want)+"$", p.expect("pointer Release"), "at %v", click.Sub(at.Min))
	}
}

func TestScaleFollowsXftDPI(t *testing.T) {
	needs(t, settings)
	d := on(t, headless.Openbox)
	d.SetDPI(144)
	p := start(t, d, "app")
	p.open("a")
	p.assertScaled(1.5, 1)
	for _, dpi := range []int{192, 96} {
		d.SetDPI(dpi)
		p.assertScaled(float32(dpi)/96, 1)
	}
}

func TestScaleFollowsTheCompositor(t *testing.T) {
	needsOn(t, headless.Weston, sharpFrames)
	t.Parallel()
	p := start(t, startDisplay(t, headless.Config{Kind: headless.Weston, Scale: 2}), "app")
	p.open("a")
	p.assertScaled(2, 2) // SDL rounds the pointer to the compositor's units
}

func TestScaleFollowsTheSetting(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app", "SCALE=2")
		p.open("a")
		p.assertScaled(2, 1)
		for _, scale := range []float32{1.5, 1} {
			require.Equal(t, "<nil>", p.do("scale", scale))
			p.assertScaled(scale, 1)
		}
	})
}

func TestTextIsDrawnAgainAtANewScale(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		// The label is the top of the form, and holds no caret.
		label := func(p *program) []byte {
			var at image.Rectangle
			p.until("a form at scale 1.5", func() bool { at = p.find(colors["form"]); return at.Dx() == 480 })
			at.Max.Y = at.Min.Y + 56
			img, err := d.WaitStill(at, 200*time.Millisecond)
			require.NoError(t, err)
			require.NotEmpty(t, headless.Extent(img, func(c color.RGBA) bool { return c.R < 100 }), "ink")
			p.Kill()
			p.until("the window to go", func() bool { return d.Pixel(at.Min) != colors["form"] })
			return img.Pix
		}
		changed := start(t, d, "app", "SCALE=2")
		changed.open("form")
		changed.do("scale", 1.5)
		got := label(changed)
		fresh := start(t, d, "app", "SCALE=1.5")
		fresh.open("form")
		assert.Equal(t, label(fresh), got)
	})
}

func TestThemeAndOverlayReachTheScreen(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		at := p.open("form")
		p.do("dark")
		require.NoError(t, d.WaitPixel(at.Max.Sub(image.Pt(1, 1)), color.RGBA(view.DarkTheme().Background)))
		before := d.Screenshot(p.open("a"))
		p.do("overlay", "a")
		_, err := d.WaitChange(before)
		require.NoError(t, err)
	})
}

func TestALongTitleKeepsTheConnection(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		long := strings.Repeat("日", 2000)
		p.do("title", "a", long)
		p.do("open", long)
		p.do("change", "a")
		p.do("close", long)
		p.find(colors["changed"])
	})
}

func TestTitleIconAndCursorReachTheServerWithNoOpenGL(t *testing.T) {
	d := on(t, headless.Openbox)
	p := start(t, d, "app")
	at := p.open("a")
	w := p.window("a")
	assert.Greater(t, len(w.Property("_NET_WM_ICON")), 4*32*32)
	p.do("title", "a", "Grüße")
	p.until("the title", func() bool { return w.Title() == "Grüße" })

	d.Click(at.Min.Add(image.Pt(5, 5)))
	p.expect("pointer Release")
	arrow := d.Cursor()
	p.do("cursor", "a")
	p.until("another cursor", func() bool { return !slices.Equal(d.Cursor(), arrow) })

	maps, err := os.ReadFile("/proc/" + strconv.Itoa(p.Pid()) + "/maps")
	require.NoError(t, err)
	assert.NotRegexp(t, `libE?GL|_dri\.so`, string(maps))
}
