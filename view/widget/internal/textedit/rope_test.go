package textedit

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

// anyText is made of pieces that can fuse with their neighbours, and may fill several leaves.
func anyText(t *rapid.T) string {
	pieces := rapid.SampledFrom([]string{"a", "word ", " ", "\r", "\n", "\r\n", "é", "\xe2\x82", "\xac", "\u0301", "🇯", "👩\u200d", "שלום"})
	var b strings.Builder
	for range rapid.IntRange(0, 4).Draw(t, "parts") {
		part := pieces.Draw(t, "piece") + pieces.Draw(t, "piece")
		b.WriteString(strings.Repeat(part, rapid.SampledFrom([]int{1, 1, 3, 700, 3000}).Draw(t, "times")))
	}
	return b.String()
}

func checkBalance(t *rapid.T, n *node, alone bool) {
	switch {
	case n == nil:
	case n.left == nil:
		if n.size > maxLeaf || n.size < minLeaf && !alone {
			t.Fatalf("a leaf of %d bytes", n.size)
		}
	case max(n.left.height-n.right.height, n.right.height-n.left.height) > 1:
		t.Fatalf("children of heights %d and %d", n.left.height, n.right.height)
	default:
		checkBalance(t, n.left, false)
		checkBalance(t, n.right, false)
	}
}

func TestARopeIsAString(t *testing.T) {
	testkit.Check(t, "100", func(t *rapid.T) {
		s := anyText(t)
		r := NewRope(s)
		for range rapid.IntRange(1, 10).Draw(t, "edits") {
			start := rapid.IntRange(0, len(s)).Draw(t, "start")
			end := rapid.IntRange(start, len(s)).Draw(t, "end")
			with, old, was := anyText(t), r, s
			r, s = r.Replace(start, end, with), s[:start]+with+s[end:]
			require.True(t, r.Slice(0, r.Len()) == s && old.Slice(0, old.Len()) == was)
			checkBalance(t, r.root, true)

			head, tail := r.Shared(old)
			require.True(t, s[:head] == was[:head] && s[len(s)-tail:] == was[len(was)-tail:])
			require.Greater(t, head+tail, len(was)-(end-start)-2*(maxLeaf+minLeaf))
			require.LessOrEqual(t, head+tail, min(len(s), len(was)))

			require.Equal(t, countBreaks(s), r.Breaks(len(s)))
			require.Equal(t, utf8.RuneCountInString(s), r.RuneCount(len(s)))
			at := runeStart(s, rapid.IntRange(0, len(s)).Draw(t, "at"))
			require.Equal(t, utf8.RuneCountInString(s[:at]), r.RuneCount(at))
			require.Equal(t, at, r.RuneOffset(r.RuneCount(at)))
			require.Equal(t,
				[]int{GraphemeStart(s, at), NextGrapheme(s, at), PrevWord(s, at), NextWord(s, at)},
				[]int{r.GraphemeStart(at), r.NextGrapheme(at), r.PrevWord(at), r.NextWord(at)})

			first, last, next := r.Line(at)
			require.True(t, first <= at && (at < next || next == len(s)))
			require.True(t, first == 0 || strings.ContainsAny(s[first-1:first], "\r\n"))
			require.False(t, strings.ContainsAny(s[first:last], "\r\n"))
			require.True(t, last == len(s) || s[last] == '\r' || s[last] == '\n')
			require.Equal(t, NextGrapheme(s, last), next)
		}
	})
}

func TestALongStretchOfSpacesIsOneWord(t *testing.T) {
	start, end := NewRope("a" + strings.Repeat(" ", 50_000) + "\n b").WordAt(30_000)
	assert.Equal(t, [2]int{1, 50_001}, [2]int{start, end})
}

func TestAnEndlessRowOfFlagsIsNotReadFromItsStart(t *testing.T) {
	r := NewRope(strings.Repeat("🇯🇵", 1<<17))
	s, _ := r.near(800_005, graphemeReach)
	assert.Less(t, len(s), 64<<10)
	assert.Equal(t, 800_000, r.GraphemeStart(800_005))
}

func TestAppendsLeaveTheHistoryAlone(t *testing.T) {
	e := Editor{Multiline: true}
	insert(t, &e, "typed", Typing)
	for range 2 * maxSteps {
		require.NoError(t, e.Append("x"))
	}
	assert.Len(t, e.steps, 1)
	require.True(t, e.Undo())
	require.NoError(t, e.Append("y"))
	require.True(t, e.Redo())
	assert.Equal(t, "typed"+strings.Repeat("x", 2*maxSteps)+"y", e.Text())
}
