package textedit

import (
	"slices"
	"sort"
	"strings"

	"github.com/uiloop/uiloop/view/text"
)

// A line of up to longLine bytes is laid out whole. A longer one is cut into blocks of
// about these sizes, each of which starts a row. Unwrapped blocks are smaller, since
// each is one row, and so many more of them are in sight.
const (
	longLine       = 8 << 10
	wrappedBlock   = 4 << 10
	unwrappedBlock = 1 << 10
)

// A Flow breaks text into rows. It lays out only the lines that it is asked about,
// and remembers those until it is told to forget them.
type Flow struct {
	text   Rope
	shape  func(string) *text.Layout
	wraps  bool
	blocks []block // in order, and with no overlap
}

// A block is a line, or a part of a long one, that is laid out by itself.
type block struct {
	start, end int
	next       int          // where the next block starts: at end, or after a line break
	layout     *text.Layout // nil until it is needed
}

// Reset gives the flow another text.
func (f *Flow) Reset(r Rope) { f.text, f.blocks = r, nil }

// Text returns the text.
func (f *Flow) Text() Rope { return f.text }

// SetShape sets the function that lays text out, and says whether that wraps it.
func (f *Flow) SetShape(shape func(string) *text.Layout, wraps bool) {
	if wraps != f.wraps {
		f.blocks = nil
	}
	f.shape, f.wraps = shape, wraps
	for i := range f.blocks {
		f.blocks[i].layout = nil
	}
}

// Edit gives the flow a text r that has n bytes in place of the last one's from start to end.
func (f *Flow) Edit(r Rope, start, end, n int) {
	f.text = r
	grown := n - (end - start)
	// The blocks from i to j touch the edit, and go. The others keep their text and so their
	// layouts, which is why typing in a long line does not move the rows after it.
	i := sort.Search(len(f.blocks), func(i int) bool { return f.blocks[i].next >= start })
	j := sort.Search(len(f.blocks), func(i int) bool { return f.blocks[i].start > end })
	f.blocks = slices.Delete(f.blocks, i, j)
	for ; i < len(f.blocks); i++ {
		b := &f.blocks[i]
		b.start, b.end, b.next = b.start+grown, b.end+grown, b.next+grown
	}
}

// Keep forgets the layouts of all but the text from start to end.
func (f *Flow) Keep(start, end int) {
	f.blocks = slices.DeleteFunc(f.blocks, func(b block) bool { return b.next < start || b.start > end })
}

// Known returns how many lines, and parts of long ones, it remembers.
func (f *Flow) Known() int { return len(f.blocks) }

func (f *Flow) isLast(b block) bool { return b.end == f.text.Len() }

// blockAt returns the block that has an offset, laid out.
func (f *Flow) blockAt(offset int) block {
	i := sort.Search(len(f.blocks), func(i int) bool { return f.blocks[i].next > offset || f.isLast(f.blocks[i]) })
	if i == len(f.blocks) || f.blocks[i].start > offset {
		f.blocks = slices.Insert(f.blocks, i, f.newBlock(offset, i))
	}
	b := &f.blocks[i]
	if b.layout == nil {
		b.layout = f.shape(f.text.Slice(b.start, b.end))
	}
	return *b
}

// newBlock returns a block around an offset that fits in before f.blocks[i].
func (f *Flow) newBlock(offset, i int) (b block) {
	b.start, b.end, b.next = f.text.Line(offset)
	long := b.end-b.start > longLine
	if i > 0 {
		b.start = max(b.start, f.blocks[i-1].next)
	}
	if i < len(f.blocks) && f.blocks[i].start < b.end {
		b.end, b.next = f.blocks[i].start, f.blocks[i].start
	}
	if !long {
		return b
	}
	size := unwrappedBlock
	if f.wraps {
		size = wrappedBlock
	}
	// The cuts are near the multiples of size, so that they can be found without reading the line from its start.
	first, last := b.start+size/4, b.end-size/4
	for k := offset/size - 1; k <= offset/size+2; k++ {
		switch at := f.cutNear(k * size); {
		case at < first || at > last:
		case at <= offset:
			b.start = at
		case at < b.end:
			b.end, b.next = at, at
		}
	}
	return b
}

// cutNear returns a place at or shortly before an offset for a row to start: after a space, if there is one.
func (f *Flow) cutNear(offset int) int {
	const reach = 64
	if i := strings.LastIndexByte(f.text.Slice(offset-reach, offset), ' '); i >= 0 {
		offset += i + 1 - reach
	}
	return f.text.GraphemeStart(offset)
}

// RowAt returns the row that has an offset. Where a line wraps, that is the later row.
func (f *Flow) RowAt(offset int) Row {
	offset = min(max(offset, 0), f.text.Len())
	b := f.blockAt(offset)
	rows := b.layout.Lines()
	r := Row{Layout: b.layout, Base: b.start}
	r.Index = sort.Search(rows, func(i int) bool { start, _ := b.layout.Line(i); return b.start+start > offset }) - 1
	start, end := b.layout.Line(r.Index)
	r.Start, r.End, r.Next, r.Last = b.start+start, b.start+end, b.next, f.isLast(b)
	if r.Index+1 < rows {
		next, _ := b.layout.Line(r.Index + 1)
		r.Next, r.Last = b.start+next, false
	}
	return r
}

// Step returns the row that is n after r, or before it if n is negative, or the nearest
// to that. It also returns how many rows it has gone, with the sign of n.
func (f *Flow) Step(r Row, n int) (_ Row, gone int) {
	for ; gone < n && !r.Last; gone++ {
		r = f.RowAt(r.Next)
	}
	for ; gone > n && r.Start > 0; gone-- {
		r = f.RowAt(r.Start - 1)
	}
	return r, gone
}
