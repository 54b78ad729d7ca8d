package text

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A lineSetter collects the lines of a layout while it is made.
type lineSetter struct {
	lines  []line
	cells  []cell
	glyphs []glyph
	order  []int32 // the items of one line, from left to right
}

func (s *Shaper) typeset(key layoutKey) *Layout {
	ls, sp := &s.lines, key.spec
	ls.lines, ls.cells, ls.glyphs = ls.lines[:0], ls.cells[:0], ls.glyphs[:0]
	l := &Layout{shaper: s, spec: sp}
	for at, last := 0, false; !last && !l.truncated; {
		text, skip := cutParagraph(key.text[at:])
		last = skip == 0
		room := sp.maxLines - len(ls.lines)
		n := s.shapeEnough(text, at, room, sp)
		cut := n < len(text) || last && key.cut
		l.truncated = s.wrap(at+n, room, cut, !last, sp)
		at += len(text) + skip
	}
	var widest unit
	for i := range ls.lines {
		widest = max(widest, ls.lines[i].width)
	}
	l.width = widest.ceil()
	for i := range ls.lines {
		ln := &ls.lines[i]
		switch spare := widest - ln.width; {
		case sp.align == AlignCenter:
			ln.left = spare / 2
		case (sp.align == AlignEnd) != ln.rtl:
			ln.left = spare
		}
	}
	l.lines, l.cells, l.glyphs = slices.Clone(ls.lines), slices.Clone(ls.cells), slices.Clone(ls.glyphs)
	return l
}

// cutParagraph returns the text before the first line break, and the break's
// length, which is 0 if there is none.
func cutParagraph(text string) (paragraph string, skip int) {
	for i, r := range text {
		switch r {
		case '\n', '\r', '\v', '\f', '\u0085', '\u2028', '\u2029':
			if strings.HasPrefix(text[i:], "\r\n") {
				return text[:i], 2
			}
			return text[:i], utf8.RuneLen(r)
		}
	}
	return text, 0
}

// shapeEnough shapes text, or a start of it that more than fills room lines,
// and returns how many bytes that was.
func (s *Shaper) shapeEnough(text string, offset, room int, sp spec) int {
	n, full := len(text), infinite
	if float64(sp.width)*float64(room) < float64(infinite) {
		// The margin keeps the cut from changing any glyph that shows.
		full = sp.width*unit(room) + 8*sp.size
		n = int(min(3*full/sp.size, MaxLength))
	}
	for ; ; n *= 3 {
		part := prefix(text, n)
		s.shapeParagraph(part, offset, sp)
		if len(part) == len(text) {
			return len(part)
		}
		// Spaces can hang, and so do not count towards filling a line.
		var ink unit
		for i := range s.para.items {
			if it := &s.para.items[i]; !it.space {
				ink += it.advance
			}
		}
		if ink > full {
			return len(part)
		}
	}
}

// wrap breaks s.para, which ends at byte end, into at most room lines, and
// reports whether it ended the layout with an ellipsis. If cut, the paragraph
// has lost its tail already; if more, other paragraphs follow.
func (s *Shaper) wrap(end, room int, cut, more bool, sp spec) (truncated bool) {
	p := &s.para
	s.lines.cells = slices.Grow(s.lines.cells, len(p.items))
	s.lines.glyphs = slices.Grow(s.lines.glyphs, len(p.glyphs))
	if sp.tabStops {
		p.markTabs(sp.font)
	}
	if room > 1 && p.width() > sp.width { // no tab gets wider than it is now
		p.markBreaks()
	}
	for from := 0; ; room-- {
		to := p.fit(from, sp.width)
		whole := to == len(p.items)
		if whole && cut || room == 1 && (more || !whole) {
			s.setEllipsisLine(from, end, sp)
			return true
		}
		if whole {
			s.setLine(from, to, end, false, sp)
			return false
		}
		for i := to; i > from; i-- {
			if p.items[i].canBreak && !p.items[i].joined {
				to = i
				break
			}
		}
		s.setLine(from, to, int(p.items[to].offset), true, sp)
		from = to
	}
}

// markTabs gives each tab the distance between its stops, which is also the most that it can take.
func (p *paragraph) markTabs(font Font) {
	for i := range p.items {
		if it := &p.items[i]; p.runes[it.rune] == '\t' {
			if font != Mono { // its spaces are half as wide as its letters
				it.advance *= 2
			}
			it.tab = int32(it.advance)
		}
	}
}

// fit returns the index after the last item, starting at from, that fits in
// width. Spaces always fit, and so does the first grapheme or ligature.
// It also takes the tabs among those items to their stops.
func (p *paragraph) fit(from int, width unit) int {
	start := from // of the current ligature
	var x unit
	for i := from; i < len(p.items); i++ {
		it := &p.items[i]
		if !it.joined {
			start = i
		}
		if stop := unit(it.tab); stop > 0 {
			it.advance = stop - x%stop
		}
		if x += it.advance; x > width && !it.space && start > from {
			return start
		}
	}
	return len(p.items)
}

// setEllipsisLine adds a line of as many items as leave room for an ellipsis.
func (s *Shaper) setEllipsisLine(from, end int, sp spec) {
	p := &s.para
	dots := item{level: p.level}
	s.setSymbol(&dots, '…', sp)
	to := from
	for room := sp.width - dots.advance; to < len(p.items) && p.items[to].advance <= room; to++ {
		room -= p.items[to].advance
	}
	for to > from && (p.items[to-1].space || to < len(p.items) && p.items[to].joined) {
		to--
	}
	if to < len(p.items) {
		end = int(p.items[to].offset)
	}
	dots.offset = int32(end)
	p.items = append(p.items[:to], dots)
	s.setLine(from, to+1, end, false, sp)
}

// setLine adds a line of items from to to, which ends at byte end.
func (s *Shaper) setLine(from, to, end int, wrapped bool, sp spec) {
	ls, p := &s.lines, &s.para
	items := p.items[from:to]
	ln := line{
		start: int32(end), end: int32(end), rtl: p.level == 1, wrapped: wrapped,
		cellFrom: int32(len(ls.cells)), glyphFrom: int32(len(ls.glyphs)),
	}
	if len(items) > 0 {
		ln.start = items[0].offset
	}
	for i := range items {
		ln.width += items[i].advance
	}
	// Spaces at a wrap, or past the width, take no room.
	for i := len(items) - 1; i >= 0 && items[i].space && (wrapped || ln.width > sp.width); i-- {
		ln.width -= items[i].advance
		items[i].advance, items[i].level = 0, p.level
	}
	ls.cells = slices.Grow(ls.cells, len(items))[:len(ls.cells)+len(items)]
	var x unit
	for _, i := range ls.visualOrder(items) {
		it := &items[i]
		ls.cells[ln.cellFrom+i] = cell{x: x, advance: int32(it.advance), offset: it.offset, level: it.level}
		for _, g := range p.glyphs[it.glyphFrom:it.glyphTo] {
			g.x += x
			ls.glyphs = append(ls.glyphs, g)
		}
		x += it.advance
	}
	ln.cellTo, ln.glyphTo = int32(len(ls.cells)), int32(len(ls.glyphs))
	ls.lines = append(ls.lines, ln)
}

// visualOrder returns the indexes of items from left to right, by rule L2 of
// the Unicode bidirectional algorithm.
func (ls *lineSetter) visualOrder(items []item) []int32 {
	order, highest := ls.order[:0], uint8(0)
	for i := range items {
		order = append(order, int32(i))
		highest = max(highest, items[i].level)
	}
	for level := highest; level > 0; level-- {
		for i := 0; i < len(order); i++ {
			start := i
			for i < len(order) && items[order[i]].level >= level {
				i++
			}
			slices.Reverse(order[start:i])
		}
	}
	ls.order = order
	return order
}
