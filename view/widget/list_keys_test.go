package widget_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// checkRows returns a page with a button, a list of checkboxes that is five rows high, and a button.
func checkRows(t *testing.T, count int, enabled func(index int) bool) *viewtest.Host {
	l := widget.NewList(widget.ListConfig[*widget.Checkbox]{
		Count: count, RowHeight: 30,
		NewRow: func() *widget.Checkbox { return widget.NewCheckbox("", nil) },
		Bind: func(c *widget.Checkbox, i int) {
			c.SetName(strconv.Itoa(i))
			c.SetEnabled(enabled(i))
		},
	})
	l.SetName("List")
	box := widget.NewBox(l)
	box.SetSize(200, 150)
	return viewtest.New(t, widget.NewColumn(widget.NewButton("Before", nil), box, widget.NewButton("After", nil)), viewtest.Config{})
}

func TestTabReachesEveryRowOfAList(t *testing.T) {
	for _, every := range []int{1, 2, 7} {
		t.Run("every "+strconv.Itoa(every), func(t *testing.T) {
			h := checkRows(t, 20, func(i int) bool { return i%every == 0 })
			stops := []string{"Before", "List"}
			for i := 0; i < 20; i += every {
				stops = append(stops, strconv.Itoa(i))
			}
			for _, want := range append(stops, "After") {
				h.Key(input.KeyTab)
				require.Equal(t, want, focused(h))
				assert.True(t, view.InfoOf(h.Root().Focus()).Showing)
			}
			for i := len(stops) - 1; i >= 0; i-- {
				h.Key(input.KeyTab, input.ModShift)
				require.Equal(t, stops[i], focused(h))
			}
			h.CheckRedraw()
		})
	}
}

func TestTabsWithinOneFrameReachRowsOutOfSight(t *testing.T) {
	h := checkRows(t, 20, func(int) bool { return true })
	for range 2 + 18 {
		h.Root().Push(keyDown(input.KeyTab))
		h.Root().Push(keyUp(input.KeyTab))
	}
	assert.Equal(t, "17", focused(h))
}

func TestTabLeavesAnEndlessListWithNoFurtherStop(t *testing.T) {
	h := checkRows(t, widget.MaxRows, func(i int) bool { return i == 0 })
	h.Type("\t\t\t\t")
	assert.Equal(t, "After", focused(h))
	assert.True(t, view.InfoOf(h.Find("0")).Showing, "it has not scrolled")
}

func TestTheLaterOfSetSelectedAndScrollToWins(t *testing.T) {
	l := selectable(1000, new([]int))
	h := viewtest.New(t, l, viewtest.Config{})
	top := func() int { h.Frame(); first, _ := l.Visible(); return first }
	l.SetSelected(0)
	l.SelectWithoutScrolling(900)
	assert.Zero(t, top())
	l.SetSelected(0)
	l.ScrollTo(500)
	assert.Equal(t, 500, top())
	l.SelectWithoutScrolling(3)
	assert.Equal(t, []int{500, 3}, []int{top(), l.Selected()})
	l.ScrollTo(900)
	l.SetSelected(7)
	assert.Equal(t, 7, top())
}

func TestTheMenuKeyAsksAtTheSelectedRow(t *testing.T) {
	var asked []string
	l := widget.NewList(widget.ListConfig[*widget.Label]{
		Count: 1000, RowHeight: 30,
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind: func(row *widget.Label, i int) {
			if row.OnContextMenu(nil); i > 0 {
				row.OnContextMenu(func(view.Point) { asked = append(asked, "row "+strconv.Itoa(i)) })
			}
		},
	})
	l.OnContextMenu(func(at view.Point) { asked = append(asked, "list at "+strconv.Itoa(int(at.Y))) })
	l.SetSelectable(true)
	l.RequestFocus()
	h := viewtest.New(t, l, viewtest.Config{})
	for _, index := range []int{-1, 0, 3, 700} {
		l.SelectWithoutScrolling(index)
		h.Key(input.KeyMenu)
	}
	assert.Equal(t, []string{"list at 150", "list at 15", "row 3", "row 700"}, asked)
	h.CheckRedraw()
}

func TestTabEntersAListWhoseFirstStopIsOutOfSight(t *testing.T) {
	h := checkRows(t, 20, func(i int) bool { return i >= 10 })
	h.Type("\t\t\t")
	assert.Equal(t, "10", focused(h))
}

func TestTabPassesAListOfPlainRowsWithoutBindingAny(t *testing.T) {
	l := newNumberList(1000)
	h := viewtest.New(t, widget.NewStack(l, widget.NewButton("After", nil)), viewtest.Config{})
	bound := l.bound
	h.Type("\t\t")
	assert.Equal(t, "After", focused(h))
	assert.Equal(t, bound, l.bound)
}

func TestTabDoesNotScrollThroughRowsThatAreFocusGroups(t *testing.T) {
	l := widget.NewList(widget.ListConfig[*widget.Flex]{
		Count: widget.MaxRows, RowHeight: 30,
		NewRow: func() *widget.Flex {
			row := widget.NewRow(widget.NewCheckbox("Done", nil))
			row.SetFocusGroup(true)
			return row
		},
		Bind: func(*widget.Flex, int) {},
	})
	h := viewtest.New(t, l, viewtest.Config{})
	h.ClickAt(pt(10, 15))
	h.Key(input.KeyTab)
	first, _ := l.Visible()
	assert.Zero(t, first)
}

func TestTabYieldsToWhatABlurDoesAsItScrolls(t *testing.T) {
	for name, c := range map[string]struct {
		onBlur func(page *widget.Flex, l *widget.List)
		want   string
	}{
		"a dialog": {func(page *widget.Flex, _ *widget.List) {
			_, _ = widget.ShowDialog(page, widget.DialogConfig{Buttons: []string{"OK"}})
		}, "OK"},
		"disabling": {func(page *widget.Flex, _ *widget.List) { page.SetEnabled(false) }, "nothing"},
		"removal":   {func(page *widget.Flex, l *widget.List) { view.RemoveChild(page, l) }, "nothing"},
	} {
		for _, modifiers := range []input.Modifiers{0, input.ModShift} {
			t.Run(name+"/"+modifiers.String(), func(t *testing.T) {
				page := widget.NewColumn()
				var l *widget.List
				l = widget.NewList(widget.ListConfig[*widget.TextField]{
					Count: 100, RowHeight: 60,
					NewRow: func() *widget.TextField {
						f := widget.NewTextField(nil)
						f.OnBlur(func() { c.onBlur(page, l) })
						return f
					},
					Bind: func(f *widget.TextField, i int) { f.SetEnabled(i%10 == 0) },
				})
				l.ScrollTo(50)
				page.Add(l)
				h := viewtest.New(t, page, viewtest.Config{})
				h.ClickAt(pt(50, 40))
				h.Key(input.KeyTab, modifiers)
				assert.Equal(t, c.want, focused(h))
			})
		}
	}
}

func TestTabGoesOnFromARemovalInOrBesideAList(t *testing.T) {
	h := checkRows(t, 20, func(int) bool { return true })
	page, gone := h.Root().Content().(*widget.Flex), h.Find("After")
	page.Add(widget.NewButton("Last", nil))
	view.BaseOf(gone).RequestFocus()
	view.RemoveChild(page, gone)
	h.Key(input.KeyTab)
	assert.Equal(t, "Last", focused(h))

	view.BaseOf(h.Find("3")).RequestFocus()
	h.Find("List").(*widget.List).SetCount(3)
	h.Key(input.KeyTab)
	assert.Equal(t, "Last", focused(h))
}

func TestScrollingWinsOverAnEarlierRequestForTheFocus(t *testing.T) {
	first := widget.NewButton("First", nil)
	s := widget.NewScroll(widget.NewColumn(first, newBlock(10, 2000)))
	h := viewtest.New(t, s, viewtest.Config{})
	first.RequestFocus()
	s.ScrollTo(800)
	h.Frame()
	assert.EqualValues(t, 800, s.Offset())
}

func TestTabPassesOverRowsThatFillTheRoomOfARemovedView(t *testing.T) {
	l, gone := buttonRows(new([]int)), widget.NewButton("Gone", nil)
	page := widget.NewColumn(l, gone, widget.NewButton("Next", nil))
	h := viewtest.New(t, page, viewtest.Config{})
	gone.RequestFocus()
	view.RemoveChild(page, gone)
	h.Key(input.KeyTab)
	assert.Equal(t, "Next", focused(h))
}
