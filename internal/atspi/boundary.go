package atspi

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/segmenter"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// A boundary is a kind of place at which text is cut into pieces, as the protocol numbers them.
type boundary uint32

const (
	character boundary = iota
	wordStart
	wordEnd
	sentenceStart
	sentenceEnd
	lineStart
	lineEnd
)

// reach is how far the search around a byte goes. A word or a sentence that outgrows it ends there.
const reach = 1024

// excerpt returns more of a text than is searched around a byte, and where that starts.
func excerpt(text view.TextSource, at int) (s string, start int) {
	if s, ok := text.(access.Plain); ok { // it costs nothing to have it all
		return string(s), 0
	}
	start = max(at-2*reach, 0)
	return text.Slice(start, min(at+2*reach, text.Len())), start
}

// in is like around, for a text that may be too long to read whole.
func (b boundary) in(text view.TextSource, at int) (from, to int) {
	s, start := excerpt(text, at)
	from, to = b.around(s, at-start)
	return start + from, start + to
}

// wrapped is like around, for the lines of a view that knows where they are wrapped. It is for the loop thread.
func (b boundary) wrapped(t *view.Text, at int) (from, to int) {
	if from, to = t.Line(at); b == lineStart {
		return from, to
	}
	endOf := func(offset int) int {
		start, end := t.Line(offset)
		return start + len(strings.TrimRight(t.Source.Slice(start, end), "\r\n"))
	}
	switch end := endOf(at); {
	case at >= end && end < t.Source.Len():
		return end, endOf(to)
	case from > 0:
		return endOf(from - 1), end
	default:
		return 0, end
	}
}

// near returns the part of s that is searched around a byte.
func near(s string, at int) (from, to int) {
	from, to = max(at-reach, 0), min(at+reach, len(s))
	for from > 0 && !utf8.RuneStart(s[from]) {
		from--
	}
	for to < len(s) && !utf8.RuneStart(s[to]) {
		to++
	}
	return from, to
}

// around returns the piece of s that holds a byte. The end of s is in its last piece,
// but is no character.
func (b boundary) around(s string, at int) (from, to int) {
	if b == character && at == len(s) {
		return at, at
	}
	if from, to = 0, len(s); b < lineStart {
		from, to = near(s, at)
	}
	start := from
	b.each(s[from:to], func(edge int) {
		if edge += start; edge > at {
			to = min(to, edge)
		} else if edge < len(s) || b == lineStart {
			from = edge
		}
	})
	return from, to
}

// each calls visit with the boundaries in s, in order.
func (b boundary) each(s string, visit func(edge int)) {
	if b >= sentenceStart {
		b.eachStop(s, visit)
		return
	}
	var runes []rune
	var offsets []int // the segmenter's own would be wrong after an invalid byte
	for i, r := range s {
		runes, offsets = append(runes, r), append(offsets, i)
	}
	offsets = append(offsets, len(s))
	var seg segmenter.Segmenter
	seg.Init(runes)
	if b == character {
		for it := seg.GraphemeIterator(); it.Next(); {
			visit(offsets[it.Grapheme().Offset])
		}
		return
	}
	for it := seg.WordIterator(); it.Next(); {
		if word := it.Word(); b == wordStart {
			visit(offsets[word.Offset])
		} else {
			visit(offsets[word.Offset+len(word.Text)])
		}
	}
}

// eachStop is each for sentences and lines. A line ends at a line feed, and not where it is wrapped.
func (b boundary) eachStop(s string, visit func(edge int)) {
	for i, r := range s {
		after := i + utf8.RuneLen(r)
		switch {
		case b == lineStart && r == '\n':
			visit(after)
		case b >= lineEnd && r == '\n':
			visit(i)
		case b < lineStart && unicode.Is(unicode.Sentence_Terminal, r):
			next := len(s) - len(strings.TrimLeftFunc(s[after:], unicode.IsSpace))
			switch {
			case next == after && r < utf8.RuneSelf: // as in 3.14
			case b == sentenceStart:
				visit(next)
			default:
				visit(after)
			}
		}
	}
}
