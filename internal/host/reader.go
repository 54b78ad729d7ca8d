package host

import (
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/atspi"
	"github.com/uiloop/uiloop/mainloop"
)

func (t *Tree) place() atspi.Place {
	title, origin := t.window.Place()
	return atspi.Place{Title: title, Origin: origin, Hidden: !t.window.Visible()}
}

// covered reports whether a newer tree in the same window gets input first, and so has offered its keys.
func (t *Tree) covered() bool {
	newer := t.desktop.trees[slices.Index(t.desktop.trees, t)+1:]
	return slices.ContainsFunc(newer, func(other *Tree) bool { return other.window == t.window })
}

// offer is push, after any screen reader has had its say on a key.
func (t *Tree) offer(o offering) {
	key, ok := o.event.(input.Key)
	if !ok || !t.reader.Listening() || t.covered() {
		o.then(t.push(o.event))
		return
	}
	release := t.hold()
	answer := func(taken bool) {
		defer release()
		t.refocused = taken
		o.then(taken || t.push(key))
	}
	ask := func() {
		var typed input.Text
		if len(t.held) > 0 && key.Kind == input.Press {
			typed, _ = t.held[0].event.(input.Text)
		}
		if !t.reader.Offer(key, typed.Text, answer) {
			answer(false)
		}
	}
	// What the key types is in a message that is already queued.
	if _, err := t.root.Choreographer().Looper().Post(ask, mainloop.Urgent()); err != nil {
		ask()
	}
}
