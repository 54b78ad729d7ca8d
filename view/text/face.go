package text

import (
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/uiloop/uiloop/assets"
)

// A faceID is an index into Shaper.faces, or one of the two marks below.
type faceID uint16

const (
	missingFace faceID = 1<<16 - 1 - iota // no font has the character
	pendingFace                           // a font that may have it is on its way
)

// A face is one shaper's handle on a font. Its measures are in font units.
type face struct {
	*font.Face
	shaper *harfbuzz.Font
	upem   unit
	ascii  *asciiTable // nil except in a built-in font
	bitmap bool        // its glyphs are pictures, which stand on whole pixels
}

func newFace(f *font.Font) *face {
	ff := font.NewFace(f)
	return &face{Face: ff, shaper: harfbuzz.NewFont(ff), upem: unit(f.Upem()), bitmap: len(f.BitmapSizes()) > 0}
}

// scale converts font units to device units at a font size.
func (f *face) scale(v int32, size unit) unit {
	return (unit(v)*size + f.upem/2) / f.upem
}

func (f *face) covers(grapheme []rune) bool {
	for _, r := range grapheme {
		if _, ok := f.NominalGlyph(r); !ok && !harfbuzz.IsDefaultIgnorable(r) {
			return false
		}
	}
	return true
}

// builtin holds the parsed built-in fonts, which all shapers share.
var builtin = [fontCount]func() *font.Font{
	Regular: parseOnce(assets.RegularFont),
	Bold:    parseOnce(assets.BoldFont),
	Mono:    parseOnce(assets.MonoFont),
}

func parseOnce(open func() *strings.Reader) func() *font.Font {
	return sync.OnceValue(func() *font.Font {
		f, err := font.ParseTTF(open())
		if err != nil {
			panic("text: a built-in font is damaged: " + err.Error())
		}
		return f.Font
	})
}

func (s *Shaper) face(id faceID) *face {
	if s.faces[id] == nil {
		f := newFace(builtin[id]())
		f.ascii = new(asciiTable)
		for r := ' '; r <= '~'; r++ {
			g, _ := f.NominalGlyph(r)
			f.ascii.glyph[r-' '] = uint16(g)
		}
		s.faces[id] = f
	}
	return s.faces[id]
}

// plainFeatures turns off the built-in fonts' decorative substitutions, such
// as an arrow for "->". What the user typed is then what shows, and an ASCII
// glyph depends on nothing but the next, which asciiTable relies on.
var plainFeatures = []harfbuzz.Feature{
	{Tag: ot.MustNewTag("calt"), End: harfbuzz.FeatureGlobalEnd},
	{Tag: ot.MustNewTag("liga"), End: harfbuzz.FeatureGlobalEnd},
}

// shape leaves the glyphs of runes[start:end] in s.buffer, from left to right.
func (s *Shaper) shape(f *face, runes []rune, start, end int, script language.Script, rtl bool) {
	b := s.buffer
	b.Clear()
	b.AddRunes(runes, start, end-start)
	b.Props = harfbuzz.SegmentProperties{Script: script, Direction: harfbuzz.LeftToRight}
	if rtl {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	var features []harfbuzz.Feature
	if f.ascii != nil {
		features = plainFeatures
	}
	b.Shape(f.shaper, features)
}

const printable = '~' - ' ' + 1

// An asciiTable remembers the shaper's answers for printable ASCII, so that
// most text is set by table look-up.
type asciiTable struct {
	glyph   [printable]uint16
	advance [printable][printable + 1]int16 // by character and the next, kerning included; 0 until known
}

func isPrintable(r rune) bool { return ' ' <= r && r <= '~' }

// asciiAdvance returns the advance of printable r when next follows it.
func (s *Shaper) asciiAdvance(f *face, r, next rune) int32 {
	column, n := rune(printable), 1
	if isPrintable(next) {
		column, n = next-' ', 2
	}
	advance := &f.ascii.advance[r-' '][column]
	if *advance == 0 {
		s.shape(f, []rune{r, next}, 0, n, language.Latin, false)
		*advance = int16(s.buffer.Pos[0].XAdvance)
	}
	return int32(*advance)
}
