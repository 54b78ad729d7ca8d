package widget_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// selectable returns a list of rows 30 high, which notes what the user selects.
func selectable(count int, picked *[]int) *widget.List {
	l := widget.NewList(widget.ListConfig[*widget.Label]{
		Count: count, RowHeight: 30,
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind:   func(row *widget.Label, i int) { row.SetText(strconv.Itoa(i % 7)) },
	})
	l.SetSelectable(true)
	l.OnSelect(func(i int) { *picked = append(*picked, i) })
	return l
}

func TestListSelectsByKeysAndKeepsTheRowInSight(t *testing.T) {
	var picked []int
	l := selectable(widget.MaxRows, &picked)
	h := viewtest.New(t, l, viewtest.Config{})
	assert.Equal(t, -1, l.Selected())
	h.Type("\t")
	press(h, input.KeyDown, input.KeyUp, input.KeyDown, input.KeyPageDown, input.KeyPageUp, input.KeyEnd, input.KeyPageDown)
	assert.Equal(t, view.LightTheme().Selection, h.Pixel(pt(200, 285)))
	h.Key(input.KeyHome)
	assert.Equal(t, view.LightTheme().Selection, h.Pixel(pt(200, 15)))
	assert.Equal(t, []int{0, 1, 10, 1, widget.MaxRows - 1, 0}, picked)
}

func TestListSelectsByPointerButNotByScrolling(t *testing.T) {
	var picked []int
	l := selectable(100, &picked)
	h := viewtest.New(t, l, viewtest.Config{})
	h.ClickAt(pt(50, 45))
	h.ClickAt(pt(2, 45))
	h.RightClickAt(pt(50, 75))
	h.Send(finger(1, input.Press, pt(50, 105)), finger(1, input.Release, pt(50, 105)))
	h.Swipe(pt(50, 280), pt(50, 20), 100*time.Millisecond)
	h.ClickAt(pt(50, 45)) // stops the fling
	h.ClickAt(pt(395, 150))
	h.Send(finger(1, input.Press, pt(50, 105)))
	l.DropFirst(1)
	h.Send(finger(1, input.Release, pt(50, 105)))
	l.SetCount(2)
	h.ClickAt(pt(50, 200))
	assert.Equal(t, []int{1, 2, 3}, picked)
}

func TestListSelectionIsOptInAndMakesOneTabStop(t *testing.T) {
	l, after := buttonRows(new([]int)), widget.NewButton("After", nil)
	l.SetCount(3)
	l.SetName("List")
	h := viewtest.New(t, widget.NewColumn(l, after), viewtest.Config{})
	h.Type("\t")
	h.Key(input.KeyDown)
	assert.Equal(t, -1, l.Selected())
	assert.IsType(t, after, h.Root().Focus())

	l.SetSelectable(true)
	for _, want := range []string{"After", "List", "After"} {
		h.Type("\t")
		assert.Equal(t, want, focused(h))
	}
	h.Key(input.KeyTab, input.ModShift)
	assert.Equal(t, "List", focused(h))
}

func TestListSelectionFollowsItsRow(t *testing.T) {
	var picked []int
	l := selectable(100, &picked)
	l.SetSelected(50)
	h := viewtest.New(t, l, viewtest.Config{})
	assert.Equal(t, view.LightTheme().Selection, h.Pixel(pt(200, 285)))
	l.DropFirst(10)
	assert.Equal(t, 40, l.Selected())
	l.SetCount(40)
	l.SetCount(100)
	assert.Equal(t, -1, l.Selected())
	assert.PanicsWithValue(t, "widget: cannot select row 100 of 100", func() { l.SetSelected(100) })
	assert.Empty(t, picked)
}

func TestListSelectionLeavesNoTrace(t *testing.T) {
	testkit.Check(t, "30", func(t *rapid.T) {
		l := selectable(60, new([]int))
		upTo := func(n int) int { return rapid.IntRange(0, n).Draw(t, "n") }
		h := viewtest.New(t, l, viewtest.Config{Width: 60, Height: 100, Scale: 1 + float32(upTo(2))/4})
		defer h.Close()
		for range 10 {
			for range 1 + upTo(2) {
				[]func(){
					func() { l.SetSelected(upTo(l.Count()) - 1) },
					func() { l.ScrollTo(upTo(l.Count())) },
					func() { l.DropFirst(upTo(l.Count() / 2)) },
					func() { l.SetCount(upTo(60)) },
					func() { l.SetSelectable(upTo(3) < 3) },
					func() { h.ClickAt(pt(20, float32(upTo(99)))) },
					func() { h.Wheel(pt(20, 20), float32(upTo(20)-10)/7) },
				}[upTo(6)]()
			}
			h.Settle()
			h.CheckRedraw()
		}
	})
}
