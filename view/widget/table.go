package widget

import (
	"fmt"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// A TableColumn is one column of a [Table] whose rows are of type T.
type TableColumn[T any] struct {
	Title string
	// Text returns what a row's cell shows. It is one line, cut short if need be.
	Text func(T) string
	// Compare orders two rows, as for [slices.SortFunc]. It is nil if the column does not sort.
	Compare func(a, b T) int
	// Width is the column's width until the user changes it, and grows with
	// [view.Appearance.TextScale]. The columns with 0 share what the others leave.
	Width float32
	// Align says where the title and the cells' text stand. The zero value is the start.
	Align Align
}

// TableConfig describes a [Table] whose rows are of type T.
type TableConfig[T any, K comparable] struct {
	Columns []TableColumn[T]
	// Key returns a row's identity from one [Table.SetRows] to the next. No two rows should have the same.
	// Without it, SetRows clears the selection.
	Key func(T) K
	// OnSelect is called when the user has changed which rows are selected.
	OnSelect func()
	// OnActivate is called for Enter on a selected row, or a double click.
	OnActivate func(T)
	// SingleSelect lets the user select only one row at a time.
	SingleSelect bool
}

// A Table shows rows of text under column titles that stay in place. Like a [List], it holds
// views only for the rows in sight. It scrolls sideways if the columns are too wide.
//
// A click on a title sorts by that column, and another reverses the order. Rows that compare
// equal stay in the order that SetRows gave them. Dragging a title's right edge resizes its column.
//
// A click selects a row. With Shift it selects a range, and with Ctrl it adds a row or takes it
// out. A right click selects a row that is not selected yet, and then opens any menu that
// [SetContextMenu] has given the table. The table is one Tab stop, with these keys:
//
//   - Up, Down, Page Up, Page Down, Home and End select. With Shift they extend the selection.
//     With Ctrl, Up and Down only move, and Space adds a row or takes it out. Ctrl+A selects all.
//   - Left and Right choose a column. Alt+Down sorts by it, and Shift+Left and Shift+Right resize it.
//
// A Table takes all the room it is offered. Once it is attached, its methods are for
// the loop thread only, which is also where it calls the functions of its [TableConfig].
// OnSelect and OnActivate may change the table. Text, Compare and Key must not.
type Table[T any] struct {
	view.Base
	columns    []TableColumn[T]
	carry      func(from, to *tableData[T]) carrier // nil if there is no Key
	onSelect   func()
	onActivate func(T)
	single     bool
	reading    bool // one of the program's Text, Compare and Key functions is running

	header tableHeader
	body   tableBody[T]

	shown  tableOrder[T]
	next   *tableUpdate[T] // what replaces shown once it is ready; may be nil
	queued *tableData[T]   // rows that have come meanwhile; may be nil
	task   mainloop.Task   // the next slice of work on those
}

// NewTable returns a Table with no rows, which is not sorted. It panics if a column has no Text.
func NewTable[T any, K comparable](c TableConfig[T, K]) *Table[T] {
	t := &Table[T]{columns: slices.Clone(c.Columns), onSelect: c.OnSelect, onActivate: c.OnActivate, single: c.SingleSelect}
	if c.Key != nil {
		t.carry = func(from, to *tableData[T]) carrier { return newCarrier(t, c.Key, from, to) }
	}
	t.shown = newTableOrder(newTableData[T](nil))
	t.body.init(t)
	t.header.init(t, &t.body, t.toggleSort)
	for i, column := range t.columns {
		if column.Text == nil {
			panic(fmt.Sprintf("widget: column %d of the table, %q, needs a Text function", i, column.Title))
		}
		checkAmount("a column's width", column.Width)
		column.Align.check()
		t.header.add(column.Title, column.Width, column.Align, column.Compare != nil)
	}
	view.AddChild(t, &t.header)
	view.AddChild(t, &t.body)
	t.SetFocusable(true)
	return t
}

func (t *Table[T]) check() {
	t.CheckThread()
	checkMade(t.body.List != nil, "Table")
}

// checkChange is check for a method that changes the rows, their order or the selection.
func (t *Table[T]) checkChange() {
	if t.check(); t.reading {
		panic("widget: a table cannot be changed from its own Text, Compare or Key; post the change instead")
	}
}

// readRows runs call, which calls fn: one of the program's functions that read a row.
func readRows[T, F any](t *Table[T], fn F, call func()) {
	defer func(was bool) { t.reading = was }(t.reading)
	t.reading = true
	view.RunCallback(t, fn, call)
}

// SetRows replaces the rows with a copy of these. The sort and the scroll position stay, and
// so does the selection of each row whose key is still there.
//
// Up to 2,000 rows are in place when SetRows returns. More are sorted and matched with
// the selection between frames, and until that is done the table shows the old ones.
func (t *Table[T]) SetRows(rows []T) {
	if t.checkChange(); len(rows) > MaxRows {
		panic(fmt.Sprintf("widget: a table can have %d rows, not %d", MaxRows, len(rows)))
	}
	data := newTableData(slices.Clone(rows))
	if t.next != nil && len(rows) > instantRows {
		t.queued = data // or rows that keep coming would never be shown
		return
	}
	t.update(data)
}

// Selected returns the selected rows, in the table's order. They are those of the
// latest SetRows, even if that is not shown yet.
func (t *Table[T]) Selected() []T {
	if t.check(); t.shown.selection.count == 0 {
		return nil
	}
	o := &t.shown
	if t.next != nil {
		o = t.preview()
		o.beginSort(t)
	}
	return o.selected(t)
}

// SelectedCount returns the number of rows that [Table.Selected] would return. It neither sorts nor copies them.
func (t *Table[T]) SelectedCount() int {
	if t.check(); t.next == nil || t.shown.selection.count == 0 {
		return t.shown.selection.count
	}
	return t.preview().selection.count
}

// SetSelected selects the rows that have the keys of these, and no others, and scrolls the
// first into sight. With SingleSelect only the first counts. To select any, the table needs a Key.
func (t *Table[T]) SetSelected(rows ...T) {
	if t.checkChange(); t.single {
		rows = rows[:min(len(rows), 1)]
	}
	if len(rows) > 0 && t.carry == nil {
		panic("widget: SetSelected needs the TableConfig's Key, to find the rows")
	}
	t.finishUpdates()
	if t.shown.selection = newRowSelection(len(t.shown.rows)); len(rows) > 0 {
		wanted := newTableData(rows)
		wanted.selection.addAll()
		wanted.selection.current, wanted.selection.anchor = 0, 0
		t.carry(wanted, t.shown.tableData)(noLimit)
	}
	t.Invalidate() // the focus ring
	t.shown.currentAt = unknown
	t.selectionChanged()
	t.body.revealRow(t.currentPosition())
}

// Sort returns the column by which the rows are sorted, or -1.
func (t *Table[T]) Sort() (column int, descending bool) {
	t.check()
	return t.header.sort.column, t.header.sort.descending
}

// SetSort sorts by a column, or with -1 shows the rows in the order given.
// It panics if there is no such column, or it has no Compare.
func (t *Table[T]) SetSort(column int, descending bool) {
	if t.checkChange(); column < -1 || column >= len(t.columns) {
		panic(fmt.Sprintf("widget: cannot sort by column %d of %d", column, len(t.columns)))
	} else if column >= 0 && t.columns[column].Compare == nil {
		panic(fmt.Sprintf("widget: cannot sort by the column %q, which has no Compare", t.columns[column].Title))
	}
	if t.header.setSort(tableSort{column, descending && column >= 0}) {
		t.update(t.newest())
	}
}

// toggleSort does what a click on a column's title does.
func (t *Table[T]) toggleSort(column int) {
	t.SetSort(column, t.header.sort == tableSort{column: column})
}

// text returns what a cell shows.
func (t *Table[T]) text(item, column int) (s string) {
	text, row := t.columns[column].Text, t.shown.rows[item]
	readRows(t, text, func() { s = text(row) })
	return s
}

// Attached implements [view.Attacher].
func (t *Table[T]) Attached() { t.schedule() }

// Recycled implements [view.Recyclable]: it selects nothing.
func (t *Table[T]) Recycled() { t.SetSelected() }

// Measure implements [view.View].
func (t *Table[T]) Measure(c view.Constraints) view.Size {
	t.check()
	return fill(c, func() view.Size {
		return Even(1).around(view.Size{W: t.header.naturalWidth(), H: 8 * t.Theme().ControlHeight})
	})
}

// Layout implements [view.View].
func (t *Table[T]) Layout(size view.Size) {
	inside := Even(1).inside(size)
	top := inside
	top.H = min(inside.H, float32(wholePixels(t.Theme().ControlHeight, t.Scale())))
	t.header.arrange(inside.W)
	view.Place(&t.header, top)
	view.Place(&t.body, view.Rect{X: inside.X, Y: top.Max().Y, W: inside.W, H: inside.H - top.H})
}

// Draw implements [view.View].
func (t *Table[T]) Draw(c *view.Canvas) {
	c.FillRect(t.Bounds(), t.Theme().Surface)
	c.StrokeRoundRect(t.Bounds(), 0, 1, t.Theme().Border)
}

// FocusRing implements [view.FocusRinger]. Once the keys are on a cell, the ring is around that.
func (t *Table[T]) FocusRing() (view.Rect, float32) {
	if t.check(); t.shown.selection.current >= 0 {
		return view.Rect{}, 0
	}
	return t.Bounds(), 0
}

// RevealSelected implements [view.SelectionRevealer].
func (t *Table[T]) RevealSelected() view.View {
	t.check()
	position := t.currentPosition()
	if position < 0 || !t.body.laidOut() {
		return nil
	}
	if !t.isSelected(position) { // a menu that opens at a row is about that row
		t.pick(position, 0)
	}
	return t.body.showRow(min(position, t.body.count-1))
}

// Describe implements [view.Describer].
func (t *Table[T]) Describe() view.Description {
	t.check()
	valid := func(position int) bool { return position >= 0 && position < len(t.shown.rows) }
	pick := func(m input.Modifiers) func(int) {
		return func(position int) {
			if valid(position) {
				t.pick(position, m)
			}
		}
	}
	rows := &view.Rows{
		Count: len(t.shown.rows), First: t.body.rows.first, Selected: t.currentPosition(), Column: t.body.column,
		Select: pick(0), Reveal: t.body.revealRow,
		IsSelected: func(position int) bool { return valid(position) && t.isSelected(position) },
		Cell: func(position, column int) string {
			if !valid(position) || column < 0 || column >= len(t.columns) {
				return ""
			}
			return t.text(t.itemAt(position), column)
		},
	}
	if !t.single {
		rows.Toggle = pick(input.ModShortcut)
	}
	return view.Description{Role: view.RoleTable, Rows: rows}
}
