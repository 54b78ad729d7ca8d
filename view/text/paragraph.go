package text

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
)

// Shaping some input, such as a tower of accents, takes quadratic time. These
// bound how many characters are shaped together.
const (
	maxRun      = 1024
	maxGrapheme = 32 // what a grapheme has beyond this is not drawn
)

// A paragraph is text with no line break in it, shaped but not yet wrapped.
type paragraph struct {
	runes    []rune
	items    []item  // one per grapheme, in logical order
	glyphs   []glyph // x is from the left edge of the item that owns the glyph
	level    uint8   // the paragraph's bidi level: 1 if it reads right to left
	analysed bool    // segmenter holds runes

	segmenter segmenter.Segmenter
	bidi      bidi.Paragraph
	stretch   []rune // what bidi is working on
}

// An item is a grapheme: what a user takes for one character.
type item struct {
	advance            unit
	offset             int32 // in bytes, from the start of the whole text
	rune               int32 // index of its first rune
	glyphFrom, glyphTo int32
	face               faceID
	level              uint8
	space              bool // it may hang past the end of a line
	joined             bool // it shares a ligature with the item before
	canBreak           bool // a line may start with it; set by markBreaks
}

// runeEnd returns the index after the last rune of item i.
func (p *paragraph) runeEnd(i int) int {
	if i+1 < len(p.items) {
		return int(p.items[i+1].rune)
	}
	return len(p.runes)
}

func (p *paragraph) width() (w unit) {
	for i := range p.items {
		w += p.items[i].advance
	}
	return w
}

// shapeParagraph fills s.para from text, which starts at offset in the whole.
func (s *Shaper) shapeParagraph(text string, offset int, sp spec) {
	p := &s.para
	n := utf8.RuneCountInString(text) + 1
	p.runes, p.items, p.glyphs = slices.Grow(p.runes[:0], n), slices.Grow(p.items[:0], n), slices.Grow(p.glyphs[:0], n)
	p.level, p.analysed = 0, false
	highest := rune(0)
	for i, r := range text {
		if r != '\t' && !isPrintable(r) {
			if unicode.IsControl(r) {
				r = utf8.RuneError
			}
			highest = max(highest, r)
		}
		p.items = append(p.items, item{
			offset: int32(offset + i), rune: int32(len(p.runes)),
			face: faceID(sp.font), space: r == ' ' || r == '\t' || r == '\u3000',
		})
		p.runes = append(p.runes, r)
	}
	if highest == 0 {
		s.setASCII(0, len(p.items), sp)
		return
	}
	p.mergeGraphemes()
	const firstRightToLeft = 0x590
	if highest >= firstRightToLeft {
		p.resolveLevels()
	}
	previous := faceID(sp.font)
	for i := range p.items {
		it := &p.items[i]
		it.face = s.chooseFace(p.runes[it.rune:p.runeEnd(i)], sp.font, previous)
		previous = it.face
	}
	for i := 0; i < len(p.items); {
		i = s.setRun(i, sp)
	}
}

func (p *paragraph) analyse() {
	if !p.analysed {
		p.segmenter.Init(p.runes)
		p.analysed = true
	}
}

// mergeGraphemes turns one item per rune into one per grapheme.
func (p *paragraph) mergeGraphemes() {
	p.analyse()
	n := 0
	for it := p.segmenter.GraphemeIterator(); it.Next(); n++ {
		p.items[n] = p.items[it.Grapheme().Offset]
	}
	p.items = p.items[:n]
}

// markBreaks finds where lines may be wrapped.
func (p *paragraph) markBreaks() {
	p.analyse()
	i := 0
	for it := p.segmenter.LineIterator(); it.Next(); {
		at := int32(it.Line().Offset)
		for i < len(p.items) && p.items[i].rune < at {
			i++
		}
		if i < len(p.items) && p.items[i].rune == at {
			p.items[i].canBreak = true
		}
	}
}

// setRun gives glyphs and advances to as many items, starting at from, as can
// be shaped together, and returns the index after them.
func (s *Shaper) setRun(from int, sp spec) (to int) {
	p := &s.para
	first := &p.items[from]
	switch {
	case p.runes[first.rune] == '\t':
		s.setASCII(from, from+1, sp)
		return from + 1
	case first.face == pendingFace:
		first.advance = sp.size * 3 / 4
		return from + 1
	case first.face == missingFace:
		s.setSymbol(first, utf8.RuneError, Mono, sp.size)
		return from + 1
	}
	script, end := language.Common, 0
	ascii := first.face < faceID(fontCount) && first.level&1 == 0
	for to = from; to < len(p.items); to++ {
		it := &p.items[to]
		r := p.runes[it.rune]
		if it.face != first.face || it.level != first.level || r == '\t' || it.rune-first.rune >= maxRun {
			break
		}
		if sc := language.LookupScript(r); sc.Strong() {
			if script != language.Common && script != sc {
				break
			}
			script = sc
		}
		end = p.runeEnd(to)
		ascii = ascii && isPrintable(r) && end == int(it.rune)+1
		if limit := int(it.rune) + maxGrapheme; end > limit {
			end, to = limit, to+1
			break
		}
	}
	if ascii {
		s.setASCII(from, to, sp)
	} else {
		s.shape(s.face(first.face), p.runes, int(first.rune), end, script, first.level&1 == 1)
		s.takeClusters(from, to, sp.size)
	}
	return to
}

// setASCII sets items that are each a tab or one printable ASCII character,
// all in the same built-in font.
func (s *Shaper) setASCII(from, to int, sp spec) {
	p := &s.para
	id := faceID(sp.font)
	f := s.face(id)
	for i := from; i < to; i++ {
		it := &p.items[i]
		r, next := p.runes[it.rune], rune(0)
		if r == '\t' {
			it.advance = 4 * f.scale(s.asciiAdvance(f, ' ', 0), sp.size)
			continue
		}
		if i+1 < to {
			next = p.runes[it.rune+1]
		}
		it.advance = f.scale(s.asciiAdvance(f, r, next), sp.size)
		if r != ' ' {
			it.glyphFrom, it.glyphTo = int32(len(p.glyphs)), int32(len(p.glyphs)+1)
			p.glyphs = append(p.glyphs, glyph{face: id, id: f.ascii.glyph[r-' ']})
		}
	}
}

// setSymbol makes it show r, which the built-in font has.
func (s *Shaper) setSymbol(it *item, r rune, font Font, size unit) {
	p, f := &s.para, s.face(faceID(font))
	g, _ := f.NominalGlyph(r)
	it.advance = f.scale(int32(f.HorizontalAdvance(g)), size)
	it.glyphFrom, it.glyphTo = int32(len(p.glyphs)), int32(len(p.glyphs)+1)
	p.glyphs = append(p.glyphs, glyph{face: faceID(font), id: uint16(g)})
}

// takeClusters deals the glyphs in s.buffer out to the items they were shaped
// from. The items of a ligature share its advance equally, and the leftmost
// owns its glyphs.
func (s *Shaper) takeClusters(from, to int, size unit) {
	p, info, pos := &s.para, s.buffer.Info, s.buffer.Pos
	id, rtl := p.items[from].face, p.items[from].level&1 == 1
	f := s.face(id)
	if rtl { // walk in logical order
		slices.Reverse(info)
		slices.Reverse(pos)
	}
	for i, g := from, 0; i < to && g < len(info); {
		// Item i starts glyphs g to h, and the items after it, up to j, start none.
		j, h := i+1, g+1
		for h < len(info) && info[h].Cluster < p.runeEnd(i) {
			h++
		}
		for j < to && (h == len(info) || info[h].Cluster >= p.runeEnd(j)) {
			j++
		}
		owner := &p.items[i]
		if rtl {
			owner = &p.items[j-1]
			slices.Reverse(info[g:h])
			slices.Reverse(pos[g:h])
		}
		owner.glyphFrom = int32(len(p.glyphs))
		var x unit
		for ; g < h; g++ {
			p.glyphs = append(p.glyphs, glyph{
				face: id, id: uint16(info[g].Glyph),
				x: x + f.scale(pos[g].XOffset, size), y: int32(-f.scale(pos[g].YOffset, size).round()),
			})
			x += f.scale(pos[g].XAdvance, size)
		}
		owner.glyphTo = int32(len(p.glyphs))
		x = max(x, 0)
		for first := i; i < j; i++ {
			p.items[i].advance, p.items[i].joined = x/unit(j-i), i > first
			x -= p.items[i].advance
		}
	}
}
