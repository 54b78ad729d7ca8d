package widget_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// An areaRig is a focused area that fills its window. In the mono font it has 20 columns and 5 rows.
type areaRig struct {
	*viewtest.Host
	area    *widget.TextArea
	changes int
}

func newAreaRig(t looptest.T, text string) *areaRig {
	return newAreaRigIn(t, text, viewtest.Config{Width: 194, Height: 112})
}

func newAreaRigIn(t looptest.T, text string, c viewtest.Config) *areaRig {
	r := new(areaRig)
	r.area = widget.NewTextArea(func() { r.changes++ })
	r.area.SetMono(true)
	r.area.SetName("Notes")
	r.area.SetText(text)
	r.area.Select(0, 0)
	r.area.RequestFocus()
	r.Host = viewtest.New(t, r.area, c)
	return r
}

// state returns the text with | at the caret, or brackets round the selection.
func (r *areaRig) state() string {
	s := r.area.Text()
	start, end := r.area.Selection()
	if start == end {
		return s[:start] + "|" + s[start:]
	}
	return s[:start] + "[" + s[start:end] + "]" + s[end:]
}

// caret returns the start of the selection.
func (r *areaRig) caret() int {
	start, _ := r.area.Selection()
	return start
}

// cell returns the point just right of the caret's place in a column and a row of the view.
func cell(column, row int) view.Point {
	return view.Point{X: 11 + 8.4*float32(column), Y: 16 + 20*float32(row)}
}

// numbered returns n lines of 7 bytes, each with its index.
func numbered(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "%06d\n", i)
	}
	return b.String()
}

type areaStep struct {
	code input.KeyCode
	mods input.Modifiers
	want string
}

func (r *areaRig) run(t *testing.T, steps []areaStep) {
	t.Helper()
	for i, s := range steps {
		r.Key(s.code, s.mods)
		require.Equal(t, s.want, r.state(), "step %d", i)
		r.CheckRedraw()
	}
}

func TestAreaKeys(t *testing.T) {
	const ctrl, shift = input.ModCtrl, input.ModShift
	const up, down, left, right = input.KeyUp, input.KeyDown, input.KeyLeft, input.KeyRight
	const home, end, enter = input.KeyHome, input.KeyEnd, input.KeyEnter
	for text, steps := range map[string][]areaStep{
		"long line\nab\n\nother line": { // Up and Down keep the column
			{right, ctrl, "long| line\nab\n\nother line"}, {down, 0, "long line\nab|\n\nother line"},
			{down, 0, "long line\nab\n|\nother line"}, {down, 0, "long line\nab\n\nothe|r line"},
			{down, 0, "long line\nab\n\nother line|"}, {up, shift, "long line\nab\n[\nother line]"},
			{up, 0, "long line\nab|\n\nother line"}, {up, 0, "long| line\nab\n\nother line"},
			{down, 0, "long line\nab|\n\nother line"}, {left, 0, "long line\na|b\n\nother line"},
			{up, 0, "l|ong line\nab\n\nother line"}, {up, 0, "|long line\nab\n\nother line"},
			{end, ctrl | shift, "[long line\nab\n\nother line]"}, {home, ctrl, "|long line\nab\n\nother line"},
		},
		"a\r\nb\rc\nd": { // each kind of break is one step, and Enter repeats it
			{right, 0, "a|\r\nb\rc\nd"}, {right, 0, "a\r\n|b\rc\nd"}, {left, 0, "a|\r\nb\rc\nd"},
			{enter, 0, "a\r\n|\r\nb\rc\nd"}, {input.KeyBackspace, 0, "a|\r\nb\rc\nd"}, {down, 0, "a\r\nb|\rc\nd"},
			{enter, shift, "a\r\nb\r|\rc\nd"}, {input.KeyDelete, 0, "a\r\nb\r|c\nd"},
			{enter, 0, "a\r\nb\r\r\n|c\nd"}, // an LF would have fused with the CR
			{end, ctrl, "a\r\nb\r\r\nc\nd|"}, {enter, 0, "a\r\nb\r\r\nc\nd\n|"},
		},
		"one\r\ntwo": {{end, ctrl, "one\r\ntwo|"}, {enter, 0, "one\r\ntwo\r\n|"}, {'z', ctrl, "one\r\ntwo|"}},
		"\xffé\xe2\x82 \x00z": { // each invalid byte is a character
			{right, 0, "\xff|é\xe2\x82 \x00z"}, {right, 0, "\xffé|\xe2\x82 \x00z"}, {right, shift, "\xffé[\xe2]\x82 \x00z"},
			{input.KeyDelete, 0, "\xffé|\x82 \x00z"}, {'z', ctrl, "\xffé[\xe2]\x82 \x00z"}, {end, 0, "\xffé\xe2\x82 \x00z|"},
		},
		"e\u0301👩‍👧\n🇯🇵 two": {
			{right, 0, "e\u0301|👩‍👧\n🇯🇵 two"}, {input.KeyDelete, 0, "e\u0301|\n🇯🇵 two"}, {right, ctrl, "e\u0301\n🇯🇵 two|"},
			{input.KeyBackspace, ctrl, "e\u0301\n🇯🇵 |"}, {home, shift, "e\u0301\n[🇯🇵 ]"}, {'x', ctrl, "e\u0301\n|"},
			{up, 0, "|e\u0301\n"}, {'v', ctrl, "🇯🇵 |e\u0301\n"},
		},
		"the quick brown fox jumps over": { // it wraps after the fox
			{end, 0, "the quick brown fox| jumps over"}, {right, 0, "the quick brown fox |jumps over"},
			{left, 0, "the quick brown fox| jumps over"}, {down, 0, "the quick brown fox jumps over|"},
			{home, 0, "the quick brown fox |jumps over"}, {up, 0, "|the quick brown fox jumps over"},
		},
		"0123456789abcdefghijKLM": { // the end of the first row is also the start of the second
			{end, 0, "0123456789abcdefghij|KLM"}, {end, 0, "0123456789abcdefghij|KLM"}, {home, 0, "|0123456789abcdefghijKLM"},
			{end, 0, "0123456789abcdefghij|KLM"}, {down, 0, "0123456789abcdefghijKLM|"}, {up, 0, "0123456789abcdefghij|KLM"},
			{left, 0, "0123456789abcdefghi|jKLM"}, {right, 0, "0123456789abcdefghij|KLM"}, {end, 0, "0123456789abcdefghijKLM|"},
		},
		"ab\nאב\ncd": { // each paragraph has its own direction
			{end, 0, "ab|\nאב\ncd"}, {right, 0, "ab\n|אב\ncd"}, {left, 0, "ab\nא|ב\ncd"}, {left, 0, "ab\nאב|\ncd"},
			{left, 0, "ab\nאב\n|cd"}, {left, 0, "ab\nאב|\ncd"}, {home, 0, "ab\n|אב\ncd"}, {right, 0, "ab|\nאב\ncd"},
		},
		"a\u2028b\fc": {{down, 0, "a\u2028|b\fc"}, {left, 0, "a|\u2028b\fc"}, {right, 0, "a\u2028|b\fc"}, {down, 0, "a\u2028b\f|c"}},
	} {
		t.Run(text, func(t *testing.T) { newAreaRig(t, text).run(t, steps) })
	}
}

func TestAreaTextComesBackByteForByte(t *testing.T) {
	r := newAreaRig(t, "")
	for _, s := range []string{"a\r\nb\rc\n", "\ufeffx\xff\xfe\x00\xc3", "\r", strings.Repeat("é\r\n\x80", 9000), ""} {
		r.area.SetText(s)
		r.CheckRedraw()
		require.Equal(t, s, r.area.Text())
		require.Equal(t, len(s), r.area.Len())
		require.Equal(t, len(s), r.caret())
		r.Type("z")
		require.Equal(t, s+"z", r.area.Text())
		r.Key(input.KeyBackspace)
		require.Equal(t, s, r.area.Text())
	}
	assert.Equal(t, 10, r.changes)
}

func TestAreaMouse(t *testing.T) {
	r := newAreaRig(t, "one two\r\nthree four  \n  five")
	pause := func() { r.Advance(time.Second) }
	for _, want := range []string{"one two\r\nth|ree four  \n  five", "one two\r\n[three] four  \n  five", "one two\r\n[three four  \n]  five"} {
		r.ClickAt(cell(2, 1))
		assert.Equal(t, want, r.state())
		r.CheckRedraw()
	}
	assert.Equal(t, view.CursorText, r.Cursor())
	pause()
	r.ClickAt(cell(18, 1))
	r.ClickAt(cell(18, 1))
	assert.Equal(t, "one two\r\nthree four[  ]\n  five", r.state(), "spaces are selected within their line")
	pause()
	r.Drag(cell(4, 2), cell(4, 0), 50*time.Millisecond)
	assert.Equal(t, "one [two\r\nthree four  \n  fi]ve", r.state())
	r.CheckRedraw()
	pause()
	r.ClickAt(cell(0, 4))
	assert.Equal(t, "one two\r\nthree four  \n  five|", r.state(), "below the text")
	assert.Zero(t, r.changes)
}
