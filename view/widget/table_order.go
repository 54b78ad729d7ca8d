package widget

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/lazysort"
)

// How a Table orders its rows. An item is an index into the rows as the program gave them,
// and a position is an index into the rows as they are shown.
//
// The program's functions run on the loop thread, so a large table does its work in slices.
// A new order is shown as soon as the rows in sight are known. The rest follow between
// frames, or at once when they are needed.

const (
	instantRows = 2000 // the most that are sorted in one go

	// A slice of work is a run of steps, each of about stepCalls calls of the program's
	// functions. It ends after sliceTime or, on a clock that stands still, after sliceSteps.
	stepCalls  = 512
	sliceSteps = 256
	sliceTime  = time.Millisecond

	noLimit = math.MaxInt
	unknown = -2
)

// A tableData is the rows of one SetRows, and which of them are selected.
type tableData[T any] struct {
	rows      []T
	selection rowSelection
}

func newTableData[T any](rows []T) *tableData[T] {
	return &tableData[T]{rows: rows, selection: newRowSelection(len(rows))}
}

// A tableSort says how a Table is sorted.
type tableSort struct {
	column     int // -1 for the order given
	descending bool
}

var unsorted = tableSort{column: -1}

// A tableOrder is a tableData in one order.
type tableOrder[T any] struct {
	*tableData[T]
	by        tableSort
	order     *lazysort.Order  // nil for the order given
	compare   func(a, b T) int // the program's, for a report to name
	currentAt int              // the position of the current row, or -1, or unknown
}

func newTableOrder[T any](data *tableData[T]) tableOrder[T] {
	return tableOrder[T]{tableData: data, by: unsorted, currentAt: unknown}
}

// beginSort takes on the sort that the header shows, if there is one and it has not begun.
func (o *tableOrder[T]) beginSort(t *Table[T]) {
	if o.by = t.header.sort; o.by == unsorted || o.order != nil {
		return
	}
	rows, compare := o.rows, t.columns[o.by.column].Compare
	byItem := func(a, b int) int { return compare(rows[a], rows[b]) }
	if o.by.descending {
		byItem = func(a, b int) int { return compare(rows[b], rows[a]) }
	}
	o.compare, o.order = compare, lazysort.New(len(rows), byItem, o.selection.current)
}

// sort works on the positions from lo up to hi, and reports whether they are done.
func (o *tableOrder[T]) sort(t *Table[T], lo, hi, budget int) (done bool) {
	if o.order == nil || o.order.Sorted(lo, hi) {
		return true
	}
	readRows(t, o.compare, func() { done = o.order.Work(lo, hi, budget) })
	return done
}

// at returns the item at a position, or one from near it if that is not sorted yet.
func (o *tableOrder[T]) at(position int) int {
	if o.order == nil {
		return position
	}
	return o.order.At(position)
}

// itemAt returns the item that is shown at a position.
func (t *Table[T]) itemAt(position int) int {
	t.shown.sort(t, position, position+1, noLimit)
	return t.shown.at(position)
}

// currentPosition returns the position of the row that the keys are on, or -1.
func (t *Table[T]) currentPosition() int {
	o := &t.shown
	if o.currentAt == unknown {
		o.currentAt = t.positionOf(o.selection.current)
	}
	return o.currentAt
}

// positionOf returns where an item is shown. For -1 it returns -1.
func (t *Table[T]) positionOf(item int) int {
	o := &t.shown
	if o.order == nil || item < 0 {
		return item
	}
	for {
		at := o.order.Position(item)
		if o.order.Sorted(at, at+1) {
			return at
		}
		o.sort(t, at, at+1, max(stepCalls, len(o.rows)/8)) // which may move the item
	}
}

// selected returns the selected rows, by position.
func (o *tableOrder[T]) selected(t *Table[T]) []T {
	n, s := len(o.rows), &o.selection
	rows := slices.Grow([]T(nil), s.count)
	if o.order == nil || s.count < 2 || s.count < n/4 && !o.order.Sorted(0, n) { // it is quicker to look only at these
		items := slices.AppendSeq(make([]int, 0, s.count), s.all())
		if o.order != nil {
			readRows(t, o.compare, func() { slices.SortFunc(items, o.order.Compare) })
		}
		for _, item := range items {
			rows = append(rows, o.rows[item])
		}
		return rows
	}
	o.sort(t, 0, n, noLimit)
	for position := 0; len(rows) < s.count; position++ {
		if item := o.at(position); s.has(item) {
			rows = append(rows, o.rows[item])
		}
	}
	return rows
}

// preview returns the rows and the selection that will be shown once the updates are done.
// It changes no view, so it may run while one draws.
func (t *Table[T]) preview() *tableOrder[T] {
	u := t.next
	if t.queued != nil {
		u = &tableUpdate[T]{tableOrder: newTableOrder(t.queued)}
	}
	t.carryOver(u, noLimit)
	return &u.tableOrder
}

// A tableUpdate is an order that is being made ready to show.
type tableUpdate[T any] struct {
	tableOrder[T]
	carry carrier // of the selection, if the rows are new; nil at first, and when that has changed
}

// newest returns the rows of the latest SetRows.
func (t *Table[T]) newest() *tableData[T] {
	if t.next == nil {
		return t.shown.tableData
	}
	return cmp.Or(t.queued, t.next.tableData)
}

// update starts to show data in the header's order, in place of any update under way.
func (t *Table[T]) update(data *tableData[T]) {
	t.next, t.queued = &tableUpdate[T]{tableOrder: newTableOrder(data)}, nil
	if len(data.rows) <= instantRows {
		t.finishUpdates()
	} else {
		t.advance(stepCalls)
	}
	t.schedule()
}

func (t *Table[T]) finishUpdates() {
	for t.next != nil {
		t.advance(noLimit)
	}
}

// advance works on the next order, and shows it if it is ready.
func (t *Table[T]) advance(budget int) {
	u, queued := t.next, t.queued
	t.next, t.queued = nil, nil
	panicked := true
	defer func() {
		if panicked { // the update is dropped, so the header goes back to the order that is shown
			t.header.setSort(t.shown.by)
		}
	}()
	ready := t.prepare(u, budget)
	panicked = false
	switch {
	case !ready:
		t.next, t.queued = u, queued
		return
	case queued != nil:
		t.next = &tableUpdate[T]{tableOrder: newTableOrder(queued)}
	}
	t.show(u.tableOrder)
}

// carryOver works on giving u the selection, and reports whether that is done.
func (t *Table[T]) carryOver(u *tableUpdate[T], budget int) (done bool) {
	if u.tableData == t.shown.tableData || t.carry == nil {
		return true
	}
	if u.carry == nil {
		u.carry = t.carry(t.shown.tableData, u.tableData)
	}
	return u.carry(budget)
}

// prepare carries the selection over to u, sorts the rows that will be in sight, and reports whether that is done.
func (t *Table[T]) prepare(u *tableUpdate[T], budget int) (ready bool) {
	if !t.carryOver(u, budget) {
		return false
	}
	u.beginSort(t)
	n := len(u.rows)
	if n <= instantRows {
		return u.sort(t, 0, n, budget)
	}
	first, _ := t.body.Visible()
	page := t.body.page() + 3 // a page leaves out a row, and two more may be partly in sight
	first = max(0, min(first, n-page))
	return u.sort(t, first, min(n, first+page), budget)
}

// show replaces the order. If the current row has gone, the keys go on from its place.
func (t *Table[T]) show(next tableOrder[T]) {
	place := -1
	if next.selection.current < 0 {
		place = min(t.currentPosition(), len(next.rows)-1)
	}
	hadCurrent := t.shown.selection.current >= 0
	if t.shown = next; place >= 0 {
		t.moveCurrent(place, true)
	}
	if hadCurrent != (next.selection.current >= 0) {
		t.Invalidate() // the focus ring
	}
	t.body.SetCount(len(next.rows))
	t.body.rebind()
}

// schedule posts the next slice of work, if there is any. While the table is detached, that waits.
func (t *Table[T]) schedule() {
	t.task.Cancel()
	if o := t.shown.order; t.next != nil || o != nil && !o.Sorted(0, len(t.shown.rows)) {
		// As an ordinary message it would wait for each frame of a fling.
		view.OutsideBind(t, func() { t.task, _ = t.Post(t.work, mainloop.Async()) })
	}
}

// work does one slice.
func (t *Table[T]) work() {
	looper := t.Root().Choreographer().Looper()
	end := looper.Now().Add(sliceTime)
	for n := 0; n < sliceSteps && looper.Now().Before(end); n++ {
		if t.next != nil {
			t.advance(stepCalls)
		} else if t.shown.sort(t, 0, len(t.shown.rows), stepCalls) {
			break
		}
	}
	t.schedule()
}
