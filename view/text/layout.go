package text

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"
	"unsafe"
)

// A Layout is text that has been shaped and broken into lines. It never
// changes. Its methods are for the goroutine of the [Shaper] that made it.
//
// Methods that take a byte offset accept any: one inside a character counts as
// that character's start, and one outside what is shown as the nearest end.
type Layout struct {
	shaper    *Shaper
	spec      spec
	width     int // in pixels
	truncated bool
	lines     []line  // never empty
	cells     []cell  // in logical order
	glyphs    []glyph // line by line, from left to right
}

type line struct {
	left, width        unit
	start, end         int32 // byte offsets, without the line break
	cellFrom, cellTo   int32
	glyphFrom, glyphTo int32
	rtl                bool
	wrapped            bool // end is also the next line's start
}

// A cell is the room that one grapheme takes.
type cell struct {
	x       unit // from the line's left
	advance int32
	offset  int32
	level   uint8 // bidi level: odd is right to left
}

type glyph struct {
	x    unit  // from the line's left
	y    int32 // pixels below the baseline
	face faceID
	id   uint16
}

// A Box is a rectangle in a layout, in logical units.
type Box struct{ X, Y, Width, Height float32 }

func (l *Layout) bytes() int {
	return int(unsafe.Sizeof(*l)) + len(l.lines)*int(unsafe.Sizeof(line{})) +
		len(l.cells)*int(unsafe.Sizeof(cell{})) + len(l.glyphs)*int(unsafe.Sizeof(glyph{}))
}

func (l *Layout) logical(u unit) float32 { return float32(u) / float32(pixel) / l.spec.scale }

// Size returns the width of the longest line and the height of all lines. Both
// come to whole device pixels. Empty text is one line high.
func (l *Layout) Size() (width, height float32) {
	return float32(l.width) / l.spec.scale, float32(len(l.lines)*l.spec.lineHeight()) / l.spec.scale
}

// Baseline returns the distance from the top of a line to its baseline.
func (l *Layout) Baseline() float32 { return float32(l.spec.baseline()) / l.spec.scale }

// LineHeight returns the height of each line.
func (l *Layout) LineHeight() float32 { return float32(l.spec.lineHeight()) / l.spec.scale }

// Lines returns the number of lines, which is at least one.
func (l *Layout) Lines() int { return len(l.lines) }

// Line returns the offsets at which line i starts and ends, without its line break.
// A line that is wrapped ends where the next starts. It panics if there is no line i.
func (l *Layout) Line(i int) (start, end int) { return int(l.lines[i].start), int(l.lines[i].end) }

// Truncated reports whether an ellipsis stands for some of the text.
func (l *Layout) Truncated() bool { return l.truncated }

// RightToLeft reports whether the first paragraph reads from right to left.
func (l *Layout) RightToLeft() bool { return l.lines[0].rtl }

// Caret returns where the caret stands at offset: a box of no width.
func (l *Layout) Caret(offset int) Box {
	row, stop := l.locate(offset)
	return l.box(row, l.stopX(&l.lines[row], stop), 0)
}

// OffsetAt returns the offset whose caret is nearest to a point.
func (l *Layout) OffsetAt(x, y float32) int {
	row := 0
	if r := y / l.LineHeight(); r > 0 {
		row = int(min(r, float32(len(l.lines)-1)))
	}
	ln := &l.lines[row]
	x = min(max(x, l.logical(ln.left)), l.logical(ln.left+ln.width))
	best, nearest := 0, math.Inf(1)
	for stop := range l.stops(ln) {
		if d := math.Abs(float64(l.logical(ln.left+l.stopX(ln, stop)) - x)); d < nearest {
			best, nearest = stop, d
		}
	}
	return l.stopOffset(ln, best)
}

// Left returns the offset whose caret is next on the left of offset's, or
// offset's own if that is the leftmost in its line.
func (l *Layout) Left(offset int) int { return l.beside(offset, -1) }

// Right is the mirror image of [Layout.Left].
func (l *Layout) Right(offset int) int { return l.beside(offset, +1) }

func (l *Layout) beside(offset, side int) int {
	row, from := l.locate(offset)
	ln := &l.lines[row]
	// Stops share an x around a character of no width; reading order parts them.
	beyond := func(a, b int) bool {
		tie := cmp.Compare(a, b)
		if ln.rtl {
			tie = -tie
		}
		return cmp.Or(cmp.Compare(l.stopX(ln, a), l.stopX(ln, b)), tie) == side
	}
	best := from
	for stop := range l.stops(ln) {
		if beyond(stop, from) && (best == from || beyond(best, stop)) {
			best = stop
		}
	}
	return l.stopOffset(ln, best)
}

// Selection yields the boxes that cover the text between two offsets, given in
// either order. A line with mixed directions may need several.
func (l *Layout) Selection(a, b int) iter.Seq[Box] {
	return func(yield func(Box) bool) {
		firstRow, firstStop := l.locate(min(a, b))
		lastRow, lastStop := l.locate(max(a, b))
		for row := firstRow; row <= lastRow; row++ {
			cells := l.lineCells(&l.lines[row])
			if row == lastRow {
				cells = cells[:lastStop]
			}
			if row == firstRow {
				cells = cells[firstStop:]
			}
			for len(cells) > 0 {
				n := slices.IndexFunc(cells, func(c cell) bool { return c.level != cells[0].level })
				if n < 0 {
					n = len(cells)
				}
				from, to := cells[0].edge(false), cells[n-1].edge(true)
				if from != to && !yield(l.box(row, min(from, to), max(from-to, to-from))) {
					return
				}
				cells = cells[n:]
			}
		}
	}
}

func (l *Layout) box(row int, x, width unit) Box {
	h := l.LineHeight()
	return Box{X: l.logical(l.lines[row].left + x), Y: float32(row) * h, Width: l.logical(width), Height: h}
}

func (l *Layout) lineCells(ln *line) []cell { return l.cells[ln.cellFrom:ln.cellTo] }

// A stop is a place for the caret in a line: stop i comes before cell i.
// stops returns how many ln has. The end of a wrapped line belongs to the
// next line, and nothing comes after an ellipsis.
func (l *Layout) stops(ln *line) int {
	n := int(ln.cellTo - ln.cellFrom)
	if ln.wrapped || l.truncated && ln == &l.lines[len(l.lines)-1] {
		return n
	}
	return n + 1
}

func (l *Layout) stopOffset(ln *line, stop int) int {
	if cells := l.lineCells(ln); stop < len(cells) {
		return int(cells[stop].offset)
	}
	return int(ln.end)
}

func (l *Layout) locate(offset int) (row, stop int) {
	row = max(sort.Search(len(l.lines), func(i int) bool { return int(l.lines[i].start) > offset })-1, 0)
	ln := &l.lines[row]
	return row, max(sort.Search(l.stops(ln), func(i int) bool { return l.stopOffset(ln, i) > offset })-1, 0)
}

// stopX places a stop. Where the direction changes it has two possible places,
// and takes the one beside the less deeply embedded text.
func (l *Layout) stopX(ln *line, stop int) unit {
	// Cells of no width stand for the ends of the line.
	before, after := cell{}, cell{x: ln.width}
	if ln.rtl {
		before, after = cell{x: ln.width, level: 1}, cell{level: 1}
	}
	cells := l.lineCells(ln)
	if stop > 0 {
		before = cells[stop-1]
	}
	if stop < len(cells) {
		after = cells[stop]
	}
	if before.level < after.level {
		return before.edge(true)
	}
	return after.edge(false)
}

// edge returns the side at which reading enters c, or leaves it.
func (c cell) edge(leaving bool) unit {
	if leaving == (c.level&1 == 0) {
		return c.x + unit(c.advance)
	}
	return c.x
}
