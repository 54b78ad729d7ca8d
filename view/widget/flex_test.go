package widget_test

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A block wants a size, has a colour, and counts the calls that it gets.
type block struct {
	view.Base
	want  view.Size
	shade uint8
	calls *int
}

func newBlock(w, h float32) *block { return &block{want: view.Size{W: w, H: h}, calls: new(int)} }

func (b *block) resize(w, h float32) {
	b.want = view.Size{W: w, H: h}
	b.RequestLayout()
}

func (b *block) Measure(view.Constraints) view.Size {
	*b.calls++
	return b.want
}

func (b *block) Draw(c *view.Canvas) {
	*b.calls++
	c.FillRoundRect(b.Bounds(), 3, color.NRGBA{R: b.shade, G: b.shade * 7, B: 0x80, A: 0xff})
}

func rect(x, y, w, h float32) view.Rect { return view.Rect{X: x, Y: y, W: w, H: h} }

func pt(x, y float32) view.Point { return view.Point{X: x, Y: y} }

func placements(parent view.View) (rects []view.Rect) {
	for child := range view.BaseOf(parent).Children() {
		rects = append(rects, view.BaseOf(child).Placement())
	}
	return rects
}

func TestFlexPlacement(t *testing.T) {
	for name, c := range map[string]struct {
		set  func(f *widget.Flex, a, b *block)
		want []view.Rect
	}{
		"as it comes": {func(*widget.Flex, *block, *block) {}, []view.Rect{rect(0, 40, 50, 20), rect(58, 30, 100, 40)}},
		"spacing and padding": {func(f *widget.Flex, _, _ *block) {
			f.SetSpacing(1)
			f.SetPadding(widget.Insets{Left: 5, Top: 10})
			f.SetAlign(widget.AlignStart)
		}, []view.Rect{rect(5, 10, 50, 20), rect(56, 10, 100, 40)}},
		"stretched and centred": {func(f *widget.Flex, _, _ *block) {
			f.SetAlign(widget.AlignStretch)
			f.SetJustify(widget.AlignCenter)
		}, []view.Rect{rect(75, 0, 50, 100), rect(133, 0, 100, 100)}},
		"spread, at the bottom": {func(f *widget.Flex, _, _ *block) {
			f.SetAlign(widget.AlignEnd)
			f.SetJustify(widget.AlignStretch)
		}, []view.Rect{rect(0, 80, 50, 20), rect(208, 60, 100, 40)}},
		"one weight": {func(f *widget.Flex, a, _ *block) { f.SetWeight(a, 1) }, []view.Rect{rect(0, 40, 200, 20), rect(208, 30, 100, 40)}},
		"two weights": {func(f *widget.Flex, a, b *block) {
			f.SetWeight(a, 2)
			f.SetWeight(b, 1)
		}, []view.Rect{rect(0, 40, 200, 20), rect(208, 30, 100, 40)}},
		"the largest gives way": {func(_ *widget.Flex, a, _ *block) { a.resize(999, 20) }, []view.Rect{rect(0, 40, 200, 20), rect(208, 30, 100, 40)}},
		"both give way": {func(_ *widget.Flex, a, b *block) {
			a.resize(999, 20)
			b.resize(200, 40)
		}, []view.Rect{rect(0, 40, 150, 20), rect(158, 30, 150, 40)}},
		"inserted": {func(f *widget.Flex, a, b *block) {
			f.Remove(b)
			f.Insert(b, a)
		}, []view.Rect{rect(0, 30, 100, 40), rect(108, 40, 50, 20)}},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := newBlock(50, 20), newBlock(100, 40)
			row := widget.NewRow(a, b)
			h := viewtest.New(t, widget.NewStack(row), viewtest.Config{Width: 308, Height: 100})
			c.set(row, a, b)
			h.CheckRedraw()
			assert.Equal(t, c.want, placements(row))
		})
	}
}

func TestColumnNeedsNoSettings(t *testing.T) {
	inner := widget.NewColumn(newBlock(10, 10))
	hidden := newBlock(10, 10)
	hidden.SetHidden(true)
	h := viewtest.New(t, widget.NewColumn(newBlock(10, 20), hidden, inner), viewtest.Config{Width: 320, Height: 160})
	assert.Equal(t, rect(16, 44, 288, 10), h.Bounds(inner), "the outermost has a margin, and a hidden child no gap")
	assert.Equal(t, []view.Rect{rect(0, 0, 288, 10)}, placements(inner))
}

func TestLongLabelLeavesRoomForTheControls(t *testing.T) {
	label, exit := widget.NewLabel(fmt.Sprint(make([]int, 5000))), widget.NewButton("Exit", nil)
	h := viewtest.New(t, widget.NewColumn(label, widget.NewTextField(nil), exit), viewtest.Config{Width: 320, Height: 160})
	assert.EqualValues(t, 32, h.Bounds(exit).H)
	assert.LessOrEqual(t, h.Bounds(exit).Max().Y, float32(144))
}

func TestChildThatGivesWayInAColumnIsMeasuredAgain(t *testing.T) {
	picture := widget.NewImage(nil)
	picture.SetSize(view.Size{W: 200, H: 400})
	column := widget.NewColumn(picture, newBlock(10, 32))
	column.SetAlign(widget.AlignStart)
	viewtest.New(t, widget.NewStack(column), viewtest.Config{Height: 200})
	assert.Equal(t, rect(0, 0, 80, 160), picture.Placement())
}

func TestOverfullColumnIsCutOffNotCrushed(t *testing.T) {
	column := widget.NewColumn()
	for range 100 {
		column.Add(newBlock(10, 20))
	}
	viewtest.New(t, column, viewtest.Config{})
	assert.Equal(t, rect(16, 16+99*28, 368, 20), placements(column)[99])
}

func TestWeightInAScrollFillsButNeverShrinks(t *testing.T) {
	a := newBlock(10, 50)
	column := widget.NewColumn(a, newBlock(10, 42))
	column.SetWeight(a, 1)
	h := viewtest.New(t, widget.NewScroll(column), viewtest.Config{Height: 300})
	assert.EqualValues(t, 250, h.Bounds(a).H)
	h.Resize(400, 60, 1)
	assert.EqualValues(t, 50, h.Bounds(a).H)
}

func TestStackPlacement(t *testing.T) {
	badge, middle := newBlock(10, 10), newBlock(20, 20)
	stack := widget.NewStack(newBlock(100, 60), badge, middle)
	stack.SetPadding(widget.Even(5))
	stack.SetAlign(badge, widget.AlignEnd, widget.AlignStart)
	stack.SetAlign(middle, widget.AlignStretch, widget.AlignCenter)
	h := viewtest.New(t, widget.NewRow(stack), viewtest.Config{})
	assert.Equal(t, []view.Rect{rect(5, 5, 100, 60), rect(95, 5, 10, 10), rect(5, 25, 100, 20)}, placements(stack))

	require.True(t, stack.Remove(badge))
	stack.Add(badge)
	h.CheckRedraw()
	assert.Equal(t, rect(5, 5, 100, 60), badge.Placement())
}

func TestContainersRefuseMisuse(t *testing.T) {
	a := newBlock(1, 1)
	row := widget.NewRow(a)
	assert.PanicsWithValue(t, "widget: the *widget_test.block is not a child of this container; add it first",
		func() { row.SetWeight(newBlock(1, 1), 1) })
	assert.PanicsWithValue(t, "widget: a weight must be finite and not negative, but is -1", func() { row.SetWeight(a, -1) })
	assert.Panics(t, func() { row.SetSpacing(float32(math.NaN())) })
	assert.Panics(t, func() { row.SetPadding(widget.Even(view.Unbounded())) })
	assert.Panics(t, func() { row.SetAlign(9) })
	assert.Panics(t, func() { widget.NewColumn(a) })
	assert.Panics(t, func() { widget.NewScroll(nil) })
}

func TestOneChildChangesAtNoCostToItsSiblings(t *testing.T) {
	for _, align := range []widget.Align{widget.AlignStretch, widget.AlignCenter} {
		column, calls := widget.NewColumn(), 0
		column.SetAlign(align)
		var blocks []*block
		for range 1000 {
			blocks = append(blocks, &block{want: view.Size{W: 50, H: 20}, calls: &calls})
			column.Add(blocks[len(blocks)-1])
		}
		// The column is watched through a child that it would have to put back.
		h := viewtest.New(t, widget.NewScroll(column), viewtest.Config{})
		view.Place(blocks[999], view.Rect{})
		h.Frame()
		calls = 0
		blocks[3].resize(80, 20)
		h.Frame()
		assert.Equal(t, 2, calls, "one Measure and one Draw")
		assert.Zero(t, blocks[999].Placement(), "the column was not laid out")
		assert.EqualValues(t, 200, blocks[3].Placement().Center().X)
		h.Close()
	}
}

func TestDeepNestsThatOverflowTakeLittleMeasuring(t *testing.T) {
	const depth = view.MaxDepth/2 - 1
	for name, kinds := range map[string][]func(...view.View) *widget.Flex{
		"rows": {widget.NewRow}, "columns": {widget.NewColumn}, "both": {widget.NewRow, widget.NewColumn},
	} {
		t.Run(name, func(t *testing.T) {
			calls := 0
			var nest view.View = newBlock(1e6, 1e6) // takes all it is offered, as a list does
			for i := range depth {
				side := 1 + float32(math.Sqrt(float64(i))) // no two sums are the same
				nest = kinds[i%len(kinds)](&block{want: view.Size{W: side, H: side}, calls: &calls}, &limited{t: t, calls: &calls, Stack: widget.NewStack(nest)})
			}
			viewtest.New(t, nest, viewtest.Config{Width: 2000, Height: 600})
			assert.Less(t, calls, 100*depth)
		})
	}
}

// A limited counts its measurements, and gives up on a runaway.
type limited struct {
	*widget.Stack
	t     *testing.T
	calls *int
}

func (l *limited) Measure(c view.Constraints) view.Size {
	*l.calls++
	require.Less(l.t, *l.calls, 1_000_000)
	return l.Stack.Measure(c)
}

func TestChangedLayoutEqualsAFreshOne(t *testing.T) {
	side := rapid.Map(rapid.IntRange(0, 12), func(n int) float32 { return float32(n * n) })
	aligns := rapid.Map(rapid.IntRange(0, 3), func(n int) widget.Align { return widget.Align(n) })
	testkit.Check(t, "100", func(t *rapid.T) {
		var blocks []*block
		var grow func(depth int) view.View
		grow = func(depth int) view.View {
			switch kind := rapid.IntRange(0, 5).Draw(t, "kind"); {
			case depth == 0 || kind == 5:
				b := newBlock(side.Draw(t, "w"), side.Draw(t, "h"))
				b.shade, blocks = uint8(40*len(blocks)), append(blocks, b)
				return b
			case kind == 4:
				return widget.NewScroll(grow(depth - 1))
			case kind == 3:
				top := grow(depth - 1)
				s := widget.NewStack(grow(depth-1), top)
				s.SetAlign(top, aligns.Draw(t, "x"), aligns.Draw(t, "y"))
				return s
			default:
				f := [...]func(...view.View) *widget.Flex{widget.NewRow, widget.NewColumn}[kind%2]()
				f.SetAlign(aligns.Draw(t, "align"))
				for range rapid.IntRange(1, 3).Draw(t, "children") {
					child := grow(depth - 1)
					f.Add(child)
					f.SetWeight(child, float32(max(0, rapid.IntRange(-3, 2).Draw(t, "weight"))))
				}
				return f
			}
		}
		h := viewtest.New(t, grow(3), viewtest.Config{Width: 200, Height: 160, Scale: rapid.SampledFrom([]float32{1, 1.5}).Draw(t, "scale")})
		for range 6 {
			b := blocks[rapid.IntRange(0, len(blocks)-1).Draw(t, "block")]
			switch rapid.IntRange(0, 4).Draw(t, "change") {
			case 0, 1:
				b.resize(side.Draw(t, "w"), b.want.H)
			case 2:
				b.resize(b.want.W, side.Draw(t, "h"))
			case 3:
				b.SetHidden(!b.Hidden())
			case 4:
				h.Wheel(h.Bounds(b).Center(), 0.7)
			}
			h.CheckRedraw()
		}
	})
}

func BenchmarkChangeOneLabel(b *testing.B) {
	for _, n := range []int{100, 10_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			label := widget.NewLabel("")
			column := widget.NewColumn(label)
			for i := 2; i < n; i++ {
				column.Add(widget.NewLabel("Row " + strconv.Itoa(i)))
			}
			h := viewtest.New(b, widget.NewScroll(column), viewtest.Config{})
			texts := [...]string{"Short", "Somewhat longer"}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				label.SetText(texts[i%2])
				h.Frame()
			}
		})
	}
}
