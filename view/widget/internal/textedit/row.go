package textedit

import (
	"iter"
	"math"

	"github.com/uiloop/uiloop/view/text"
)

// A Row is a line of text, or as much of one as fits across the screen. It is valid until
// its [Flow] changes. Its methods take and return offsets in the whole text, and
// distances from the left of its layout.
type Row struct {
	Start, End int  // without the line break
	Next       int  // where the next row starts
	Last       bool // there is no next row

	Layout *text.Layout
	Index  int // of the row in Layout
	Base   int // the offset of Layout's first byte
}

// Wrapped reports whether the row's line goes on in the next row.
func (r Row) Wrapped() bool { return r.End == r.Next && !r.Last }

// Has reports whether an offset belongs to the row.
func (r Row) Has(offset int) bool { return r.Start <= offset && (offset < r.Next || r.Last) }

// X returns where the caret stands at an offset from Start to End.
func (r Row) X(offset int) float32 {
	if offset < r.End || !r.Wrapped() {
		return r.Layout.Caret(offset - r.Base).X
	}
	// To the layout, this offset is the start of the next row.
	x := r.Layout.Caret(r.Start - r.Base).X
	for left, width := range r.Spans(r.Start, r.End) {
		if r.Layout.RightToLeft() {
			x = min(x, left)
		} else {
			x = max(x, left+width)
		}
	}
	return x
}

// OffsetAt returns the offset from Start to End whose caret is nearest to x.
func (r Row) OffsetAt(x float32) int {
	at := r.Base + r.Layout.OffsetAt(x, (float32(r.Index)+0.5)*r.Layout.LineHeight())
	if r.Wrapped() && math.Abs(float64(r.X(r.End)-x)) < math.Abs(float64(r.X(at)-x)) {
		return r.End
	}
	return at
}

// Spans yields the left edge and the width of each stretch of the row that is between two offsets.
func (r Row) Spans(start, end int) iter.Seq2[float32, float32] {
	return func(yield func(left, width float32) bool) {
		from, to := max(start, r.Start), min(end, r.End)
		if from >= to {
			return
		}
		for b := range r.Layout.Selection(from-r.Base, to-r.Base) {
			if !yield(b.X, b.Width) {
				return
			}
		}
	}
}
