package text

import (
	"bytes"
	"errors"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

// A fontUser owns a shaper with system fonts, as a view tree does.
type fontUser struct {
	*Shaper
	arrived chan struct{}
}

func newFontUser(log io.Writer) fontUser {
	arrived := make(chan struct{}, 100)
	return fontUser{arrived: arrived, Shaper: NewShaper(Config{
		SystemFonts: true,
		OnFonts:     func() { arrived <- struct{}{} },
		Logger:      slog.New(slog.NewTextHandler(log, nil)),
	})}
}

// settled lays text out again until all its fonts have come.
func (u fontUser) settled(text string, p Params) *Layout {
	for {
		l := u.Layout(text, p)
		if !u.Loading() {
			return l
		}
		<-u.arrived
		u.Update()
	}
}

func installed(t *testing.T, families ...string) *catalog {
	t.Helper()
	c, err := systemCatalog(slog.Default())
	if err != nil {
		t.Skip("no system fonts: ", err)
	}
	for _, family := range families {
		if !slices.ContainsFunc(c.fonts, func(f fontscan.Footprint) bool { return f.Family == family }) {
			t.Skip("not installed: ", family)
		}
	}
	return c
}

func TestStalledScanDelaysOnlyTheTextThatNeedsIt(t *testing.T) {
	c, release := installed(t, "notosanshebrew"), make(chan struct{})
	u := newFontUser(io.Discard)
	u.fallback.scan = func(*slog.Logger) (*catalog, error) { <-release; return c, nil }

	first := u.Layout("hi שלום", Params{})
	assert.Len(t, glyphsOf(first), 2)
	assert.True(t, u.Loading())
	assert.False(t, u.Update())

	close(release)
	later := u.settled("hi שלום", Params{})
	assert.Len(t, glyphsOf(later), 6)
	assert.Equal(t, "Noto Sans Hebrew", u.faces[later.glyphs[5].face].Describe().Family)
	assert.Equal(t, first.Baseline(), later.Baseline())
	assert.Len(t, glyphsOf(first), 2, "the old layout is still sound")
}

func TestFailedScanLeavesReplacementMarks(t *testing.T) {
	for cause, scan := range map[string]func(*slog.Logger) (*catalog, error){
		"no fonts": func(*slog.Logger) (*catalog, error) { return nil, errors.New("no fonts") },
		"bad file": func(*slog.Logger) (*catalog, error) { panic("bad file") },
	} {
		var log bytes.Buffer
		u := newFontUser(&log)
		u.fallback.scan = scan
		assert.Equal(t, glyphsOf(u.Layout("\uFFFD", Params{})), glyphsOf(u.settled("漢", Params{})))
		assert.Contains(t, log.String(), cause)
	}
}

func TestDamagedFontGivesWayToTheNext(t *testing.T) {
	c := installed(t, "notosanshebrew")
	good := c.fonts[slices.IndexFunc(c.fonts, func(f fontscan.Footprint) bool { return f.Family == "notosanshebrew" })]
	bad := good
	bad.Location.File = filepath.Join(t.TempDir(), "damaged.ttf")
	require.NoError(t, os.WriteFile(bad.Location.File, []byte("not a font"), 0o600))
	var log bytes.Buffer
	u := newFontUser(&log)
	u.fallback.scan = func(*slog.Logger) (*catalog, error) { return newCatalog([]fontscan.Footprint{bad, good}, ""), nil }

	assert.Equal(t, faceID(fontCount), u.settled("א", Params{}).glyphs[0].face)
	assert.Contains(t, log.String(), "damaged.ttf")
}

func TestArabicLettersJoin(t *testing.T) {
	installed(t, "notosansarabic")
	u := newFontUser(io.Discard)
	alone := u.settled("ه", Params{}).glyphs[0].id
	forms := map[uint16]bool{alone: true}
	for _, g := range u.settled("ههه", Params{}).glyphs {
		forms[g.id] = true
	}
	assert.Len(t, forms, 4, "isolated, initial, medial and final")

	l := u.settled("لا", Params{})
	assert.Greater(t, l.Caret(0).X, l.Caret(2).X, "the caret can enter a ligature")
	assert.Greater(t, l.Caret(2).X, l.Caret(4).X)
}

func TestColourEmoji(t *testing.T) {
	installed(t, "notocoloremoji")
	u := newFontUser(io.Discard)
	for _, emoji := range []string{"😀", "👩‍👩‍👧", "🇯🇵", "👍🏽", "1️⃣", "❤️", "✅"} {
		glyphs := glyphsOf(u.settled(emoji, Params{}))
		require.Len(t, glyphs, 1, emoji)
		require.NotNil(t, glyphs[0].Image, emoji)
		assert.InDelta(t, 17, glyphs[0].Rect.Dx(), 2, emoji)
	}
	face := glyphsOf(u.settled("😀", Params{}))[0].Image.RGBAAt(8, 3)
	assert.True(t, face.R > 200 && face.B < 120, "yellow, not %v", face)
	assert.NotNil(t, glyphsOf(u.settled("❤", Params{}))[0].Mask, "text unless asked for in colour")
}

func TestFallbackFollowsWeightAndLocale(t *testing.T) {
	fonts := installed(t, "notosanscjkjp", "notosanscjktc").fonts
	for _, c := range []struct {
		language language.Language
		family   string
		weight   font.Weight
	}{{"", "notosanscjkjp", font.WeightNormal}, {"zh-tw", "notosanscjktc", font.WeightBold}} {
		at, ok := newCatalog(slices.Clone(fonts), c.language).
			best(wantFor([]rune("骨"), c.weight == font.WeightBold), func(fontscan.Location) bool { return true })
		require.True(t, ok)
		got := fonts[slices.IndexFunc(fonts, func(f fontscan.Footprint) bool { return f.Location == at })]
		assert.Equal(t, c.family, got.Family)
		assert.Equal(t, c.weight, got.Aspect.Weight)
	}
}

func TestLayoutInvariantsWithSystemFonts(t *testing.T) {
	installed(t)
	u := newFontUser(io.Discard)
	for font := range fontCount {
		u.settled("שלום سلام 日本 क्षि 👩‍👧", Params{Style: Style{Font: font}})
	}
	testkit.Check(t, "100", func(t *rapid.T) { checkInvariants(t, u.Shaper) })
}

func TestIndexGoesElsewhereWhenTheCacheIsUnusable(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, file)
	}
	dir, done, err := indexDir()
	require.NoError(t, err)
	assert.DirExists(t, dir)
	done()
	assert.NoDirExists(t, dir)
}
