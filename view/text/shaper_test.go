package text

import (
	"image"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const logLine = "2026-03-14 09:26:53.589 INFO  http    GET /api/orders/4711 200 in 12 ms"

func TestCachedTextAllocatesNothing(t *testing.T) {
	s, n := NewShaper(Config{}), 0
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		l := s.Layout(logLine, Params{})
		for range l.Glyphs(image.Point{}, everywhere) {
			n++
		}
		for range l.Selection(3, 9) {
			n++
		}
		s.Trim()
	}))
	assert.Positive(t, n)
}

func TestNewLineAllocations(t *testing.T) {
	s, width := NewShaper(Config{}), float32(1000)
	assert.LessOrEqual(t, testing.AllocsPerRun(100, func() {
		width++
		s.Layout(logLine, Params{Width: width, MaxLines: 1})
	}), 6.0)
}

func TestCachesAreBoundedAndTrimmed(t *testing.T) {
	s := NewShaper(Config{})
	kept := s.Layout("kept", Params{})
	before := glyphsOf(kept)
	for i := range 5000 {
		s.Layout(logLine+strconv.Itoa(i), Params{})
		require.Same(t, kept, s.Layout("kept", Params{}), "what is in use stays")
	}
	for size := range 60 {
		glyphsOf(s.Layout("W", Params{Style: Style{Size: float32(700 + size)}}))
	}
	assert.InDelta(t, layoutLimit-1<<19, s.layouts.bytes, 1<<19)
	assert.InDelta(t, spriteLimit-1<<20, s.sprites.bytes, 1<<20)
	s.Layout(strings.Repeat("long ", 5000), Params{})

	s.Trim()
	assert.LessOrEqual(t, s.layouts.bytes, layoutRest)
	assert.LessOrEqual(t, s.sprites.bytes, spriteRest)
	assert.Zero(t, cap(s.para.runes))
	assert.Equal(t, before, glyphsOf(kept), "a layout outlives its cached images")
}

func TestTextPastTheLimitIsCut(t *testing.T) {
	s := NewShaper(Config{})
	full := strings.Repeat("a", MaxLength)
	assert.False(t, s.Layout(full, Params{}).Truncated())
	l := s.Layout(full[1:]+"é and more", Params{})
	assert.True(t, l.Truncated())
	assert.Equal(t, MaxLength-1, l.OffsetAt(1e9, 0), "the cut falls between characters")
}

func TestOnlyWhatShowsIsShaped(t *testing.T) {
	s := NewShaper(Config{})
	huge := strings.Repeat("слово word ", 100_000)
	l := s.Layout(huge, Params{Width: 300, MaxLines: 3})
	assert.Less(t, cap(s.para.runes), 1000)
	assert.True(t, l.Truncated())
	assert.Equal(t, lineTexts(huge, s.Layout(huge[:2000], Params{Width: 300}))[:2], lineTexts(huge, l)[:2])
}

func TestLatinNeedsOneFontAndNoScan(t *testing.T) {
	s := NewShaper(Config{SystemFonts: true})
	glyphsOf(s.Layout("Grüße, “naïve” café — 5 €…\tПривет", Params{}))
	assert.False(t, s.Loading())
	assert.Equal(t, []*face{s.faces[Regular], nil, nil}, s.faces)
}

func BenchmarkNewLine(b *testing.B) {
	for name, line := range map[string]string{"ASCII": logLine, "accented": logLine + " é"} {
		b.Run(name, func(b *testing.B) {
			s, width := NewShaper(Config{}), float32(1000)
			b.ReportAllocs()
			for b.Loop() {
				width++
				s.Layout(line, Params{Width: width, MaxLines: 1})
			}
		})
	}
}

func BenchmarkCachedGlyphs(b *testing.B) {
	l := NewShaper(Config{}).Layout(logLine, Params{})
	for b.Loop() {
		for g := range l.Glyphs(image.Point{}, everywhere) {
			_ = g
		}
	}
}

// BenchmarkLongText shows that ten times the text costs ten times as much,
// awkward text included.
func BenchmarkLongText(b *testing.B) {
	for name, piece := range map[string]string{
		"words": "some words ", "Cyrillic": "слово ", "bidi": "ab (אב) 12 ", "accents": "\u0301",
		"brackets": "א(", "isolates": "\u2067", "spaces": " ", "digits": "١,", "breaks": "é\n",
	} {
		for _, n := range []int{MaxLength / 10, MaxLength} {
			b.Run(name+"/"+strconv.Itoa(n), func(b *testing.B) {
				s, text := NewShaper(Config{}), strings.Repeat(piece, n/len(piece))
				s.Layout(text, Params{Width: 300})
				for b.Loop() {
					s.layouts.reset(layoutLimit)
					s.Layout(text, Params{Width: 300})
				}
			})
		}
	}
}
