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

func characters(s string) int32 { return int32(utf8.RuneCountInString(s)) }

// span converts a range of characters, in which -1 is the end, to bytes.
func span(s string, start, end int32) (from, to int) {
	from, to = access.ByteOffset(s, int(max(start, 0))), access.ByteOffset(s, int(end))
	return min(from, to), max(from, to)
}

func selection(t *view.Text) (start, end int32) {
	return characters(t.Content[:min(t.Anchor, t.Caret)]), characters(t.Content[:max(t.Anchor, t.Caret)])
}

func caret(t *view.Text) int32 { return characters(t.Content[:t.Caret]) }

type textAttributes = map[string]string

var textAPI = &api{
	name: "Text",
	has:  func(o object) bool { return o.Text != nil },
	properties: map[string]any{
		"CharacterCount": func(o object) int32 { return characters(o.Text.Content) },
		"CaretOffset":    func(o object) int32 { return caret(o.Text) },
	},
	methods: map[string]any{
		"GetText": func(o object, start, end int32) string {
			from, to := span(o.Text.Content, start, end)
			return clean(o.Text.Content[from:to])
		},
		"GetCharacterAtOffset": func(o object, at int32) int32 {
			for _, r := range o.Text.Content[access.ByteOffset(o.Text.Content, int(at)):] {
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
		"GetAttributes": func(o object, _ int32) (textAttributes, int32, int32) { return nil, 0, characters(o.Text.Content) },
		"GetAttributeRun": func(o object, _ int32, _ bool) (textAttributes, int32, int32) {
			return nil, 0, characters(o.Text.Content)
		},
		"GetAttributeValue":    func(object, int32, string) string { return "" },
		"GetDefaultAttributes": func(object) textAttributes { return nil },
	},
}

// piece returns the piece of text at an offset, or the one on a side of that.
func (o object) piece(at int32, b boundary, side int) (piece string, start, end int32) {
	s := o.Text.Content
	from, to := b.around(s, access.ByteOffset(s, int(at)))
	switch {
	case side < 0 && from > 0:
		_, size := utf8.DecodeLastRuneInString(s[:from])
		from, to = b.around(s, from-size)
	case side < 0:
		to = from
	case side > 0 && to < len(s):
		from, to = b.around(s, to)
	case side > 0:
		from = to
	}
	start = characters(s[:from])
	return clean(s[from:to]), start, start + characters(s[from:to])
}

func (o object) selectText(anchor, caret int32) (bool, error) {
	return o.act(func(n *access.Node) bool {
		t := n.Text
		if t == nil || t.Select == nil {
			return false
		}
		t.Select(access.ByteOffset(t.Content, int(anchor)), access.ByteOffset(t.Content, int(caret)))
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
	from, to := span(o.Text.Content, start, end)
	if err := o.measure(func(n *access.Node) {
		if to <= len(n.Text.Content) {
			r = pixelsOf(n, from, to)
		}
	}); err != nil {
		return 0, 0, 0, 0, err
	}
	b := boxOf(r.Add(o.shift(s)))
	return b.X, b.Y, b.Width, b.Height, nil
}

// offsetAt looks among the characters near the caret, which are those in sight.
func (o object) offsetAt(x, y int32, s system) (offset int32, err error) {
	p, content, found := o.pixel(x, y, s), o.Text.Content, -1
	if !p.In(o.Bounds) {
		return -1, nil
	}
	from, to := near(content, o.Text.Caret)
	err = o.measure(func(n *access.Node) {
		for at := from; at < to && found < 0 && to <= len(n.Text.Content); {
			_, size := utf8.DecodeRuneInString(content[at:])
			if r := pixelsOf(n, at, at+size); r.Min.X <= p.X && p.X < r.Max.X && p.Y < r.Max.Y+o.Bounds.Dy()/4 {
				found = at
			}
			at += size
		}
	})
	if err != nil || found < 0 {
		return -1, err
	}
	return characters(content[:found]), nil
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
			return o.replace(at, at, s[:access.ByteOffset(s, int(length))])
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
	from, to := span(n.Text.Content, start, end)
	return n.Text.Replace(from, to, s)
}

func copyText(n *access.Node, start, end int32) bool {
	if n.Text == nil || n.Role == view.RolePassword {
		return false
	}
	from, to := span(n.Text.Content, start, end)
	return view.BaseOf(n.View).SetClipboard(n.Text.Content[from:to]) == nil
}

// paste moves the caret and presses the keys, so that the view gets the text in its own
// way, which does not wait for the clipboard's owner.
func (o object) paste(at int32) (bool, error) {
	return o.act(func(n *access.Node) bool {
		if !editable(n) || n.Text.Select == nil {
			return false
		}
		b, offset := view.BaseOf(n.View), access.ByteOffset(n.Text.Content, int(at))
		b.RequestFocus()
		n.Text.Select(offset, offset)
		return n.View.HandleEvent(input.Key{Kind: input.Press, Code: input.KeyInsert, Modifiers: input.ModShift})
	})
}
