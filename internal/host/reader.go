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

// pushAfterReader pushes an event, unless it is a key that a screen reader takes as a command.
func (t *Tree) pushAfterReader(in queuedInput) {
	key, ok := in.event.(input.Key)
	if !ok || !t.reader.Listening() || t.covered() {
		in.then(t.push(in.event))
		return
	}
	resume := t.pause()
	ask := func() {
		var typed input.Text
		hasText := false
		if len(t.queued) > 0 && key.Kind == input.Press {
			typed, hasText = t.queued[0].event.(input.Text)
		}
		answer := func(taken bool) {
			defer resume()
			if in.then(taken || t.push(key)); taken && hasText {
				t.dequeue().then(true) // the root has seen no key, and so must see no text
			}
		}
		if !t.reader.Offer(key, typed.Text, answer) {
			answer(false)
		}
	}
	// The text that the key types is in a message that is already posted, so let that come first.
	if _, err := t.root.Choreographer().Looper().Post(ask, mainloop.Urgent()); err != nil {
		ask()
	}
}
