package logview

import (
	"bytes"
	"image/color"
	"strconv"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

const (
	rowHeight     = 22
	numberedWidth = 480 // a narrower row has no room for its number
)

var lineStyle = text.Style{Font: text.Mono, Size: 13}

// A row shows a line beside its number, with its level in colour and what the
// filter found marked.
type row struct {
	view.Base
	onClick func(n int)

	n        int
	line     string
	folded   []byte
	query    []byte
	digits   int // room for the number
	selected bool

	// Made by Measure.
	number, body *text.Layout
	numberX      float32
	bodyX        float32
}

// gutterDigits returns the room for line numbers up to n. It has a minimum so
// that a young stream does not keep shifting.
func gutterDigits(n int) int { return max(len(strconv.Itoa(n)), 4) }

func (r *row) set(lines log, n int, query []byte, selected bool) {
	_, end := lines.span()
	r.folded = lines.appendLine(r.folded[:0], n)
	r.n, r.line, r.query, r.selected, r.digits = n, string(r.folded), query, selected, gutterDigits(end)
	fold(r.folded)
	r.RequestLayout()
}

func (r *row) DefaultName() string { return r.line }

func (r *row) Measure(c view.Constraints) view.Size {
	gap, number := r.Theme().Spacing, strconv.Itoa(r.n+1)
	digits := r.digits
	if c.Max.W < numberedWidth {
		number, digits = "", 0
	}
	style, scale := lineStyle, r.Appearance().TextScale
	style.Size *= scale
	r.number = r.Shape(number, text.Params{Style: style})
	digit := r.number.Caret(1).X
	r.numberX = gap + digit*float32(digits-len(number))
	r.bodyX = gap + digit*float32(digits+2)
	r.body = r.Shape(r.line, text.Params{Style: style, Width: max(c.Max.W-r.bodyX-2*gap, 1), MaxLines: 1})
	return view.Size{W: c.Max.W, H: rowHeight * scale}
}

func (r *row) HandleEvent(e input.Event) (handled bool) {
	p, ok := e.(input.Pointer)
	if ok && p.Kind == input.Release && r.Bounds().Contains(p.Position) {
		r.onClick(r.n)
	}
	return ok && p.Button == input.ButtonPrimary
}

func (r *row) Draw(c *view.Canvas) {
	t, bounds := r.Theme(), r.Bounds()
	if r.selected {
		c.FillRect(bounds.Inset(0, 1), t.Selection) // the list forgets its own selection with a new filter
	}
	top := (bounds.H - r.body.LineHeight()) / 2
	c.Text(r.number, view.Point{X: r.numberX, Y: top}, t.TextMuted)
	r.markMatches(c, top)
	at := view.Point{X: r.bodyX, Y: top}
	start, end, tint := findLevel(r.line, t)
	if start == end || r.body.RightToLeft() {
		c.Text(r.body, at, t.Text)
		return
	}
	left := float32(0)
	for _, part := range [...]struct {
		right float32
		color color.NRGBA
	}{{r.bodyX + r.body.Caret(start).X, t.TextMuted}, {r.bodyX + r.body.Caret(end).X, tint}, {bounds.W, t.Text}} {
		if part.right > left {
			state := c.Save()
			c.Clip(view.Rect{X: left, W: part.right - left, H: bounds.H})
			c.Text(r.body, at, part.color)
			c.Restore(state)
		}
		left = part.right
	}
}

func (r *row) markMatches(c *view.Canvas, top float32) {
	mark := color.NRGBA{R: 0xF5, G: 0xB8, B: 0x1F, A: 0x50} // a highlighter pen, on light or dark
	for at := 0; len(r.query) > 0; at += len(r.query) {
		i := bytes.Index(r.folded[at:], r.query)
		if i < 0 {
			return
		}
		at += i
		for b := range r.body.Selection(at, at+len(r.query)) {
			c.FillRoundRect(view.Rect{X: r.bodyX + b.X, Y: top, W: b.Width, H: b.Height}, 2, mark)
		}
	}
}

// findLevel looks for a word such as ERROR near the start of a line.
func findLevel(line string, t *view.Theme) (start, end int, tint color.NRGBA) {
	const near = 64
	for start = 0; start < min(len(line), near); start = end + 1 {
		for end = start; end < len(line) && 'A' <= line[end] && line[end] <= 'Z'; {
			end++
		}
		switch line[start:end] {
		case "ERROR", "FATAL", "PANIC":
			return start, end, t.Danger
		case "WARN", "WARNING":
			return start, end, t.Warning
		case "INFO":
			return start, end, t.Accent
		case "DEBUG", "TRACE":
			return start, end, t.TextMuted
		}
	}
	return 0, 0, tint
}
