package textedit

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/segmenter"
)

// Edges are found in a window around the position, so that a key costs the
// same in any length of text. A grapheme or word that outgrows the window ends
// at the window's edge.
const (
	graphemeReach = 128
	wordReach     = 1024
)

// A window is a segmented part of a string.
type window struct {
	segmenter.Segmenter
	start, end int
	offsets    []int // in the string, of each rune and of the end; the segmenter's own are wrong after an invalid byte
}

func segment(s string, start, end int) *window {
	w := &window{start: start, end: end, offsets: make([]int, 0, end-start+1)}
	runes := make([]rune, 0, end-start)
	for i, r := range s[start:end] {
		runes, w.offsets = append(runes, r), append(w.offsets, start+i)
	}
	w.offsets = append(w.offsets, end)
	w.Init(runes)
	return w
}

// Flags are pairs of letters of this size, counted from the start of their row.
const flagLetterSize = 4

func endsInFlagLetter(s string) bool {
	r, _ := utf8.DecodeLastRuneInString(s)
	return '🇦' <= r && r <= '🇿'
}

func around(s string, at, reach int) *window {
	start := runeStart(s, at-reach)
	row := start
	for endsInFlagLetter(s[:row]) {
		row -= flagLetterSize
	}
	return segment(s, start-(start-row)%(2*flagLetterSize), runeStart(s, at+reach))
}

// runeStart returns the start of the rune that has byte i. An invalid byte is a rune of its own.
func runeStart(s string, i int) int {
	i = min(max(i, 0), len(s))
	for start := i; i < len(s) && start >= max(i-utf8.UTFMax+1, 0); start-- {
		if _, size := utf8.DecodeRuneInString(s[start:]); start+size > i && size > 1 {
			return start
		}
	}
	return i
}

// graphemeAt returns the edges of the grapheme that holds byte i.
func graphemeAt(s string, i int) (start, end int) {
	if i = max(i, 0); i >= len(s) {
		return len(s), len(s)
	}
	switch before, after := s[max(i-1, 0)], s[min(i+1, len(s)-1)]; {
	case s[i] == '\r' && after == '\n':
		return i, i + 2
	case s[i] == '\n' && before == '\r':
		return i - 1, i + 1
	case before|s[i]|after < utf8.RuneSelf:
		return i, i + 1
	}
	w := around(s, i, graphemeReach)
	end = w.start
	for it := w.GraphemeIterator(); end <= i && it.Next(); {
		g := it.Grapheme()
		start, end = end, w.offsets[g.Offset+len(g.Text)]
	}
	return start, end
}

// GraphemeStart returns the last grapheme edge in s at or before i.
func GraphemeStart(s string, i int) int {
	start, _ := graphemeAt(s, i)
	return start
}

// PrevGrapheme returns the last grapheme edge before i, or 0.
func PrevGrapheme(s string, i int) int { return GraphemeStart(s, i-1) }

// NextGrapheme returns the first grapheme edge after i, or len(s).
func NextGrapheme(s string, i int) int {
	_, end := graphemeAt(s, i)
	return end
}

// Graphemes returns the grapheme edges in s from start to end, which are two of them.
func Graphemes(s string, start, end int) []int {
	w := segment(s, start, end)
	var edges []int
	for it := w.GraphemeIterator(); it.Next(); {
		edges = append(edges, w.offsets[it.Grapheme().Offset])
	}
	return append(edges, end)
}

// words calls visit with the edges of each word near i, in order.
func words(s string, i int, visit func(start, end int)) *window {
	w := around(s, i, wordReach)
	for it := w.WordIterator(); it.Next(); {
		word := it.Word()
		visit(w.offsets[word.Offset], w.offsets[word.Offset+len(word.Text)])
	}
	return w
}

// PrevWord returns the last start of a word before i, or 0.
func PrevWord(s string, i int) int {
	found := 0
	w := words(s, i, func(start, _ int) {
		if start < i {
			found = start
		}
	})
	return GraphemeStart(s, max(found, w.start))
}

// NextWord returns the first end of a word after i, or len(s).
func NextWord(s string, i int) int {
	found := len(s)
	w := words(s, i, func(_, end int) {
		if end > i {
			found = min(found, end)
		}
	})
	return GraphemeStart(s, min(found, w.end))
}

// WordAt returns what a double click on byte i selects: its word, its stretch
// of spaces, or else its grapheme. s is one line. Past its end, the last byte stands in.
func WordAt(s string, i int) (start, end int) {
	i = min(i, len(s)-1)
	start, end = graphemeAt(s, i)
	if strings.TrimSpace(s[start:end]) == "" {
		start = len(strings.TrimRightFunc(s[:start], unicode.IsSpace))
		return start, len(s) - len(strings.TrimLeftFunc(s[end:], unicode.IsSpace))
	}
	words(s, i, func(from, to int) {
		if from <= i && i < to {
			start, end = from, to
		}
	})
	return start, end
}

// near returns enough of r for a search that reaches so far from i, and where that starts.
func (r Rope) near(i, reach int) (s string, start int) {
	const margin, maxFlagRow = 2 * utf8.UTFMax, 16 << 10
	for back := reach + margin; ; back *= 4 {
		// In a row of flags with no start in reach, the pairs are counted from the start of the text.
		start = max(i-back, 0) &^ (2*flagLetterSize - 1)
		s = r.Slice(start, i+reach+margin)
		if start == 0 || back > maxFlagRow || !inFlags(s, i-start-reach) {
			return s, start
		}
	}
}

// inFlags reports whether a row of flags at i goes back as far as s shows.
func inFlags(s string, i int) bool {
	for i = runeStart(s, i); endsInFlagLetter(s[:i]); {
		i -= flagLetterSize
	}
	return i < flagLetterSize
}

// search calls find, which looks no further than reach, on the text near i.
func (r Rope) search(i, reach int, find func(string, int) int) int {
	i = min(max(i, 0), r.Len())
	s, start := r.near(i, reach)
	return start + find(s, i-start)
}

// GraphemeStart is like the function [GraphemeStart].
func (r Rope) GraphemeStart(i int) int { return r.search(i, graphemeReach, GraphemeStart) }

// PrevGrapheme is like the function [PrevGrapheme].
func (r Rope) PrevGrapheme(i int) int { return r.GraphemeStart(i - 1) }

// NextGrapheme is like the function [NextGrapheme].
func (r Rope) NextGrapheme(i int) int { return r.search(i, graphemeReach, NextGrapheme) }

// PrevWord is like the function [PrevWord].
func (r Rope) PrevWord(i int) int { return r.search(i, wordReach+2*graphemeReach, PrevWord) }

// NextWord is like the function [NextWord].
func (r Rope) NextWord(i int) int { return r.search(i, wordReach+2*graphemeReach, NextWord) }

// WordAt is like the function [WordAt], within the line that has byte i.
func (r Rope) WordAt(i int) (start, end int) {
	first, last, _ := r.Line(i)
	for reach := 2 * wordReach; ; reach *= 4 { // only a stretch of spaces needs more
		from, to := max(r.GraphemeStart(i-reach), first), min(r.GraphemeStart(i+reach), last)
		start, end = WordAt(r.Slice(from, to), i-from)
		start, end = from+start, from+end
		if (start > from || from == first) && (end < to || to == last) {
			return start, end
		}
	}
}
