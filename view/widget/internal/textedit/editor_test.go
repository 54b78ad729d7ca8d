package textedit

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

func insert(t require.TestingT, e *Editor, s string, kind Kind) {
	_, err := e.Replace(e.Anchor(), e.Caret(), s, kind)
	require.NoError(t, err)
}

func TestGraphemes(t *testing.T) {
	parts := slices.Concat([]string{"a", "e\u0301", "👩‍👩‍👧", "👍🏽", "한", "1️⃣", "שָׁ"}, slices.Repeat([]string{"🇯🇵"}, 50), []string{"z"})
	s, at := strings.Join(parts, ""), 0
	for _, part := range parts {
		require.Equal(t, at+len(part), NextGrapheme(s, at))
		require.Equal(t, at, PrevGrapheme(s, at+len(part)))
		require.Equal(t, at, GraphemeStart(s, at+len(part)-1))
		at += len(part)
	}
	assert.Equal(t, len(s), NextGrapheme(s, len(s)))
	assert.Zero(t, PrevGrapheme(s, 0))
}

func TestWords(t *testing.T) {
	const s = "it's  3.14, שלום cafe\u0301!"
	var forward, backward []string
	for at := 0; at < len(s); at = NextWord(s, at) {
		forward = append(forward, s[at:NextWord(s, at)])
	}
	for at := len(s); at > 0; at = PrevWord(s, at) {
		backward = append(backward, s[PrevWord(s, at):at])
	}
	assert.Equal(t, []string{"it's", "  3.14", ", שלום", " cafe\u0301", "!"}, forward)
	assert.Equal(t, []string{"cafe\u0301!", "שלום ", "3.14, ", "it's  "}, backward)
	for at, want := range map[int]string{0: "it's", 3: "it's", 5: "  ", 10: ",", 14: "שלום", len(s): "!"} {
		start, end := WordAt(s, at)
		assert.Equal(t, want, s[start:end])
	}
	start, end := WordAt("", 0)
	assert.Zero(t, start+end)
}

func TestEndlessWordIsCrossedInSteps(t *testing.T) {
	for _, piece := range []string{"a", ".", "\u0301"} {
		s := strings.Repeat(piece, 1<<20)
		assert.InDelta(t, 5000+wordReach, NextWord(s, 5000), graphemeReach)
		assert.InDelta(t, 5000-wordReach, PrevWord(s, 5000), graphemeReach)
	}
}

func TestUndoGoesByWordsAndRestoresTheSelection(t *testing.T) {
	var e Editor
	for _, r := range "one two" {
		insert(t, &e, string(r), Typing)
	}
	for range 2 {
		_, err := e.Replace(e.Caret()-1, e.Caret(), "", Deleting)
		require.NoError(t, err)
	}
	e.Select(3, 0)
	insert(t, &e, "1", Typing)
	require.Equal(t, "1 t", e.Text())

	require.True(t, e.Undo())
	assert.Equal(t, [2]int{3, 0}, [2]int{e.Anchor(), e.Caret()})
	var seen []string
	for e.Undo() {
		seen = append(seen, e.Text())
	}
	assert.Equal(t, []string{"one two", "one ", ""}, seen)

	require.True(t, e.Redo())
	insert(t, &e, "x", Typing)
	assert.False(t, e.Redo(), "an edit ends what could be redone")
}

func TestAnyEditsCanBeUndoneAndRedone(t *testing.T) {
	testkit.Check(t, "100", func(t *rapid.T) {
		var e Editor
		for range rapid.IntRange(0, 30).Draw(t, "edits") {
			var err error
			switch rapid.IntRange(0, 5).Draw(t, "edit") {
			case 0:
				e.Select(rapid.IntRange(-1, 30).Draw(t, "anchor"), rapid.IntRange(-1, 30).Draw(t, "caret"))
			case 1:
				_, err = e.Replace(PrevGrapheme(e.Text(), e.Caret()), e.Caret(), "", Deleting)
			case 2:
				_, err = e.Replace(e.Caret(), NextWord(e.Text(), e.Caret()), "", Deleting)
			case 3:
				e.Undo()
			default:
				insert(t, &e, rapid.SampledFrom([]string{"a", " ", "\u0301", "🇯", "\u200d", "👩", "\xff", "\r\n"}).Draw(t, "text"), Typing)
			}
			require.NoError(t, err)
			require.True(t, utf8.ValidString(e.Text()))
			require.Equal(t, e.Caret(), GraphemeStart(e.Text(), e.Caret()))
		}
		final, steps := e.Text(), 0
		for e.Undo() {
			steps++
		}
		require.Empty(t, e.Text())
		for range steps {
			require.True(t, e.Redo())
		}
		require.Equal(t, final, e.Text())
	})
}

func TestLimits(t *testing.T) {
	var e Editor
	for range maxSteps + 10 {
		insert(t, &e, "a", Single)
	}
	for e.Undo() {
		continue
	}
	assert.Len(t, e.Text(), 10)

	full := strings.Repeat("a", MaxLength)
	_, err := e.Replace(0, 0, full, Single)
	require.EqualError(t, err, "text of 16777226 bytes is over the limit of 16777216")
	assert.Len(t, e.Text(), 10)

	require.NoError(t, e.Reset(full))
	for _, s := range []string{"", full, ""} {
		e.Select(0, MaxLength)
		insert(t, &e, s, Single)
	}
	assert.Len(t, e.steps, 2, "history is bounded in bytes too")
}

func TestOneLine(t *testing.T) {
	assert.Equal(t, "a b c d\uFFFD\te", OneLine("a\r\nb\nc\u2029d\xff\te"))
}
