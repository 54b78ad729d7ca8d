package view_test

import (
	"image"
	"image/color"
	"math"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/viewtest"
)

// painted draws on white, 200 by 200.
func painted(t *testing.T, scale float32, draw func(*view.Canvas)) *viewtest.Host {
	t.Helper()
	return viewtest.New(t, &box{fill: white, onDraw: draw}, viewtest.Config{Width: 200, Height: 200, Scale: scale})
}

// inked returns the area that is black, in pixels, and whether any pixel is only partly so.
func inked(h *viewtest.Host) (area float64, soft bool) {
	img := h.Image()
	for i := 0; i < len(img.Pix); i += 4 {
		area += 1 - float64(img.Pix[i])/0xff
		soft = soft || img.Pix[i] != 0 && img.Pix[i] != 0xff
	}
	return area, soft
}

func polyline(closed bool, points ...view.Point) *view.Path {
	p := new(view.Path)
	for _, to := range points {
		p.LineTo(to)
	}
	if closed {
		p.Close()
	}
	return p
}

func TestShapesCoverTheirAreaWithSoftEdges(t *testing.T) {
	arch := polyline(false, pt(10, 190))
	arch.QuadTo(pt(100, -50), pt(190, 190))
	square := polyline(true, pt(20, 20), pt(180, 20), pt(180, 180), pt(20, 180))
	holed := polyline(true, pt(20.5, 20), pt(180.5, 20), pt(180.5, 180), pt(20.5, 180))
	holed.MoveTo(pt(50, 50))
	holed.LineTo(pt(50, 150))
	holed.LineTo(pt(150, 50))
	for name, c := range map[string]struct {
		area float64
		draw func(*view.Canvas)
	}{
		"round rect": {100*60 - (4-math.Pi)*400, func(c *view.Canvas) { c.FillRoundRect(rect(10, 10, 100, 60), 20, black) }},
		"pill":       {80*20 + math.Pi*100, func(c *view.Canvas) { c.FillRoundRect(rect(10, 10, 100, 20), 999, black) }},
		"ring":       {math.Pi * (50*50 - 46*46), func(c *view.Canvas) { c.StrokeRoundRect(rect(10, 10, 100, 100), 50, 4, black) }},
		"circle":     {math.Pi * 900, func(c *view.Canvas) { c.FillCircle(pt(50.3, 60.7), 30, black) }},
		"line":       {200*6 + math.Pi*9, func(c *view.Canvas) { c.Line(pt(10, 10), pt(170, 130), 6, black) }},
		"dot":        {math.Pi * 400, func(c *view.Canvas) { c.Line(pt(50, 50), pt(50, 50), 40, black) }},
		"curve":      {180 * 120 * 2 / 3, func(c *view.Canvas) { c.FillPath(arch, black) }},
		"hole":       {160*160 - 5000, func(c *view.Canvas) { c.FillPath(holed, black) }},
		"joins":      {170*170 - 150*150 - (4-math.Pi)*25, func(c *view.Canvas) { c.StrokePath(square, 10, black) }},
		"far points": {200 * 100, func(c *view.Canvas) {
			c.FillPath(polyline(true, pt(-1e7, -1e7), pt(1e7, 1e7), pt(-1e7, 1e7)), black)
		}},
	} {
		for _, scale := range []float32{1, 2} {
			h := painted(t, scale, c.draw)
			area, soft := inked(h)
			assert.InEpsilon(t, c.area*float64(scale*scale), area, 0.005, name)
			assert.True(t, soft, name)
			h.Close()
		}
	}
}

func TestRectanglesAreSharpAndHairlinesShow(t *testing.T) {
	area, soft := inked(painted(t, 1.5, func(c *view.Canvas) {
		c.FillRect(rect(10.2, 10.2, 20, 20), black)
		c.FillRect(rect(0, 0, 200, 0.1), black)
		c.FillRect(rect(0, 199.9, 200, 0.1), black)
	}))
	assert.InDelta(t, 30*30+2*300, area, 0)
	assert.False(t, soft)
}

func TestClipTranslateAndFadeLastUntilRestore(t *testing.T) {
	h := painted(t, 1, func(c *view.Canvas) {
		s := c.Save()
		c.Translate(pt(100, 0))
		c.Clip(rect(0, 0, 10, 10))
		c.Fade(0.5)
		c.FillRect(rect(-50, -50, 500, 500), black)
		assert.Equal(t, rect(-1, -1, 12, 12), c.Visible())
		c.Restore(s)
		c.FillRect(rect(0, 20, 5, 5), red)
	})
	assert.Equal(t, color.NRGBA{0x7f, 0x7f, 0x7f, 0xff}, h.Pixel(pt(109, 9)))
	assert.Equal(t, []color.NRGBA{white, white, red}, []color.NRGBA{h.Pixel(pt(99, 9)), h.Pixel(pt(110, 9)), h.Pixel(pt(2, 22))})
}

func TestViewsAreClippedToTheirParentsAndShareTheirAlpha(t *testing.T) {
	parent := new(box).put(&box{fill: black}, rect(-20, -20, 500, 500))
	parent.SetAlpha(0.2)
	area, _ := inked(host(t, (&box{fill: white}).put(parent, rect(50, 50, 10, 10))))
	assert.InDelta(t, 20, area, 1e-6)
}

func TestBitmapsAreScaledAndBlended(t *testing.T) {
	small, fine := view.NewBitmap(checkers(2)), view.NewBitmap(checkers(200))
	assert.Equal(t, view.Size{W: 2, H: 2}, small.Size())
	h := painted(t, 1, func(c *view.Canvas) {
		c.Clip(rect(0, 0, 50, 50))
		c.Bitmap(small, rect(0, 0, 2, 2))
		c.Bitmap(fine, rect(10, 10, 20, 20))
		c.Bitmap(view.NewBitmap(image.NewRGBA(image.Rectangle{})), rect(0, 0, 9, 9))
		c.Bitmap(small, rect(40, 40, 1e6, 1e6))
	})
	assert.Equal(t, red, h.Pixel(pt(0, 0)))
	assert.Equal(t, color.NRGBA{0x7f, 0x7f, 0xff, 0xff}, h.Pixel(pt(1, 0)))
	assert.InDelta(t, 0xbf, h.Pixel(pt(20, 20)).R, 2, "a fine pattern averages out")
	assert.Equal(t, red, h.Pixel(pt(45, 45)))
}

func TestWildNumbersDoNotHurtTheCanvas(t *testing.T) {
	inf, bitmap := view.Unbounded(), view.NewBitmap(checkers(2))
	layout := new(box).Shape("text", text.Params{})
	for _, v := range []float32{float32(math.NaN()), inf, -inf, 1e30, -1e30, -1, 0} {
		h := painted(t, 1, func(c *view.Canvas) {
			c.Clip(rect(0, 0, 20, 20))
			for _, r := range []view.Rect{rect(v, v, 9, 9), rect(1, 1, v, v), rect(v, 1, -v, 9)} {
				path := polyline(false, r.Min())
				path.QuadTo(r.Max(), pt(5, 5))
				c.FillRect(r, black)
				c.StrokeRoundRect(r, v, v, black)
				c.FillRoundRect(r, v, black)
				c.FillCircle(r.Min(), r.W, black)
				c.FillPath(path, black)
				c.StrokePath(path, r.W, black)
				c.Bitmap(bitmap, r)
				c.Text(layout, r.Max(), black)
			}
		})
		assert.Equal(t, white, h.Pixel(pt(20, 20)))
		h.Close()
	}
}

func TestSystemFontsArriveAfterTheFirstFrameAndReflowTheText(t *testing.T) {
	l := &label{text: "Tokyo 東京"}
	h := viewtest.New(t, columnOf(l), viewtest.Config{SystemFonts: true})
	assert.Equal(t, 1, h.Presents())
	assert.Positive(t, inkIn(h, image.Rect(0, 0, 40, 20)))
	h.WaitFonts()
	assert.Positive(t, inkIn(h, image.Rect(46, 0, 70, 20)), "the characters, or else their replacement marks")
	h.CheckRedraw()
}

func TestThemesAreCompleteAndHaveGoodContrast(t *testing.T) {
	luminance := func(c color.NRGBA) (l float64) {
		for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
			l += weight * math.Pow((float64([]uint8{c.R, c.G, c.B}[i])/255+0.055)/1.055, 2.4)
		}
		return l + 0.05
	}
	contrast := func(a, b color.NRGBA) float64 { return max(luminance(a)/luminance(b), luminance(b)/luminance(a)) }
	for _, th := range []view.Theme{view.LightTheme(), view.DarkTheme()} {
		for field, value := range reflect.ValueOf(th).Fields() {
			assert.Equal(t, field.Name == "Fonts", value.IsZero(), field.Name)
		}
		for _, ground := range []color.NRGBA{th.Background, th.Surface} {
			for _, ink := range []color.NRGBA{th.Text, th.TextMuted, th.Accent, th.Success, th.Warning, th.Danger} {
				assert.Greater(t, contrast(ink, ground), 4.5, "%v on %v", ink, ground)
			}
			assert.Greater(t, min(contrast(th.Outline, ground), contrast(th.Focus, ground)), 3.0)
		}
		assert.Greater(t, min(contrast(th.OnAccent, th.Accent), contrast(th.Text, th.Control), contrast(th.Text, th.Selection)), 4.5)
	}
}

func TestSetThemeMeasuresAndDrawsAgain(t *testing.T) {
	l := &label{text: "text"}
	h := host(t, columnOf(l))
	before, theme := h.Bounds(l), view.DarkTheme()
	theme.BodySize *= 2
	h.Root().SetTheme(theme)
	h.Frame()
	assert.InEpsilon(t, 2*before.W, h.Bounds(l).W, 0.1)
	assert.Equal(t, theme.Background, h.Pixel(pt(199, 199)))
}

func TestMix(t *testing.T) {
	assert.Equal(t, color.NRGBA{0xbf, 0, 0x40, 0xff}, view.Mix(red, blue, 0.25))
	assert.Equal(t, color.NRGBA{0xff, 0, 0, 0x80}, view.Mix(color.NRGBA{}, red, 0.5), "transparent has no colour to give")
}
