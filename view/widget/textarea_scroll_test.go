package widget_test

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// shownAt returns the offset of the character in a cell of the view, or -1.
func (r *areaRig) shownAt(column, row int) int {
	r.Frame()
	return r.area.Describe().Text.OffsetAt(cell(column, row))
}

// topLine returns the number on the first row of a numbered text.
func (r *areaRig) topLine() int {
	at := r.shownAt(0, 0)
	n, _ := strconv.Atoi(r.area.Describe().Text.Source.Slice(at, at+6))
	return n
}

func TestAreaPages(t *testing.T) {
	r := newAreaRig(t, numbered(14))
	r.ClickAt(cell(3, 1))
	for i, want := range [][2]int{{4, 5}, {8, 9}, {10, 13}} {
		r.Key(input.KeyPageDown)
		require.Equal(t, want[0], r.topLine(), "page %d", i)
		require.Equal(t, 7*want[1]+3, r.caret(), "page %d", i)
		r.CheckRedraw()
	}
	r.Key(input.KeyPageUp, input.ModShift)
	start, end := r.area.Selection()
	assert.Equal(t, []int{6, 7*9 + 3, 7*13 + 3}, []int{r.topLine(), start, end})

	r.area.SetText(numbered(100))
	r.Send(input.Composition{})
	r.Key(input.KeyPageDown)
	assert.Equal(t, 4, r.topLine(), "from what was in sight, and not from the caret at the end")
}

func TestAreaKeepsTheCaretInSight(t *testing.T) {
	r := newAreaRig(t, numbered(100_000))
	for i := range 8 {
		assert.Equal(t, max(i-4, 0), r.topLine())
		r.Key(input.KeyDown)
	}
	r.area.Select(7*50_000, 7*50_000)
	assert.Equal(t, 49_996, r.topLine())
	r.area.SelectAll()
	assert.Equal(t, 49_996, r.topLine())
	r.area.Select(7*40, 7*40)
	r.Wheel(cell(1, 1), 20)
	r.Settle()
	assert.Equal(t, 40+64, r.topLine())
	assert.True(t, r.area.Bounds().Contains(r.area.Caret().Center()), "an input method's window stays at the area")
	r.Key(input.KeyRight)
	assert.Equal(t, 40, r.topLine())
}

func TestTheWheelReachesBothEndsAndIsThenPassedOn(t *testing.T) {
	text := strings.Repeat("short\n", 30) + strings.Repeat("a line that takes three rows or so to show\n", 30) + "end"
	r := newAreaRig(t, text)
	for _, c := range []struct{ notches, row, want int }{{1, 4, len(text) - 3}, {-1, 0, 0}} {
		turns := 0
		for ; r.area.HandleEvent(input.Wheel{Delta: view.Point{Y: float32(c.notches)}}); turns++ {
			r.Advance(time.Second)
		}
		assert.Equal(t, (121*20-100+63)/64, turns, "each notch goes as far, whatever was estimated")
		assert.Equal(t, c.want, r.shownAt(0, c.row))
		r.CheckRedraw()
	}
}

func TestTheScrollBarReachesAnyPartOfALongText(t *testing.T) {
	r := newAreaRig(t, numbered(1_000_000))
	r.Press(view.Point{X: 188, Y: 16})
	assert.Equal(t, view.CursorArrow, r.Cursor())
	for _, c := range [][2]int{{56, 500_000}, {500, 999_996}, {36, 250_000}, {-50, 0}} {
		r.Move(view.Point{X: 100, Y: float32(c[0])})
		assert.InEpsilon(t, c[1]+1, r.topLine()+1, 1e-4)
		r.CheckRedraw()
	}
	r.Release()
	assert.Equal(t, "|0", r.state()[:2])
}

func TestAreaScrollsUnderADrag(t *testing.T) {
	r := newAreaRig(t, numbered(100))
	r.Press(cell(2, 0))
	r.Move(cell(2, 6))
	assert.Zero(t, r.topLine())
	r.Advance(300 * time.Millisecond)
	assert.InDelta(t, 20, r.topLine(), 4)
	r.Settle() // with the button still down
	start, end := r.area.Selection()
	assert.Equal(t, []int{96, 2, 700}, []int{r.topLine(), start, end})
	r.Move(cell(2, -3))
	r.Settle()
	assert.Equal(t, "[00]0", r.state()[:5])
	r.CheckRedraw()
}

func TestAFingerScrollsAnAreaAndATapPlacesTheCaret(t *testing.T) {
	r := newAreaRig(t, numbered(1000))
	r.Swipe(cell(2, 4), cell(2, 0), 50*time.Millisecond)
	r.Settle()
	assert.Greater(t, r.topLine(), 10)
	assert.Equal(t, "|0", r.state()[:2])
	under := r.shownAt(2, 2)
	r.Swipe(cell(2, 2), cell(2, 2), 50*time.Millisecond)
	assert.Equal(t, under, r.caret())
}

func TestAnUnwrappedAreaScrollsSideways(t *testing.T) {
	r := newAreaRig(t, strings.Repeat("0123456789", 10)+"\nshort")
	r.area.SetWrap(false)
	assert.Equal(t, 101, r.shownAt(0, 1))
	r.Key(input.KeyEnd)
	assert.Equal(t, 100, r.caret())
	assert.InDelta(t, 80, r.shownAt(0, 0), 1)
	r.CheckRedraw()
	r.Key(input.KeyDown)
	assert.True(t, r.area.Bounds().Contains(r.area.Caret().Center()))
	r.Send(input.Wheel{Position: cell(1, 1), Delta: view.Point{X: 2}})
	r.Settle()
	assert.Equal(t, 15, r.shownAt(0, 0))
	r.area.SetWrap(true)
	assert.Equal(t, 20, r.shownAt(0, 1))
}

func TestTheViewStaysWithItsText(t *testing.T) {
	r := newAreaRig(t, strings.Repeat("words that wrap and wrap again ", 10)+"\n"+numbered(1000))
	r.Key(input.KeyEnd, input.ModCtrl)
	r.area.Select(311+7*500, 311+7*500)
	for _, width := range []float32{400, 120, 194} {
		r.Resize(width, 112, 1)
		assert.Equal(t, 500, r.topLine())
	}
	require.NoError(t, r.area.Replace(0, 311+7*100, ""))
	assert.Equal(t, 500, r.topLine())
	r.CheckRedraw()
}

func TestALogFollowsItsEndUntilTheUserLeavesIt(t *testing.T) {
	r := newAreaRig(t, "")
	r.area.SetReadOnly(true)
	lines := strings.SplitAfter(numbered(400), "\n")
	add := func(n int) {
		for _, line := range lines[:n] {
			require.NoError(t, r.area.Append(line))
		}
		lines = lines[n:]
		r.CheckRedraw()
	}
	add(2)
	add(98)
	assert.Equal(t, 96, r.topLine())
	r.Wheel(cell(1, 1), -5)
	r.Settle()
	add(100)
	assert.Equal(t, 80, r.topLine())
	r.Wheel(cell(1, 1), 100)
	r.Settle()
	add(100)
	assert.Equal(t, 296, r.topLine())
	r.Wheel(cell(1, 1), -5)
	for range 100 { // lines that come in every frame do not pull it back
		add(1)
	}
	assert.Equal(t, 280, r.topLine())
	assert.Zero(t, r.changes)
}

func TestRowsOutOfSightAreDescribedAsOutsideTheArea(t *testing.T) {
	r := newAreaRigIn(t, numbered(100), viewtest.Config{Height: 106})
	assert.Greater(t, r.area.Describe().Text.Bounds(350, 351).Y, float32(106))
	r.Key(input.KeyEnd, input.ModCtrl)
	assert.Negative(t, r.area.Describe().Text.Bounds(350, 351).Y)
}

func TestAnAreaInAPageRevealsItsCaret(t *testing.T) {
	area := widget.NewTextArea(nil)
	page := widget.NewScroll(widget.NewColumn(widget.NewButton("Top", nil), area))
	h := viewtest.New(t, page, viewtest.Config{Height: 80})
	h.ClickAt(view.Point{X: 50, Y: 60})
	h.Type("1\n2\n3\n4\n5")
	assert.Less(t, area.ToWindow(area.Caret().Center()).Y, float32(80))
}

func TestAnAreasThumbStandsStillAfterAChangeOfScale(t *testing.T) {
	r := newAreaRig(t, numbered(12))
	for i := range 8 {
		r.Resize(194, 112, 1)
		r.Wheel(cell(1, 1), 0.1+float32(i)/100) // to some fraction of a pixel
		r.Settle()
		r.Resize(194, 112, 2)
		r.CheckRedraw()
	}
}

// The widest row in sight sizes the bar. Rounding must not decide whether a row that starts at the lower edge is in sight.
func TestARowAtTheLowerEdgeIsOutOfSight(t *testing.T) {
	var text strings.Builder
	for i := range 8 {
		text.WriteString(strings.Repeat("wide ", 20+20*i) + "\n")
	}
	for _, scale := range []float32{1.25, 1.5} {
		for _, height := range []float32{6, 7, 26, 27, 46, 47} {
			r := newAreaRigIn(t, text.String(), viewtest.Config{Width: 200, Height: height, Scale: scale})
			r.area.SetWrap(false)
			r.area.Select(0, 0)
			for range 8 {
				r.Key(input.KeyDown)
				r.CheckRedraw()
			}
			r.Close()
		}
	}
}
