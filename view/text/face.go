package text

import (
	"errors"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/uiloop/uiloop/assets"
)

// A faceID is an index into Shaper.faces, or one of the marks below.
type faceID uint16

const (
	missingFace faceID = 1<<16 - 1 - iota // no font has the character
	pendingFace                           // a font that may have it is on its way
	mixedFace                             // no one font has all of the grapheme
)

func (id faceID) builtin() bool { return id < faceID(fontCount) }

// A face is one shaper's handle on a font. Its measures are in font units.
type face struct {
	*font.Face
	shaper *harfbuzz.Font
	upem   unit
	ascii  *asciiTable // nil except in a built-in font
	bitmap bool        // its glyphs are pictures, which stand on whole pixels
}

// newFace returns a handle on f. If f is a variable font, it is set to the weight.
func newFace(f *font.Font, bold bool) *face {
	ff := font.NewFace(f)
	ff.SetVariations([]font.Variation{{Tag: ot.MustNewTag("wght"), Value: float32(weight(bold))}})
	return &face{Face: ff, shaper: harfbuzz.NewFont(ff), upem: unit(f.Upem()), bitmap: len(f.BitmapSizes()) > 0}
}

func weight(bold bool) font.Weight {
	if bold {
		return font.WeightBold
	}
	return font.WeightNormal
}

// readFont parses a font, and refuses one that would draw nothing.
func readFont(ld *ot.Loader) (*font.Font, error) {
	f, err := font.NewFont(ld)
	if err != nil {
		return nil, err
	}
	face := font.NewFace(f)
	inked := func(g font.GID) bool {
		_, bitmap := face.GlyphDataBitmap(g)
		outline, _ := face.GlyphDataOutline(g)
		return bitmap || len(outline.Segments) > 0
	}
	if g, ok := f.NominalGlyph('😀'); ok && !inked(g) {
		return nil, errors.New("its emoji are neither bitmaps nor outlines")
	}
	const enough = 1 << 16 // a damaged map can have billions of characters
	for i, chars := 0, f.Cmap.Iter(); i < enough && chars.Next(); i++ {
		if _, g := chars.Char(); g != 0 && inked(g) {
			return f, nil
		}
	}
	return nil, errors.New("it has no character that can be drawn")
}

// scale converts font units to device units at a font size.
func (f *face) scale(v int32, size unit) unit {
	return (unit(v)*size + f.upem/2) / f.upem
}

func (f *face) covers(grapheme []rune) (all bool) {
	defer func() { _ = recover() }() // a damaged character map covers nothing
	for _, r := range grapheme {
		if g, ok := f.NominalGlyph(r); (!ok || g == 0) && !harfbuzz.IsDefaultIgnorable(r) {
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

// Preload reads the built-in regular font, which otherwise delays the first layout by a few
// milliseconds. A host can call it on another goroutine while it opens its display.
func Preload() { builtin[Regular]() }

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
		f := newFace(builtin[id](), id == faceID(Bold))
		f.ascii = new(asciiTable)
		for r := ' '; r <= '~'; r++ {
			g, _ := f.NominalGlyph(r)
			f.ascii.glyph[r-' '] = uint16(g)
		}
		s.faces[id] = f
	}
	return s.faces[id]
}

// addFace returns f's new id, or missingFace if there is none left.
func (s *Shaper) addFace(f *face) faceID {
	if len(s.faces) >= int(mixedFace) {
		return missingFace
	}
	s.faces = append(s.faces, f)
	return faceID(len(s.faces) - 1)
}

// plainFeatures turns off the built-in fonts' decorative substitutions, such
// as an arrow for "->". What the user typed is then what shows, and an ASCII
// glyph depends on nothing but the next, which asciiTable relies on.
var plainFeatures = []harfbuzz.Feature{
	{Tag: ot.MustNewTag("calt"), End: harfbuzz.FeatureGlobalEnd},
	{Tag: ot.MustNewTag("liga"), End: harfbuzz.FeatureGlobalEnd},
}

// shape leaves the glyphs of runes[start:end] in s.buffer, from left to right.
// It fails if the font's tables are damaged, which only their use can show.
func (s *Shaper) shape(f *face, runes []rune, start, end int, script language.Script, rtl bool) (ok bool) {
	defer func() {
		if recover() != nil {
			s.buffer = harfbuzz.NewBuffer()
		}
	}()
	b := s.buffer
	b.Clear()
	b.AddRunes(runes, start, end-start)
	b.Props = harfbuzz.SegmentProperties{Script: script, Language: s.language, Direction: harfbuzz.LeftToRight}
	if rtl {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	var features []harfbuzz.Feature
	if f.ascii != nil {
		features = plainFeatures
	}
	b.Shape(f.shaper, features)
	return true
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
