package atspi

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/widget"
)

// startArea shows a focused area with 45 columns, and the caret at its start.
func startArea(t *testing.T, text string) (*rig, *widget.TextArea, node) {
	area := widget.NewTextArea(func() {})
	area.SetMono(true)
	area.SetText(text)
	area.Select(0, 0)
	area.RequestFocus()
	r, frame := start(t, area)
	r.expect("StateChanged focused")
	return r, area, frame.child(0)
}

func (r *rig) press(code input.KeyCode) {
	r.do(func() {
		r.root.Push(input.Key{Kind: input.Press, Code: code})
		r.root.Push(input.Key{Kind: input.Release, Code: code})
	})
}

func TestAnAreaHasWrappedLinesAndACaret(t *testing.T) {
	row := strings.Repeat("é", 40) + " "
	r, area, n := startArea(t, row+"second row\r\n\xffend\n")
	assert.Equal(t, "text", n.call("Accessible.GetRoleName"))
	assert.True(t, n.has("multi-line") && n.has("editable") && !n.has("single-line"))
	assert.Equal(t, "58", n.get("Text.CharacterCount"))
	const line = uint32(3)
	for at, want := range map[int32]string{0: row + " 0 41", 40: row + " 0 41", 41: "second row\r\n 41 53", 53: "\uFFFDend\n 53 58", 58: " 58 58"} {
		assert.Equal(t, want, n.call("Text.GetStringAtOffset", at, line))
	}
	assert.Equal(t, row+" 0 41", n.call("Text.GetTextBeforeOffset", int32(45), lineStart))
	assert.Equal(t, "second row\r\n 41 53", n.call("Text.GetTextAfterOffset", int32(5), lineStart))
	assert.Equal(t, "second row 41 51", n.call("Text.GetTextAtOffset", int32(45), lineEnd))
	assert.Equal(t, "\r\n\uFFFDend 51 57", n.call("Text.GetTextAtOffset", int32(51), lineEnd))

	r.press(input.KeyDown)
	assert.Equal(t, []string{"TextCaretMoved 41"}, r.expect("TextCaretMoved"))
	r.press(input.KeyEnter)
	assert.Equal(t, []string{"TextChanged insert 41", "TextCaretMoved 43"}, r.expect("TextCaretMoved"))

	var x, y, width, height int32
	require.NoError(t, n.try("Text.GetCharacterExtents", int32(45), screen).Store(&x, &y, &width, &height))
	assert.Equal(t, []int32{1000 + 20 + 34, 500 + 13 + 39, 16, 39}, []int32{x, y, width, height})
	assert.Equal(t, "45", n.call("Text.GetOffsetAtPoint", x+width-2, y+height/2, screen))
	assert.Equal(t, "-1", n.call("Text.GetOffsetAtPoint", x+500, y+height/2, screen))

	r.do(func() { area.SetWrap(false) })
	assert.Equal(t, "true", n.call("EditableText.DeleteText", int32(41), int32(43)))
	assert.Equal(t, row+"second row\r\n 0 53", n.call("Text.GetStringAtOffset", int32(0), line))
	r.do(func() { area.SetReadOnly(true) })
	assert.Equal(t, "false", n.call("EditableText.SetTextContents", "no"))
}

func TestAKeyInTenMegabytesIsToldAsOneCharacter(t *testing.T) {
	const lines, line = 1 << 20, "naïve ab\n"
	const middle = lines / 2 * (len(line) - 1) // in characters
	r, area, n := startArea(t, strings.Repeat(line, lines))
	n.call("Text.SetCaretOffset", int32(middle))
	r.expect("TextCaretMoved")

	var before, after runtime.MemStats
	const keys = 20
	runtime.ReadMemStats(&before)
	for i := range keys {
		r.do(func() { r.root.Push(input.Text{Text: "n"}) })
		require.Equal(t, []string{fmt.Sprint("TextChanged insert ", middle+i, " n"), fmt.Sprint("TextCaretMoved ", middle+i+1)}, r.expect("TextCaretMoved"))
		n.call("Text.GetStringAtOffset", int32(middle), uint32(3))
	}
	runtime.ReadMemStats(&after)
	assert.Less(t, (after.TotalAlloc-before.TotalAlloc)/keys, uint64(200<<10), "bytes for each key, the client's included")
	assert.Equal(t, fmt.Sprint("ab\n ", middle+keys+6, middle+keys+9), n.call("Text.GetTextAtOffset", int32(middle+keys+7), wordStart))

	// Edits that are far from the caret are told as what they are.
	r.do(func() { assert.NoError(t, area.Append("tail")) })
	assert.Equal(t, []string{fmt.Sprint("TextChanged insert ", 2*middle+keys, " tail")}, r.expect("TextChanged"))
	r.do(func() { assert.NoError(t, area.Replace(0, 1, "N")) })
	assert.Equal(t, []string{"TextChanged delete 0 n", "TextChanged insert 0 N"}, r.expect("TextChanged insert"))
	r.do(func() { area.SetText("new") })
	events := r.expect("TextChanged insert")
	assert.Less(t, len(events[0]), 200<<10, "a bus would refuse a message with all of a long text")
}
