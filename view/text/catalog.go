package text

import (
	"cmp"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
)

// A catalog lists installed fonts. It is safe from any goroutine.
type catalog struct {
	fonts []fontscan.Footprint // the most suitable for an interface first; never changed

	mu     sync.Mutex                       // held while reading a file, so files are read one at a time
	loaded map[fontscan.Location]*font.Font // guarded by mu
}

// system is the catalog of this machine, which all shapers share.
var system struct {
	once    sync.Once
	catalog *catalog
	err     error
}

func systemCatalog(log *slog.Logger) (*catalog, error) {
	system.once.Do(func() {
		system.err = guard(func() error {
			dir, done, err := indexDir()
			if err != nil {
				return err
			}
			defer done()
			fonts, err := fontscan.SystemFonts(slog.NewLogLogger(log.Handler(), slog.LevelDebug), dir)
			system.catalog = newCatalog(fonts, cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
			return err
		})
	})
	return system.catalog, system.err
}

// indexDir returns a folder for the index that speeds up later scans. A scan
// fails if it cannot write one, so a read-only home gets a temporary folder.
func indexDir() (dir string, done func(), err error) {
	if dir, err = os.UserCacheDir(); err == nil {
		dir = filepath.Join(dir, "uiloop")
		if os.MkdirAll(dir, 0o700) == nil {
			if probe, err := os.MkdirTemp(dir, ""); err == nil && os.Remove(probe) == nil {
				return dir, func() {}, nil
			}
		}
	}
	dir, err = os.MkdirTemp("", "uiloop-fonts")
	return dir, func() { _ = os.RemoveAll(dir) }, err
}

// newCatalog ranks fonts. The locale, such as "zh_TW.UTF-8", picks among the
// regional forms of Chinese characters.
func newCatalog(fonts []fontscan.Footprint, locale string) *catalog {
	region := "jp"
	for _, r := range [][2]string{{"zh", "sc"}, {"zh_TW", "tc"}, {"zh_HK", "hk"}, {"ko", "kr"}} {
		if strings.HasPrefix(locale, r[0]) {
			region = r[1]
		}
	}
	penalty := func(f *fontscan.Footprint) (n int) {
		has := func(s string) bool { return strings.Contains(f.Family, s) }
		for _, bad := range [...]bool{ // the worst fault first
			has("lastresort") || has("unifont"),
			f.Aspect.Style == font.StyleItalic,
			f.Aspect.Stretch != font.StretchNormal,
			!has("sans"),
			has("mono") || has("math"),
			!has("noto"),
			has("cjk") && !strings.HasSuffix(f.Family, region),
		} {
			if n *= 2; bad {
				n++
			}
		}
		return n
	}
	slices.SortStableFunc(fonts, func(a, b fontscan.Footprint) int {
		return cmp.Or(cmp.Compare(penalty(&a), penalty(&b)), cmp.Compare(a.Family, b.Family))
	})
	return &catalog{fonts: fonts, loaded: map[fontscan.Location]*font.Font{}}
}

// best returns the usable font that suits w best.
func (c *catalog) best(w want, usable func(fontscan.Location) bool) (at fontscan.Location, ok bool) {
	weight := font.WeightNormal
	if w.bold {
		weight = font.WeightBold
	}
	off := func(f *fontscan.Footprint) font.Weight { return max(f.Aspect.Weight-weight, weight-f.Aspect.Weight) }
	// Many fonts borrow a few letters of another script. One named for the
	// script, as "notosansarabic" is for "Arab", has them all.
	script := "sans" + strings.ToLower(language.LookupScript(w.r).String())
	var best *fontscan.Footprint
	for i := range c.fonts {
		f := &c.fonts[i]
		if !f.Runes.Contains(w.r) || w.emoji && !strings.Contains(f.Family, "emoji") || !usable(f.Location) {
			continue
		}
		switch {
		case best == nil,
			f.Family == best.Family && f.Aspect.Style == best.Aspect.Style && f.Aspect.Stretch == best.Aspect.Stretch && off(f) < off(best),
			strings.Contains(f.Family, script) && !strings.Contains(best.Family, script):
			best = f
		}
	}
	if best == nil {
		return at, false
	}
	return best.Location, true
}

// load reads a font, once for the whole process.
func (c *catalog) load(at fontscan.Location) (*font.Font, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if f := c.loaded[at]; f != nil {
		return f, nil
	}
	file, err := os.Open(at.File)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	loaders, err := ot.NewLoaders(file)
	if err != nil {
		return nil, err
	}
	if int(at.Index) >= len(loaders) {
		return nil, errors.New("the file has changed since it was listed")
	}
	f, err := font.NewFont(loaders[at.Index])
	if err != nil {
		return nil, err
	}
	if !drawable(f) {
		return nil, errors.New("its emoji are neither bitmaps nor outlines")
	}
	c.loaded[at] = f
	return f, nil
}

// drawable is false for an emoji font that has only layered vector glyphs.
func drawable(f *font.Font) bool {
	g, ok := f.NominalGlyph('😀')
	if !ok {
		return true
	}
	face := font.NewFace(f)
	_, bitmap := face.GlyphDataBitmap(g)
	outline, _ := face.GlyphDataOutline(g)
	return bitmap || len(outline.Segments) > 0
}
