package text

import (
	"log/slog"
	"strings"
	"unicode/utf8"

	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
)

// The caches never pass their limits, and Trim brings them down to their
// resting sizes, which hold a large screen full of text.
const (
	layoutLimit, layoutRest = 8 << 20, 1 << 20
	spriteLimit, spriteRest = 16 << 20, 4 << 20
)

// Config configures a [Shaper]. With the zero value it uses the built-in fonts
// alone, and so gives the same result on every machine.
type Config struct {
	// SystemFonts lets installed fonts supply what the built-in ones lack, and
	// gives letters the forms that the language of the user's locale has for them.
	SystemFonts bool
	// OnFonts, if set, is called on another goroutine when there is something
	// for [Shaper.Update] to take in. It must not use the Shaper itself.
	OnFonts func()
	// Logger is told of fonts that cannot be read. Nil means slog.Default().
	Logger *slog.Logger
}

// A Shaper lays out text and keeps what it has made for the next time.
// It belongs to one goroutine at a time, and needs no closing.
type Shaper struct {
	faces    []*face // by faceID; the built-in fonts come first, and are nil until used
	program  map[programFont]faceID
	fallback fallback
	language language.Language
	layouts  cache[layoutKey, *Layout]
	sprites  cache[spriteKey, *sprite]

	// Working storage, kept between calls.
	buffer *harfbuzz.Buffer
	para   paragraph
	lines  lineSetter
	raster rasterizer
}

type layoutKey struct {
	text string
	cut  bool // text is only the start of what was given
	spec spec
}

// NewShaper returns a Shaper. It reads no font and starts no goroutine.
func NewShaper(c Config) *Shaper {
	s := &Shaper{faces: make([]*face, fontCount), program: map[programFont]faceID{}, buffer: harfbuzz.NewBuffer()}
	s.fallback.init(c)
	if c.SystemFonts {
		s.language = userLanguage()
	}
	s.layouts.reset(layoutLimit)
	s.sprites.reset(spriteLimit)
	return s
}

// Layout lays text out. A line ends at LF, CR, CRLF or one of Unicode's line
// and paragraph separators, and a tab is as wide as four spaces unless p.TabStops
// is set. A word wider than p.Width is broken between characters.
//
// Layout panics if p holds an unknown Font or Align.
func (s *Shaper) Layout(text string, p Params) *Layout {
	key := layoutKey{text: prefix(text, MaxLength), cut: len(text) > MaxLength, spec: p.resolve()}
	if l, ok := s.layouts.get(key); ok {
		return l
	}
	l := s.typeset(key)
	key.text = strings.Clone(key.text) // it may be a small part of a huge string
	s.layouts.put(key, l, l.bytes()+len(key.text))
	return l
}

// Update takes in the system fonts that have been read since the last call,
// and reports whether text should be laid out again. Older layouts stay
// usable, and keep their blanks.
func (s *Shaper) Update() (changed bool) {
	if !s.adoptFonts() {
		return false
	}
	s.layouts.reset(layoutLimit)
	return true
}

// Loading reports whether some text has asked for system fonts that
// [Shaper.Update] has yet to take in.
func (s *Shaper) Loading() bool { return s.fallback.pending > 0 }

// Trim lets go of the least recently used layouts and glyph images, and of
// the working storage of long texts. It is meant for an idle handler, and
// costs next to nothing when there is little to drop.
func (s *Shaper) Trim() {
	s.layouts.shrink(layoutRest)
	s.sprites.shrink(spriteRest)
	const long = 8 << 10
	if cap(s.para.runes) > long || cap(s.lines.cells) > long || cap(s.lines.lines) > long {
		s.para, s.lines = paragraph{}, lineSetter{}
	}
}

// prefix returns at most n bytes of s, without splitting a character.
func prefix(s string, n int) string {
	if len(s) <= n {
		return s
	}
	for i := n; i > max(n-utf8.UTFMax, 0); i-- {
		if utf8.RuneStart(s[i]) {
			return s[:i]
		}
	}
	return s[:n]
}
