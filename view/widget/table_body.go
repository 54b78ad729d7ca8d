package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A tableBody is the list of a Table's rows, which also scrolls sideways.
type tableBody[T any] struct {
	*List
	table     *Table[T]
	column    int // the one that the keys are on
	revealing int // a position for the next layout to scroll to, or -1

	counter input.ClickCounter
	clicks  int // the latest press's place in a run
}

func (b *tableBody[T]) init(t *Table[T]) {
	b.table, b.revealing = t, -1
	b.List = NewList(ListConfig[*tableRow]{NewRow: t.header.newRow, Bind: func(row *tableRow, position int) {
		row.item = t.itemAt(position)
		for column, cell := range row.cells {
			cell.setText(t.text(row.item, column))
		}
		b.mark(row)
	}})
	b.noFocus = true
	b.scroll.across.moved = func(float64) {
		t.header.scrollTo(float32(b.scroll.across.offset))
		b.RequestLayout()
	}
}

// mark shows on row whether it is selected, and whether the keys are on it.
func (b *tableBody[T]) mark(row *tableRow) {
	s, ringed := &b.table.shown.selection, -1
	if row.item == s.current {
		ringed = b.column
	}
	row.setMarks(s.has(row.item), ringed)
}

// remark brings the marks of all rows up to date.
func (b *tableBody[T]) remark() {
	for _, live := range b.rows.live {
		if !live.stale {
			b.mark(live.view.(*tableRow))
		}
	}
}

// rebind shows a new order. It does not wait for the frame, so that the next input lands on what the table holds.
func (b *tableBody[T]) rebind() {
	if b.Refresh(); b.Root() != nil && b.laidOut() {
		b.rows.show()
	}
}

// revealRow scrolls the row at a position into sight, if it is not negative.
func (b *tableBody[T]) revealRow(position int) {
	if b.revealing = position; position >= 0 {
		b.RequestLayout()
	}
}

func (b *tableBody[T]) Layout(size view.Size) {
	b.updateRowHeight() // which decides whether there are two bars
	width := b.table.header.width()
	b.scroll.keepCorner(width > size.W && float64(b.count)*b.rowHeight > float64(size.H))
	b.scroll.across.resize(float64(width), float64(size.W))
	b.List.Layout(size)
	if position := b.revealing; position >= 0 && position < b.count {
		if b.showRow(position); b.table.FocusVisible() {
			b.Base.Reveal(b.rowRect(position))
		}
	}
	b.revealing = -1
	for _, live := range b.rows.live {
		live.view.(*tableRow).placeCells()
	}
}

func (b *tableBody[T]) Describe() view.Description { return view.Description{} }

// Intercept leaves every press to HandleEvent, since no row takes one.
func (b *tableBody[T]) Intercept(input.Pointer) bool { return false }

func (b *tableBody[T]) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	if !ok {
		return b.scroll.handle(event)
	}
	if e.Kind == input.Press {
		b.clicks = b.counter.Count(e)
	}
	if position := b.rowPicked(e); position >= 0 {
		b.column = b.table.header.columnAt(e.Position.X)
		b.table.press(position, e, b.clicks)
	}
	return e.Button == input.ButtonPrimary // a right click goes on to any context menu
}

// A tableRow shows one item of a Table.
type tableRow struct {
	view.Base
	header   *tableHeader
	cells    []*tableCell
	item     int
	selected bool
	ringed   int // the column that the keys are on, or -1
}

func (h *tableHeader) newRow() *tableRow {
	r := &tableRow{header: h}
	for _, column := range h.columns {
		cell := &tableCell{align: column.align}
		r.cells = append(r.cells, cell)
		view.AddChild(r, cell)
	}
	return r
}

func (r *tableRow) setMarks(selected bool, ringed int) {
	if selected != r.selected || ringed != r.ringed {
		r.selected, r.ringed = selected, ringed
		r.Invalidate()
	}
}

func (r *tableRow) Describe() view.Description { return view.Description{Role: view.RoleRow} }

func (r *tableRow) Measure(view.Constraints) view.Size { return view.Size{H: choiceHeight(r.Theme())} }

func (r *tableRow) Layout(view.Size) { r.placeCells() }

func (r *tableRow) placeCells() {
	for column, cell := range r.cells {
		place := r.header.span(column)
		place.H = r.Bounds().H
		view.Place(cell, place)
	}
}

func (r *tableRow) Draw(c *view.Canvas) {
	t := r.Theme()
	switch {
	case r.selected && r.Enabled():
		c.FillRect(r.Bounds(), t.Selection)
	case r.selected:
		c.FillRect(r.Bounds(), t.Control)
	}
	if r.ringed >= 0 && r.ringed < len(r.cells) && r.header.table.FocusVisible() {
		c.StrokeRoundRect(r.cells[r.ringed].Placement(), t.Radius/2, 2, t.Focus)
	}
}

// A tableCell is one line of text in a row.
type tableCell struct {
	view.Base
	text  string
	align Align
}

func (c *tableCell) setText(s string) {
	if s != c.text {
		c.text = s
		c.Invalidate()
	}
}

func (c *tableCell) DefaultName() string { return c.text }

func (c *tableCell) Draw(canvas *view.Canvas) {
	drawCellText(&c.Base, canvas, c.text, c.align, c.Bounds().Inset(cellPadding, 0), textInk(&c.Base))
}

// cellPadding keeps the last column's text clear of the scroll bar.
const cellPadding = barBreadth

// drawCellText draws one line in room, a part of the view b, and returns its place.
func drawCellText(b *view.Base, c *view.Canvas, s string, align Align, room view.Rect, ink color.NRGBA) view.Rect {
	l, size := line(b, s, room.W)
	x, _ := align.fit(size.W, room.W)
	place := view.Rect{X: room.X + x, Y: (room.H - size.H) / 2, W: size.W, H: size.H}
	c.Text(l, place.Min(), ink)
	return place
}
