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
	"unicode"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
)

// A catalog lists installed fonts. It is safe from any goroutine.
type catalog struct {
	fonts []fontscan.Footprint // the most suitable for an interface first; never changed
	// Nor are these.
	language language.Language          // the user's
	variable map[fontscan.Location]bool // fonts that have any weight; see findVariable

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
			system.catalog = newCatalog(fonts, userLanguage())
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

// newCatalog ranks fonts for a user of lang.
func newCatalog(fonts []fontscan.Footprint, lang language.Language) *catalog {
	region := hanRegion(lang)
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
	return &catalog{fonts: fonts, language: lang, variable: findVariable(fonts), loaded: map[fontscan.Location]*font.Font{}}
}

// findVariable returns the variable fonts among those that compete with others of
// their family for a weight that none is listed with. The list gives a variable font
// its default weight, which is often the thinnest.
func findVariable(fonts []fontscan.Footprint) map[fontscan.Location]bool {
	weights := map[string][]font.Weight{}
	for _, f := range fonts {
		weights[f.Family] = append(weights[f.Family], f.Aspect.Weight)
	}
	variable := map[fontscan.Location]bool{}
	for _, f := range fonts {
		if w := weights[f.Family]; len(w) > 1 && !(slices.Contains(w, weight(false)) && slices.Contains(w, weight(true))) {
			_ = withLoader(f.Location, func(ld *ot.Loader) error { // load reports a bad file
				variable[f.Location] = ld.HasTable(ot.MustNewTag("fvar"))
				return nil
			})
		}
	}
	return variable
}

// best returns the usable font that suits w best, among those that have all its characters.
func (c *catalog) best(w want, usable func(fontscan.Location) bool) (at fontscan.Location, ok bool) {
	off := func(f *fontscan.Footprint) font.Weight {
		if c.variable[f.Location] {
			return 0
		}
		return max(f.Aspect.Weight-weight(w.bold), weight(w.bold)-f.Aspect.Weight)
	}
	runes := w.runes[:w.count]
	fitness := c.fitnessFor(scriptOf(runes))
	var best *fontscan.Footprint
	bestFit := -1
	for i := range c.fonts {
		f := &c.fonts[i]
		if slices.ContainsFunc(runes, func(r rune) bool { return !f.Runes.Contains(r) }) ||
			w.emoji && !strings.Contains(f.Family, "emoji") || !usable(f.Location) {
			continue
		}
		if best != nil && f.Family == best.Family {
			if f.Aspect.Style == best.Aspect.Style && f.Aspect.Stretch == best.Aspect.Stretch && off(f) < off(best) {
				best = f
			}
		} else if bestFit < perfectFit {
			if fit := fitness(f); fit > bestFit {
				best, bestFit = f, fit
			}
		}
	}
	if best == nil {
		return at, false
	}
	return best.Location, true
}

const perfectFit = 3

// fitnessFor returns a function that rates a font for script, from 0 to perfectFit.
// Many fonts borrow a few letters of another script, and cannot shape them or go
// on to the next. A fit one has most of its letters, and all of the user's language.
func (c *catalog) fitnessFor(script language.Script) func(*fontscan.Footprint) int {
	letters := commonLetters()[script]
	lang, known := language.NewLangID(c.language)
	known = known && script.Strong() && lang.UseScript(script)
	return func(f *fontscan.Footprint) (fit int) {
		has := 0
		for _, r := range letters {
			if f.Runes.Contains(r) {
				has++
			}
		}
		if 2*has >= len(letters) {
			fit += 2
		}
		if !known || f.Langs.Contains(lang) {
			fit++
		}
		return fit
	}
}

// commonLetters holds the first letters of each script, which Unicode gives to
// those most in use. Han has none: its rare ones come first.
var commonLetters = sync.OnceValue(func() map[language.Script][]rune {
	const enough = 48
	letters := map[language.Script][]rune{}
	for _, span := range language.ScriptRanges {
		if s := span.Script; s.Strong() && s != language.Han {
			for r := span.Start; r <= span.End && len(letters[s]) < enough; r++ {
				if unicode.IsLetter(r) {
					letters[s] = append(letters[s], r)
				}
			}
		}
	}
	return letters
})

// load reads a font, once for the whole process.
func (c *catalog) load(at fontscan.Location) (*font.Font, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if f := c.loaded[at]; f != nil {
		return f, nil
	}
	err := withLoader(at, func(ld *ot.Loader) (err error) {
		c.loaded[at], err = readFont(ld)
		return err
	})
	return c.loaded[at], err
}

// withLoader calls use while the font's file is open.
func withLoader(at fontscan.Location, use func(*ot.Loader) error) error {
	file, err := os.Open(at.File)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	loaders, err := ot.NewLoaders(file)
	if err != nil {
		return err
	}
	if int(at.Index) >= len(loaders) {
		return errors.New("the file has changed since it was listed")
	}
	return use(loaders[at.Index])
}
