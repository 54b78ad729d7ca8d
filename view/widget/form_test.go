package widget_test

import (
	"image/color"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestFormLinesUpAndNamesItsFields(t *testing.T) {
	a, b, c := widget.NewTextField(nil), newBlock(10, 100), newBlock(10, 10)
	f := widget.NewForm()
	f.Add("To", a)
	f.Add("A longer label", b)
	f.Add("", c)
	h := viewtest.New(t, f, viewtest.Config{})
	assert.Same(t, a, h.Find("To"))
	short, long := h.Bounds(a.NamedBy()), h.Bounds(b.NamedBy())
	left := h.Bounds(a).X
	assert.InDelta(t, long.Max().X+12, left, 1)
	assert.Equal(t, []float32{16, 16, 32, 72}, []float32{short.X, long.X, short.Center().Y, long.Center().Y})
	for i, v := range []view.View{a, b, c} {
		assert.Equal(t, []float32{left, []float32{16, 56, 164}[i]}, []float32{h.Bounds(v).X, h.Bounds(v).Y})
		assert.InDelta(t, 384, h.Bounds(v).Max().X, 1)
	}

	b.SetHidden(true)
	h.CheckRedraw()
	assert.True(t, view.BaseOf(b.NamedBy()).Hidden())
	assert.InDelta(t, short.Max().X+12, h.Bounds(c).X, 1)
	assert.EqualValues(t, 56, h.Bounds(c).Y)

	b.SetHidden(false)
	h.Resize(150, 300, 1.5)
	h.CheckRedraw()
	assert.Greater(t, h.Bounds(b.NamedBy()).H, long.H, "it wraps")
}

func TestBoxHasASizePaddingAndABackground(t *testing.T) {
	child := newBlock(20, 10)
	b := widget.NewBox(child)
	b.SetPadding(widget.Even(5))
	h := viewtest.New(t, widget.NewRow(b), viewtest.Config{Height: 132})
	assert.Equal(t, view.Size{W: 30, H: 20}, b.Bounds().Size())
	b.SetSize(80, 0)
	h.Frame()
	assert.Equal(t, rect(5, 5, 70, 10), child.Placement())
	b.SetSize(80, 500)
	b.SetCard(true)
	h.CheckRedraw()
	assert.Equal(t, rect(16, 16, 80, 100), h.Bounds(b))
	assert.Equal(t, view.LightTheme().Surface, h.Pixel(pt(18, 50)))
	green := color.NRGBA{G: 0xff, A: 0xff}
	b.SetCard(false)
	b.SetBackground(green)
	h.Frame()
	assert.Equal(t, green, h.Pixel(pt(16, 16)))
}

func TestScrollOnBothAxes(t *testing.T) {
	corner, sheet := widget.NewButton("Corner", nil), widget.NewStack(newBlock(2000, 1000))
	sheet.Add(corner)
	sheet.SetAlign(corner, widget.AlignEnd, widget.AlignEnd)
	s := widget.NewScroll(sheet)
	s.SetBothAxes(true)
	s.SetPosition(pt(100, 50))
	h := viewtest.New(t, s, viewtest.Config{})
	expect := func(want view.Point) {
		t.Helper()
		h.Settle()
		h.CheckRedraw()
		assert.InDelta(t, 0, s.Position().Sub(want).Len(), 0.1, "%v", s.Position())
		assert.Equal(t, want.Mul(-1), h.Bounds(sheet).Min())
	}
	expect(pt(100, 50))
	h.Send(input.Wheel{Position: pt(50, 50), Delta: pt(1, 2)})
	expect(pt(164, 178))
	h.Send(input.Wheel{Position: pt(50, 50), Delta: pt(0, -1), Modifiers: input.ModShift})
	expect(pt(100, 178))
	h.Type("\t")
	press(h, input.KeyRight, input.KeyUp)
	expect(pt(140, 138))

	h.Press(pt(200, 200))
	h.Move(pt(150, 170))
	h.Move(pt(100, 140))
	h.Advance(time.Second)
	h.Release()
	expect(pt(240, 198))
	h.Drag(pt(200, 295), pt(500, 100), time.Second) // the lower bar
	expect(pt(1600, 198))
	s.SetPosition(pt(0, 0))
	h.MustClick(corner)
	expect(pt(1600, 700))
	s.SetBothAxes(false)
	expect(pt(0, 700))
}

func TestProgressBarOutOfSightTakesNoFrames(t *testing.T) {
	bar := widget.NewProgressBar()
	bar.SetIndeterminate(true)
	s := widget.NewScroll(widget.NewColumn(newBlock(10, 1000), bar))
	h := viewtest.New(t, s, viewtest.Config{})
	for range 2 {
		h.Settle()
		s.ScrollTo(1000)
		before := h.Presents()
		h.Advance(time.Second)
		assert.GreaterOrEqual(t, h.Presents()-before, 59)
		s.ScrollTo(0)
	}
}

func TestAFieldThatIsRemovedFromAFormTakesItsRow(t *testing.T) {
	a, b, f := widget.NewTextField(nil), widget.NewTextField(nil), widget.NewForm()
	f.Add("A", a)
	f.Add("B", b)
	h := viewtest.New(t, f, viewtest.Config{})
	top := h.Bounds(a).Y
	view.RemoveChild(f, a)
	assert.Equal(t, "label \"B\"\nfield \"B\" text=\"\"\n", h.Outline())
	assert.Equal(t, top, h.Bounds(b).Y)
	view.RemoveChild(f, b)
	f.Add("C", b)
	assert.Equal(t, "label \"C\"\nfield \"C\" text=\"\"\n", h.Outline())
	h.CheckRedraw()
}
