// Package textedit is the model behind a single-line text field: the text, its
// selection and its history. Positions are byte offsets. Nothing in it is safe
// for concurrent use.
package textedit

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxLength is the most text an Editor holds, in bytes.
const MaxLength = 16 << 20

// The history forgets its oldest steps beyond these.
const (
	maxSteps        = 1000
	maxHistoryBytes = 2 * MaxLength
)

// A Kind says how an edit came about. Neighbouring edits of one kind, other
// than Single, are undone together.
type Kind uint8

// The kinds of edit.
const (
	Single Kind = iota
	Typing
	Deleting
)

// An Editor holds one line of valid UTF-8. The zero value is empty.
type Editor struct {
	text          string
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

// Text returns the text.
func (e *Editor) Text() string { return e.text }

// Caret returns the end of the selection that moves.
func (e *Editor) Caret() int { return e.caret }

// Anchor returns the end of the selection that stays.
func (e *Editor) Anchor() int { return e.anchor }

// Selection returns the ends of the selection in order.
func (e *Editor) Selection() (start, end int) { return min(e.anchor, e.caret), max(e.anchor, e.caret) }

// Selected returns the selected text.
func (e *Editor) Selected() string {
	start, end := e.Selection()
	return e.text[start:end]
}

// Select sets the selection. Each end moves back to a grapheme's edge.
func (e *Editor) Select(anchor, caret int) {
	e.anchor, e.caret, e.open = GraphemeStart(e.text, anchor), GraphemeStart(e.text, caret), Single
}

// Reset replaces the text, puts the caret at its end and forgets the history.
// If s is too long, nothing changes.
func (e *Editor) Reset(s string) error {
	s = OneLine(s)
	if err := checkLength(len(s)); err != nil {
		return err
	}
	*e = Editor{text: s, anchor: len(s), caret: len(s)}
	return nil
}

// Replace puts s in place of the text between two grapheme edges, leaves the
// caret after it, and reports whether the text changed. If the result would be
// too long, nothing changes.
func (e *Editor) Replace(from, to int, s string, kind Kind) (changed bool, err error) {
	from, to = min(from, to), max(from, to)
	s = OneLine(s)
	if err := checkLength(len(e.text) - (to - from) + len(s)); err != nil {
		return false, err
	}
	if changed = s != e.text[from:to]; changed {
		// The clones keep a step from pinning a whole version of the text.
		e.record(step{from, strings.Clone(e.text[from:to]), strings.Clone(s), e.anchor, e.caret}, kind)
	}
	e.splice(from, to, s)
	return changed, nil
}

func checkLength(n int) error {
	if n > MaxLength {
		return fmt.Errorf("text of %d bytes is over the limit of %d", n, MaxLength)
	}
	return nil
}

func (e *Editor) splice(from, to int, s string) {
	e.text = e.text[:from] + s + e.text[to:]
	e.caret = from + len(s)
	// The new text may have fused with what follows, as a letter does with an accent.
	if GraphemeStart(e.text, e.caret) != e.caret {
		e.caret = NextGrapheme(e.text, e.caret)
	}
	e.anchor = e.caret
}

func (e *Editor) record(s step, kind Kind) {
	e.steps = slices.Delete(e.steps, e.done, len(e.steps))
	if kind == Single || kind != e.open || !e.steps[e.done-1].absorb(s) {
		e.steps = append(e.steps, s)
	}
	keep, bytes := 0, 0
	for _, s := range slices.Backward(e.steps) {
		if bytes += len(s.removed) + len(s.inserted); bytes > maxHistoryBytes || keep == maxSteps {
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
