package text

import (
	"io"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// boxes counts the glyphs that stand for a character which could not be shown.
func boxes(l *Layout) (n int) {
	mark, _ := builtin[Mono]().NominalGlyph(unicode.ReplacementChar)
	for _, g := range l.glyphs {
		if g.id == 0 || g.face == faceID(Mono) && g.id == uint16(mark) {
			n++
		}
	}
	return n
}

// families returns the fonts that l's glyphs are from, spaces aside.
func families(l *Layout) (names []string) {
	for _, g := range l.glyphs {
		f := l.shaper.faces[g.face]
		if space, _ := f.NominalGlyph(' '); g.id != uint16(space) {
			names = append(names, f.Describe().Family)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Every character that a Noto font has of any script, and each of the script's marks on
// some of its letters.
func TestNoScriptShowsABox(t *testing.T) {
	c := installed(t, "notosanstamil", "notosansgrantha")
	chars := map[language.Script][]rune{}
	for _, span := range language.ScriptRanges {
		step := 1 + (span.End-span.Start)/500 // for Han, Hangul and their like
		for r := span.Start; r <= span.End && span.Script.Strong(); r += step {
			if slices.ContainsFunc(c.fonts, func(f fontscan.Footprint) bool { return strings.HasPrefix(f.Family, "noto") && f.Runes.Contains(r) }) {
				chars[span.Script] = append(chars[span.Script], r)
			}
		}
	}
	require.Greater(t, len(chars), 130)
	u := newFontUser(io.Discard)
	for script, runes := range chars {
		letters := slices.DeleteFunc(slices.Clone(runes), func(r rune) bool { return !unicode.IsLetter(r) })
		var words []string
		for i, r := range runes {
			words = append(words, string(r))
			for n := 0; n < 4 && len(letters) > 0 && unicode.IsMark(r); n++ {
				words = append(words, string([]rune{letters[(i+n*len(letters)/4)%len(letters)], r}))
			}
		}
		for _, f := range []Font{Regular, Bold} {
			p := Params{Style: Style{Font: f}}
			if boxes(u.settled(strings.Join(words, " "), p)) > 0 {
				bad := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return boxes(u.settled(w, p)) == 0 })
				t.Errorf("%v shows boxes in %+q", script, bad)
			}
		}
	}
}

func TestAWordIsSetInItsScriptsFont(t *testing.T) {
	installed(t, "notosanstamil", "notosansgrantha")
	u := newFontUser(io.Discard)
	for word, family := range map[string]string{
		"பாடல் வீடு": "Tamil", "ப": "Tamil", "◌ி": "Tamil", "राष्ट्रीय": "Devanagari", "বাংলা": "Bengali", "తెలుగు": "Telugu",
		"ಕನ್ನಡ": "Kannada", "മലയാളം": "Malayalam", "සිංහල": "Sinhala", "ગુજરાતી": "Gujarati", "ਪੰਜਾਬੀ": "Gurmukhi",
		"مَرْحَبًا": "Arabic", "שָׁלוֹם": "Hebrew", "ދިވެހި": "Thaana", "ភាសាខ្មែរ": "Khmer", "မြန်မာ": "Myanmar", "น้ำ": "Thai",
		"ລາວ": "Lao", "አማርኛ": "Ethiopic", "ქართული": "Georgian", "Հայերեն": "Armenian", "ߒߞߏ": "NKo",
	} {
		assert.Equal(t, []string{"Noto Sans " + family}, families(u.settled(word, Params{})), word)
	}
}

func TestAGraphemeThatNoOneFontHas(t *testing.T) {
	installed(t, "notosansthai", "notosanshebrew")
	u := newFontUser(io.Discard)
	assert.Equal(t, []string{"Inter"}, families(u.Layout("ж\u0e48", Params{})), "the letter does not wait for its mark")
	l := u.settled("א\u0e48", Params{})
	assert.Equal(t, []string{"Noto Sans Hebrew", "Noto Sans Thai"}, families(l))
	assert.Zero(t, boxes(l))
	assert.Len(t, l.cells, 1)

	l = NewShaper(Config{}).Layout("a\u0e48", Params{})
	assert.Equal(t, []string{"Inter", "JetBrains Mono"}, families(l), "a mark that no font has is U+FFFD")
}

func TestAnInstalledVariableFontGetsItsWeight(t *testing.T) {
	path := installedFile(t, variableFont)
	var runes fontscan.RuneSet
	runes.Add('H')
	listed := func(path string, w font.Weight) fontscan.Footprint {
		return fontscan.Footprint{Location: fontscan.Location{File: path}, Family: "sans", Runes: runes, Aspect: font.Aspect{Weight: w}}
	}
	u := newFontUser(io.Discard)
	u.fallback.scan = func(*slog.Logger) (*catalog, error) {
		return newCatalog([]fontscan.Footprint{listed(installedFile(t, "NotoSerif-Regular.ttf"), font.WeightMedium), listed(path, font.WeightThin)}, ""), nil
	}
	inkAt := func(bold bool) int {
		w := wantFor([]rune("H"), bold)
		for u.systemFace(w) == pendingFace {
			<-u.arrived
			u.Update()
		}
		f := u.face(u.systemFace(w))
		require.Contains(t, f.Describe().Family, "Inter", "it is nearer than a static medium")
		g, _ := f.NominalGlyph('H')
		sp, _ := u.raster.draw(f, uint16(g), 40*pixel, 0)
		return ink(*sp)
	}
	assert.Greater(t, inkAt(true), inkAt(false)*3/2)
}

func TestLettersTakeTheFormsOfTheLocale(t *testing.T) {
	fonts := parsed(t, FontFiles{Regular: readFile(t, "NotoSerif-Regular.ttf")})
	glyph := func(locale string, system bool, char string) uint16 {
		t.Setenv("LC_ALL", locale)
		return NewShaper(Config{SystemFonts: system}).Layout(char, Params{Fonts: fonts}).glyphs[0].id
	}
	russian := glyph("ru_RU.UTF-8", true, "б")
	assert.NotEqual(t, russian, glyph("sr_RS@ijekavian", true, "б"))
	assert.Equal(t, russian, glyph("sr_RS", false, "б"), "without system fonts, every machine gives the same")
	assert.Equal(t, russian, glyph("zzz", true, "б"))
	assert.Equal(t, glyph("C", true, "ș"), glyph("ro_RO.UTF-8", true, "ş"))
}

func TestHanRegion(t *testing.T) {
	for locale, region := range map[string]string{
		"C.UTF-8": "jp", "ja_JP": "jp", "kok_IN": "jp", "ko_KR.UTF-8": "kr", "zh_SG": "sc", "zh_TW.Big5": "tc", "zh-Hant": "tc", "zh_MO": "hk",
		"yue_HK": "hk",
	} {
		t.Setenv("LC_ALL", locale)
		assert.Equal(t, region, hanRegion(userLanguage()), locale)
	}
}
