package view_test

import (
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestOverlayShowsDamageAndSlowFramesAndKeepsNothingAwake(t *testing.T) {
	a, b := sized(50, 50), sized(50, 50)
	h := viewtest.New(t, columnOf(a, b), viewtest.Config{Width: 300, Height: 200})
	plain := h.Image()
	h.Root().SetOverlay(true)
	h.Frame()
	assertAsleep(t, h)

	outline := color.NRGBA{0xff, 0x2d, 0x95, 0xff}
	a.onDraw = func(*view.Canvas) { h.Loop().Busy(3 * viewtest.FrameInterval) }
	a.Invalidate()
	h.Frame()
	assert.Equal(t, outline, h.Pixel(pt(49, 25)))

	a.onDraw, a.draws = nil, 0
	b.Invalidate()
	h.Frame()
	assert.Equal(t, []color.NRGBA{red, outline}, []color.NRGBA{h.Pixel(pt(49, 25)), h.Pixel(pt(49, 75))})
	assert.Zero(t, a.draws, "taking an outline away draws no view")
	assert.Equal(t, color.NRGBA{0xff, 0x5c, 0x66, 0xff}, h.Pixel(pt(281, 140)), "a tall red bar")
	assert.Equal(t, color.NRGBA{0x5b, 0xcb, 0x8c, 0xff}, h.Pixel(pt(278, 183)), "after a short green one")
	assertAsleep(t, h)

	h.Root().SetOverlay(false)
	h.Frame()
	assert.Equal(t, plain, h.Image())
}

func TestOverlayLeavesNoTrailWhenScrollingOrResizing(t *testing.T) {
	list := new(scroller).add(sized(0, 0), rect(0, 0, 400, 1000))
	h := viewtest.New(t, list, viewtest.Config{})
	h.Root().SetOverlay(true)
	h.Resize(30, 30, 0)
	h.Resize(400, 300, 0)
	for range 5 {
		list.scroll(pt(0, 20))
		h.Frame()
	}
	for y := range 190 {
		assert.Equal(t, red, h.Pixel(pt(300, float32(y))))
	}
}
