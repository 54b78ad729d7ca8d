package atspi

import (
	"image"
	"math"
	"unicode/utf8"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// The protocol counts in characters, and views in bytes.

func index(t *view.Text, offset int) int32 { return int32(t.Source.RuneCount(offset)) }

// offsetOf converts the index of a character to bytes. Any that t does not have, such as -1, is at the end.
func offsetOf(t *view.Text, index int32) int { return t.Source.RuneOffset(int(index)) }

// span converts a range of characters to bytes.
func span(t *view.Text, start, end int32) (from, to int) {
	from, to = offsetOf(t, max(start, 0)), offsetOf(t, end)
	return min(from, to), max(from, to)
}

func selection(t *view.Text) (start, end int32) {
	return index(t, min(t.Anchor, t.Caret)), index(t, max(t.Anchor, t.Caret))
}

func caret(t *view.Text) int32 { return index(t, t.Caret) }

func count(t *view.Text) int32 { return index(t, t.Source.Len()) }

// runeAt returns the rune that starts at an offset. Its size is 0 at the end.
func runeAt(t *view.Text, offset int) (r rune, size int) {
	return utf8.DecodeRuneInString(t.Source.Slice(offset, min(offset+utf8.UTFMax, t.Source.Len())))
}

type textAttributes = map[string]string

var textAPI = &api{
	name: "Text",
	has:  func(o object) bool { return o.Text != nil },
	properties: map[string]any{
		"CharacterCount": func(o object) int32 { return count(o.Text) },
		"CaretOffset":    func(o object) int32 { return caret(o.Text) },
	},
	methods: map[string]any{
		"GetText": func(o object, start, end int32) string {
			from, to := span(o.Text, start, end)
			return clean(o.Text.Source.Slice(from, to))
		},
		"GetCharacterAtOffset": func(o object, at int32) int32 {
			if r, size := runeAt(o.Text, offsetOf(o.Text, at)); size > 0 {
				return r
			}
			return 0
		},
		"GetTextBeforeOffset": func(o object, at int32, b boundary) (string, int32, int32) { return o.piece(at, b, -1) },
		"GetTextAtOffset":     func(o object, at int32, b boundary) (string, int32, int32) { return o.piece(at, b, 0) },
		"GetTextAfterOffset":  func(o object, at int32, b boundary) (string, int32, int32) { return o.piece(at, b, +1) },
		"GetStringAtOffset": func(o object, at int32, granularity uint32) (string, int32, int32) {
			return o.piece(at, [...]boundary{character, wordStart, sentenceStart, lineStart}[min(granularity, 3)], 0)
		},

		"GetNSelections": func(o object) int32 {
			if o.Text.Anchor == o.Text.Caret {
				return 0
			}
			return 1
		},
		"GetSelection":   func(o object, _ int32) (start, end int32) { return selection(o.Text) },
		"SetCaretOffset": func(o object, at int32) (bool, error) { return o.selectText(at, at) },
		"AddSelection":   object.selectText,
		"SetSelection":   func(o object, _, start, end int32) (bool, error) { return o.selectText(start, end) },
		"RemoveSelection": func(o object, _ int32) (bool, error) {
			return o.selectText(caret(o.Text), caret(o.Text))
		},

		"GetRangeExtents": object.rangeExtents,
		"GetCharacterExtents": func(o object, at int32, s system) (x, y, width, height int32, err error) {
			return o.rangeExtents(at, at+1, s)
		},
		"GetOffsetAtPoint":  object.offsetAt,
		"ScrollSubstringTo": func(o object, _, _ int32, _ uint32) (bool, error) { return o.visit(reveal) },

		// Text has one style throughout.
		"GetAttributes": func(o object, _ int32) (textAttributes, int32, int32) { return nil, 0, count(o.Text) },
		"GetAttributeRun": func(o object, _ int32, _ bool) (textAttributes, int32, int32) {
			return nil, 0, count(o.Text)
		},
		"GetAttributeValue":    func(object, int32, string) string { return "" },
		"GetDefaultAttributes": func(object) textAttributes { return nil },
	},
}

// piece returns the piece of text at an offset, or the one on a side of that.
func (o object) piece(at int32, b boundary, side int) (piece string, start, end int32) {
	t := o.Text
	from, to := pieceOf(t, offsetOf(t, at), side, func(offset int) (int, int) { return b.in(t.Source, offset) })
	if b >= lineStart && t.Line != nil {
		// Only the view knows where it wraps. If the loop does not answer, the line breaks have to do.
		_, _ = o.visit(func(n *access.Node) (changed bool) {
			if n.Text != nil && n.Text.Line != nil {
				t = n.Text
				from, to = pieceOf(t, offsetOf(t, at), side, func(offset int) (int, int) { return b.wrapped(t, offset) })
			}
			return false
		})
	}
	return clean(t.Source.Slice(from, to)), index(t, from), index(t, to)
}

// pieceOf returns the edges of the piece at an offset or on a side of it, given a function that finds the one around an offset.
func pieceOf(t *view.Text, offset, side int, around func(offset int) (from, to int)) (from, to int) {
	switch from, to = around(offset); {
	case side < 0 && from > 0:
		return around(offsetOf(t, index(t, from)-1))
	case side < 0:
		return from, from
	case side > 0 && to < t.Source.Len():
		return around(to)
	case side > 0:
		return to, to
	}
	return from, to
}

func (o object) selectText(anchor, caret int32) (bool, error) {
	return o.act(func(n *access.Node) bool {
		t := n.Text
		if t == nil || t.Select == nil {
			return false
		}
		t.Select(offsetOf(t, anchor), offsetOf(t, caret))
		return true
	})
}

// pixelsOf returns the part of the window that some of n's text takes. It is for the loop thread.
func pixelsOf(n *access.Node, from, to int) image.Rectangle {
	r, scale := n.Text.Bounds(from, to), view.BaseOf(n.View).Scale()
	round := func(v float32) int { return int(math.Round(float64(v * scale))) }
	return image.Rect(round(r.X), round(r.Y), round(r.X+r.W), round(r.Y+r.H)).Add(n.Bounds.Min)
}

// measure visits o with fn, if o can say where its text is.
func (o object) measure(fn func(*access.Node)) error {
	if o.Text.Bounds == nil {
		return nil
	}
	_, err := o.visit(func(n *access.Node) (changed bool) {
		if n.Text != nil && n.Text.Bounds != nil {
			fn(n)
		}
		return false
	})
	return err
}

func (o object) rangeExtents(start, end int32, s system) (x, y, width, height int32, err error) {
	r := o.Bounds
	from, to := span(o.Text, start, end)
	if err := o.measure(func(n *access.Node) {
		if to <= n.Text.Source.Len() {
			r = pixelsOf(n, from, to)
		}
	}); err != nil {
		return 0, 0, 0, 0, err
	}
	b := boxOf(r.Add(o.shift(s)))
	return b.X, b.Y, b.Width, b.Height, nil
}

func (o object) offsetAt(x, y int32, s system) (offset int32, err error) {
	p, found := o.pixel(x, y, s), int32(-1)
	if !p.In(o.Bounds) {
		return -1, nil
	}
	err = o.measure(func(n *access.Node) {
		if at := characterAt(n, p); at >= 0 {
			found = index(n.Text, at)
		}
	})
	return found, err
}

// characterAt returns the offset of the character at a pixel of the window, or -1. It is for the loop thread.
func characterAt(n *access.Node, p image.Point) int {
	t := n.Text
	if t.OffsetAt != nil {
		p, scale := p.Sub(n.Bounds.Min), view.BaseOf(n.View).Scale()
		return t.OffsetAt(view.Point{X: float32(p.X) / scale, Y: float32(p.Y) / scale})
	}
	// The characters in sight are those near the caret.
	s, start := excerpt(t.Source, t.Caret)
	from, to := near(s, t.Caret-start)
	for at := start + from; at < start+to; {
		_, size := runeAt(t, at)
		if r := pixelsOf(n, at, at+size); r.Min.X <= p.X && p.X < r.Max.X && p.Y < r.Max.Y+n.Bounds.Dy()/4 {
			return at
		}
		at += size
	}
	return -1
}

var editableTextAPI = &api{
	name: "EditableText",
	has:  func(o object) bool { return o.Text != nil && (o.Text.Replace != nil || o.isField()) },
	methods: map[string]any{
		"SetTextContents": func(o object, s string) (bool, error) { return o.replace(0, -1, s) },
		"DeleteText":      func(o object, start, end int32) (bool, error) { return o.replace(start, end, "") },
		"InsertText": func(o object, at int32, s string, length int32) (bool, error) {
			// Clients give the length in bytes or in characters. Either way, that of the whole takes the whole.
			if at < 0 {
				at = math.MaxInt32
			}
			return o.replace(at, at, s[:access.Plain(s).RuneOffset(int(length))])
		},
		"CopyText": func(o object, start, end int32) error {
			_, err := o.act(func(n *access.Node) bool { return copyText(n, start, end) })
			return err
		},
		"CutText": func(o object, start, end int32) (bool, error) {
			return o.act(func(n *access.Node) bool {
				return editable(n) && copyText(n, start, end) && replace(n, start, end, "")
			})
		},
		"PasteText": object.paste,
	},
}

func (o object) replace(start, end int32, s string) (bool, error) {
	return o.act(func(n *access.Node) bool { return replace(n, start, end, s) })
}

func editable(n *access.Node) bool { return n.Text != nil && n.Text.Replace != nil }

func replace(n *access.Node, start, end int32, s string) bool {
	if !editable(n) {
		return false
	}
	from, to := span(n.Text, start, end)
	return n.Text.Replace(from, to, s)
}

func copyText(n *access.Node, start, end int32) bool {
	if n.Text == nil || n.Role == view.RolePassword {
		return false
	}
	from, to := span(n.Text, start, end)
	return view.BaseOf(n.View).SetClipboard(n.Text.Source.Slice(from, to)) == nil
}

// paste moves the caret and presses the keys, so that the view gets the text in its own
// way, which does not wait for the clipboard's owner.
func (o object) paste(at int32) (bool, error) {
	return o.act(func(n *access.Node) bool {
		if !editable(n) || n.Text.Select == nil {
			return false
		}
		b, offset := view.BaseOf(n.View), offsetOf(n.Text, at)
		b.RequestFocus()
		n.Text.Select(offset, offset)
		return n.View.HandleEvent(input.Key{Kind: input.Press, Code: input.KeyInsert, Modifiers: input.ModShift})
	})
}
