package view_test

import (
	"fmt"
	"image"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestManyInvalidationsGiveOneTraversalAheadOfLaterPosts(t *testing.T) {
	b := sized(10, 10)
	h := host(t, columnOf(b))
	for range 100 {
		b.Invalidate()
		b.RequestLayout()
	}
	drawsSeen := 0
	_, err := h.Loop().Post(func() { drawsSeen = b.draws })
	require.NoError(t, err)
	h.Frame()
	assert.Equal(t, []int{2, 2, 2, 2}, []int{b.layouts, b.draws, drawsSeen, h.Presents()})
	assertNoBarrier(t, h)
	assertAsleep(t, h)
}

func TestOnlyWhatChangedIsMeasuredDrawnAndPresented(t *testing.T) {
	a, b, c := sized(50, 20), sized(50, 20), sized(50, 20)
	col := columnOf(a, b, c)
	h := host(t, col)

	b.Invalidate()
	h.Frame()
	assert.Equal(t, []image.Rectangle{image.Rect(0, 20, 50, 40)}, h.Damage())
	assert.Equal(t, []int{1, 2, 1}, []int{a.draws, b.draws, c.draws})

	b.RequestLayout()
	h.Frame()
	assert.Equal(t, []int{1, 1, 2, 1}, []int{col.measures, a.measures, b.measures, c.measures}, "the same size stops at the view")

	b.resize(80, 20)
	h.Frame()
	assert.Equal(t, 1, col.measures, "ChildResized absorbs a new width")
	assert.Equal(t, rect(0, 20, 80, 20), h.Bounds(b))

	b.resize(80, 30)
	h.Frame()
	assert.Equal(t, []int{2, 1, 1, 1}, []int{col.measures, a.measures, c.measures, c.layouts}, "siblings come from the cache")
	assert.Equal(t, rect(0, 50, 50, 20), h.Bounds(c))
	h.CheckRedraw()
}

func TestOneChangeAmongTenThousandTouchesOneView(t *testing.T) {
	col, boxes := new(column), make([]*box, 10_000)
	for i := range boxes {
		boxes[i] = sized(50, 20)
		view.AddChild(col, boxes[i])
	}
	h := host(t, col)
	for w := range 20 { // a history of other sizes must not spoil it
		h.Resize(float32(201+w), 200, 0)
	}
	calls := func() (n int) {
		for _, b := range boxes {
			n += b.measures + b.layouts + b.draws
		}
		return n + col.measures
	}
	before := calls()
	boxes[3].resize(60, 20)
	h.Frame()
	assert.Equal(t, 3, calls()-before)
}

func TestChangesOutOfSightAskForNoFrame(t *testing.T) {
	below, inHidden := sized(10, 10), sized(10, 10)
	page := columnOf(inHidden)
	h := host(t, columnOf(page, sized(10, 500), below))
	page.SetHidden(true)
	h.Frame()

	below.Invalidate()
	inHidden.resize(20, 20)
	inHidden.resize(30, 30)
	assertAsleep(t, h)

	page.SetHidden(false)
	h.Frame()
	assert.Equal(t, rect(0, 0, 30, 30), h.Bounds(inHidden))
}

func TestRequestDuringLayoutGetsOneMorePassThenWaitsAFrame(t *testing.T) {
	b := sized(10, 10)
	h := host(t, columnOf(b))
	b.layouts = 0
	b.onLayout = func() {
		if b.layouts < 5 {
			b.RequestLayout()
		}
	}
	b.RequestLayout()
	for _, want := range []int{2, 4, 5} {
		h.Frame()
		assert.Equal(t, want, b.layouts)
	}
	assertAsleep(t, h)
}

// A prober measures its child under several widths, and ends with the first.
type prober struct {
	view.Base
	widths []float32
	total  float32
}

func (p *prober) Measure(view.Constraints) view.Size {
	p.total = 0
	for child := range p.Children() {
		for _, w := range append(p.widths, p.widths[0]) {
			p.total += view.Measure(child, view.Loose(view.Size{W: w, H: 1000})).W
		}
	}
	return view.Size{}
}

func TestLayoutFollowsAMeasureWithTheLastConstraints(t *testing.T) {
	l, p := &label{text: "one two three four five"}, &prober{widths: []float32{500, 40}}
	view.AddChild(p, l)
	host(t, p)
	assert.Equal(t, 1, l.layout.Lines())
}

func TestChangeUnderAnyOfManyConstraintsReachesTheParent(t *testing.T) {
	for _, n := range []int{2, 200} {
		// Only the second width, which a long list evicts, can tell the sizes apart.
		b, p := sized(300, 10), &prober{widths: []float32{1, 500}}
		for w := 2; w < n; w++ {
			p.widths = append(p.widths, float32(w))
		}
		view.AddChild(p, b)
		h := host(t, p)
		before := p.total
		b.resize(330, 10)
		h.Frame()
		assert.InDelta(t, before+30, p.total, 0)
		h.Close()
	}
}

func TestNestedContainersThatAskOftenDoNotMultiplyTheWork(t *testing.T) {
	leaf := sized(10, 10)
	var top view.View = leaf
	for range 3 {
		p := new(prober)
		for w := range 50 {
			p.widths = append(p.widths, float32(w))
		}
		view.AddChild(p, top)
		top = p
	}
	host(t, top)
	assert.Equal(t, 51, leaf.measures, "once for each width, and once more before Layout")
}

func TestAnswerInConstantUseOutlastsManyOthers(t *testing.T) {
	leaf, p := sized(10, 10), new(prober)
	for w := range 1000 {
		p.widths = append(p.widths, 5000, float32(w))
	}
	view.AddChild(p, leaf)
	host(t, p)
	assert.LessOrEqual(t, leaf.measures, 1002)
}

func TestContainerMayAddAndRebindChildrenInItsLayout(t *testing.T) {
	list, row := new(box), &label{text: "a"}
	h := host(t, list)
	var width float32
	list.onLayout = func() {
		view.RemoveChild(list, row)
		view.AddChild(list, row)
		row.set("a longer text")
		s := view.Measure(row, view.Loose(view.Size{W: 200, H: 200}))
		view.Place(row, rect(0, 0, s.W, s.H))
		width = s.W
	}
	list.layouts = 0
	list.RequestLayout()
	h.Frame()
	assert.Equal(t, 1, list.layouts)
	assert.Greater(t, width, float32(50))
	assertAsleep(t, h)
	h.CheckRedraw()
}

func TestWildSizesAreTamed(t *testing.T) {
	nan := float32(math.NaN())
	for _, s := range []view.Size{{W: nan, H: nan}, {W: -5, H: -5}, {W: 0, H: view.Unbounded()}} {
		b, after := sized(s.W, s.H), sized(10, 10)
		h := host(t, columnOf(b, after))
		assert.Equal(t, rect(0, 0, 10, 10), h.Bounds(after))
		assertAsleep(t, h)
		h.Close()
	}
}

func TestManyResizesInAFrameGiveOneLayoutAtTheLastSize(t *testing.T) {
	b := sized(0, 0)
	h := host(t, b)
	for i := range 500 {
		require.NoError(t, h.Root().Resize(100+i, 100, 1))
	}
	h.Frame()
	assert.Equal(t, 2, b.layouts)
	assert.Equal(t, image.Rect(0, 0, 599, 100), h.Image().Rect)
	assert.Equal(t, red, h.Pixel(pt(598, 99)))
	assertAsleep(t, h)
}

func TestSizesPastTheLimitsAreRefused(t *testing.T) {
	h := host(t, sized(0, 0))
	assert.ErrorContains(t, h.Root().Resize(view.MaxPixels+1, 10, 1), "0 to 16384")
	assert.ErrorContains(t, h.Root().Resize(10, -1, 1), "10x-1")
	assert.ErrorContains(t, h.Root().Resize(10, 10, float32(math.NaN())), "scale")
	assertAsleep(t, h)

	h.Resize(view.MaxPixels, 4, 0)
	assert.Equal(t, red, h.Pixel(pt(view.MaxPixels-1, 3)))
	h.Resize(0, 0, 0)
	assertAsleep(t, h)
	h.Resize(20, 20, 0)
	assert.Equal(t, red, h.Pixel(pt(19, 19)))
}

func TestNeighboursLeaveNoSeamsAtFractionalScales(t *testing.T) {
	for _, scale := range []float32{1, 1.25, 1.5, 1.75, 2} {
		t.Run(fmt.Sprint(scale), func(t *testing.T) {
			col := new(column)
			for range 40 {
				view.AddChild(col, sized(100, 7.3))
			}
			img := viewtest.New(t, col, viewtest.Config{Width: 20, Height: 200, Scale: scale}).Image()
			for y := range img.Rect.Dy() {
				require.EqualValues(t, red, img.RGBAAt(5, y), "row %d", y)
			}
		})
	}
}

func TestSiblingResizedDuringLayoutIsRightInTheSameFrame(t *testing.T) {
	a, b, c := sized(10, 10), sized(10, 10), sized(10, 10)
	h := host(t, columnOf(columnOf(a, b), c))
	for _, pair := range [][2]*box{{a, b}, {b, a}} { // whichever is laid out first
		want := h.Bounds(c).Y + 5
		pair[0].onLayout = once(func() { pair[1].resize(10, 15) })
		a.RequestLayout()
		b.RequestLayout()
		h.Frame()
		assert.InDelta(t, want, h.Bounds(c).Y, 0)
	}
}

func TestConstraints(t *testing.T) {
	c := view.Constraints{Min: view.Size{W: 10, H: 2}, Max: view.Size{W: 50, H: view.Unbounded()}}
	assert.Equal(t, view.Size{W: 50, H: 2}, c.Constrain(view.Size{W: 70, H: view.Unbounded()}))
	assert.Equal(t, view.Constraints{Min: view.Size{W: 6}, Max: view.Size{W: 46, H: view.Unbounded()}}, c.Shrink(view.Size{W: 4, H: 4}))
}
