package text

import (
	"encoding/binary"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/uiloop/uiloop/assets"
)

// installedFile returns the path of the installed font whose file has this name.
func installedFile(t *testing.T, name string) string {
	for _, f := range installed(t).fonts {
		if filepath.Base(f.Location.File) == name {
			return f.Location.File
		}
	}
	t.Skip("not installed: ", name)
	return ""
}

const variableFont, arabicFont = "Inter-roman.var.ttf", "NotoNaskhArabic-Regular.ttf"

func readFile(t *testing.T, name string) []byte {
	data, err := os.ReadFile(installedFile(t, name))
	require.NoError(t, err)
	return data
}

func parsed(t *testing.T, files FontFiles) *Fonts {
	fonts, err := ParseFonts(files)
	require.NoError(t, err)
	return fonts
}

func ink(glyphs ...Glyph) (sum int) {
	for _, g := range glyphs {
		for _, a := range g.Mask.Pix {
			sum += int(a)
		}
	}
	return sum
}

func TestOwnFontsTakeThePlacesOfTheBuiltIn(t *testing.T) {
	s, data := NewShaper(Config{}), slices.Clone(goregular.TTF)
	regular, all := parsed(t, FontFiles{Regular: data}), parsed(t, FontFiles{Regular: goregular.TTF, Bold: gobold.TTF, Mono: gomono.TTF})
	clear(data)
	set := func(text string, fonts *Fonts, f Font) *Layout {
		return s.Layout(text, Params{Fonts: fonts, Style: Style{Font: f}})
	}
	assert.Equal(t, []string{"Inter"}, families(set("Hi", nil, Regular)))
	assert.Equal(t, []string{"Inter"}, families(set("Hi", new(Fonts), Regular)))
	assert.Equal(t, []string{"Go"}, families(set("Hi", regular, Regular)))
	assert.Equal(t, []string{"Go"}, families(set("Hi", regular, Bold)))
	assert.Equal(t, []string{"JetBrains Mono"}, families(set("Hi", regular, Mono)))
	assert.Equal(t, []string{"Go Mono"}, families(set("Hi", all, Mono)))
	assert.Equal(t, []string{"Go", "Inter"}, families(set("Việt", regular, Regular)), "the built-in fonts fill in")
	assert.Equal(t, glyphsOf(set("Hi", all, Regular)), glyphsOf(set("Hi", regular, Regular)), "the bytes are not kept")
	assert.Greater(t, ink(glyphsOf(set("Hi", all, Bold))...), ink(glyphsOf(set("Hi", all, Regular))...))
	assert.Equal(t, set("    x", all, Regular).Caret(4), set("\tx", all, Regular).Caret(1))
	assert.Equal(t, []string{"Go"}, families(s.Layout("far too long", Params{Fonts: all, Width: 40, MaxLines: 1})), "the ellipsis too")
}

func TestOwnVariableFontIsMadeBold(t *testing.T) {
	s, fonts := NewShaper(Config{}), parsed(t, FontFiles{Regular: readFile(t, variableFont)})
	inkOf := func(f Font) int {
		return ink(glyphsOf(s.Layout("H", Params{Fonts: fonts, Style: Style{Font: f, Size: 40}}))...)
	}
	assert.Greater(t, inkOf(Bold), inkOf(Regular)*3/2)
}

func TestOwnFallbackComesBeforeInstalledFonts(t *testing.T) {
	fonts := parsed(t, FontFiles{Fallback: [][]byte{readFile(t, arabicFont), readFile(t, "NotoColorEmoji.ttf")}})
	s := NewShaper(Config{SystemFonts: true})
	assert.Equal(t, []string{"Inter", "Noto Color Emoji", "Noto Naskh Arabic"}, families(s.Layout("hi سلام ❤️", Params{Fonts: fonts})))
	assert.False(t, s.Loading())
}

func TestABadFontFileIsAnError(t *testing.T) {
	huge, blank := slices.Clone(goregular.TTF), slices.Clone(goregular.TTF)
	binary.BigEndian.PutUint32(huge[12+12:], 1<<32-1)
	copy(blank[strings.Index(string(blank), "loca"):], "locb")
	for cause, files := range map[string]FontFiles{
		"Regular: it is cut short":         {Regular: []byte{}},
		"Bold: it is cut short":            {Bold: goregular.TTF[:len(goregular.TTF)-100]},
		"Mono: it is cut short":            {Mono: huge},
		"Fallback[1]: it is cut short":     {Fallback: [][]byte{goregular.TTF, nil}},
		"neither TrueType nor OpenType":    {Regular: []byte("<!DOCTYPE html><title>404 Not Found</title>")},
		"web font":                         {Regular: append([]byte("wOF2"), make([]byte, 100)...)},
		"no character that can be drawn":   {Regular: blank},
		"text: the font file Fallback[0]:": {Fallback: [][]byte{append([]byte("ttcf"), make([]byte, 100)...)}},
	} {
		fonts, err := ParseFonts(files)
		assert.ErrorContains(t, err, cause)
		assert.Nil(t, fonts)
	}
}

// Damage that parsing cannot see shows only as text is shaped or drawn.
func TestADamagedFontNeverPanics(t *testing.T) {
	inter, err := io.ReadAll(assets.RegularFont())
	require.NoError(t, err)
	const damageRounds = 2 // for each table
	random, used := rand.New(rand.NewPCG(1, 2)), 0
	for _, sound := range [][]byte{goregular.TTF, inter, readFile(t, variableFont), readFile(t, arabicFont)} {
		for table := range int(sound[5]) * damageRounds {
			data, record := slices.Clone(sound), sound[12+16*(table/damageRounds):]
			start, size := int(binary.BigEndian.Uint32(record[8:])), int(binary.BigEndian.Uint32(record[12:]))
			for range min(size, 1<<random.IntN(8)) {
				data[start+random.IntN(size)] = byte(random.Uint32())
			}
			fonts, err := ParseFonts(FontFiles{Regular: data})
			if err != nil {
				continue
			}
			used++
			l := NewShaper(Config{}).Layout("Waffle\tÅ 1/2 e\u0301 سَلام الله, and more", Params{Fonts: fonts, Style: Style{Font: Bold}, Width: 90, MaxLines: 3})
			glyphsOf(l)
			require.LessOrEqual(t, l.Lines(), 3)
		}
	}
	assert.Positive(t, used)
}
