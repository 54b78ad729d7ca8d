package access

import (
	"strings"
	"unicode/utf8"

	"github.com/uiloop/uiloop/view"
)

// Dot stands for each character of a password.
const Dot = "●"

// safeText returns t with a Source and all its offsets inside that, and as dots if it is secret.
func safeText(t view.Text, secret bool) *view.Text {
	if t.Source == nil {
		t.Source = Plain(t.Content)
	}
	if t.Select == nil {
		t.Anchor, t.Caret = 0, 0
	}
	size := t.Source.Len()
	t.Anchor, t.Caret = min(max(t.Anchor, 0), size), min(max(t.Caret, 0), size)
	if line := t.Line; line != nil {
		t.Line = func(offset int) (start, end int) {
			start, end = line(offset)
			return min(max(start, 0), offset), min(max(end, offset), size)
		}
	}
	if offsetAt := t.OffsetAt; offsetAt != nil {
		t.OffsetAt = func(p view.Point) int { return min(offsetAt(p), size) }
	}
	if !secret {
		return &t
	}
	dots := func(offset int) int { return len(Dot) * t.Source.RuneCount(offset) }
	plain := func(offset int) int { return t.Source.RuneOffset(offset / len(Dot)) }
	content := strings.Repeat(Dot, t.Source.RuneCount(size))
	masked := &view.Text{Content: content, Source: Plain(content), Anchor: dots(t.Anchor), Caret: dots(t.Caret)}
	if t.Select != nil {
		masked.Select = func(anchor, caret int) { t.Select(plain(anchor), plain(caret)) }
	}
	if t.Replace != nil {
		masked.Replace = func(start, end int, s string) bool { return t.Replace(plain(start), plain(end), s) }
	}
	return masked
}

// Plain is a string as a [view.TextSource].
type Plain string

// Len implements [view.TextSource].
func (s Plain) Len() int { return len(s) }

// Slice implements [view.TextSource].
func (s Plain) Slice(start, end int) string { return string(s[start:end]) }

// RuneCount implements [view.TextSource].
func (s Plain) RuneCount(offset int) int { return utf8.RuneCountInString(string(s[:offset])) }

// RuneOffset implements [view.TextSource].
func (s Plain) RuneOffset(index int) int {
	for offset := range s {
		if index == 0 {
			return offset
		}
		index--
	}
	return len(s)
}

// Shared implements [view.TextSource].
func (Plain) Shared(view.TextSource) (head, tail int) { return 0, 0 }
