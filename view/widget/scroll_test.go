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

// buttonScroll is a Scroll of buttons 50 units apart and 5,000 long, in a window of 400 by 300.
type buttonScroll struct {
	*widget.Scroll
	column  *widget.Flex
	buttons []*widget.Button
	clicks  int
}

func newButtonScroll() *buttonScroll {
	s := &buttonScroll{column: widget.NewColumn()}
	s.column.SetSpacing(18)
	s.column.SetPadding(widget.Insets{Bottom: 18})
	for range 100 {
		b := widget.NewButton("Button", func() { s.clicks++ })
		s.buttons = append(s.buttons, b)
		s.column.Add(b)
	}
	s.Scroll = widget.NewScroll(s.column)
	return s
}

func TestScrollByWheelAndKeys(t *testing.T) {
	s := newButtonScroll()
	h := viewtest.New(t, s, viewtest.Config{})
	rests := func(want float32) {
		t.Helper()
		h.Settle()
		assert.InDelta(t, want, s.Offset(), 0.001)
		assert.InDelta(t, -want, h.Bounds(s.column).Y, 0.5)
		h.CheckRedraw()
	}
	h.Wheel(pt(9, 9), 1)
	h.Wheel(pt(9, 9), 2)
	assert.Less(t, s.Offset(), float32(192), "notches glide")
	rests(192)
	h.Wheel(pt(9, 9), -0.25)
	assert.EqualValues(t, 176, s.Offset(), "a touchpad does not")
	h.Wheel(pt(9, 9), -9)
	rests(0)

	h.Key(input.KeyTab)
	for _, step := range []struct {
		code input.KeyCode
		want float32
	}{
		{input.KeyDown, 40}, {input.KeyPageDown, 300}, {input.KeyUp, 260}, {input.KeyEnd, 4700},
		{input.KeyDown, 4700}, {input.KeyPageUp, 4440}, {input.KeyHome, 0},
	} {
		h.Key(step.code)
		rests(step.want)
	}
}

func TestDragScrollsAndDoesNotClick(t *testing.T) {
	s := newButtonScroll()
	h := viewtest.New(t, s, viewtest.Config{})
	h.Press(pt(50, 260))
	h.Move(pt(50, 255))
	assert.Zero(t, s.Offset())
	h.Move(pt(50, 160))
	h.Advance(100 * time.Millisecond)
	h.Release()
	h.Settle()
	assert.EqualValues(t, 100, s.Offset())
	assert.Zero(t, s.clicks)
	h.ClickAt(pt(50, 10))
	assert.Equal(t, 1, s.clicks)
}

func TestFlingCoastsAndAPressCatchesIt(t *testing.T) {
	s := newButtonScroll()
	h := viewtest.New(t, s, viewtest.Config{})
	h.Swipe(pt(50, 260), pt(50, 60), 6*viewtest.FrameInterval)
	h.Settle()
	assert.InDelta(t, 200+647, s.Offset(), 30, "Android's distance for 2,000 units a second")

	h.Swipe(pt(50, 260), pt(50, 60), 6*viewtest.FrameInterval)
	for range 5 {
		h.Frame()
	}
	caught := s.Offset()
	h.ClickAt(h.Bounds(s.buttons[int(caught)/50+2]).Center())
	h.Settle()
	assert.Equal(t, caught, s.Offset())
	assert.Zero(t, s.clicks)

	s.ScrollTo(300)
	h.Swipe(pt(50, 10), pt(50, 290), 2*viewtest.FrameInterval)
	h.Advance(100 * time.Millisecond)
	assert.Zero(t, s.Offset())
	_, awake := h.Loop().NextDue()
	assert.False(t, awake, "a fling ends at the edge")
}

func TestScrollBar(t *testing.T) {
	s := newButtonScroll()
	h := viewtest.New(t, s, viewtest.Config{})
	h.Drag(pt(395, 10), pt(200, 144), time.Second)
	h.Settle()
	assert.InDelta(t, 2350, s.Offset(), 0.01, "half the thumb's travel, and no fling")
	h.ClickAt(pt(395, 299))
	assert.EqualValues(t, 4700, s.Offset())
	assert.Zero(t, s.clicks)
	h.CheckRedraw()
}

func TestFocusIsScrolledIntoSight(t *testing.T) {
	s := newButtonScroll()
	s.buttons[50].RequestFocus()
	h := viewtest.New(t, s, viewtest.Config{})
	assert.EqualValues(t, 292, h.Bounds(s.buttons[50]).Max().Y)
	for range 6 {
		h.Key(input.KeyTab, input.ModShift)
	}
	assert.EqualValues(t, 8, h.Bounds(s.buttons[44]).Y)
}

func TestScrollFollowsItsContent(t *testing.T) {
	content := newBlock(10, 1000)
	s := widget.NewScroll(content)
	s.ScrollTo(900)
	h := viewtest.New(t, s, viewtest.Config{})
	assert.EqualValues(t, 700, s.Offset())
	content.resize(10, 500)
	h.CheckRedraw()
	assert.EqualValues(t, 200, s.Offset())
	content.resize(10, 20)
	h.CheckRedraw()
	assert.Equal(t, rect(0, 0, 400, 300), h.Bounds(content))
	h.Key(input.KeyTab)
	assert.Nil(t, h.Root().Focus(), "with nothing to scroll, Tab passes it by")
}

func TestInnerScrollGoesFirst(t *testing.T) {
	inner := newButtonScroll()
	pane := newBlock(10, 200)
	view.AddChild(pane, inner)
	outer := widget.NewScroll(widget.NewColumn(pane, newBlock(10, 999)))
	h := viewtest.New(t, outer, viewtest.Config{})
	h.Drag(pt(50, 160), pt(50, 60), 4*time.Second)
	assert.EqualValues(t, 100, inner.Offset())
	h.Wheel(pt(50, 100), -5)
	h.Settle()
	assert.Zero(t, inner.Offset()+outer.Offset())

	inner.ScrollTo(9999)
	h.Wheel(pt(50, 100), 1)
	h.Settle()
	assert.EqualValues(t, 64, outer.Offset(), "at its end, the wheel goes on to the outer one")
}

func TestHorizontalScroll(t *testing.T) {
	content := newBlock(1000, 10)
	s := widget.NewScroll(content)
	s.SetHorizontal(true)
	h := viewtest.New(t, s, viewtest.Config{})
	h.Wheel(pt(9, 9), 1)
	h.Hold(input.ModShift)
	h.Wheel(pt(9, 9), 1)
	h.Key(input.KeyTab)
	h.Key(input.KeyRight)
	h.Settle()
	h.Drag(pt(100, 9), pt(50, 9), 4*time.Second)
	assert.Equal(t, rect(-64-40-50, 0, 1000, 300), h.Bounds(content))
	h.ClickAt(pt(399, 295))
	assert.EqualValues(t, 600, s.Offset())
	h.CheckRedraw()
}

func TestScrollToReachesContentAddedInTheSameFrame(t *testing.T) {
	column := widget.NewColumn(newBlock(10, 392))
	scroll := widget.NewScroll(column)
	h := viewtest.New(t, scroll, viewtest.Config{Height: 300})
	column.Add(newBlock(10, 100))
	scroll.ScrollTo(view.Unbounded())
	h.CheckRedraw()
	assert.EqualValues(t, 200, scroll.Offset())

	column.Add(newBlock(10, 100))
	h.Frame()
	assert.EqualValues(t, 200, scroll.Offset(), "it waits for one layout only")
}
