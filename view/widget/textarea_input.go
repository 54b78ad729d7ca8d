package widget

import (
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

func (a *TextArea) ownKey(key input.Key) func() {
	if key.Modifiers&^input.ModShift != 0 {
		return nil
	}
	e, shift := a.editing(), key.Modifiers != 0
	switch code := key.Code; {
	case code == input.KeyUp:
		return func() { a.moveRows(-1, shift) }
	case code == input.KeyDown:
		return func() { a.moveRows(+1, shift) }
	case code == input.KeyPageUp:
		return func() { a.movePage(-1, shift) }
	case code == input.KeyPageDown:
		return func() { a.movePage(+1, shift) }
	case code == input.KeyEnter && !a.readOnly:
		return func() { e.insert(a.editor.LineBreak(), textedit.Typing) }
	case code == input.KeyTab && !a.readOnly && a.takeTabs && !shift:
		return func() { e.insert("\t", textedit.Typing) }
	}
	return nil
}

// moveRows moves the caret n rows down. From the first row or the last it goes to that end of the text.
func (a *TextArea) moveRows(n int, extend bool) {
	a.settle()
	from := a.caretRow()
	column := a.column
	if a.columnAt != a.editor.Caret() {
		column = a.rowX(from) + from.X(a.editor.Caret())
	}
	e := a.editing()
	to := e.edge(n > 0, true)
	if row, gone := a.flow.Step(from, n); gone != 0 {
		to = a.placeIn(row, column-a.rowX(row))
	}
	e.moveTo(to, extend)
	a.column, a.columnAt = column, a.editor.Caret()
}

// movePage moves the text and the caret by a page, which leaves one row in sight.
func (a *TextArea) movePage(direction int, extend bool) {
	v := &a.viewport
	if _, inSight := a.caretRect(); !inSight && !extend && len(v.rows) > 0 { // the user pages on from what is shown
		start := v.rows[len(v.rows)/2].Start
		a.editor.Select(start, start)
		a.atRowEnd = false
	}
	rows := direction * max(int(float64(a.textBox().H)/v.rowHeight)-1, 1)
	v.topY -= float64(rows) * v.rowHeight
	v.aim, v.stale = aimNowhere, true
	a.Invalidate()
	a.moveRows(rows, extend)
}

// placeIn returns the place in a row that is nearest to x, which counts from the left of its layout.
func (a *TextArea) placeIn(row textedit.Row, x float32) caretPlace {
	at := row.OffsetAt(x)
	return caretPlace{at, at == row.End && row.Wrapped()}
}

func (a *TextArea) beside(right bool) int {
	row, at := a.caretRow(), a.editor.Caret()
	forward := right != a.rightToLeft()
	to := row.Base + row.Layout.Left(at-row.Base)
	if right {
		to = row.Base + row.Layout.Right(at-row.Base)
	}
	switch text := a.editor.Rope(); {
	case at == row.End && row.Wrapped() && forward:
		return text.NextGrapheme(at)
	case at == row.End && row.Wrapped():
		return text.PrevGrapheme(at)
	case text.GraphemeStart(to) != at:
		return to
	case to > at: // the layout has divided an endless grapheme
		return text.NextGrapheme(at)
	case forward:
		return row.Next
	case row.Start == 0:
		return at
	}
	// The previous row's last place on the screen, which in mixed directions is not its last in the text.
	above, _ := a.flow.Step(row, -1)
	if !above.Wrapped() {
		return above.End
	}
	far := float32(math.MaxFloat32)
	if right {
		far = -far
	}
	y := (float32(above.Index) + 0.5) * above.Layout.LineHeight()
	if to = above.Base + above.Layout.OffsetAt(far, y); to == above.End {
		return a.editor.Rope().PrevGrapheme(to)
	}
	return to
}

func (a *TextArea) rowEdge(end bool) caretPlace {
	row, text := a.caretRow(), a.editor.Rope()
	if a.noWrap { // a very long line has several rows even so
		row.Start, row.End, row.Next = text.Line(row.Start)
	}
	switch {
	case !end:
		return caretPlace{offset: row.Start}
	case a.noWrap || !row.Wrapped():
		return caretPlace{offset: row.End}
	case text.Slice(row.End-1, row.End) == " ":
		return caretPlace{offset: row.End - 1}
	}
	return caretPlace{row.End, true}
}

// rightToLeft gives an empty line the direction of the text above it. Otherwise the arrow
// that leads into the empty line from a right-to-left paragraph would lead straight back.
func (a *TextArea) rightToLeft() bool {
	const reach = 100 // rows, so that a key costs the same in any text
	row := a.caretRow()
	for i := 0; i < reach && row.Start == row.End && row.Start > 0; i++ {
		row = a.flow.RowAt(row.Start - 1)
	}
	return row.Layout.RightToLeft()
}

func (a *TextArea) hit(p view.Point) (nearest caretPlace, under int) {
	a.settle()
	v, box := &a.viewport, a.textBox()
	y := float64(p.Y)
	if a.Bounds().Contains(p) && v.top == 0 {
		y = max(y, v.topY) // the margin above the text counts as its first row
	}
	// A pointer far outside the window must not have all the text laid out.
	reach := 2 * float64(a.Bounds().H+a.Theme().ControlHeight)
	n := int(math.Floor((min(max(y, -reach), reach) - v.topY) / v.rowHeight))
	row, gone := a.flow.Step(a.flow.RowAt(v.top), n)
	if gone != n && (n < 0 || y > v.topY+float64(gone+1)*v.rowHeight+float64(box.Y)) {
		nearest = a.editing().edge(n > 0, true)
		return nearest, nearest.offset
	}
	x := p.X - a.textLeft() - a.rowX(row)
	nearest = a.placeIn(row, x)
	// The nearest caret may be on the far side of the character under x.
	under = nearest.offset
	before := a.flow.Text().PrevGrapheme(under)
	for left, width := range row.Spans(before, under) {
		if nearest.atRowEnd || left <= x && x < left+width {
			under = before
		}
	}
	nearest.offset = a.composed.inText(nearest.offset)
	return nearest, a.composed.inText(under)
}

// scrollByPointer gives p to the scroll bars, or a finger's p to the scrollers, and reports whether that has used it up.
func (a *TextArea) scrollByPointer(p input.Pointer) (used bool) {
	scroll := &a.viewport.scroll
	if a.drag.clicks > 0 {
		return false
	}
	if p.Source == input.Mouse {
		if used = scroll.main.barPointer(p) || scroll.across.barPointer(p); used && p.Kind != input.Move {
			a.redraw(false) // a thumb that is let go takes its true place
		}
		cursor := view.CursorText
		if used || scroll.main.bar.hovered || scroll.across.bar.hovered {
			cursor = view.CursorArrow
		}
		a.SetCursor(cursor)
		return used
	}
	if !scroll.canScroll() || p.Kind == input.Press && p.Button != input.ButtonPrimary {
		return false
	}
	// A finger drags the text, and a tap that did not is a click.
	if scroll.point(p) && p.Kind == input.Release {
		p.Kind = input.Press
		a.editing().startDrag(p)
		return false
	}
	return true
}
