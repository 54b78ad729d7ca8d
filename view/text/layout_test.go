package text

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/go-text/typesetting/language"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

var everywhere = image.Rect(-1<<28, -1<<28, 1<<28, 1<<28)

// mono is a style in which every character is 6 pixels wide.
var mono = Style{Font: Mono, Size: 10}

func lineTexts(s string, l *Layout) (lines []string) {
	for _, ln := range l.lines {
		lines = append(lines, s[ln.start:ln.end])
	}
	return lines
}

func glyphsOf(l *Layout) []Glyph { return slices.Collect(l.Glyphs(image.Point{}, everywhere)) }

// onScreen returns the first rune of each grapheme of a line, from left to right.
func onScreen(s string, l *Layout, row int) (runes []rune) {
	cells := slices.Clone(l.lineCells(&l.lines[row]))
	slices.SortStableFunc(cells, func(a, b cell) int { return int(a.x - b.x) })
	for _, c := range cells {
		r, _ := utf8.DecodeRuneInString(s[c.offset:])
		runes = append(runes, r)
	}
	return runes
}

func TestWrapping(t *testing.T) {
	for _, c := range []struct {
		name, text     string
		columns, lines int
		want           []string
		truncated      bool
	}{
		{"empty", "", 5, 0, []string{""}, false},
		{"at spaces", "one two three", 8, 0, []string{"one two ", "three"}, false},
		{"exact fit", "one two three", 7, 0, []string{"one two ", "three"}, false},
		{"after a hyphen", "well-known", 7, 0, []string{"well-", "known"}, false},
		{"not at a no-break space", "a b\u00a0c", 4, 0, []string{"a ", "b\u00a0c"}, false},
		{"inside a long word", "abcdefgh", 3, 0, []string{"abc", "def", "gh"}, false},
		{"never inside a grapheme", "e\u0301e\u0301", 1, 0, []string{"e\u0301", "e\u0301"}, false},
		{"between ideographs", "日本語。です", 3, 0, []string{"日本", "語。で", "す"}, false},
		{"line breaks", "a\nb\r\nc\rd\u2028\n", 0, 0, []string{"a", "b", "c", "d", "", ""}, false},
		{"ellipsis", "one two three", 6, 1, []string{"one t"}, true},
		{"no space before an ellipsis", "one two three", 5, 1, []string{"one"}, true},
		{"ellipsis on the last line", "one two three four", 7, 2, []string{"one two ", "three"}, true},
		{"ellipsis for a lost paragraph", "a\nb\nc", 0, 2, []string{"a", "b"}, true},
		{"no ellipsis when it fits", "one two", 7, 1, []string{"one two"}, false},
		{"room for the ellipsis alone", "abc", 1, 1, []string{""}, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := NewShaper(Config{}).Layout(c.text, Params{Style: mono, Width: float32(6 * c.columns), MaxLines: c.lines})
			assert.Equal(t, c.want, lineTexts(c.text, l))
			assert.Equal(t, c.truncated, l.Truncated())
		})
	}
}

func TestAlignment(t *testing.T) {
	s := NewShaper(Config{})
	for align, want := range map[Align][2]float32{AlignStart: {0, 24}, AlignCenter: {6, 18}, AlignEnd: {12, 12}} {
		l := s.Layout("abcd\nab\nאב", Params{Style: mono, Align: align})
		assert.Equal(t, want, [2]float32{l.Caret(5).X, l.Caret(8).X}, "alignment %d", align)
	}
}

func TestBidiOrder(t *testing.T) {
	s := NewShaper(Config{})
	for text, want := range map[string][]rune{
		"aאבb":    {'a', 'ב', 'א', 'b'},
		"אב ab":   {'a', 'b', ' ', 'ב', 'א'},
		"a א12 b": {'a', ' ', '1', '2', 'א', ' ', 'b'}, // a number ends the embedded phrase
		"12 א":    {'א', ' ', '1', '2'},
	} {
		assert.Equal(t, want, onScreen(text, s.Layout(text, Params{}), 0), "%q", text)
	}
	const wrapped = "אב גד"
	l := s.Layout(wrapped, Params{Style: mono, Width: 20})
	assert.True(t, l.RightToLeft())
	assert.Equal(t, []rune{'ד', 'ג'}, onScreen(wrapped, l, 1), "lines are broken in reading order")
}

func TestLongParagraphKeepsItsOrder(t *testing.T) {
	text := "a " + strings.Repeat("אבג, ", maxStretch) + "ד"
	want := []rune(text)
	slices.Reverse(want[2:])
	assert.Equal(t, string(want), string(onScreen(text, NewShaper(Config{}).Layout(text, Params{}), 0)))
}

func TestSelectionAcrossDirectionsAndLines(t *testing.T) {
	s := NewShaper(Config{})
	l := s.Layout("abאבג", Params{Style: mono})
	assert.Equal(t, []Box{{6, 0, 6, 14}, {24, 0, 6, 14}}, slices.Collect(l.Selection(4, 1)))
	l = s.Layout("ab\ncd", Params{Style: mono})
	assert.Equal(t, []Box{{6, 0, 6, 14}, {0, 14, 6, 14}}, slices.Collect(l.Selection(1, 4)))
	assert.Empty(t, slices.Collect(l.Selection(1, 1)))
}

func TestArrowsVisitEveryStopFromLeftToRight(t *testing.T) {
	const text = "ab אבג 12 e\u0301"
	l := NewShaper(Config{}).Layout(text, Params{Style: mono})
	at := 0
	for i := range 11 {
		next := l.Right(at)
		require.Equal(t, float32(6*(i+1)), l.Caret(next).X)
		require.Equal(t, at, l.Left(next))
		require.Equal(t, next, l.OffsetAt(l.Caret(next).X+2, 5))
		at = next
	}
	assert.Equal(t, len(text), at)
	assert.Equal(t, at, l.Right(at))
}

func TestReplacementMarks(t *testing.T) {
	s := NewShaper(Config{})
	want := glyphsOf(s.Layout("a\uFFFDb", Params{}))
	require.Len(t, want, 3)
	for _, text := range []string{"a\xffb", "a\x00b", "a\x1bb", "a漢b", "a👩‍👩‍👧b", "a\U0010FFF0b"} {
		assert.Equal(t, want, glyphsOf(s.Layout(text, Params{})), "%q", text)
	}
	assert.Len(t, glyphsOf(s.Layout("a\u200b\u00ad\tb", Params{})), 2, "invisible characters stay so")
}

func TestASCIITableAgreesWithTheShaper(t *testing.T) {
	s := NewShaper(Config{})
	testkit.Check(t, "100", func(t *rapid.T) {
		runes := []rune(rapid.StringMatching(`([ -~]|AV|To|ffi|->|f\(|1:2){1,40}`).Draw(t, "text"))
		f := s.face(faceID(rapid.IntRange(0, int(fontCount)-1).Draw(t, "font")))
		s.shape(f, runes, 0, len(runes), language.Latin, false)
		info, pos := slices.Clone(s.buffer.Info), slices.Clone(s.buffer.Pos)
		require.Len(t, info, len(runes))
		for i, r := range runes {
			require.EqualValues(t, info[i].Glyph, f.ascii.glyph[r-' '])
			require.Equal(t, pos[i].XAdvance, s.asciiAdvance(f, r, append(runes, 0)[i+1]))
			require.Zero(t, pos[i].XOffset)
		}
	})
	f := s.face(faceID(Regular))
	assert.Less(t, s.asciiAdvance(f, 'A', 'V'), s.asciiAdvance(f, 'A', 0), "kerning")
}

var anyText = rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{
	"a", "word", " ", "  ", "\t", "\n", "\r", "-", "é", "\u0301", "שלום", "سلام", "لا", "١٢", "12", "(", ")", "日本", "。", "क्षि",
	"👩‍👧", "🇯🇵", "\u200d", "\u202e", "\u2067", "\u2069", "\u200b", "\xff", "\xe2\x82", "\x00", "\x1c",
}), 0, 30), func(parts []string) string { return strings.Join(parts, "") })

func checkInvariants(t *rapid.T, s *Shaper) {
	text := anyText.Draw(t, "text")
	p := Params{
		Style:    Style{Font: Font(rapid.IntRange(0, 2).Draw(t, "font"))},
		Scale:    rapid.SampledFrom([]float32{1, 1.25, 1.5, 2}).Draw(t, "scale"),
		Width:    float32(rapid.IntRange(0, 200).Draw(t, "width")),
		MaxLines: rapid.IntRange(0, 3).Draw(t, "lines"),
		Align:    Align(rapid.IntRange(0, 2).Draw(t, "align")),
	}
	l := s.Layout(text, p)
	w, h := l.Size()
	require.InDelta(t, float32(l.Lines())*p.LineHeight(), h, 0.01)
	if p.MaxLines > 0 {
		require.LessOrEqual(t, l.Lines(), p.MaxLines)
	}
	if p.Width >= 80 { // wider than any one grapheme
		require.LessOrEqual(t, w, p.Width+1)
	}
	if !l.Truncated() {
		noBreaks := strings.NewReplacer("\n", "", "\r", "")
		require.Equal(t, noBreaks.Replace(text), strings.Join(lineTexts(text, l), ""))
	}
	for offset := -1; offset <= len(text)+1; offset++ {
		c := l.Caret(offset)
		require.True(t, c.X >= 0 && c.X <= w+0.01 && c.Y < h, "caret %d at %v", offset, c)
		require.Equal(t, c, l.Caret(l.OffsetAt(c.X, c.Y+1)))
		require.LessOrEqual(t, l.Caret(l.Left(offset)).X, c.X)
		require.GreaterOrEqual(t, l.Caret(l.Right(offset)).X, c.X)
	}
	for b := range l.Selection(0, len(text)) {
		require.True(t, b.X >= 0 && b.X+b.Width <= w+0.01, "selection %v", b)
	}
	for _, g := range glyphsOf(l) {
		require.NotEqual(t, g.Mask == nil, g.Image == nil)
	}
}

func TestLayoutInvariants(t *testing.T) {
	s := NewShaper(Config{})
	testkit.Check(t, "100", func(t *rapid.T) { checkInvariants(t, s) })
}

func TestScaleKeepsLogicalSize(t *testing.T) {
	s := NewShaper(Config{})
	w1, h1 := s.Layout("Hello, world", Params{}).Size()
	for _, scale := range []float32{1.5, 2} {
		l := s.Layout("Hello, world", Params{Scale: scale})
		w, h := l.Size()
		assert.InDelta(t, w1, w, 1)
		assert.InDelta(t, h1, h, 1)
		assert.InDelta(t, 10*scale, glyphsOf(l)[0].Rect.Dy(), 2, "the H is drawn at the scale")
	}
}

func TestOddParams(t *testing.T) {
	s, nan, inf := NewShaper(Config{}), float32(math.NaN()), float32(math.Inf(1))
	want := s.Layout("a b", Params{})
	for _, v := range []float32{nan, -1} {
		assert.Same(t, want, s.Layout("a b", Params{Style: Style{Size: v}, Scale: v, Width: v, MaxLines: -1}))
	}
	assert.Same(t, want, s.Layout("a b", Params{Width: inf}))
	assert.EqualValues(t, 1434, s.Layout("a", Params{Style: Style{Size: inf}}).LineHeight())
	assert.Equal(t, 2, s.Layout("ab", Params{Width: 1e-9}).Lines())
	assert.Equal(t, 0, want.OffsetAt(nan, nan))
	assert.PanicsWithValue(t, "text: unknown font 9", func() { s.Layout("", Params{Style: Style{Font: 9}}) })
	assert.PanicsWithValue(t, "text: unknown alignment 9", func() { s.Layout("", Params{Align: 9}) })
}

func TestClippingDropsOnlyUnseenGlyphs(t *testing.T) {
	l := NewShaper(Config{}).Layout(strings.Repeat("Ångström jumps ", 200), Params{Width: 400})
	clip := image.Rect(100, 205, 160, 240)
	want := slices.DeleteFunc(glyphsOf(l), func(g Glyph) bool { return !g.Rect.Overlaps(clip) })
	require.NotEmpty(t, want)
	assert.Equal(t, want, slices.Collect(l.Glyphs(image.Point{}, clip)))
}
