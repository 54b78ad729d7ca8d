package widget

import (
	"fmt"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A selection is a List's one selected row.
type selection struct {
	on       bool
	index    int  // -1 for none
	pressed  int  // the row that the latest press was on
	reveal   bool // the next layout scrolls to it
	onSelect func(index int)
}

// SetSelectable says whether the user can select a row: by pointer, or with Up, Down,
// Page Up, Page Down, Home and End. Such a list is one Tab stop, whatever its rows
// hold. It draws the selection under the row, and for that keeps the theme's Spacing
// free on both sides, and adds as much to a height that it has measured.
// Turning it off selects nothing.
func (l *List) SetSelectable(on bool) {
	l.SetFocusGroup(on)
	l.selection.on = on
	l.SetFocusable(on || l.scroll.main.end() > 0)
	if !on {
		l.highlight(-1)
	}
	l.RequestLayout()
}

// rowMargin returns the room on each side of a row.
func (l *List) rowMargin() (margin view.Point) {
	if l.selection.on {
		if margin.X = l.Theme().Spacing; l.wantHeight == 0 {
			margin.Y = margin.X / 2
		}
	}
	return margin
}

// OnSelect has fn called when the user selects another row.
func (l *List) OnSelect(fn func(index int)) {
	l.CheckThread()
	l.selection.onSelect = fn
}

// Selected returns the index of the selected row, or -1. The selection follows its
// row through [List.DropFirst], and goes when the row does.
func (l *List) Selected() int {
	l.CheckThread()
	return min(l.selection.index, l.count-1)
}

// SetSelected selects the row at index and scrolls it into sight, or with -1 selects
// nothing. It panics if there is no such row.
func (l *List) SetSelected(index int) {
	if l.SelectWithoutScrolling(index); index >= 0 {
		l.selection.reveal = true
		l.RequestLayout()
	}
}

// SelectWithoutScrolling is like [List.SetSelected], but leaves the list where the user
// has scrolled it. Use it to keep an item selected as its index changes.
func (l *List) SelectWithoutScrolling(index int) {
	if index < -1 || index >= l.Count() {
		panic(fmt.Sprintf("widget: cannot select row %d of %d", index, l.count))
	}
	l.selection.reveal = false
	l.highlight(index)
}

// highlight moves the selection, and does not scroll.
func (l *List) highlight(index int) {
	if s := &l.selection; index != s.index {
		l.InvalidateRect(l.selectedRect())
		s.index = index
		l.InvalidateRect(l.selectedRect())
	}
}

// pick selects on the user's behalf.
func (l *List) pick(index int) {
	changed := index != l.selection.index
	if l.SetSelected(index); changed {
		callWith(l, l.selection.onSelect, index)
	}
}

func (l *List) selectedRect() view.Rect {
	if l.selection.index < 0 {
		return view.Rect{}
	}
	return l.rowRect(l.selection.index)
}

// rowAt returns the index of the row at p, or -1.
func (l *List) rowAt(p view.Point) int {
	if row := (float64(p.Y) + l.scroll.main.offset) / l.rowHeight; row >= 0 && row < float64(l.count) {
		return int(row)
	}
	return -1
}

// revealSelection is part of Layout, since the rows' height is not known before.
func (l *List) revealSelection() {
	if s := &l.selection; s.reveal && s.index >= 0 {
		l.scrollIntoSight(s.index)
		if l.FocusVisible() {
			l.Base.Reveal(l.selectedRect())
		}
	}
	l.selection.reveal = false
}

// Draw implements [view.View].
func (l *List) Draw(c *view.Canvas) {
	if l.Selected() < 0 {
		return
	}
	t := l.Theme()
	fill := t.Selection
	if !l.Enabled() {
		fill = t.Control
	}
	if r := l.selectedRect(); r.Y < l.Bounds().H && r.Y+r.H > 0 {
		c.FillRoundRect(r.Inset(2, 1), t.Radius*2/3, fill)
	}
}

// rowPicked lets e scroll the list, and returns the index of the row that it selects, or -1.
// A finger may be starting to scroll, so it selects as it lifts.
func (l *List) rowPicked(e input.Pointer) int {
	i := l.rowAt(e.Position)
	if e.Kind == input.Press {
		l.selection.pressed = i
	}
	selects := e.Kind == input.Press && e.Source == input.Mouse || e.Kind == input.Release && e.Source == input.Touch
	if !l.scroll.point(e) || !selects || i != l.selection.pressed {
		return -1
	}
	return i
}

// handleSelecting is HandleEvent for a list that is selectable.
func (l *List) handleSelecting(event input.Event) bool {
	switch e := event.(type) {
	case input.Pointer:
		if i := l.rowPicked(e); i >= 0 {
			l.pick(i)
		}
		return e.Button == input.ButtonPrimary // a right click goes on to any context menu
	case input.Key:
		if to, ok := navigate(e, l.selection.index, l.count, l.page()); ok && e.Kind == input.Press {
			l.pick(to)
			return true
		}
	}
	return l.scroll.handle(event)
}
