package text

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
)

// chooseFace picks a font that has all of a grapheme, which follows one set in previous.
func (s *Shaper) chooseFace(grapheme []rune, sp spec, previous faceID) faceID {
	grapheme = grapheme[:min(len(grapheme), maxGrapheme)]
	own, base := s.ownFace(sp), grapheme[0]
	if base == '\t' || own.builtin() && len(grapheme) == 1 && isPrintable(base) {
		return own
	}
	if base == unicode.ReplacementChar {
		return missingFace
	}
	if isEmoji(grapheme) {
		if id := s.programFallback(grapheme, sp, true); id != missingFace {
			return id
		}
		if id := s.systemFace(want{runes: [maxWanted]rune{base}, count: 1, emoji: true}); id == pendingFace || s.covers(id, grapheme) {
			return id
		}
	}
	if s.covers(own, grapheme) {
		return own
	}
	// Punctuation and joiners stay in the font of the script around them.
	if !scriptOf(grapheme).Strong() && s.covers(previous, grapheme) {
		return previous
	}
	if id := s.programFallback(grapheme, sp, false); id != missingFace {
		return id
	}
	for _, f := range [...]Font{sp.font, Mono, Regular} {
		if s.covers(faceID(f), grapheme) {
			return faceID(f)
		}
	}
	id := s.systemFace(wantFor(grapheme, sp.font == Bold))
	switch {
	case s.covers(id, grapheme):
		return id
	case id == pendingFace && !s.covers(own, grapheme[:1]):
		return pendingFace
	case len(grapheme) > 1 && s.chooseFace(grapheme[:1], sp, missingFace) != missingFace:
		return mixedFace // which also shows a letter while its mark is on the way
	}
	return missingFace
}

func (s *Shaper) covers(id faceID, grapheme []rune) bool {
	return id < mixedFace && s.face(id).covers(grapheme)
}

// programFallback returns the first of the program's fallback fonts that has grapheme,
// and has it in colour if that is asked for.
func (s *Shaper) programFallback(grapheme []rune, sp spec, colour bool) faceID {
	if sp.fonts != nil {
		for _, f := range sp.fonts.fallback {
			if id := s.programFace(f, sp); s.covers(id, grapheme) && (!colour || s.face(id).bitmap) {
				return id
			}
		}
	}
	return missingFace
}

// scriptOf returns the first script in a grapheme, or Common if all share its characters.
func scriptOf(grapheme []rune) language.Script {
	for _, r := range grapheme {
		if script := language.LookupScript(r); script.Strong() {
			return script
		}
	}
	return language.Common
}

// A want is a request for an installed font. It can be a map's key.
type want struct {
	runes       [maxWanted]rune // the first count of them are what the font must have
	count       uint8
	bold, emoji bool
}

// maxWanted is more than the different characters of any real grapheme.
const maxWanted = 8

func wantFor(grapheme []rune, bold bool) want {
	w := want{bold: bold}
	for _, r := range grapheme {
		if w.count < maxWanted && !harfbuzz.IsDefaultIgnorable(r) && !slices.Contains(w.runes[:w.count], r) {
			w.runes[w.count] = r
			w.count++
		}
	}
	return w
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
