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
}

func around(s string, at, reach int) *window {
	w := &window{start: runeStart(s, at-reach), end: runeStart(s, at+reach)}
	// Flags are pairs of letters, counted from the start of their row.
	const letterSize = 4
	for i, odd := w.start, false; ; i, odd = i-letterSize, !odd {
		if r, _ := utf8.DecodeLastRuneInString(s[:i]); r < '🇦' || r > '🇿' {
			if odd {
				w.start -= letterSize
			}
			break
		}
	}
	w.Init([]rune(s[w.start:w.end]))
	return w
}

func runeStart(s string, i int) int {
	i = min(max(i, 0), len(s))
	for i > 0 && i < len(s) && !utf8.RuneStart(s[i]) {
		i--
	}
	return i
}

// graphemeAt returns the edges of the grapheme that holds byte i.
func graphemeAt(s string, i int) (start, end int) {
	if i = max(i, 0); i >= len(s) {
		return len(s), len(s)
	}
	if s[i] < utf8.RuneSelf && s[max(i-1, 0)] < utf8.RuneSelf && s[min(i+1, len(s)-1)] < utf8.RuneSelf {
		return i, i + 1
	}
	w := around(s, i, graphemeReach)
	end = w.start
	for it := w.GraphemeIterator(); end <= i && it.Next(); {
		start, end = end, end+it.Grapheme().LengthInBytes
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
	var seg segmenter.Segmenter
	seg.Init([]rune(s[start:end]))
	edges := []int{start}
	for it := seg.GraphemeIterator(); it.Next(); {
		start += it.Grapheme().LengthInBytes
		edges = append(edges, start)
	}
	return edges
}

// words calls visit with the edges of each word near i, in order.
func words(s string, i int, visit func(start, end int)) *window {
	w := around(s, i, wordReach)
	for it := w.WordIterator(); it.Next(); {
		word := it.Word()
		visit(w.start+word.OffsetInBytes, w.start+word.OffsetInBytes+word.LengthInBytes)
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
// of spaces, or else its grapheme. Past the end, the last byte stands in.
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
