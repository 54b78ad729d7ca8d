package widget_test

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A part is a row of the tests' table.
type part struct{ id, size int }

func (p part) name() string { return "p" + strconv.Itoa(p.id) }

// parts returns n rows whose sizes go round from 0 to 2.
func parts(n int) []part {
	rows := make([]part, n)
	for i := range rows {
		rows[i] = part{id: i, size: i % 3}
	}
	return rows
}

type tableRig struct {
	*viewtest.Host
	table     *widget.Table[part]
	selects   int
	activated []int
	calls     int // of Compare and Key
}

func newTableRig(t looptest.T, rows []part, change func(*widget.TableConfig[part, int])) *tableRig {
	r := new(tableRig)
	c := widget.TableConfig[part, int]{
		Columns: []widget.TableColumn[part]{
			{Title: "Name", Text: part.name, Compare: func(a, b part) int { r.calls++; return cmp.Compare(a.id, b.id) }},
			{
				Title: "Size", Width: 90, Align: widget.AlignEnd, Text: func(p part) string { return fmt.Sprint(p.size, " kB") },
				Compare: func(a, b part) int { r.calls++; return cmp.Compare(a.size, b.size) },
			},
			{Title: "Note", Width: 100, Text: func(part) string { return "" }},
		},
		Key:        func(p part) int { r.calls++; return p.id },
		OnSelect:   func() { r.selects++ },
		OnActivate: func(p part) { r.activated = append(r.activated, p.id) },
	}
	if change != nil {
		change(&c)
	}
	r.table = widget.NewTable(c)
	r.table.SetName("Parts")
	r.table.SetRows(rows)
	r.Host = viewtest.New(t, r.table, viewtest.Config{Width: 400, Height: 200})
	return r
}

// inSight returns the ids of the rows in sight, from the top.
func (r *tableRig) inSight() (ids []int) {
	for line := range strings.Lines(r.Outline()) {
		var id int
		if _, err := fmt.Sscanf(strings.TrimSpace(line), `cell "p%d"`, &id); err == nil {
			ids = append(ids, id)
		}
	}
	return ids
}

func (r *tableRig) selected() (ids []int) {
	for _, p := range r.table.Selected() {
		ids = append(ids, p.id)
	}
	return ids
}

// click waits first, so that it is no double click.
func (r *tableRig) click(name string, m input.Modifiers) {
	r.Advance(time.Second)
	r.Hold(m)
	r.Click(r.Find(name))
	r.Hold(0)
}

func TestATitleSortsStablyAndASecondClickReverses(t *testing.T) {
	rows := parts(5)
	r := newTableRig(t, rows, nil)
	r.click("Size", 0)
	assert.Equal(t, []int{0, 3, 1, 4, 2}, r.inSight())
	r.click("Size", 0)
	assert.Equal(t, []int{2, 1, 4, 0, 3}, r.inSight(), "equal rows keep their order")
	r.click("Note", 0)
	column, descending := r.table.Sort()
	assert.Equal(t, []any{1, true}, []any{column, descending}, "a column with no Compare does not sort")
	r.CheckRedraw()

	assert.Equal(t, parts(5), rows, "the caller's slice is not reordered")
	rows[0].id = 99
	r.table.SetSort(-1, false)
	assert.Equal(t, []int{0, 1, 2, 3, 4}, r.inSight(), "nor kept")
}

func TestTableSelectionByMouse(t *testing.T) {
	r := newTableRig(t, parts(5), nil)
	for i, step := range []struct {
		name      string
		modifiers input.Modifiers
		want      []int
		selects   int
	}{
		{"p1", 0, []int{1}, 1}, {"p1", 0, []int{1}, 1}, {"p3", input.ModShift, []int{1, 2, 3}, 2}, {"p0", input.ModShift, []int{0, 1}, 3},
		{"p4", input.ModShortcut, []int{0, 1, 4}, 4}, {"p1", input.ModShortcut, []int{0, 4}, 5},
		{"p2", input.ModShortcut | input.ModShift, []int{0, 1, 2, 4}, 6}, {"p3", 0, []int{3}, 7},
	} {
		r.click(step.name, step.modifiers)
		assert.Equal(t, step.want, r.selected(), "step %d", i)
		assert.Equal(t, step.selects, r.selects, "step %d", i)
		r.CheckRedraw()
	}
	assert.True(t, r.table.Focused())
	assert.Empty(t, r.activated)
	r.Click(r.Find("p3"))
	assert.Equal(t, []int{3}, r.activated)

	r.click("p0", 0)
	at := r.Bounds(r.Find("p0")).Center()
	r.table.SetSort(0, true)
	r.ClickAt(at)
	assert.Equal(t, []int{3}, r.activated, "another row was there for the second click")
}

func TestTableKeys(t *testing.T) {
	r := newTableRig(t, parts(50), nil)
	const ctrl, shift = input.ModShortcut, input.ModShift
	r.Key(input.KeyTab)
	for i, step := range []struct {
		code      input.KeyCode
		modifiers input.Modifiers
		want      []int
	}{
		{input.KeyEnter, 0, nil}, {input.KeyDown, 0, []int{0}}, {input.KeyUp, 0, []int{0}}, {input.KeyDown, shift, []int{0, 1}},
		{input.KeyDown, ctrl, []int{0, 1}}, {input.KeyEnter, 0, []int{0, 1}}, {input.KeyDown, ctrl, []int{0, 1}},
		{input.KeySpace, input.ModCtrl, []int{0, 1, 3}}, {input.KeyPageDown, 0, []int{7}}, {input.KeyEnd, 0, []int{49}},
		{input.KeyPageUp, shift, []int{45, 46, 47, 48, 49}}, {input.KeySpace, 0, []int{45}},
		{input.KeyRight, 0, []int{45}}, {input.KeyDown, input.ModAlt, []int{45}}, {input.KeyDown, 0, []int{48}}, {input.KeyEnter, 0, []int{48}},
	} {
		r.Key(step.code, step.modifiers)
		assert.Equal(t, step.want, r.selected(), "step %d", i)
		r.CheckRedraw()
	}
	assert.Contains(t, r.inSight(), 48)
	assert.Equal(t, []int{48}, r.activated, "Enter is only for a selected row")
	r.Key('a', ctrl)
	assert.Len(t, r.selected(), 50)
	r.Key(input.KeyRight, shift)
	r.Frame()
	assert.EqualValues(t, 106, r.Bounds(r.Find("Size")).W)
	r.CheckAccessible()
}

func TestSingleSelect(t *testing.T) {
	r := newTableRig(t, parts(5), func(c *widget.TableConfig[part, int]) { c.SingleSelect = true })
	r.click("p0", 0)
	r.click("p2", input.ModShift)
	r.click("p3", input.ModShortcut)
	r.Key('a', input.ModShortcut)
	r.Key(input.KeyDown, input.ModShift)
	assert.Equal(t, []int{4}, r.selected())
	r.table.SetSelected(part{id: 1}, part{id: 2})
	assert.Equal(t, []int{1}, r.selected())
}

func TestSetRowsKeepsTheSortTheSelectionAndTheScrollPosition(t *testing.T) {
	for _, n := range []int{100, 5000} {
		r := newTableRig(t, parts(n), nil)
		r.table.SetSort(0, true)
		r.table.SetSelected(part{id: 50}, part{id: 7}, part{id: 51})
		r.Settle()
		before := r.inSight()
		require.Contains(t, before, 50)

		rows := slices.DeleteFunc(parts(n), func(p part) bool { return p.id == 7 })
		slices.Reverse(rows)
		rows[slices.Index(rows, part{50, 2})].size = 1234
		r.table.SetRows(rows)
		r.Settle()
		assert.Equal(t, before, r.inSight())
		assert.Equal(t, []part{{51, 0}, {50, 1234}}, r.table.Selected())
		r.Find("1234 kB")
		assert.Zero(t, r.selects, "setters call nothing")
		r.CheckRedraw()
		r.Close()
	}
}

func TestATableWithNoKeyForgetsItsSelection(t *testing.T) {
	r := newTableRig(t, parts(3), func(c *widget.TableConfig[part, int]) { c.Key = nil })
	r.click("p1", 0)
	r.table.SetRows(parts(3))
	assert.Empty(t, r.selected())
	assert.PanicsWithValue(t, "widget: SetSelected needs the TableConfig's Key, to find the rows", func() { r.table.SetSelected(part{}) })
}

func TestColumnsResizeAlignAndScrollUnderAHeaderThatStays(t *testing.T) {
	r := newTableRig(t, parts(50), nil)
	size := r.Bounds(r.Find("Size"))
	assert.Equal(t, view.Rect{X: 209, Y: 1, W: 90, H: 32}, size, "Name has what the others leave")
	edge := pt(size.Max().X, 16)
	r.Move(edge)
	r.Frame()
	assert.Equal(t, view.CursorResizeX, r.Cursor())
	r.Drag(edge, edge.Add(pt(60, 0)), 100*time.Millisecond)
	r.Frame()
	assert.Equal(t, view.Rect{X: 209, Y: 1, W: 150, H: 32}, r.Bounds(r.Find("Size")), "the edge follows the mouse")
	column, _ := r.table.Sort()
	assert.Equal(t, -1, column)
	r.CheckRedraw()

	r.Wheel(pt(100, 100), 5)
	r.Send(input.Wheel{Position: pt(100, 100), Delta: pt(5, 0)})
	r.Settle()
	name, cell := r.Bounds(r.Find("Name")), r.Bounds(r.Find("p13"))
	assert.Equal(t, view.Rect{X: -59, Y: 1, W: 208, H: 32}, name)
	assert.Equal(t, []float32{name.X, name.W}, []float32{cell.X, cell.W})
	r.CheckRedraw()

	r.Close()
	r = newTableRig(t, []part{{size: 5}}, func(c *widget.TableConfig[part, int]) { c.Columns[0].Text = func(part) string { return "" } })
	assert.InDelta(t, 299-12, pixelsOf(r.Host, r.Root().Theme().Text).Max.X, 6, "the size stands at its column's end")
}

func TestATablesContextMenuIsAboutTheRowUnderIt(t *testing.T) {
	r := newTableRig(t, parts(50), nil)
	var about []int
	widget.SetContextMenu(r.table, func(view.Point) []widget.MenuItem {
		about = r.selected()
		return []widget.MenuItem{{Text: "Delete"}}
	})
	r.table.SetSelected(part{id: 0}, part{id: 1})
	r.RightClick(r.Find("p1"))
	assert.Equal(t, []int{0, 1}, about)
	r.Key(input.KeyEscape)
	r.RightClick(r.Find("p3"))
	assert.Equal(t, []int{3}, about)
	r.Key(input.KeyEscape)

	r.Wheel(pt(100, 100), 10)
	r.Settle()
	r.Key(input.KeyMenu)
	assert.Contains(t, r.inSight(), 3)
	r.Find("Delete")
}

func TestTableOutline(t *testing.T) {
	r := newTableRig(t, parts(2), nil)
	r.click("Name", 0)
	r.click("p1", 0)
	assertOutline(t, r.Host, `
table "Parts" rows=2 focused
  header "Name" key=Alt+Down ascending
  header "Size" key=Alt+Down
  header "Note"
  row "p0 0 kB" 1 of 2
    cell "p0"
    cell "0 kB"
    cell
  row "p1 1 kB" 2 of 2 selected
    cell "p1"
    cell "1 kB"
    cell
`)
}

func TestTableMisuseNamesItsCause(t *testing.T) {
	r := newTableRig(t, nil, nil)
	assert.PanicsWithValue(t, "widget: cannot sort by column 3 of 3", func() { r.table.SetSort(3, false) })
	assert.PanicsWithValue(t, `widget: cannot sort by the column "Note", which has no Compare`, func() { r.table.SetSort(2, false) })
	assert.PanicsWithValue(t, "widget: a Table must be made with NewTable", func() { new(widget.Table[int]).SetRows(nil) })
	assert.PanicsWithValue(t, `widget: column 0 of the table, "A", needs a Text function`, func() {
		widget.NewTable(widget.TableConfig[int, int]{Columns: []widget.TableColumn[int]{{Title: "A"}}})
	})
}

func TestATableStartsWithRoomForBothScrollBars(t *testing.T) {
	table := widget.NewTable(widget.TableConfig[part, int]{Columns: []widget.TableColumn[part]{{Title: "Name", Text: part.name, Width: 380}}})
	table.SetRows(parts(20))
	viewtest.New(t, widget.NewColumn(table), viewtest.Config{}).CheckRedraw()
}

func TestTheKeysGoOnFromWhereARemovedRowWas(t *testing.T) {
	r := newTableRig(t, parts(5), nil)
	r.click("p2", 0)
	r.table.SetRows(slices.Delete(parts(5), 2, 3))
	assert.Empty(t, r.selected())
	r.Key(input.KeySpace)
	assert.Equal(t, []int{3}, r.selected())
}

func TestASortThatPanicsIsUndone(t *testing.T) {
	r := newTableRig(t, parts(3), func(c *widget.TableConfig[part, int]) {
		c.Columns[1].Compare = func(part, part) int { panic("no size") }
	})
	r.table.SetSort(0, true)
	assert.PanicsWithValue(t, "no size", func() { r.table.SetSort(1, false) })
	column, descending := r.table.Sort()
	assert.Equal(t, []any{0, true}, []any{column, descending})
	r.table.SetRows(parts(4))
	assert.Equal(t, []int{3, 2, 1, 0}, r.inSight())
	r.CheckRedraw()
}

func TestHoldingCtrlSpaceTogglesARowOnce(t *testing.T) {
	r := newTableRig(t, parts(3), nil)
	r.table.RequestFocus()
	for _, repeat := range []bool{false, true} {
		r.Send(input.Key{Kind: input.Press, Code: input.KeySpace, Modifiers: input.ModShortcut, Repeat: repeat})
	}
	assert.Equal(t, []int{0}, r.selected())
}

func TestATableRefusesToBeChangedWhileItReadsItsRows(t *testing.T) {
	const want = "widget: a table cannot be changed from its own Text, Compare or Key; post the change instead"
	var r *tableRig
	var from string
	var change func()
	in := func(name string) {
		if name == from {
			from = ""
			assert.PanicsWithValue(t, want, change, name)
		}
	}
	r = newTableRig(t, parts(5), func(c *widget.TableConfig[part, int]) {
		c.Columns[0].Text = func(p part) string { in("Text"); return p.name() }
		c.Columns[0].Compare = func(a, b part) int { in("Compare"); return a.id - b.id }
		c.Key = func(p part) int { in("Key"); return p.id }
	})
	r.table.SetSort(0, true)
	r.table.SetSelected(part{id: 1})
	for _, name := range []string{"Text", "Compare", "Key"} {
		for _, change = range []func(){func() { r.table.SetRows(nil) }, func() { r.table.SetSort(1, false) }, func() { r.table.SetSelected() }} {
			from = name
			r.table.SetRows(parts(3))
			assert.Empty(t, from)
			assert.Equal(t, []int{2, 1, 0}, r.inSight())
			assert.Equal(t, []int{1}, r.selected())
		}
	}
}

func TestACellIsRevealedSideways(t *testing.T) {
	r := newTableRig(t, parts(3), func(c *widget.TableConfig[part, int]) { c.Columns[0].Width = 900 })
	r.MustClick(r.Find("2 kB"))
	assert.Equal(t, []int{2}, r.selected())
	r.CheckRedraw()
}

func TestAFingerThatLiftsWhileTheMouseHasABarIsNotLost(t *testing.T) {
	r := newTableRig(t, parts(50), func(c *widget.TableConfig[part, int]) { c.Columns[0].Width = 900 })
	finger := func(kind input.Kind, y float32) {
		r.Send(input.Pointer{Kind: kind, Source: input.Touch, ID: 1, Button: input.ButtonPrimary, Position: pt(100, y)})
	}
	finger(input.Press, 150)
	finger(input.Move, 100)
	r.Press(pt(20, 195))
	finger(input.Release, 100)
	r.Release()
	r.Settle()
	r.ClickAt(pt(100, 100))
	assert.Len(t, r.selected(), 1)
}

func TestRevealingAWholeRowDoesNotScrollSideways(t *testing.T) {
	for _, scale := range []float32{1.25, 1.5} {
		for _, width := range []float32{300, 301, 302, 303} {
			r := newTableRig(t, parts(5), func(c *widget.TableConfig[part, int]) { c.Columns[0].Width = 475 })
			r.Resize(width, 200, scale)
			r.Send(input.Wheel{Position: pt(50, 100), Delta: pt(20, 0)})
			r.Settle()
			before := r.Bounds(r.Find("Name"))
			row := view.BaseOf(view.BaseOf(r.Find("p2")).Parent())
			row.Reveal(row.Bounds())
			r.Frame()
			assert.Equal(t, before, r.Bounds(r.Find("Name")), "%v wide at scale %v", width, scale)
			r.Close()
		}
	}
}
