package text

import (
	"cmp"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
)

// fallback is a shaper's state for finding characters in system fonts. Slow
// work runs on goroutines of its own, which hand back their results as
// functions for Update to call.
type fallback struct {
	enabled bool
	notify  func()
	log     *slog.Logger
	scan    func(*slog.Logger) (*catalog, error)

	// For the shaper's goroutine only.
	scanning bool
	catalog  *catalog                     // nil until the scan has ended
	files    map[fontscan.Location]faceID // pendingFace while being read, missingFace if unreadable
	chosen   map[want]faceID              // answers of systemFace
	pending  int                          // jobs whose results Update has not taken

	mu      sync.Mutex
	results []func(*Shaper) // guarded by mu
}

// A want is a request for a font.
type want struct {
	r           rune
	bold, emoji bool
}

const maxChosen = 1 << 14

func (fb *fallback) init(c Config) {
	fb.enabled, fb.notify, fb.log = c.SystemFonts, c.OnFonts, cmp.Or(c.Logger, slog.Default())
	fb.scan = systemCatalog
	fb.files, fb.chosen = map[fontscan.Location]faceID{}, map[want]faceID{}
}

// chooseFace picks the font for a grapheme that follows one set in previous.
func (s *Shaper) chooseFace(grapheme []rune, font Font, previous faceID) faceID {
	grapheme = grapheme[:min(len(grapheme), maxGrapheme)]
	own, base := faceID(font), grapheme[0]
	if base == '\t' || len(grapheme) == 1 && isPrintable(base) {
		return own
	}
	if base == unicode.ReplacementChar {
		return missingFace
	}
	w := want{r: base, bold: font == Bold}
	if isEmoji(grapheme) {
		if id := s.systemFace(want{r: base, emoji: true}); id != missingFace {
			return id
		}
	}
	if s.face(own).covers(grapheme) {
		return own
	}
	// Punctuation and joiners stay in the font of the script around them.
	if previous < pendingFace && !language.LookupScript(base).Strong() && s.face(previous).covers(grapheme) {
		return previous
	}
	other := faceID(Mono)
	if font == Mono {
		other = faceID(Regular)
	}
	if s.face(other).covers(grapheme) {
		return other
	}
	if !s.face(own).covers(grapheme[:1]) {
		return s.systemFace(w)
	}
	// Only a mark is lacking. Some font may have it and its base as well.
	w.r = grapheme[slices.IndexFunc(grapheme, func(r rune) bool { return !s.face(own).covers([]rune{r}) })]
	if id := s.systemFace(w); id < pendingFace && s.face(id).covers(grapheme) {
		return id
	}
	return own
}

// isEmoji reports whether a grapheme is meant to be drawn in colour.
func isEmoji(grapheme []rune) bool {
	const asText, asEmoji, keycap = '\uFE0E', '\uFE0F', '\u20E3'
	for _, r := range grapheme[1:] {
		if r == asText {
			return false
		}
		if r == asEmoji || r == keycap || unicode.Is(emojiByDefault, r) {
			return true
		}
	}
	return unicode.Is(emojiByDefault, grapheme[0])
}

// emojiByDefault is Unicode's Emoji_Presentation property, widened to whole
// blocks outside the Basic Multilingual Plane.
var emojiByDefault = &unicode.RangeTable{
	R16: []unicode.Range16{
		{0x231A, 0x231B, 1}, {0x23E9, 0x23EC, 1}, {0x23F0, 0x23F3, 3}, {0x25FD, 0x25FE, 1},
		{0x2614, 0x2615, 1}, {0x2648, 0x2653, 1}, {0x267F, 0x2693, 20}, {0x26A1, 0x26AA, 9},
		{0x26AB, 0x26BD, 18}, {0x26BE, 0x26C4, 6}, {0x26C5, 0x26CE, 9}, {0x26D4, 0x26EA, 22},
		{0x26F2, 0x26F3, 1}, {0x26F5, 0x26FA, 5}, {0x26FD, 0x2705, 8}, {0x270A, 0x270B, 1},
		{0x2728, 0x274C, 36}, {0x274E, 0x2753, 5}, {0x2754, 0x2755, 1}, {0x2757, 0x2795, 62},
		{0x2796, 0x2797, 1}, {0x27B0, 0x27BF, 15}, {0x2B1B, 0x2B1C, 1}, {0x2B50, 0x2B55, 5},
	},
	R32: []unicode.Range32{{0x1F000, 0x1FAFF, 1}},
}

// systemFace returns the best system font for w. If that takes a scan or a
// file read, it starts it and returns pendingFace.
func (s *Shaper) systemFace(w want) faceID {
	fb := &s.fallback
	if !fb.enabled {
		return missingFace
	}
	if fb.catalog == nil {
		fb.startScan()
		return pendingFace
	}
	id, ok := fb.chosen[w]
	if ok {
		return id
	}
	id = missingFace
	if at, ok := fb.catalog.best(w, func(at fontscan.Location) bool { return fb.files[at] != missingFace }); ok {
		if _, known := fb.files[at]; !known {
			fb.startLoad(at)
		}
		id = fb.files[at]
	}
	if len(fb.chosen) >= maxChosen {
		clear(fb.chosen)
	}
	fb.chosen[w] = id
	return id
}

func (fb *fallback) startScan() {
	if fb.scanning {
		return
	}
	fb.scanning = true
	found := new(catalog)
	fb.start("text: cannot list the system fonts", func() error {
		c, err := fb.scan(fb.log)
		if err == nil {
			found = c
		}
		return err
	}, func(*Shaper) { fb.catalog = found })
}

func (fb *fallback) startLoad(at fontscan.Location) {
	fb.files[at] = pendingFace
	var loaded *face
	c := fb.catalog
	fb.start("text: cannot use the font "+at.File, func() error {
		f, err := c.load(at)
		if err == nil {
			loaded = newFace(f)
		}
		return err
	}, func(s *Shaper) {
		fb.files[at] = missingFace
		if loaded != nil {
			fb.files[at] = faceID(len(s.faces))
			s.faces = append(s.faces, loaded)
		}
	})
}

// start runs work on a new goroutine and then, whether or not it failed,
// leaves adopt for Update.
func (fb *fallback) start(failure string, work func() error, adopt func(*Shaper)) {
	fb.pending++
	go func() {
		if err := guard(work); err != nil {
			fb.log.Warn(failure, "error", err)
		}
		fb.mu.Lock()
		fb.results = append(fb.results, adopt)
		fb.mu.Unlock()
		if fb.notify != nil {
			fb.notify()
		}
	}()
}

// guard keeps a font file that makes its parser panic from ending the program.
func guard(work func() error) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("panic: %v", v)
		}
	}()
	return work()
}

func (s *Shaper) adoptFonts() (changed bool) {
	fb := &s.fallback
	fb.mu.Lock()
	results := fb.results
	fb.results = nil
	fb.mu.Unlock()
	if len(results) == 0 {
		return false
	}
	for _, adopt := range results {
		adopt(s)
	}
	fb.pending -= len(results)
	clear(fb.chosen)
	return true
}
