package widget_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestSplit(t *testing.T) {
	first, second := newBlock(10, 10), newBlock(500, 500)
	split := widget.NewSplit(first, second)
	h := viewtest.New(t, split, viewtest.Config{Width: 408, Height: 208})
	expect := func(a, b view.Rect) {
		t.Helper()
		h.CheckRedraw()
		assert.Equal(t, []view.Rect{a, b}, []view.Rect{h.Bounds(first), h.Bounds(second)})
	}
	expect(rect(0, 0, 200, 208), rect(208, 0, 200, 208))

	h.Drag(pt(203, 50), pt(103, 90), 100*time.Millisecond)
	expect(rect(0, 0, 100, 208), rect(108, 0, 300, 208))
	assert.Equal(t, view.CursorResizeX, h.Cursor())
	h.Press(pt(103, 50))
	h.Move(pt(900, 50))
	expect(rect(0, 0, 368, 208), rect(376, 0, 32, 208))
	h.Send(input.Pointer{Kind: input.Cancel})
	assert.EqualValues(t, 0.25, split.Fraction(), "a cancelled drag is undone")

	split.SetVertical(true)
	expect(rect(0, 0, 408, 50), rect(0, 58, 408, 150))
	press(h, input.KeyRight, input.KeyDown)
	expect(rect(0, 0, 408, 66), rect(0, 74, 408, 134))
	h.Key(input.KeyHome)
	assertOutline(t, h, `separator "Divider" value=16 in 0..100 focused
`)

	first.SetHidden(true)
	h.CheckRedraw()
	assert.Equal(t, rect(0, 0, 408, 208), h.Bounds(second))
	first.SetHidden(false)
	expect(rect(0, 0, 408, 32), rect(0, 40, 408, 168))
	assert.PanicsWithValue(t, "widget: a split's fraction must be from 0 to 1, but is 2", func() { split.SetFraction(2) })
}

func TestAClickOnADividerLeavesTheFractionAlone(t *testing.T) {
	split := widget.NewSplit(newBlock(10, 10), newBlock(10, 10))
	split.SetFraction(0.01)
	h := viewtest.New(t, split, viewtest.Config{})
	h.Click(h.Find("Divider"))
	assert.Equal(t, float32(0.01), split.Fraction())
}
