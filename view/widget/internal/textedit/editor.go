// Package textedit is the model behind a text field and a text area: the text, its
// selection, its history, and the rows that an area shows it in. Positions are byte
// offsets. Only a [Rope] is safe for concurrent use.
package textedit

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The most text that edits can bring an Editor to, in bytes.
const (
	MaxLength          = 16 << 20
	MaxMultilineLength = 64 << 20
)

// The history forgets its oldest steps beyond this many, and beyond twice the limit on the text.
const maxSteps = 1000

// A Kind says how an edit came about. Neighbouring edits of one kind, other
// than Single, are undone together.
type Kind uint8

// The kinds of edit.
const (
	Single Kind = iota
	Typing
	Deleting
)

// An Editor holds text that is being edited. The zero value is empty.
type Editor struct {
	// Multiline has it take any bytes as they are. Otherwise it holds one line of valid UTF-8.
	Multiline bool
	// OnSplice, if set, is told whenever n bytes have taken the place of those from start to end.
	OnSplice func(start, end, n int)

	text          Rope
	whole         string // text as a string; empty if nobody has asked for it since the last edit
	anchor, caret int
	steps         []step
	done          int  // steps[:done] can be undone, the rest redone
	open          Kind // the kind of edit that may extend the last step
}

// A step replaced removed by inserted.
type step struct {
	at                int
	removed, inserted string
	anchor, caret     int // before the step
}

// Text returns the text. The first call after an edit copies it.
func (e *Editor) Text() string {
	if e.whole == "" {
		e.whole = e.text.Slice(0, e.Len())
	}
	return e.whole
}

// Rope returns the text as it is now, and copies nothing.
func (e *Editor) Rope() Rope { return e.text }

// Len returns the length of the text.
func (e *Editor) Len() int { return e.text.Len() }

// Caret returns the end of the selection that moves.
func (e *Editor) Caret() int { return e.caret }

// Anchor returns the end of the selection that stays.
func (e *Editor) Anchor() int { return e.anchor }

// Selection returns the ends of the selection in order.
func (e *Editor) Selection() (start, end int) { return min(e.anchor, e.caret), max(e.anchor, e.caret) }

// Selected returns the selected text.
func (e *Editor) Selected() string {
	start, end := e.Selection()
	if e.whole != "" {
		return e.whole[start:end]
	}
	return e.text.Slice(start, end)
}

// Select sets the selection. Each end moves back to a grapheme's edge.
func (e *Editor) Select(anchor, caret int) {
	e.anchor, e.caret, e.open = e.text.GraphemeStart(anchor), e.text.GraphemeStart(caret), Single
}

// Reset replaces the text, puts the caret at its end and forgets the history. If s is
// too long for one line, nothing changes. Multiline text may be of any length.
func (e *Editor) Reset(s string) error {
	if !e.Multiline {
		s = OneLine(s)
		if err := e.checkLength(len(s)); err != nil {
			return err
		}
	}
	e.text, e.whole = NewRope(s), s
	e.Forget()
	return nil
}

// Forget puts the caret at the end and forgets the history.
func (e *Editor) Forget() {
	e.anchor, e.caret, e.steps, e.done, e.open = e.Len(), e.Len(), nil, 0, Single
}

// Replace puts s in place of the text between two offsets, leaves the
// caret after it, and reports whether the text changed. If the result would be
// too long, nothing changes.
func (e *Editor) Replace(from, to int, s string, kind Kind) (changed bool, err error) {
	from, to = min(from, to), max(from, to)
	if !e.Multiline {
		s = OneLine(s)
	}
	if err := e.checkLength(e.Len() - (to - from) + len(s)); err != nil {
		return false, err
	}
	removed := e.text.Slice(from, to)
	if changed = s != removed; changed {
		// The clones keep a step from pinning the longer strings that these may be parts of.
		e.record(step{from, strings.Clone(removed), strings.Clone(s), e.anchor, e.caret}, kind)
	}
	e.splice(from, to, s)
	return changed, nil
}

// Rewrite is like Replace for an edit that is not the user's. It is a step of its own, and
// the selection stays with the text that it was on.
func (e *Editor) Rewrite(from, to int, s string) error {
	anchor, caret := e.anchor, e.caret
	changed, err := e.Replace(from, to, s, Single)
	e.anchor, e.caret = anchor, caret
	if changed {
		e.Select(Moved(anchor, from, to, len(s)), Moved(caret, from, to, len(s)))
	}
	return err
}

// Append adds s to multiline text, outside the history, whose steps stay valid since no
// offset changes. A caret at the end stays at the end.
func (e *Editor) Append(s string) error {
	anchor, caret, end := e.anchor, e.caret, e.Len()
	if err := e.checkLength(end + len(s)); err != nil {
		return err
	}
	e.splice(end, end, s)
	if min(anchor, caret) < end {
		e.anchor, e.caret = e.text.GraphemeStart(anchor), e.text.GraphemeStart(caret)
	}
	return nil
}

// Moved returns where an offset is once n bytes have taken the place of those between from and to.
func Moved(offset, from, to, n int) int {
	switch {
	case offset >= to:
		return offset - (to - from) + n
	case offset > from:
		return from + n
	}
	return offset
}

func (e *Editor) limit() int {
	if e.Multiline {
		return MaxMultilineLength
	}
	return MaxLength
}

// checkLength refuses to let the text grow to n bytes if that is over the limit.
func (e *Editor) checkLength(n int) error {
	if n > e.limit() && n > e.Len() {
		return fmt.Errorf("text of %d bytes is over the limit of %d", n, e.limit())
	}
	return nil
}

func (e *Editor) splice(from, to int, s string) {
	e.text, e.whole = e.text.Replace(from, to, s), ""
	e.caret = from + len(s)
	// The new text may have fused with what follows, as a letter does with an accent.
	if e.text.GraphemeStart(e.caret) != e.caret {
		e.caret = e.text.NextGrapheme(e.caret)
	}
	e.anchor = e.caret
	if e.OnSplice != nil {
		e.OnSplice(from, to, len(s))
	}
}

// LineBreak returns what Enter puts in place of the selection: the break that ends
// the line, or for the last line the one before it, or else LF.
func (e *Editor) LineBreak() string {
	from, to := e.Selection()
	start, end, next := e.text.Line(from)
	if end == next {
		_, end, next = e.text.Line(start - 1)
	}
	s := e.text.Slice(end, next)
	switch {
	case s == "\r" && e.text.Slice(to, to+1) == "\n", s == "\n" && e.text.Slice(from-1, from) == "\r":
		return "\r\n" // s would fuse with its neighbour, and add no line
	case s == "":
		return "\n"
	}
	return s
}

func (e *Editor) record(s step, kind Kind) {
	e.steps = slices.Delete(e.steps, e.done, len(e.steps))
	if kind == Single || kind != e.open || !e.steps[e.done-1].absorb(s) {
		e.steps = append(e.steps, s)
	}
	keep, bytes := 0, 0
	for _, s := range slices.Backward(e.steps) {
		bytes += len(s.removed) + len(s.inserted)
		if bytes > 2*max(e.limit(), e.Len()) || keep == maxSteps {
			break
		}
		keep++
	}
	e.steps = slices.Delete(e.steps, 0, len(e.steps)-max(keep, 1))
	e.done, e.open = len(e.steps), kind
}

// absorb extends s by next, if next carries straight on. Typing is undone a
// word at a time.
func (s *step) absorb(next step) bool {
	last, _ := utf8.DecodeLastRuneInString(s.inserted)
	first, _ := utf8.DecodeRuneInString(next.inserted)
	deleting := s.inserted == "" && next.inserted == ""
	switch {
	case next.removed == "" && next.at == s.at+len(s.inserted) && (unicode.IsSpace(first) || !unicode.IsSpace(last)):
		s.inserted += next.inserted
	case deleting && next.at == s.at:
		s.removed += next.removed
	case deleting && next.at+len(next.removed) == s.at:
		s.at, s.removed = next.at, next.removed+s.removed
	default:
		return false
	}
	return true
}

// CanUndo reports whether there is a step to take back.
func (e *Editor) CanUndo() bool { return e.done > 0 }

// CanRedo reports whether there is a step to repeat.
func (e *Editor) CanRedo() bool { return e.done < len(e.steps) }

// Undo takes back the last step, and reports whether there was one.
func (e *Editor) Undo() bool {
	if !e.CanUndo() {
		return false
	}
	e.done--
	s := e.steps[e.done]
	e.splice(s.at, s.at+len(s.inserted), s.removed)
	e.Select(s.anchor, s.caret)
	return true
}

// Redo repeats the last step undone, and reports whether there was one.
func (e *Editor) Redo() bool {
	if !e.CanRedo() {
		return false
	}
	s := e.steps[e.done]
	e.done++
	e.splice(s.at, s.at+len(s.removed), s.inserted)
	return true
}

// OneLine returns s as valid UTF-8, with a space for each line break.
func OneLine(s string) string {
	if !utf8.ValidString(s) {
		s = strings.ToValidUTF8(s, "\uFFFD")
	}
	for _, lineBreak := range [...]string{"\r\n", "\n", "\r", "\v", "\f", "\u0085", "\u2028", "\u2029"} {
		s = strings.ReplaceAll(s, lineBreak, " ")
	}
	return s
}
