package widget

import (
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// maxContent is the longest text that an area's description has as a string too.
const maxContent = 8 << 10

// Describe implements [view.Describer]. Of a text over 8 KiB it has only a [view.TextSource].
func (a *TextArea) Describe() view.Description {
	d := a.editing().describe()
	t := d.Text
	t.Source, t.Line, t.Bounds, t.OffsetAt = ropeSource{a.editor.Rope()}, a.lineAt, a.boundsOf, a.characterAt
	if a.Len() <= maxContent {
		t.Content = a.Text()
	}
	return d
}

// A ropeSource is a rope as a [view.TextSource].
type ropeSource struct{ textedit.Rope }

func (s ropeSource) Shared(earlier view.TextSource) (head, tail int) {
	other, _ := earlier.(ropeSource) // any other kind shares as little as an empty rope
	return s.Rope.Shared(other.Rope)
}

// describedRow returns the row that has an offset in the editor's text.
func (a *TextArea) describedRow(offset int) textedit.Row {
	a.settle()
	if v := &a.viewport; a.flow.Known() > 8*a.rowsInSight() && len(v.rows) > 0 { // a reader may go through all the text
		a.flow.Keep(v.rows[0].Start, v.rows[len(v.rows)-1].End)
	}
	return a.flow.RowAt(a.composed.inFlow(offset))
}

func (a *TextArea) lineAt(offset int) (start, end int) {
	row := a.describedRow(offset)
	return a.composed.inText(row.Start), a.composed.inText(row.Next)
}

// boundsOf returns the room that a part of the text takes. Rows that are out of sight
// count as just beyond that edge of the view.
func (a *TextArea) boundsOf(start, end int) view.Rect {
	first, last := a.describedRow(start), a.describedRow(max(start, end-1))
	v, box := &a.viewport, a.textBox()
	yOf := func(row textedit.Row) float32 {
		for i, r := range v.rows {
			if r.Start == row.Start {
				return a.rowY(i)
			} else if r.Start > row.Start {
				return a.rowY(-1)
			}
		}
		return a.rowY(len(v.rows) + 1) // Orca reads all the rows that so much as touch the edge
	}
	r := view.Rect{X: box.X, Y: yOf(first), W: box.W}
	r.H = yOf(last) - r.Y + float32(v.rowHeight)
	if first.Start != last.Start {
		return r
	}
	start, end = a.composed.inFlow(start), a.composed.inFlow(end)
	left := first.X(min(start, first.End))
	right, found := left, false
	for x, width := range first.Spans(start, end) {
		if !found {
			left, right, found = x, x, true
		}
		left, right = min(left, x), max(right, x+width)
	}
	r.X, r.W = a.textLeft()+a.rowX(first)+left, right-left
	return r
}

func (a *TextArea) characterAt(p view.Point) int {
	_, under := a.hit(p)
	if !a.boundsOf(under, a.editor.Rope().NextGrapheme(under)).Contains(p) {
		return -1
	}
	return under
}
