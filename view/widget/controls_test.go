package widget_test

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func keyDown(code input.KeyCode) input.Key { return input.Key{Kind: input.Press, Code: code} }

func keyUp(code input.KeyCode) input.Key { return input.Key{Kind: input.Release, Code: code} }

func finger(id int, kind input.Kind, p view.Point) input.Pointer {
	return input.Pointer{Kind: kind, Source: input.Touch, ID: id, Position: p}
}

func TestButtonClicks(t *testing.T) {
	on, off := pt(30, 30), pt(30, 200)
	for name, c := range map[string]struct {
		act  func(*viewtest.Host, *widget.Button)
		want int
	}{
		"mouse": {func(h *viewtest.Host, _ *widget.Button) { h.ClickAt(on) }, 1},
		"space": {func(h *viewtest.Host, _ *widget.Button) { h.Type("\t ") }, 1},
		"enter, held": {func(h *viewtest.Host, _ *widget.Button) {
			h.Type("\t")
			h.Send(keyDown(input.KeyEnter), input.Key{Kind: input.Press, Code: input.KeyEnter, Repeat: true}, keyUp(input.KeyEnter))
		}, 1},
		"two fingers": {func(h *viewtest.Host, _ *widget.Button) {
			h.Send(finger(1, input.Press, on), finger(2, input.Press, on), finger(1, input.Release, on), finger(2, input.Release, on))
		}, 1},
		"slid off": {func(h *viewtest.Host, _ *widget.Button) { h.Drag(on, off, time.Second) }, 0},
		"slid back": {func(h *viewtest.Host, _ *widget.Button) {
			h.Press(on)
			h.Move(off)
			h.Move(on)
			h.Release()
		}, 1},
		"other button": {func(h *viewtest.Host, _ *widget.Button) {
			for _, k := range []input.Kind{input.Press, input.Release} {
				h.Send(input.Pointer{Kind: k, Button: input.ButtonSecondary, Position: on})
			}
		}, 0},
		"escape": {func(h *viewtest.Host, _ *widget.Button) {
			h.Type("\t")
			h.Send(keyDown(input.KeySpace), keyDown(input.KeyEscape), keyUp(input.KeySpace))
		}, 0},
		"window loses the focus": {func(h *viewtest.Host, _ *widget.Button) {
			h.Press(on)
			h.Send(keyDown(input.KeySpace), input.Focus{}, input.Focus{Focused: true}, keyUp(input.KeySpace))
			h.Release()
		}, 0},
		"disabled while pressed": {func(h *viewtest.Host, b *widget.Button) {
			h.Press(on)
			b.SetEnabled(false)
			h.Release()
			h.ClickAt(on)
		}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			clicks := 0
			button := widget.NewButton("OK", func() { clicks++ })
			h := viewtest.New(t, widget.NewColumn(button), viewtest.Config{})
			rest := h.Pixel(on)
			c.act(h, button)
			assert.Equal(t, c.want, clicks)
			button.SetEnabled(true)
			h.Move(off)
			assert.Equal(t, rest, h.Pixel(on), "it is not left looking pressed")
		})
	}
}

func TestCaptionsResizeTheirControls(t *testing.T) {
	button, box := widget.NewButton("a", nil), widget.NewCheckbox("a", nil)
	h := viewtest.New(t, widget.NewRow(button, box), viewtest.Config{})
	narrow := h.Bounds(button).W + h.Bounds(box).W
	button.SetText("a longer caption")
	box.SetText("a caption far too long for all the room that this row has left")
	h.CheckRedraw()
	assert.Greater(t, h.Bounds(button).W+h.Bounds(box).W, narrow+200)
	assert.LessOrEqual(t, h.Bounds(box).Max().X, float32(384))
	h.Click(button) // with no function to call
	h.Click(box)
}

func TestCheckbox(t *testing.T) {
	var got []bool
	box := widget.NewCheckbox("Bold", func(on bool) { got = append(got, on) })
	h := viewtest.New(t, widget.NewColumn(box), viewtest.Config{})
	h.ClickAt(pt(24, 28))  // the box
	h.ClickAt(pt(55, 28))  // the caption
	h.ClickAt(pt(300, 28)) // beyond it
	h.Key(input.KeySpace)
	assert.True(t, box.Checked())
	box.SetChecked(false)
	h.CheckRedraw()
	assert.Equal(t, []bool{true, false, true}, got)
}

func TestSlidingPastACheckboxCaptionBacksOut(t *testing.T) {
	box := widget.NewCheckbox("Short", nil)
	h := viewtest.New(t, widget.NewColumn(box), viewtest.Config{})
	h.Drag(h.Bounds(box).Min().Add(pt(9, 9)), h.Bounds(box).Center(), time.Second)
	assert.False(t, box.Checked())
}

func TestSliderKeys(t *testing.T) {
	var got []float64
	slider := widget.NewSlider(0, 105, func(v float64) { got = append(got, v) })
	slider.SetStep(2)
	slider.SetValue(50.9)
	h := viewtest.New(t, widget.NewColumn(slider), viewtest.Config{})
	for _, code := range []input.KeyCode{
		input.KeyTab, input.KeyRight, input.KeyUp, input.KeyLeft, input.KeyPageUp, input.KeyPageDown,
		input.KeyEnd, input.KeyRight, input.KeyHome, input.KeyDown,
	} {
		h.Key(code)
	}
	assert.Equal(t, []float64{52, 54, 52, 72, 52, 105, 0}, got)
	h.CheckRedraw()
}

func TestSliderWhoseHighEndIsBetweenSteps(t *testing.T) {
	slider := widget.NewSlider(0, 10, nil)
	slider.SetStep(3)
	slider.SetValue(9.6)
	assert.EqualValues(t, 10, slider.Value())
	h := viewtest.New(t, slider, viewtest.Config{})
	slider.RequestFocus()
	h.Key(input.KeyEnd)
	h.Key(input.KeyLeft)
	assert.EqualValues(t, 9, slider.Value())
	slider.SetValue(math.Inf(-1))
	assert.Zero(t, slider.Value())
}

func TestSliderPointer(t *testing.T) {
	slider := widget.NewSlider(0, 200, nil)
	slider.SetStep(1)
	scroll := widget.NewScroll(widget.NewColumn(newBlock(1, 92), slider, newBlock(1, 999)))
	h := viewtest.New(t, scroll, viewtest.Config{Width: 224})
	at := func(v float32) view.Point { return pt(12+v, 112) }

	h.ClickAt(at(50))
	assert.EqualValues(t, 50, slider.Value())
	h.ClickAt(at(55))
	assert.EqualValues(t, 50, slider.Value(), "the knob does not jump when gripped")
	h.Drag(at(50), pt(900, 0), time.Second)
	assert.EqualValues(t, 200, slider.Value())
	assert.Zero(t, scroll.Offset(), "the drag was the slider's")

	h.Press(at(20))
	h.Send(input.Focus{}, input.Focus{Focused: true})
	assert.EqualValues(t, 200, slider.Value(), "a cancelled drag has no effect")

	h.Swipe(at(20), at(90), time.Second)
	assert.EqualValues(t, 90, slider.Value())
	h.Swipe(at(20), pt(32, 12), time.Second)
	assert.EqualValues(t, 90, slider.Value())
	assert.Positive(t, scroll.Offset(), "a finger going up scrolls past")
}

func TestSliderRefusesMisuse(t *testing.T) {
	assert.PanicsWithValue(t, "widget: a slider needs a finite range from low to high, not 1 to 1", func() { widget.NewSlider(1, 1, nil) })
	assert.Panics(t, func() { widget.NewSlider(0, math.Inf(1), nil) })
	assert.Panics(t, func() { widget.NewSlider(0, 1, nil).SetValue(math.NaN()) })
	assert.Panics(t, func() { widget.NewSlider(0, 1, nil).SetStep(-1) })
}

func TestProgressBar(t *testing.T) {
	bar := widget.NewProgressBar()
	column := widget.NewColumn(bar)
	h := viewtest.New(t, column, viewtest.Config{Width: 232})
	theme := view.LightTheme()
	bar.SetValue(0.25)
	h.Frame()
	assert.Equal(t, theme.Accent, h.Pixel(pt(16+46, 19)))
	assert.Equal(t, theme.Control, h.Pixel(pt(16+54, 19)))
	for in, want := range map[float64]float64{7: 1, -1: 0, math.NaN(): 0} {
		bar.SetValue(in)
		assert.Equal(t, want, bar.Value())
	}

	bar.SetIndeterminate(true)
	column.Remove(bar)
	h.Settle()
	column.Add(bar)
	before := h.Presents()
	h.Advance(time.Second)
	assert.InDelta(t, 60, h.Presents()-before, 1)
	bar.SetIndeterminate(false)
	h.Settle()
	h.CheckRedraw()
}

func TestImageKeepsItsProportions(t *testing.T) {
	red := color.NRGBA{R: 0xff, A: 0xff}
	picture := image.NewRGBA(image.Rect(5, 5, 805, 205))
	draw.Draw(picture, picture.Rect, image.NewUniform(red), image.Point{}, draw.Src)
	img := widget.NewImage(picture)
	h := viewtest.New(t, widget.NewColumn(img), viewtest.Config{Width: 232})
	assert.Equal(t, image.Rect(16, 16, 216, 66), pixelsOf(h, red))
	img.SetSize(view.Size{W: 40, H: 10})
	h.Frame()
	assert.Equal(t, image.Rect(96, 16, 136, 26), pixelsOf(h, red))
	img.SetImage(nil)
	h.Frame()
	assert.Empty(t, pixelsOf(h, red))
}

func TestEveryStateHasItsOwnLook(t *testing.T) {
	for name, c := range map[string]struct {
		make func() view.View
		at   view.Point
	}{
		"button": {func() view.View { return widget.NewButton("OK", nil) }, pt(30, 30)},
		"primary button": {func() view.View {
			b := widget.NewButton("OK", nil)
			b.SetPrimary(true)
			return b
		}, pt(30, 30)},
		"checkbox": {func() view.View { return widget.NewCheckbox("On", nil) }, pt(30, 30)},
		"checked box": {func() view.View {
			b := widget.NewCheckbox("", nil)
			b.SetChecked(true)
			return b
		}, pt(30, 30)},
		"slider": {func() view.View { return widget.NewSlider(0, 1, nil) }, pt(28, 28)},
		"scroll": {func() view.View { return widget.NewScroll(newBlock(10, 999)) }, pt(98, 30)},
		"list":   {func() view.View { return newNumberList(99).List }, pt(98, 30)},
	} {
		for _, theme := range []view.Theme{view.LightTheme(), view.DarkTheme()} {
			t.Run(name, func(t *testing.T) {
				control := c.make()
				h := viewtest.New(t, widget.NewColumn(control), viewtest.Config{Width: 120, Height: 120, Theme: &theme})
				seen := map[string]string{}
				look := func(state string) {
					h.CheckRedraw()
					pix := string(h.Image().Pix)
					require.Empty(t, seen[pix], "%s looks like another state", state)
					seen[pix] = state
				}
				look("at rest")
				h.Key(input.KeyTab)
				look("focused")
				view.BaseOf(control).ClearFocus()
				h.Move(c.at)
				look("hovered")
				h.Press(c.at)
				look("pressed")
				view.BaseOf(control).SetEnabled(false)
				look("disabled")
			})
		}
	}
}

func TestSettersPanicOffTheLoopThread(t *testing.T) {
	button, box, slider := widget.NewButton("a", nil), widget.NewCheckbox("a", nil), widget.NewSlider(0, 1, nil)
	bar, img, list := widget.NewProgressBar(), widget.NewImage(nil), newNumberList(99)
	stack := widget.NewStack(img)
	scroll := widget.NewScroll(stack)
	column := widget.NewColumn(button, box, slider, bar, list, scroll)
	h := viewtest.New(t, column, viewtest.Config{})
	for i, set := range []func(){
		func() { button.SetText("b") }, func() { button.SetPrimary(true) },
		func() { box.SetText("b") }, func() { box.SetChecked(true) },
		func() { slider.SetValue(1) }, func() { slider.SetStep(1) },
		func() { bar.SetValue(1) }, func() { bar.SetIndeterminate(true) },
		func() { img.SetImage(nil) }, func() { img.SetSize(view.Size{W: 9, H: 9}) },
		func() { list.SetCount(1) }, func() { list.DropFirst(1) }, func() { list.ScrollTo(9) }, func() { list.SetFollow(true) }, list.Refresh,
		func() { scroll.ScrollTo(9) }, func() { scroll.SetHorizontal(true) },
		func() { stack.SetPadding(widget.Even(9)) }, func() { stack.SetAlign(img, 1, 1) }, func() { stack.Remove(img) },
		func() { column.SetSpacing(0) }, func() { column.SetPadding(widget.Insets{}) }, func() { column.SetWeight(box, 1) },
		func() { column.SetAlign(1) }, func() { column.SetJustify(2) }, func() { column.Remove(box) }, func() { column.Add(newBlock(9, 9)) },
	} {
		recovered := make(chan any)
		go func() {
			defer func() { recovered <- recover() }()
			set() //uivet:ignore the wrong thread, on purpose
		}()
		assert.Contains(t, <-recovered, "another goroutine", "setter %d", i)
	}
	h.CheckRedraw() // nothing changed behind the tree's back
}
