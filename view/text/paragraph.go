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
	tab                int32 // of a tab that goes to a stop, the distance between stops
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
	own, highest := s.ownFace(sp), rune(0)
	for i, r := range text {
		if r != '\t' && !isPrintable(r) {
			if unicode.IsControl(r) {
				r = utf8.RuneError
			}
			highest = max(highest, r)
		}
		p.items = append(p.items, item{
			offset: int32(offset + i), rune: int32(len(p.runes)),
			face: own, space: r == ' ' || r == '\t' || r == '\u3000',
		})
		p.runes = append(p.runes, r)
	}
	if highest == 0 && own.builtin() {
		s.setASCII(0, len(p.items), sp.size)
		return
	}
	p.mergeGraphemes()
	const firstRightToLeft = 0x590
	if highest >= firstRightToLeft {
		p.resolveLevels()
	}
	previous := own
	for i := range p.items {
		it := &p.items[i]
		it.face = s.chooseFace(p.runes[it.rune:p.runeEnd(i)], sp, previous)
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
		s.setSymbol(first, ' ', sp)
		first.advance, first.glyphTo = 4*first.advance, first.glyphFrom
		return from + 1
	case first.face == mixedFace:
		s.setMixed(from, sp)
		return from + 1
	case first.face == pendingFace:
		first.advance = sp.size * 3 / 4
		return from + 1
	case first.face == missingFace:
		s.setReplacement(first, sp.size)
		return from + 1
	}
	script, end := language.Common, 0
	ascii := first.face.builtin() && first.level&1 == 0
	for to = from; to < len(p.items); to++ {
		it := &p.items[to]
		r := p.runes[it.rune]
		if it.face != first.face || it.level != first.level || r == '\t' || it.rune-first.rune >= maxRun {
			break
		}
		if sc := scriptOf(p.runes[it.rune:p.runeEnd(to)]); sc.Strong() {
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
	switch {
	case ascii:
		s.setASCII(from, to, sp.size)
	case s.shape(s.face(first.face), p.runes, int(first.rune), end, script, first.level&1 == 1):
		s.takeClusters(from, to, sp.size)
	default:
		for i := from; i < to; i++ {
			s.setReplacement(&p.items[i], sp.size)
		}
	}
	return to
}

// setMixed sets a grapheme that no one font has, each character in a font of its own.
func (s *Shaper) setMixed(i int, sp spec) {
	p := &s.para
	it := &p.items[i]
	start, rtl := int(it.rune), it.level&1 == 1
	it.glyphFrom = int32(len(p.glyphs))
	for at := start; at < min(p.runeEnd(i), start+maxGrapheme); at++ {
		char := p.runes[at : at+1]
		switch id := s.chooseFace(char, sp, missingFace); {
		case id == pendingFace:
		case id != missingFace && s.shape(s.face(id), p.runes, at, at+1, scriptOf(char), rtl):
			it.advance = s.takeGlyphs(id, 0, len(s.buffer.Info), it.advance, sp.size)
		default:
			it.advance += s.addGlyph(faceID(Mono), utf8.RuneError, it.advance, sp.size)
		}
	}
	it.glyphTo, it.advance = int32(len(p.glyphs)), max(it.advance, 0)
}

// setASCII sets items that are each a tab or one printable ASCII character,
// all in the same built-in font.
func (s *Shaper) setASCII(from, to int, size unit) {
	p := &s.para
	for i := from; i < to; i++ {
		it := &p.items[i]
		f := s.face(it.face)
		r, next := p.runes[it.rune], rune(0)
		if r == '\t' {
			it.advance = 4 * f.scale(s.asciiAdvance(f, ' ', 0), size)
			continue
		}
		if i+1 < to {
			next = p.runes[it.rune+1]
		}
		it.advance = f.scale(s.asciiAdvance(f, r, next), size)
		if r != ' ' {
			it.glyphFrom, it.glyphTo = int32(len(p.glyphs)), int32(len(p.glyphs)+1)
			p.glyphs = append(p.glyphs, glyph{face: it.face, id: f.ascii.glyph[r-' ']})
		}
	}
}

// setSymbol makes it show r, which the built-in fonts have.
func (s *Shaper) setSymbol(it *item, r rune, sp spec) {
	id := s.ownFace(sp)
	it.glyphFrom = int32(len(s.para.glyphs))
	if char := []rune{r}; !id.builtin() && s.covers(id, char) && s.shape(s.face(id), char, 0, 1, language.Common, false) {
		it.advance = max(s.takeGlyphs(id, 0, len(s.buffer.Info), 0, sp.size), 0)
	} else {
		it.advance = s.addGlyph(faceID(sp.font), r, 0, sp.size)
	}
	it.glyphTo = int32(len(s.para.glyphs))
}

// setReplacement makes it show the mark for what cannot be shown.
func (s *Shaper) setReplacement(it *item, size unit) {
	s.setSymbol(it, utf8.RuneError, spec{font: Mono, size: size})
}

// addGlyph adds a built-in font's glyph for r at x, and returns its advance.
func (s *Shaper) addGlyph(id faceID, r rune, x, size unit) unit {
	f := s.face(id)
	g, _ := f.NominalGlyph(r)
	s.para.glyphs = append(s.para.glyphs, glyph{face: id, id: uint16(g), x: x})
	return f.scale(int32(f.HorizontalAdvance(g)), size)
}

// takeGlyphs adds some of the glyphs in s.buffer, starting at x, and returns where they end.
func (s *Shaper) takeGlyphs(id faceID, from, to int, x, size unit) unit {
	f := s.face(id)
	for g := from; g < to; g++ {
		pos := &s.buffer.Pos[g]
		s.para.glyphs = append(s.para.glyphs, glyph{
			face: id, id: uint16(s.buffer.Info[g].Glyph),
			x: x + f.scale(pos.XOffset, size), y: int32(-f.scale(pos.YOffset, size).round()),
		})
		x += f.scale(pos.XAdvance, size)
	}
	return x
}

// takeClusters deals the glyphs in s.buffer out to the items they were shaped
// from. The items of a ligature share its advance equally, and the leftmost
// owns its glyphs.
func (s *Shaper) takeClusters(from, to int, size unit) {
	p, info, pos := &s.para, s.buffer.Info, s.buffer.Pos
	id, rtl := p.items[from].face, p.items[from].level&1 == 1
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
		x := max(s.takeGlyphs(id, g, h, 0, size), 0)
		owner.glyphTo, g = int32(len(p.glyphs)), h
		for first := i; i < j; i++ {
			p.items[i].advance, p.items[i].joined = x/unit(j-i), i > first
			x -= p.items[i].advance
		}
	}
}
