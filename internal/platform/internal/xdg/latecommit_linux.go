package xdg

import (
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// A lateCommit is for when SDL talks to the input method. An editor that loses the
// focus keeps its composition as text, and the input method may then commit the same
// text. SDL reads that only once text input is on again, which may be in another field.
// The commit is known by its text, less the spaces that an input method shows between syllables.
type lateCommit struct {
	composition string // as of the last event
	expected    string // what is yet to come of a composition that has been discarded
}

// discard says that the composition is not to be committed.
func (l *lateCommit) discard() {
	if l.composition != "" {
		l.expected, l.composition = l.composition, ""
	}
}

// drops follows the events, and reports whether e commits a discarded composition.
// If e directly follows a key press, key is that key's character, which is no commit.
func (l *lateCommit) drops(e sdl.Event, key rune) (drop bool) {
	switch e := e.(type) {
	case *sdl.TextEditingEvent:
		l.compose(e.GetText())
	case *platform.LongEdit:
		l.compose(e.Text)
	case *sdl.TextInputEvent: // a long text comes in pieces
		if l.composition = ""; e.GetText() != string(key) {
			piece := withoutSpaces(e.GetText())
			if l.expected, drop = strings.CutPrefix(l.expected, piece); !drop || piece == "" {
				l.expected, drop = "", false
			}
		}
	}
	return drop
}

func (l *lateCommit) compose(text string) {
	if l.composition = withoutSpaces(text); l.composition != "" {
		l.expected = ""
	}
}

func withoutSpaces(text string) string { return strings.ReplaceAll(text, " ", "") }
