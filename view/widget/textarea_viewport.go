package widget

import (
	"math"
	"sort"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// An areaViewport is the part of a TextArea's text that is in sight.
//
// Most of the text is never laid out, so its height is not known. The scroll position
// is therefore a row and where that stands on the screen. The scroller's own position,
// which the bar shows, is estimated from that after every move.
type areaViewport struct {
	top  int     // an offset in the first row in sight
	topY float64 // of that row in the view, on whole pixels
	aim  aim

	params    text.Params // what the flow lays text out with
	rowHeight float64
	margin    float64        // above the first row of the text
	stale     bool           // something has changed since settle last ran
	appended  bool           // since then, Append has chosen the aim
	rows      []textedit.Row // those in sight, from the one at topY
	drawn     areaLook

	scroll scrollPair
}

// An aim is what an area scrolls to when it next settles.
type aim uint8

const (
	aimNowhere aim = iota
	aimAtCaret     // once
	aimAtEnd       // until something else scrolls it
)

// showStart shows the editor's text from its start, as a new text.
func (a *TextArea) showStart() {
	v := &a.viewport
	a.flow.Reset(a.editor.Rope())
	a.composed, a.columnAt = composed{}, -1
	v.scroll.main.motion.Stop()
	v.scroll.across.jumpTo(0)
	v.top, v.topY, v.aim, v.stale, v.appended = 0, v.margin, aimNowhere, true, false
}

// noteAppend has the view follow the end, if that is in sight.
func (a *TextArea) noteAppend() {
	v := &a.viewport
	if v.appended { // a burst of appends is laid out once
		return
	}
	a.settle()
	endInSight := v.scroll.main.atEnd() || len(v.rows) > 0 &&
		v.rows[len(v.rows)-1].Last && v.scroll.main.heading() > v.scroll.main.end()-v.margin-1
	v.appended = true
	if endInSight && a.drag.clicks == 0 && !v.scroll.main.bar.grip.held {
		v.aim = aimAtEnd
	} else if v.aim == aimAtEnd {
		v.aim = aimNowhere
	}
}

// restyle has the text laid out afresh, for the area's present width, font and scale.
func (a *TextArea) restyle() {
	v := &a.viewport
	if v.params.Scale != a.Scale() {
		v.scroll.main.position = v.scroll.main.offset // a fraction of an old pixel could round to a whole new one, and move the thumb
	}
	v.params = text.Params{Style: text.Style{Size: a.Theme().BodySize}, Scale: a.Scale(), TabStops: true}
	if a.mono {
		v.params.Style.Font = text.Mono
	}
	if !a.noWrap && !a.Bounds().Empty() {
		v.params.Width = max(a.textBox().W, 1)
	}
	scale := float64(a.Scale())
	v.rowHeight = math.Round(float64(v.params.LineHeight())*scale) / scale
	atStart := v.top == 0 && v.topY >= v.margin-hairline
	v.margin, v.topY, v.stale = float64(a.textBox().Y), math.Round(v.topY*scale)/scale, true
	if atStart {
		v.topY = v.margin
	}
	a.flow.SetShape(func(s string) *text.Layout { return a.Shape(s, v.params) }, !a.noWrap)
}

func (a *TextArea) textBox() view.Rect {
	t, scale := a.Theme(), a.Scale()
	line := text.Params{Style: text.Style{Size: t.BodySize}, Scale: scale}.LineHeight()
	side := 1.25 * t.Spacing
	top := float32(math.Round(float64(max(t.ControlHeight-line, 4)/2*scale))) / scale
	in := Insets{Left: side, Top: top, Right: max(side, barBreadth), Bottom: top}
	if a.noWrap {
		in.Bottom = max(top, barBreadth)
	}
	return in.inside(a.Bounds().Size())
}

// textLeft returns where in the view the text's left edge is.
func (a *TextArea) textLeft() float32 {
	return a.textBox().X - float32(a.viewport.scroll.across.offset)
}

// rowX returns how far from the text's left edge a row's layout is.
func (a *TextArea) rowX(r textedit.Row) float32 {
	if !r.Layout.RightToLeft() {
		return 0
	}
	width, _ := r.Layout.Size()
	return max(a.textBox().W-width, 0)
}

// caretPlace returns the caret's place in the flow.
func (a *TextArea) caretPlace() caretPlace {
	a.compose()
	if a.isComposing() {
		return caretPlace{offset: a.composed.start + a.composingCaret()}
	}
	return caretPlace{a.editor.Caret(), a.atRowEnd}
}

func (a *TextArea) caretRow() textedit.Row { return a.rowOf(a.caretPlace()) }

func (a *TextArea) rowOf(p caretPlace) textedit.Row {
	row := a.flow.RowAt(p.offset)
	if p.atRowEnd && p.offset == row.Start {
		if above, _ := a.flow.Step(row, -1); above.Wrapped() {
			return above
		}
	}
	return row
}

// settle works out the rows in sight, if anything has changed. It invalidates
// nothing: that is for whoever made the change.
func (a *TextArea) settle() {
	v := &a.viewport
	a.compose()
	if !v.stale {
		return
	}
	v.rows = v.rows[:0]
	if a.Root() == nil || a.Bounds().Empty() {
		return
	}
	v.stale, v.appended = false, false
	var target caretPlace
	aim := v.aim
	switch aim {
	case aimAtCaret:
		target = a.caretPlace()
		if a.drag.clicks > 0 {
			target = a.drag.reached // the far end of a selected line may be pages away
		}
		a.revealRow(a.rowOf(target))
		v.aim = aimNowhere
	case aimAtEnd:
		v.top, v.topY = a.flow.Text().Len(), 0
	case aimNowhere:
	}
	a.findRows()
	a.updateScrollers()
	if aim == aimAtCaret {
		row := a.rowOf(target)
		if a.revealX(a.rowX(row) + row.X(target.offset)) {
			a.updateScrollers()
		}
	}
}

// rowsInSight returns the most rows that the view can show a part of.
func (a *TextArea) rowsInSight() int { return int(float64(a.Bounds().H)/a.viewport.rowHeight) + 2 }

// revealRow scrolls as little as will bring a row into the text's box.
func (a *TextArea) revealRow(row textedit.Row) {
	v := &a.viewport
	highest := v.margin
	lowest := max(a.bottom()-v.rowHeight, highest)
	y, r := v.topY, a.flow.RowAt(v.top)
	if r.Start > row.Start {
		y = math.Inf(-1)
	}
	for ; r.Start < row.Start && y <= lowest+hairline; y += v.rowHeight {
		r, _ = a.flow.Step(r, 1)
	}
	if to := min(max(y, highest), lowest); math.Abs(to-y) > hairline {
		v.scroll.main.motion.Stop()
		v.top, v.topY = row.Start, to
	}
}

// hairline is a distance that is only a rounding error.
const hairline = 1e-3

// bottom returns the lower edge of the text's box, on whole pixels.
func (a *TextArea) bottom() float64 {
	box, scale := a.textBox(), float64(a.Scale())
	return math.Floor(float64(box.Y+box.H)*scale+hairline) / scale
}

// revealX scrolls sideways to show a caret that is x from the text's left edge, and reports whether it had to.
func (a *TextArea) revealX(x float32) (moved bool) {
	s, width := &a.viewport.scroll.across, float64(a.textBox().W)
	switch at := float64(x); {
	case at < s.offset:
		s.correct(at - width/4) // so that what Backspace will delete is in sight
	case at > s.offset+width:
		s.correct(math.Ceil(at - width))
	default:
		return false
	}
	s.motion.Stop()
	return true
}

// correct sets the position of a scroller whose owner has already moved, or will draw itself again.
func (s *scroller) correct(position float64) {
	scale := float64(s.owner.Scale())
	s.position = s.clamp(position)
	s.offset = math.Round(s.position*scale) / scale
}

// findRows moves top to the first row in sight, and leaves no more room at either end of the text than the margin.
func (a *TextArea) findRows() {
	v, height := &a.viewport, float64(a.Bounds().H)
	row := a.flow.RowAt(v.top)
	toTop := func() {
		var gone int
		row, gone = a.flow.Step(row, int(math.Floor(-v.topY/v.rowHeight+hairline)))
		v.topY += float64(gone) * v.rowHeight
		if row.Start == 0 {
			v.topY = min(v.topY, v.margin)
		}
	}
	toTop()
	if last, gone := a.flow.Step(row, a.rowsInSight()); last.Last {
		if spare := a.bottom() - v.topY - float64(gone+1)*v.rowHeight; spare > 0 {
			v.topY += spare
			toTop()
		}
	}
	if !row.Has(v.top) { // or else it is kept, so that the view does not creep as the width changes
		v.top = row.Start
	}
	for y := v.topY; y < height-hairline; y += v.rowHeight {
		v.rows = append(v.rows, row)
		if row.Last {
			break
		}
		row = a.flow.RowAt(row.Next)
	}
	if len(v.rows) == 0 { // the view is lower than its margin
		v.rows = append(v.rows, row)
	}
}

// guessRows estimates the number of rows before an offset. It never falls as the offset rises.
func (a *TextArea) guessRows(offset int) float64 {
	breaks, perRow := float64(a.flow.Text().Breaks(offset)), 1024.0
	if p := a.viewport.params; p.Width > 0 {
		perRow = max(float64(p.Width/p.Style.Size)*2, 1) // a letter is about half as wide as the font's size
	}
	return math.Floor(max(breaks, breaks/2+float64(offset)/perRow))
}

// updateScrollers tells the scrollers where the view is. It counts the rows within a
// screen of those in sight, so that a short text and the ends of a long one are exact.
func (a *TextArea) updateScrollers() {
	v, box, size := &a.viewport, a.textBox(), a.Bounds().Size()
	first, before := a.flow.Step(v.rows[0], -a.rowsInSight())
	last, after := a.flow.Step(v.rows[len(v.rows)-1], a.rowsInSight())
	a.flow.Keep(first.Start, last.End)
	above := a.guessRows(first.Start) - float64(before)
	rows := above + float64(len(v.rows)+after)
	if !last.Last {
		rows += a.guessRows(a.flow.Text().Len()) - a.guessRows(last.Next) + 1
	}
	content := v.margin + rows*v.rowHeight + float64(size.H) - a.bottom()
	if content < float64(size.H)+hairline {
		content = 0
	}
	var wide float64
	if a.noWrap {
		var widest float32
		for _, r := range v.rows {
			width, _ := r.Layout.Size()
			widest = max(widest, width)
		}
		// The text stays where it is when the long lines go out of sight.
		wide = max(math.Ceil(float64(widest-box.W)), v.scroll.across.position) + float64(size.W)
	}
	var corner float32
	if content > 0 && wide > float64(size.W) {
		corner = barBreadth
	}
	down, across := &v.scroll.main, &v.scroll.across
	down.bar.corner, across.bar.corner = corner, corner // keepCorner would invalidate
	if !down.bar.grip.held {                            // or else the thumb stays under the pointer
		down.content, down.viewport = content, float64(size.H)
		fraction := down.position - down.offset // of a pixel, which a slow scroll adds up
		down.correct(v.margin + above*v.rowHeight - v.topY + fraction)
	}
	if !across.bar.grip.held {
		across.content, across.viewport = wide, float64(size.W)
		across.correct(across.position)
	}
}

// scrolledDown moves the text after the scroller has moved.
func (a *TextArea) scrolledDown(by float64) {
	v, text := &a.viewport, a.flow.Text()
	switch s := &v.scroll.main; {
	case s.position == 0:
		v.top, v.topY = 0, v.margin
	case s.position == s.end():
		v.top, v.topY = text.Len(), 0
	case math.Abs(by) <= max(3*s.viewport, 100*v.rowHeight):
		v.topY -= by
	default: // too far to lay out all that lies between
		rows := math.Floor(s.offset / v.rowHeight)
		v.top = sort.Search(text.Len(), func(i int) bool { return a.guessRows(i) >= rows })
		v.topY = v.margin + rows*v.rowHeight - s.offset
	}
	v.aim = aimNowhere
	a.redraw(false)
}
