package atspi

import (
	"unicode/utf8"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

func (a announcer) textChanged(was, n *access.Node) {
	old, now := was.Text, n.Text
	if old == nil || now == nil {
		return
	}
	head, tail := now.Source.Shared(old.Source)
	if before, after := middle(old, head, tail), middle(now, head, tail); before.Content != after.Content {
		start, removed, added := difference(before, after)
		for _, change := range [...]struct{ kind, text string }{{"delete", removed}, {"insert", added}} {
			if change.text != "" {
				a.emit(n, "Object.TextChanged", change.kind, now.Source.RuneCount(head+start), utf8.RuneCountInString(change.text), brief(change.text))
			}
		}
	} else if old.Anchor == now.Anchor && old.Caret == now.Caret {
		return
	}
	if at := caret(now); at != caret(old) {
		a.emit(n, "Object.TextCaretMoved", "", int(at), 0, int32(0))
	}
	if old.Anchor != old.Caret || now.Anchor != now.Caret {
		a.emit(n, "Object.TextSelectionChanged", "", 0, 0, int32(0))
	}
}

// middle returns t without so many bytes at its start and its end. A selection that
// reaches outside the rest says nothing about the edit, and becomes a caret at 0.
func middle(t *view.Text, head, tail int) *view.Text {
	end := t.Source.Len() - tail
	m := &view.Text{Content: t.Source.Slice(head, end), Select: t.Select}
	if min(t.Anchor, t.Caret) >= head && max(t.Anchor, t.Caret) <= end {
		m.Anchor, m.Caret = t.Anchor-head, t.Caret-head
	}
	return m
}

// difference returns the one replacement that turns old's content into now's. Where
// several would, as among a password's dots, it is the one that the carets point to.
func difference(old, now *view.Text) (start int, removed, added string) {
	a, b := old.Content, now.Content
	if now.Select == nil { // a label is replaced whole
		return 0, a, b
	}
	tail := 0 // an edit ends at the new caret
	for limit := min(len(a), len(b)-now.Caret); tail < limit && a[len(a)-1-tail] == b[len(b)-1-tail]; {
		tail++
	}
	for tail > 0 && !utf8.RuneStart(a[len(a)-tail]) {
		tail--
	}
	limit := min(len(a), len(b)) - tail
	if old.Anchor != old.Caret { // and it replaces all of the old selection
		limit = min(limit, old.Anchor, old.Caret)
	}
	for start < limit && a[start] == b[start] {
		start++
	}
	for start > 0 && start < len(a) && !utf8.RuneStart(a[start]) {
		start--
	}
	return start, a[start : len(a)-tail], b[start : len(b)-tail]
}
