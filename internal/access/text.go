package access

import (
	"strings"
	"unicode/utf8"

	"github.com/uiloop/uiloop/view"
)

// Dot stands for each character of a password.
const Dot = "●"

// safeText returns t with its selection inside it, and as dots if it is secret.
func safeText(t view.Text, secret bool) *view.Text {
	if t.Select == nil {
		t.Anchor, t.Caret = 0, 0
	}
	t.Anchor, t.Caret = min(max(t.Anchor, 0), len(t.Content)), min(max(t.Caret, 0), len(t.Content))
	if !secret {
		return &t
	}
	dots := func(offset int) int { return len(Dot) * utf8.RuneCountInString(t.Content[:offset]) }
	plain := func(offset int) int { return ByteOffset(t.Content, offset/len(Dot)) }
	masked := &view.Text{Content: strings.Repeat(Dot, utf8.RuneCountInString(t.Content)), Anchor: dots(t.Anchor), Caret: dots(t.Caret)}
	if t.Select != nil {
		masked.Select = func(anchor, caret int) { t.Select(plain(anchor), plain(caret)) }
	}
	if t.Replace != nil {
		masked.Replace = func(start, end int, s string) bool { return t.Replace(plain(start), plain(end), s) }
	}
	return masked
}

// ByteOffset returns where in s the character with an index starts. Any that s does
// not have, such as -1, is at the end.
func ByteOffset(s string, index int) int {
	for offset := range s {
		if index == 0 {
			return offset
		}
		index--
	}
	return len(s)
}
