package widget

import (
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// What a Select, a menu and a List's selection share: the keys that move among
// choices, and the marks that are drawn beside them.

// navigate returns where a key moves from at, among count choices of which page
// are in sight. at is -1 if there is no choice yet.
func navigate(e input.Key, at, count, page int) (to int, ok bool) {
	var by int
	switch {
	case count == 0, e.Modifiers&^input.ModCtrl != 0:
		return at, false
	case e.Code == input.KeyHome:
		return 0, true
	case e.Code == input.KeyEnd:
		return count - 1, true
	case e.Modifiers != 0:
		return at, false
	case e.Code == input.KeyUp:
		by = -1
	case e.Code == input.KeyDown:
		by = 1
	case e.Code == input.KeyPageUp:
		by = -page
	case e.Code == input.KeyPageDown:
		by = page
	default:
		return at, false
	}
	return max(0, at+min(by, count-1-at)), true
}

// searchPause is the time after which typing starts a new search.
const searchPause = time.Second

// A search finds a choice by the start of its text, as that is typed. It goes by
// [input.Text], since a key's code knows nothing of Shift or of a dead key before it.
type search struct {
	typed []rune
	last  time.Time
}

// takes reports whether the Press e types into the search, and so must do nothing else.
func (s *search) takes(e input.Key) bool {
	return e.Modifiers&^input.ModShift == 0 && s.wants(rune(e.Code), e.Time)
}

// wants reports whether r belongs to a search. A space does only in the middle of one.
func (s *search) wants(r rune, now time.Time) bool {
	if now.Sub(s.last) > searchPause {
		s.reset()
	}
	return unicode.IsGraphic(r) && (r != ' ' || len(s.typed) > 0)
}

func (s *search) reset() { s.typed = s.typed[:0] }

// find adds e to the search, and returns the next match from at, or else at.
func (s *search) find(e input.Text, at, count int, text func(int) string) int {
	for _, r := range e.Text {
		if s.wants(r, e.Time) {
			s.typed, s.last = append(s.typed, fold(r)), e.Time
			at = s.match(at, count, text)
		}
	}
	return at
}

// match has one letter, again and again, go round the choices that start with it.
func (s *search) match(at, count int, text func(int) string) int {
	next := func(prefix []rune, from int) (int, bool) {
		for i := range count {
			if i = (from + i) % count; hasPrefix(text(i), prefix) {
				return i, true
			}
		}
		return at, false
	}
	if len(s.typed) > 1 {
		if i, ok := next(s.typed, max(at, 0)); ok {
			return i
		}
	}
	for _, r := range s.typed {
		if r != s.typed[0] {
			return at
		}
	}
	i, _ := next(s.typed[:1], at+1)
	return i
}

func fold(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

func hasPrefix(s string, folded []rune) bool {
	for _, want := range folded {
		r, n := utf8.DecodeRuneInString(s)
		if n == 0 || fold(r) != want {
			return false
		}
		s = s[n:]
	}
	return true
}

const (
	choicePad = 4  // between the edge of a popup and its rows
	markRoom  = 28 // the width of the column for a mark
)

// A mark is three points of a line, about its middle.
type mark [3]view.Point

var (
	tickMark  = mark{{X: -4.5, Y: 0.5}, {X: -1.5, Y: 3.5}, {X: 4.5, Y: -3.5}}
	downMark  = mark{{X: -4, Y: -2}, {Y: 2}, {X: 4, Y: -2}}
	upMark    = mark{{X: -4, Y: 2}, {Y: -2}, {X: 4, Y: 2}}
	rightMark = mark{{X: -2, Y: -4}, {X: 2}, {X: -2, Y: 4}}
)

// path makes p the mark, with its middle at a point. A view keeps p for its memory.
func (m *mark) path(p *view.Path, at view.Point) *view.Path {
	p.Reset()
	for _, point := range m {
		p.LineTo(at.Add(point))
	}
	return p
}

// choiceHeight returns the height of a row in a popup.
func choiceHeight(t *view.Theme) float32 { return max(t.ControlHeight-choicePad, 1.5*t.BodySize) }
