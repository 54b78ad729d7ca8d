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

func TestAnArrowGoesThroughEmptyLinesInRightToLeftText(t *testing.T) {
	const text = "אב\n\n\r\nג\n"
	r := newAreaRig(t, text)
	for _, want := range []int{2, 4, 5, 6, 8, 10, 11, 11} {
		r.Key(input.KeyLeft)
		require.Equal(t, want, r.caret())
	}
	for _, want := range []int{10, 8, 6, 5, 4, 2, 0, 0} {
		r.Key(input.KeyRight)
		require.Equal(t, want, r.caret())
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

func TestAreaTakesTabsOnlyWhenAsked(t *testing.T) {
	area, before, after := widget.NewTextArea(nil), widget.NewButton("Before", nil), widget.NewButton("After", nil)
	area.SetMono(true)
	h := viewtest.New(t, widget.NewColumn(before, area, after), viewtest.Config{})
	h.Type("\t\ta\t")
	assert.True(t, after.Focused())

	area.SetAcceptTabs(true)
	area.RequestFocus()
	h.Type("\t")
	stop := area.Caret().X
	h.Type("\nabc\t")
	assert.Equal(t, "a\t\nabc\t", area.Text())
	assert.InDelta(t, cell(4, 0).X-1, stop, 0.1)
	assert.InDelta(t, stop, area.Caret().X, 0.1, "tabs line up")
	h.Key(input.KeyTab, input.ModShift)
	assert.True(t, before.Focused())
}

func TestAReadOnlyAreaIsSelectableText(t *testing.T) {
	r := newAreaRig(t, "one\ntwo")
	var passed int
	r.area.SetShortcut(input.KeyEnter, 0, func() { passed++ })
	r.area.SetAcceptTabs(true)
	r.area.SetReadOnly(true)
	r.Type("x\n\t")
	r.Key(input.KeyDown, input.ModShift)
	r.Send(input.Composition{Text: "a"}, input.Drop{Position: cell(1, 1), Text: "b"})
	for _, key := range []input.KeyCode{'c', 'x', 'v', 'z', input.KeyDelete} {
		r.Key(key, input.ModCtrl)
	}
	assert.Equal(t, "[one\n]two", r.state())
	assert.Equal(t, "one\n", r.Clipboard())
	assert.Equal(t, 1, passed)
	assert.True(t, r.area.RefusesInputMethod())
	assert.Equal(t, `field "Notes" text="one\ntwo" multi-line read-only focused`+"\n", r.Outline())
	r.CheckAccessible()
}

func TestAreaMenusActAsTheUser(t *testing.T) {
	r := newAreaRig(t, "a\r\nb\n")
	var blurs int
	r.area.OnBlur(func() { blurs++ })
	r.area.SelectAll()
	r.area.Copy()
	r.area.Cut()
	r.area.Paste()
	r.area.Paste()
	assert.Equal(t, "a\r\nb\na\r\nb\n|", r.state())
	r.area.Undo()
	r.area.Undo()
	r.area.Redo()
	assert.Equal(t, "a\r\nb\n|", r.state())
	assert.Equal(t, 6, r.changes)

	r.Resize(300, 300, 1)
	for _, item := range []string{"Select All", "Cut"} {
		r.RightClickAt(cell(1, 1))
		assert.True(t, r.area.Focused())
		r.Click(r.Find(item))
	}
	assert.Equal(t, "|", r.state())
	r.area.ClearFocus()
	assert.Equal(t, 1, blurs)
}

func TestAreaPastesThePrimarySelection(t *testing.T) {
	r := newAreaRig(t, "one\ntwo")
	r.Key(input.KeyDown, input.ModShift)
	click := input.Pointer{Kind: input.Press, Source: input.Mouse, Button: input.ButtonMiddle, Position: cell(2, 1)}
	r.Send(click)
	assert.Equal(t, "one\ntwone\n|o", r.state())
}

func TestReplaceIsOneUndoStep(t *testing.T) {
	r := newAreaRig(t, "one two three")
	r.area.Select(8, 13)
	require.NoError(t, r.area.Replace(0, 3, "1\n1"+"\n"))
	assert.Equal(t, "1\n1\n two [three]", r.state())
	r.CheckRedraw()
	for _, bad := range [][2]int{{-1, 0}, {3, 2}, {0, 15}} {
		require.ErrorContains(t, r.area.Replace(bad[0], bad[1], ""), "is not a range in text of 14 bytes")
	}
	assert.Zero(t, r.changes)
	r.Key('z', input.ModCtrl)
	assert.Equal(t, "one two [three]", r.state())
}

func TestAreaComposesInPlace(t *testing.T) {
	r := newAreaRig(t, "<old>\nnext")
	r.area.Select(1, 4)
	const phrase = "a phrase that is longer than a row"
	for end := range len(phrase) + 1 {
		r.Send(input.Composition{Text: phrase[:end], Start: end, End: end})
	}
	on, candidates := r.TextInput()
	assert.True(t, on)
	assert.InDelta(t, cell(17, 1).X, candidates.Min.X, 2)
	assert.InDelta(t, cell(17, 1).Y, candidates.Min.Y+candidates.Dy()/2, 2)
	r.Key(input.KeyEnter)
	r.Key(input.KeyDown)
	require.NoError(t, r.area.Append("!"))
	r.CheckRedraw()
	assert.Equal(t, "<[old]>\nnext!", r.state(), "keys are the input method's")

	r.Send(input.Text{Text: phrase})
	assert.Equal(t, "<"+phrase+"|>\nnext!", r.state())
	r.CheckRedraw()
	r.Send(input.Composition{Text: "more"})
	r.area.Undo()
	assert.Equal(t, "<[old]>\nnext!", r.state())
	r.CheckRedraw()
}

func TestACompositionIsCommittedBeforeAMenuOpens(t *testing.T) {
	r := newAreaRigIn(t, "", viewtest.Config{CommitComposition: true})
	r.Send(input.Composition{Text: "한"})
	r.RightClick(r.area)
	assert.Equal(t, "한|", r.state())
}

func TestAreaRefusesTooMuchText(t *testing.T) {
	full := strings.Repeat("x", widget.MaxAreaLength)
	r := newAreaRig(t, "kept")
	var refusal error
	r.area.OnError(func(err error) { refusal = err })
	r.area.SelectAll()
	r.SetClipboard(full + "x")
	r.Key('v', input.ModCtrl)
	require.EqualError(t, refusal, "widget: the text area cannot insert: text of 67108865 bytes is over the limit of 67108864")
	assert.Equal(t, view.LightTheme().Danger, r.Pixel(view.Point{X: 100}))
	require.ErrorContains(t, r.area.Append(full), "cannot append: text of 67108868 bytes is over the limit")
	require.ErrorContains(t, r.area.Replace(0, 1, full), "cannot replace: text of 67108867 bytes is over the limit")
	assert.Equal(t, "[kept]", r.state())
	assert.Zero(t, r.changes)
	r.Key(input.KeyRight)
	assert.Equal(t, view.LightTheme().Focus, r.Pixel(view.Point{X: 100}))

	r.area.SetText(r.Clipboard())
	r.Type("y")
	assert.Equal(t, len(full)+1, r.area.Len(), "SetText cuts nothing")
	r.Key(input.KeyBackspace)
	r.area.SelectAll()
	r.Type("two words")
	r.area.Undo()
	r.area.Undo()
	assert.Equal(t, len(full), r.area.Len(), "the history has room for all of the text")
}

func TestARecycledAreaForgetsItsUser(t *testing.T) {
	r := newAreaRig(t, numbered(50))
	r.Key(input.KeyPageDown)
	r.Type("x")
	r.area.Recycled()
	r.CheckRedraw()
	assert.Zero(t, r.topLine())
	r.Key('z', input.ModCtrl)
	assert.Equal(t, 351, r.caret())
}

func TestAreaSleepsAtRest(t *testing.T) {
	r := newAreaRig(t, numbered(50))
	r.Type("a")
	r.Advance(600 * time.Millisecond)
	assert.LessOrEqual(t, r.Damage()[0].Dx(), 4, "a blink draws only the caret")
	r.Wheel(cell(1, 1), 1)
	r.Advance(10 * time.Second)
	_, due := r.Loop().NextDue()
	assert.False(t, due)

	before := r.Presents()
	require.NoError(t, r.area.Append("more\n"))
	r.area.Select(0, 0)
	r.Advance(time.Second)
	assert.Equal(t, before+1, r.Presents())
}

func TestAKeyRepaintsOnlyItsRow(t *testing.T) {
	r := newAreaRigIn(t, numbered(20), viewtest.Config{Height: 600})
	r.ClickAt(cell(3, 10))
	r.Send(input.Text{Text: "a"})
	require.Len(t, r.Damage(), 1)
	assert.LessOrEqual(t, r.Damage()[0].Dy(), 42)
}

func TestAreaGrowsWithTheTextScale(t *testing.T) {
	area := widget.NewTextArea(nil)
	area.SetText("one\ntwo")
	h := viewtest.New(t, widget.NewColumn(area), viewtest.Config{})
	height, caret := area.Bounds().H, area.Caret()
	h.Root().SetAppearance(view.Appearance{TextScale: 2})
	h.CheckRedraw()
	assert.InEpsilon(t, 2*height, area.Bounds().H, 0.1)
	assert.InEpsilon(t, 2*caret.H, area.Caret().H, 0.1)
	assert.InEpsilon(t, 2*caret.Y, area.Caret().Y, 0.15)
}

func TestAreaLooksDifferInBothThemes(t *testing.T) {
	seen := map[string]string{}
	for name, theme := range map[string]view.Theme{"light": view.LightTheme(), "dark": view.DarkTheme()} {
		area := widget.NewTextArea(nil)
		h := viewtest.New(t, area, viewtest.Config{Width: 120, Height: 80, Scale: 1.5, Theme: &theme})
		for i, enter := range []func(){
			func() {}, func() { area.SetPlaceholder("Notes") }, func() { h.Hover(area) }, func() { h.Click(area) },
			func() { h.Type("Ada\nLovelace, a countess") }, func() { area.SetMono(true) }, func() { area.SetWrap(false) },
			func() { area.Select(0, 3) }, func() { area.Select(0, 4) }, area.ClearFocus,
			func() { area.SetReadOnly(true) }, func() { area.SetEnabled(false) },
		} {
			enter()
			h.CheckRedraw()
			pixels := string(h.Image().Pix)
			assert.Empty(t, seen[pixels], "looks the same as %s %d", name, i)
			seen[pixels] = fmt.Sprint(name, i)
		}
		h.Close()
	}
}

func TestBlameNamesAnAreasCallback(t *testing.T) {
	var h *viewtest.Host
	area := withName("Notes", widget.NewTextArea(func() { h.Loop().Busy(200 * time.Millisecond) }))
	h = viewtest.New(t, widget.NewColumn(area), viewtest.Config{})
	late, _, _ := reportsOf(t, h, func() { h.Type("\tx") })
	assertOneReport(t, late, `TestBlameNamesAnAreasCallback\.func1 \(\S+\), called by widget.TextArea "Notes"`)
}

func TestAreaMisuseIsNamed(t *testing.T) {
	assert.PanicsWithValue(t, "widget: a TextArea must be made with NewTextArea", func() { new(widget.TextArea).SetText("a") })
	r := newAreaRig(t, "kept")
	done := make(chan struct{})
	go func() {
		defer close(done)
		assert.Panics(t, func() { _ = r.area.Append("!") }, "off the loop thread") //uivet:ignore the wrong thread, on purpose
	}()
	<-done
	assert.Equal(t, "kept", r.area.Text())
}

func TestAreaMayBeChangedFromItsCallback(t *testing.T) {
	var area *widget.TextArea
	area = widget.NewTextArea(func() {
		if area.SetText(strings.ToUpper(area.Text())); area.Len() == 3 {
			require.NoError(t, area.Root().SetContent(widget.NewLabel("gone")))
		}
	})
	area.RequestFocus()
	h := viewtest.New(t, area, viewtest.Config{})
	h.Type("a\nbc")
	assert.Equal(t, "A\nB", area.Text())
	_, due := h.Loop().NextDue()
	assert.False(t, due)
}
