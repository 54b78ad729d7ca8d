package widget_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A tabsRig has the pages "Tab 0" and so on, each with the buttons "a0" and "b0".
type tabsRig struct {
	*viewtest.Host
	tabs    *widget.Tabs
	changes []int
}

func newTabsRig(t *testing.T, pages int) *tabsRig {
	r := new(tabsRig)
	r.tabs = widget.NewTabs(func(i int) { r.changes = append(r.changes, i) })
	for i := range pages {
		n := strconv.Itoa(i)
		r.tabs.Add("Tab "+n, widget.NewColumn(widget.NewButton("a"+n, nil), widget.NewButton("b"+n, nil)))
	}
	r.Host = viewtest.New(t, r.tabs, viewtest.Config{Width: 400, Height: 300})
	return r
}

func TestTabsKeysTakeTheFocusAlong(t *testing.T) {
	r := newTabsRig(t, 3)
	const ctrl, shift = input.ModCtrl, input.ModShift
	for i, step := range []struct {
		key       input.KeyCode
		modifiers input.Modifiers
		focus     string
	}{
		{input.KeyTab, 0, "Tab 0"}, {input.KeyLeft, 0, "Tab 2"}, {input.KeyHome, 0, "Tab 0"}, {input.KeyTab, 0, "a0"}, {input.KeyTab, 0, "b0"},
		{input.KeyTab, ctrl, "a1"}, {input.KeyPageDown, ctrl, "a2"}, {input.KeyTab, ctrl, "b0"}, {input.KeyTab, ctrl | shift, "a2"},
		{input.KeyTab, shift, "Tab 2"}, {input.KeyPageUp, ctrl, "Tab 1"}, {input.KeyDelete, 0, "Tab 1"},
	} {
		r.Key(step.key, step.modifiers)
		assert.Equal(t, step.focus, focused(r.Host), "step %d", i)
		r.CheckRedraw()
	}
	assert.Equal(t, []int{2, 0, 1, 2, 0, 2, 1}, r.changes)
	assertOutline(t, r.Host, `
tablist
  tab "Tab 0"
  tab "Tab 1" selected focused
  tab "Tab 2"
button "a1"
button "b1"
`)
	r.CheckAccessible()
}

func TestAClickOnATabGoesIntoItsPage(t *testing.T) {
	r := newTabsRig(t, 2)
	r.Click(r.Find("Tab 1"))
	assert.Equal(t, "a1", focused(r.Host))
	r.tabs.SetSelected(0)
	assert.Equal(t, "a0", focused(r.Host))
	assert.Equal(t, []int{1}, r.changes)
}

func TestTabsCloseOnlyWhenTheProgramRemovesThem(t *testing.T) {
	r := newTabsRig(t, 4)
	var asked []int
	r.tabs.OnCloseRequest(func(i int) { asked = append(asked, i) })
	r.Frame()
	second := r.Bounds(r.Find("Tab 1"))
	mark := pt(second.Max().X-14, second.Center().Y)
	r.ClickAt(mark)
	r.Press(mark)
	r.Move(second.Center())
	r.Release()
	middleClick(r.Host, r.Bounds(r.Find("Tab 2")).Center())
	r.Key(input.KeyTab)
	r.Key(input.KeyDelete)
	assert.Equal(t, []int{1, 2, 0}, asked)
	assert.Equal(t, []int{4, 0}, []int{r.tabs.Len(), r.tabs.Selected()})

	r.Click(r.Find("Tab 2"))
	page := r.tabs.Page(2)
	for _, step := range []struct {
		remove int
		focus  string
	}{{0, "a2"}, {1, "a3"}, {1, "a1"}, {0, "nothing"}} {
		r.tabs.Remove(step.remove)
		assert.Equal(t, step.focus, focused(r.Host))
		r.CheckRedraw()
	}
	assert.Equal(t, []int{-1, -1}, []int{r.tabs.Selected(), r.tabs.Index(page)})
	r.tabs.Add("Again", page)
	r.MustClick(r.Find("a2"))
	assert.Equal(t, []int{2}, r.changes)
	assert.PanicsWithValue(t, "widget: there is no tab 1 of 1", func() { r.tabs.Remove(1) })
}

func TestTabsThatDoNotFitScrollAndAreListed(t *testing.T) {
	r := newTabsRig(t, 20)
	showing := func(name string) bool { r.Frame(); return view.InfoOf(r.Find(name)).Showing }
	assert.False(t, showing("Tab 19"))
	r.Key(input.KeyTab, input.ModCtrl|input.ModShift)
	assert.True(t, showing("Tab 19"))
	r.Wheel(pt(100, 15), -100)
	assert.True(t, showing("Tab 0"))
	r.MustClick(r.Find("Tab 12"))
	r.CheckRedraw()

	r.Click(r.Find("All tabs"))
	r.Key(input.KeyHome)
	r.Key(input.KeyEnter)
	assert.Equal(t, []int{19, 12, 0}, r.changes)
	assert.True(t, showing("Tab 0"))
	r.CheckAccessible()
	r.Resize(2000, 300, 1)
	assert.NotContains(t, r.Outline(), "All tabs")
	r.CheckRedraw()
}

func TestClosingATabByMouseLeavesTheFocusInAPage(t *testing.T) {
	r := newTabsRig(t, 3)
	r.tabs.OnCloseRequest(r.tabs.Remove)
	r.Frame()
	r.Click(r.Find("b0"))
	first := r.Bounds(r.Find("Tab 0"))
	r.ClickAt(pt(first.Max().X-14, first.Center().Y))
	assert.Equal(t, "a1", focused(r.Host))
	middleClick(r.Host, first.Center())
	assert.Equal(t, "a2", focused(r.Host))
}
