package widget

import "github.com/uiloop/uiloop/input"

// HandleEvent implements [view.View].
func (t *Table[T]) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Key)
	return ok && e.Kind == input.Press && (t.columnKey(e) || t.rowKey(e))
}

func (t *Table[T]) columnKey(e input.Key) (handled bool) {
	if len(t.columns) == 0 {
		return false
	}
	column, by := t.body.column, 0
	switch e.Code {
	case input.KeyLeft:
		by = -1
	case input.KeyRight:
		by = 1
	}
	switch {
	case e.Code == input.KeyDown && e.Modifiers == input.ModAlt && t.columns[column].Compare != nil:
		if !e.Repeat {
			t.toggleSort(column)
		}
	case by != 0 && e.Modifiers == input.ModShift:
		t.header.resize(column, t.header.span(column).W+float32(by*resizeStep))
	case by != 0 && e.Modifiers == 0:
		t.body.column = max(0, min(column+by, len(t.columns)-1))
		t.body.scroll.across.reveal(t.header.span(t.body.column).Add(t.header.origin()))
		position := t.currentPosition()
		if first, end := t.body.Visible(); position < 0 && first < end {
			position = first
		}
		t.moveByKey(position)
	default:
		return false
	}
	return true
}

// moveByKey puts the keys on the row at a position, if there is one, and leaves the selection alone.
func (t *Table[T]) moveByKey(position int) {
	if position >= 0 {
		t.moveCurrent(position, false)
		t.body.revealRow(position)
	}
	t.selectionChanged()
}

func (t *Table[T]) rowKey(e input.Key) (handled bool) {
	if t.next != nil && t.next.tableData == t.shown.tableData {
		t.advance(noLimit) // a key that follows a click on a title is meant for the new order
	}
	at, s := t.currentPosition(), &t.shown.selection
	plain := e
	plain.Modifiers &^= input.ModShift | input.ModShortcut
	to, moves := navigate(plain, at, len(t.shown.rows), t.body.page())
	switch ctrl, arrow := e.Modifiers&input.ModShortcut != 0, e.Code == input.KeyUp || e.Code == input.KeyDown; {
	case ctrl && (e.Code == input.KeyPageUp || e.Code == input.KeyPageDown): // these change tabs
		return false
	case moves && arrow && e.Modifiers == input.ModShortcut && !t.single:
		t.moveByKey(to)
	case moves:
		t.pick(to, e.Modifiers&input.ModShift)
	case e.Matches('a', input.ModShortcut) && !t.single:
		t.selectByUser((*rowSelection).addAll)
	case e.Code == input.KeySpace && plain.Modifiers&^input.ModCtrl == 0 && len(t.shown.rows) > 0:
		if e.Modifiers&input.ModCtrl != 0 { // on a Mac too, where the system takes Command+Space
			e.Modifiers |= input.ModShortcut
		}
		if !e.Repeat {
			t.pick(max(at, 0), e.Modifiers)
		}
	case e.Code == input.KeyEnter && e.Modifiers == 0 && t.onActivate != nil && at >= 0 && s.has(s.current):
		if !e.Repeat {
			t.activate()
		}
	default:
		return false
	}
	return true
}

// activate calls OnActivate for the current row.
func (t *Table[T]) activate() { callWith(t, t.onActivate, t.shown.rows[t.shown.selection.current]) }

// press does what a press of the mouse, or a tap, does to the row at a position.
func (t *Table[T]) press(position int, e input.Pointer, clicks int) {
	switch {
	case e.Button == input.ButtonSecondary && t.isSelected(position):
		t.moveByKey(position)
	case e.Button == input.ButtonSecondary:
		t.pick(position, 0)
	case e.Button != input.ButtonPrimary:
	// The rows may have changed between two clicks, and the second must not activate a newcomer.
	case clicks == 2 && e.Modifiers == 0 && position == t.currentPosition() && t.isSelected(position):
		t.activate()
	default:
		t.pick(position, e.Modifiers)
	}
}
