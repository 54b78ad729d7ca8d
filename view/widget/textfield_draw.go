package widget

import (
	"image/color"
	"slices"
	"strings"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

const (
	fieldWidth = 200 // what a field asks for
	// Only the page that holds the caret and the one on each side are laid out,
	// so a key costs the same however long the text is.
	fieldPage = 2048
)

// fieldText is the part of a field's text that is laid out.
type fieldText struct {
	current bool // false once anything that it was made from has changed
	layout  *text.Layout
	start   int     // offset in the field's text of the layout's first byte
	edges   []int   // of a password: for each dot, and the end, the offset in the field's text
	insert  int     // offset in the layout of the composition, or else of the caret
	caret   int     // offset in the layout
	x       float32 // of the layout's left edge in the field; it falls as the text scrolls
}

// dot stands for one character of a password.
const dot = "•"

// inLayout converts an offset in the field's text to one in the layout, and inText back.
func (t *fieldText) inLayout(offset int) int {
	if t.edges == nil {
		return offset - t.start
	}
	i, _ := slices.BinarySearch(t.edges, offset)
	return i * len(dot)
}

func (t *fieldText) inText(offset int) int {
	if t.edges == nil {
		return t.start + offset
	}
	return t.edges[offset/len(dot)]
}

// Measure implements [view.View].
func (f *TextField) Measure(view.Constraints) view.Size {
	f.shown.current = false
	return view.Size{W: fieldWidth * f.Appearance().TextScale, H: f.Theme().ControlHeight}
}

// Layout implements [view.View].
func (f *TextField) Layout(view.Size) { f.shown.current = false }

// textBox returns the room for the line of text.
func (f *TextField) textBox() view.Rect {
	t, b := f.Theme(), f.Bounds()
	h := text.Params{Style: text.Style{Size: t.BodySize}, Scale: f.Scale()}.LineHeight()
	pad := 1.25 * t.Spacing
	return view.Rect{X: pad, Y: (b.H - h) / 2, W: max(b.W-2*pad, 0), H: h}
}

// shape brings f.shown up to date, and scrolls the caret into sight.
func (f *TextField) shape() *fieldText {
	shown, old := &f.shown, f.shown
	if shown.current {
		return shown
	}
	s, from, to := f.editor.Text(), f.editor.Caret(), f.editor.Caret()
	if f.isComposing() {
		from, to = f.editor.Selection()
	}
	start := textedit.GraphemeStart(s, (from/fieldPage-1)*fieldPage)
	end := textedit.GraphemeStart(s, (to/fieldPage+2)*fieldPage)
	*shown = fieldText{current: true, start: start, x: old.x}
	page := s[start:from] + f.composing.Text + s[to:end]
	if f.password {
		shown.edges = textedit.Graphemes(s, start, end)
		page = strings.Repeat(dot, len(shown.edges)-1)
	}
	shown.layout, shown.insert = f.Shape(page, text.Params{MaxLines: 1}), shown.inLayout(from)
	shown.caret = shown.insert + f.composingCaret()
	caret := shown.layout.Caret(shown.caret).X
	if old.layout != nil && start != old.start {
		shown.x += old.layout.Caret(old.inLayout(from)).X - caret // a new page must not move the text
	}
	box := f.textBox()
	width, _ := shown.layout.Size()
	left, right := box.X, box.X+box.W
	switch {
	case width > box.W:
		shown.x = min(max(shown.x, left-caret, right-width), right-caret, left)
	case shown.layout.RightToLeft():
		shown.x = right - width
	default:
		shown.x = left
	}
	return shown
}

// Caret implements [view.TextEditor].
func (f *TextField) Caret() view.Rect {
	shown, box := f.shape(), f.textBox()
	return view.Rect{X: shown.x + shown.layout.Caret(shown.caret).X, Y: box.Y + 1, W: caretWidth, H: box.H - 2}
}

// FocusRing implements [view.FocusRinger]. The field's own edge shows the
// focus, however that came, so there is no ring besides.
func (f *TextField) FocusRing() (r view.Rect, radius float32) { return view.Rect{}, 0 }

// Draw implements [view.View].
func (f *TextField) Draw(c *view.Canvas) {
	t, shown, box := f.Theme(), f.shape(), f.textBox()
	f.editing().drawFrame(c)
	ink, hint, selection := f.editing().inks()
	c.Clip(f.Bounds().Inset(box.X-2*caretWidth, 2))
	mark := func(from, to int, top, height float32, col color.NRGBA) {
		for b := range shown.layout.Selection(from, to) {
			c.FillRect(view.Rect{X: shown.x + b.X, Y: box.Y + top, W: b.Width, H: height}, col)
		}
	}
	switch start, end := f.editor.Selection(); {
	case f.isComposing():
		at := shown.insert
		mark(at+f.composing.Start, at+f.composing.End, 0, box.H, t.Selection)
		mark(at, at+len(f.composing.Text), box.H-1, 1, ink)
	case f.editor.Text() == "":
		l := f.Shape(f.placeholder, text.Params{Width: box.W, MaxLines: 1})
		at := box.Min()
		if width, _ := l.Size(); l.RightToLeft() {
			at.X += box.W - width
		}
		c.Text(l, at, hint)
	default:
		mark(shown.inLayout(start), shown.inLayout(end), 0, box.H, selection)
	}
	c.Text(shown.layout, view.Point{X: shown.x, Y: box.Y}, ink)
	if f.editing().caretWanted() && !f.caretOff {
		c.FillRect(f.Caret(), t.Text)
	}
}

// boundsOf returns the room that a part of the text takes. What is not laid out is at the nearer end of what is.
func (f *TextField) boundsOf(start, end int) view.Rect {
	shown, r := f.shape(), f.textBox()
	left := shown.layout.Caret(shown.inLayout(start)).X
	right, first := left, true
	for b := range shown.layout.Selection(shown.inLayout(start), shown.inLayout(end)) {
		if first {
			left, right, first = b.X, b.X, false
		}
		left, right = min(left, b.X), max(right, b.X+b.Width)
	}
	r.X, r.W = shown.x+left, right-left
	return r
}

func (f *TextField) redraw(bool) {
	f.shown.current = false
	f.Invalidate()
}

func (f *TextField) hit(p view.Point) (nearest caretPlace, under int) {
	shown := f.shape()
	x := p.X - shown.x
	at := shown.inText(shown.layout.OffsetAt(x, 0))
	// The nearest caret may be on the far side of the character under x.
	before := f.editor.Rope().PrevGrapheme(at)
	for box := range shown.layout.Selection(shown.inLayout(before), shown.inLayout(at)) {
		if box.X <= x && x < box.X+box.Width {
			return caretPlace{offset: at}, before
		}
	}
	return caretPlace{offset: at}, at
}

func (f *TextField) beside(right bool) int {
	shown := f.shape()
	at := shown.inLayout(f.editor.Caret())
	if right {
		return shown.inText(shown.layout.Right(at))
	}
	return shown.inText(shown.layout.Left(at))
}

func (f *TextField) rowEdge(end bool) caretPlace { return f.editing().edge(end, true) }

func (f *TextField) rightToLeft() bool { return f.shape().layout.RightToLeft() }
