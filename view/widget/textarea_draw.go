package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// What an area asks for.
const areaWidth, areaRows = 320, 5

// Measure implements [view.View].
func (a *TextArea) Measure(view.Constraints) view.Size {
	a.check()
	a.restyle()
	return view.Size{
		W: areaWidth * a.Appearance().TextScale,
		H: a.Theme().ControlHeight + (areaRows-1)*float32(a.viewport.rowHeight),
	}
}

// Layout implements [view.View].
func (a *TextArea) Layout(view.Size) {
	a.check()
	a.restyle()
	a.Invalidate()
	a.settle()
}

// FocusRing implements [view.FocusRinger]. The area's own edge shows the
// focus, however that came, so there is no ring besides.
func (a *TextArea) FocusRing() (r view.Rect, radius float32) { return view.Rect{}, 0 }

// Caret implements [view.TextEditor]. While the caret is scrolled out of sight, it is at the nearest edge.
func (a *TextArea) Caret() view.Rect {
	a.check()
	r, _ := a.caretRect()
	b := a.Bounds()
	r.X, r.Y = max(min(r.X, b.W-r.W), 0), max(min(r.Y, b.H-r.H), 0)
	return r
}

// caretRect returns where the caret is drawn or, if its row is out of sight, a place beyond that edge of the view.
func (a *TextArea) caretRect() (r view.Rect, inSight bool) {
	a.settle()
	v, at := &a.viewport, a.caretPlace()
	r = view.Rect{X: a.textBox().X, Y: a.Bounds().H, W: caretWidth, H: float32(v.rowHeight) - 2}
	for i, row := range v.rows {
		switch {
		case at.offset < row.Start:
			r.Y = -r.H
			return r, false
		case row.Has(at.offset), at.atRowEnd && row.Wrapped() && at.offset == row.End:
			r.X, r.Y = a.textLeft()+a.rowX(row)+row.X(at.offset), a.rowY(i)+1
			return r, true
		}
	}
	return r, false
}

// rowY returns the top of the row that is i after the first in sight.
func (a *TextArea) rowY(i int) float32 {
	return float32(a.viewport.topY + float64(i)*a.viewport.rowHeight)
}

// An areaLook has all that the user's input can change of an area's pixels. Comparing
// two finds the rows to draw again, so that a key does not repaint a whole page.
type areaLook struct {
	frame  frameLook
	origin view.Point // of the first row in sight
	thumbs [2]view.Rect
	empty  bool
	caret  view.Rect // empty if there is none
	rows   []rowMarks
}

// A rowMarks is a row's text, and what is marked in it. Offsets count from the layout's start.
type rowMarks struct {
	layout               *text.Layout
	index                int
	selected, underlined [2]int
}

// marked returns the parts of the flow that are highlighted and underlined.
func (a *TextArea) marked() (selected, underlined [2]int) {
	if c := a.composed; c.text != "" {
		from, to := a.composingCaret(), min(max(a.composing.End, 0), len(c.text))
		return [2]int{c.start + min(from, to), c.start + max(from, to)}, [2]int{c.start, c.start + len(c.text)}
	}
	selected[0], selected[1] = a.editor.Selection()
	return selected, underlined
}

func (a *TextArea) look() areaLook {
	a.settle()
	e, v := a.editing(), &a.viewport
	look := areaLook{frame: e.frame(), origin: view.Point{X: a.textLeft(), Y: a.rowY(0)}, empty: a.flow.Text().Len() == 0, rows: make([]rowMarks, len(v.rows))}
	look.thumbs[0], _ = v.scroll.main.thumb()
	look.thumbs[1], _ = v.scroll.across.thumb()
	if caret, inSight := a.caretRect(); inSight && e.caretWanted() {
		look.caret = caret
	}
	selected, underlined := a.marked()
	for i, row := range v.rows {
		within := func(part [2]int) [2]int {
			if from, to := max(part[0], row.Start), min(part[1], row.Next); from < to {
				return [2]int{from - row.Base, to - row.Base}
			}
			return [2]int{}
		}
		look.rows[i] = rowMarks{row.Layout, row.Index, within(selected), within(underlined)}
	}
	return look
}

func (a *TextArea) redraw(byUser bool) {
	v := &a.viewport
	v.stale = true
	if !byUser {
		a.Invalidate() // it settles when it is drawn, however many changes come first
		return
	}
	v.aim, a.columnAt = aimAtCaret, -1
	was, now := v.drawn, a.look()
	v.drawn = now
	if a.Focused() && a.drag.clicks == 0 { // a composition is committed as the focus leaves
		a.Reveal(a.Caret())
	}
	if now.frame != was.frame || now.origin != was.origin || now.empty != was.empty {
		a.Invalidate()
		return
	}
	for i, thumb := range now.thumbs {
		if thumb != was.thumbs[i] {
			a.InvalidateRect(was.thumbs[i])
			a.InvalidateRect(thumb)
		}
	}
	a.InvalidateRect(was.caret)
	a.InvalidateRect(a.Caret()) // even with no change to draw, a screen reader has to hear of it
	for i := range max(len(was.rows), len(now.rows)) {
		if i >= min(len(was.rows), len(now.rows)) || was.rows[i] != now.rows[i] {
			a.InvalidateRect(a.inkOf(i, i+1))
		}
	}
}

// inkOf returns the room for the glyphs of the rows in sight from i up to end, which may reach outside those rows.
func (a *TextArea) inkOf(i, end int) view.Rect {
	over := float32(a.viewport.rowHeight) / 2
	return view.Rect{Y: a.rowY(i) - over, W: a.Bounds().W, H: a.rowY(end) - a.rowY(i) + 2*over}
}

// Draw implements [view.View].
func (a *TextArea) Draw(c *view.Canvas) {
	e, v, box := a.editing(), &a.viewport, a.textBox()
	v.drawn = a.look()
	e.drawFrame(c)
	ink, hint, selection := e.inks()
	whole := c.Save()
	c.Clip(a.Bounds().Inset(box.X-2*caretWidth, 2))
	if v.drawn.empty {
		p := v.params
		p.Width = max(box.W, 1)
		l, at := a.Shape(a.placeholder, p), box.Min()
		if width, _ := l.Size(); l.RightToLeft() {
			at.X += box.W - width
		}
		c.Text(l, at, hint)
	}
	selected, underlined := a.marked()
	for i, row := range v.rows {
		a.mark(c, row, selected, a.rowY(i), float32(v.rowHeight), selection)
		a.mark(c, row, underlined, a.rowY(i+1)-1, 1, ink)
	}
	// The rows of one layout are drawn together.
	inside, visible := c.Save(), c.Visible()
	for i, end := 0, 0; i < len(v.rows); i = end {
		row := v.rows[i]
		for end < len(v.rows) && v.rows[end].Base == row.Base {
			end++
		}
		if room := a.inkOf(i, end); room.Y < visible.Y+visible.H && visible.Y < room.Y+room.H {
			c.Clip(room)
			c.Text(row.Layout, view.Point{X: a.textLeft() + a.rowX(row), Y: a.rowY(i - row.Index)}, ink)
			c.Restore(inside)
		}
	}
	if !a.caretOff {
		c.FillRect(v.drawn.caret, ink)
	}
	c.Restore(whole)
	v.scroll.drawBars(c)
}

// mark fills the part of a row that is between two offsets. A line break takes the room of a space.
func (a *TextArea) mark(c *view.Canvas, row textedit.Row, part [2]int, y, height float32, col color.NRGBA) {
	if part[0] >= row.Next && !row.Last || part[1] <= row.Start {
		return
	}
	x := a.textLeft() + a.rowX(row)
	for left, width := range row.Spans(part[0], part[1]) {
		c.FillRect(view.Rect{X: x + left, Y: y, W: width, H: height}, col)
	}
	if part[0] <= row.End && row.End < min(part[1], row.Next) {
		r := view.Rect{X: x + row.X(row.End), Y: y, W: a.viewport.params.Style.Size / 3, H: height}
		if row.Layout.RightToLeft() {
			r.X -= r.W
		}
		c.FillRect(r, col)
	}
}
