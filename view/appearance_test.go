package view_test

import (
	"math"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestDarkChoosesTheThemeUntilTheProgramDoes(t *testing.T) {
	h := viewtest.New(t, new(view.Base), viewtest.Config{})
	for _, want := range []view.Theme{view.DarkTheme(), view.LightTheme(), view.DarkTheme()} {
		h.CheckRedraw()
		h.Root().SetAppearance(view.Appearance{Dark: want == view.DarkTheme()})
		h.Frame()
		assert.Equal(t, want, h.Root().Theme())
		assert.Equal(t, want.Background, h.Pixel(view.Point{}))
	}
	h.Root().SetTheme(view.DarkTheme())
	h.Root().SetAppearance(view.Appearance{TextScale: 2})
	h.Frame()
	assert.Equal(t, view.DarkTheme().Background, h.Pixel(view.Point{}))
	assert.Equal(t, 2*view.DarkTheme().BodySize, h.Root().Theme().BodySize)
}

func TestTheTextScaleAppliesOnceToAnyTheme(t *testing.T) {
	r := viewtest.New(t, new(view.Base), viewtest.Config{}).Root()
	own := view.LightTheme()
	own.BodySize = 20
	r.SetAppearance(view.Appearance{TextScale: 1.5})
	r.SetTheme(own)
	r.SetTheme(r.Theme())
	assert.EqualValues(t, 30, r.Theme().BodySize)
	for scale, want := range map[float32]float32{100: 60, 0.01: 10, -1: 20, float32(math.NaN()): 20} {
		r.SetAppearance(view.Appearance{TextScale: scale})
		assert.Equal(t, want, r.Theme().BodySize)
	}
	r.SetAppearance(view.Appearance{})
	assert.Equal(t, own, r.Theme())
}

func TestControlsGrowWithTheirText(t *testing.T) {
	styled, row := widget.NewLabel("a"), widget.NewLabel("a")
	styled.SetStyle(text.Style{Size: 20})
	list := widget.NewList(widget.ListConfig[*widget.Label]{
		Count: 1, RowHeight: 24, NewRow: func() *widget.Label { return row }, Bind: func(*widget.Label, int) {},
	})
	controls := []view.View{styled, widget.NewLabel("a"), widget.NewButton("a", nil), widget.NewTextField(nil), widget.NewCheckbox("", nil)}
	h := viewtest.New(t, widget.NewColumn(append(controls, list)...), viewtest.Config{})
	controls = append(controls, row)
	var heights []float32
	for _, c := range controls {
		heights = append(heights, h.Bounds(c).H)
	}
	h.Root().SetAppearance(view.Appearance{TextScale: 1.5})
	h.Frame()
	for i, c := range controls {
		assert.Greater(t, h.Bounds(c).H, 1.3*heights[i], "%T", c)
	}
	h.CheckRedraw()
}

func TestReducedMotionSkipsTweensAndSpringsButNotFlings(t *testing.T) {
	b := new(view.Base)
	h := viewtest.New(t, b, viewtest.Config{})
	var v view.Value
	v.MoveTo(b, 5, view.Tween{Duration: time.Hour})
	h.Root().SetAppearance(view.Appearance{ReducedMotion: true})
	h.Frame()
	assert.EqualValues(t, 5, v.Get(), "one that was under way")
	for i, m := range []view.Motion{view.Tween{Duration: time.Hour}, view.Spring{}} {
		v.MoveTo(b, float64(i), m)
		assert.EqualValues(t, i, v.Get())
		assert.False(t, v.Moving())
	}
	v.Fling(b, 2000, 0, 1e6)
	h.Frame()
	assert.True(t, v.Moving())
}

func TestAValueThatRestartsItselfTakesFramesUnderReducedMotion(t *testing.T) {
	b := new(view.Base)
	h := viewtest.New(t, b, viewtest.Config{})
	h.Root().SetAppearance(view.Appearance{ReducedMotion: true})
	var v view.Value
	v.OnChange = func(at float64) {
		if at < 100 {
			v.MoveTo(b, at+1, view.Spring{})
		}
	}
	v.MoveTo(b, 1, view.Spring{})
	assert.EqualValues(t, 1, v.Get())
	h.Frame()
	assert.EqualValues(t, 2, v.Get())
	v.Stop()
}

func TestTheWheelDoesNotGlideUnderReducedMotion(t *testing.T) {
	column := widget.NewColumn()
	for i := range 100 {
		column.Add(widget.NewLabel(strconv.Itoa(i)))
	}
	h := viewtest.New(t, widget.NewScroll(column), viewtest.Config{})
	h.Root().SetAppearance(view.Appearance{ReducedMotion: true})
	h.Wheel(view.Point{X: 10, Y: 10}, 2)
	h.Frame()
	at := h.Bounds(column).Y
	h.Settle()
	assert.Negative(t, at)
	assert.Equal(t, at, h.Bounds(column).Y)
}
