package widget_test

import (
	"image"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A fieldRig is a focused field that fills its window.
type fieldRig struct {
	*viewtest.Host
	field   *widget.TextField
	changes []string
}

func newFieldRig(t looptest.T, text string) *fieldRig {
	r := new(fieldRig)
	r.field = widget.NewTextField(func(s string) { r.changes = append(r.changes, s) })
	r.field.SetText(text)
	r.field.RequestFocus()
	r.Host = viewtest.New(t, r.field, viewtest.Config{Width: 240, Height: 32})
	return r
}

// state returns the text with | at the caret, or brackets round the selection.
func (r *fieldRig) state() string {
	s := r.field.Text()
	start, end := r.field.Selection()
	if start == end {
		return s[:start] + "|" + s[start:]
	}
	return s[:start] + "[" + s[start:end] + "]" + s[end:]
}

// spot returns the place of the caret at an offset, where it also leaves it.
func (r *fieldRig) spot(offset int) view.Point {
	r.field.Select(offset, offset)
	return r.field.Caret().Center()
}

func TestFieldKeys(t *testing.T) {
	const ctrl, shift = input.ModCtrl, input.ModShift
	type step struct {
		code input.KeyCode
		mods input.Modifiers
		want string
	}
	for text, steps := range map[string][]step{
		"ae\u0301👩‍👧🇯🇵": {
			{input.KeyLeft, 0, "ae\u0301👩‍👧|🇯🇵"}, {input.KeyBackspace, 0, "ae\u0301|🇯🇵"},
			{input.KeyDelete, 0, "ae\u0301|"}, {input.KeyDelete, 0, "ae\u0301|"},
			{input.KeyLeft, shift, "a[e\u0301]"}, {input.KeyLeft, 0, "a|e\u0301"}, {input.KeyRight, 0, "ae\u0301|"},
		},
		"one two, three": {
			{input.KeyLeft, ctrl, "one two, |three"}, {input.KeyLeft, ctrl | shift, "one [two, ]three"},
			{input.KeyRight, 0, "one two, |three"}, {input.KeyBackspace, ctrl, "one |three"},
			{input.KeyHome, 0, "|one three"}, {input.KeyBackspace, 0, "|one three"},
			{input.KeyRight, ctrl, "one| three"}, {input.KeyDelete, ctrl, "one|"},
			{input.KeyHome, shift, "[one]"}, {input.KeyEnd, 0, "one|"}, {'a', ctrl, "[one]"}, {input.KeyDelete, 0, "|"},
		},
		"cut me": {
			{input.KeyLeft, ctrl | shift, "cut [me]"}, {'x', ctrl, "cut |"}, {'c', ctrl, "cut |"}, {input.KeyHome, 0, "|cut "},
			{'v', ctrl, "me|cut "}, {input.KeyInsert, shift, "meme|cut "}, {'z', ctrl, "me|cut "}, {'z', ctrl, "|cut "},
			{'z', ctrl, "cut [me]"}, {'z', ctrl, "cut [me]"}, {'y', ctrl, "cut |"}, {'z', ctrl | shift, "me|cut "},
		},
		"אב גד": { // right to left, so the end is on the left
			{input.KeyLeft, 0, "אב גד|"}, {input.KeyRight, 0, "אב ג|ד"}, {input.KeyRight, ctrl | shift, "אב [ג]ד"},
			{input.KeyLeft, 0, "אב ג|ד"}, {input.KeyBackspace, 0, "אב |ד"}, {input.KeyHome, 0, "|אב ד"},
		},
		"aאבג": { // the arrows follow the screen through an embedded word
			{input.KeyLeft, 0, "aא|בג"}, {input.KeyLeft, 0, "aאב|ג"}, {input.KeyLeft, 0, "a|אבג"}, {input.KeyLeft, 0, "|aאבג"},
		},
	} {
		r := newFieldRig(t, text)
		for i, s := range steps {
			r.Key(s.code, s.mods)
			require.Equal(t, s.want, r.state(), "%q, step %d", text, i)
			r.CheckRedraw()
		}
		r.Close()
	}
}

func TestFieldCallbacks(t *testing.T) {
	r := newFieldRig(t, "")
	var fired []string
	r.field.SetShortcut('b', 0, func() { fired = append(fired, "b") })
	r.field.SetShortcut(input.KeyEnter, 0, func() { fired = append(fired, "default") })
	r.Type("ab\n")
	r.field.OnSubmit(func(s string) { fired = append(fired, "submit "+s) })
	r.Type("\n")
	r.Key(input.KeyDelete)
	r.Key('z', input.ModCtrl)
	r.field.SetText("set")
	r.Key('z', input.ModCtrl)
	assert.Equal(t, []string{"a", "ab", ""}, r.changes)
	assert.Equal(t, []string{"default", "submit ab"}, fired)
	assert.Equal(t, "set|", r.state())
}

func TestFieldMayBeChangedFromItsCallback(t *testing.T) {
	var field *widget.TextField
	field = widget.NewTextField(func(s string) {
		field.SetText(strings.ToUpper(s))
		if s == "A!" {
			require.NoError(t, field.Root().SetContent(widget.NewLabel("gone")))
		}
	})
	field.RequestFocus()
	h := viewtest.New(t, field, viewtest.Config{})
	h.Type("a!b")
	assert.Equal(t, "A!", field.Text())
	_, due := h.Loop().NextDue()
	assert.False(t, due)
}

func TestFieldClipboard(t *testing.T) {
	r := newFieldRig(t, "")
	r.SetClipboard("a\r\nb\xff\n")
	r.Key('v', input.ModCtrl)
	r.Send(input.Drop{Position: view.Point{X: 9, Y: 9}, Text: "!"})
	assert.Equal(t, "a b\uFFFD!|", r.state())

	r.field.Select(0, 1)
	r.Send(input.Key{Kind: input.Press, Code: 'с', Scancode: 6, Modifiers: input.ModCtrl})
	assert.Equal(t, "a", r.Clipboard(), "Ctrl+C under a Russian layout")
	r.SetClipboard("")
	r.Key('v', input.ModCtrl)
	assert.Equal(t, "[a] b\uFFFD!", r.state(), "an empty clipboard deletes nothing")
}

func TestFieldMouse(t *testing.T) {
	r := newFieldRig(t, "one two three")
	pause := func() { r.Advance(time.Second) }
	inOne, endOfTwo, inThree := r.spot(1), r.spot(7).Sub(view.Point{X: 2}), r.spot(10)

	r.ClickAt(endOfTwo)
	assert.Equal(t, "one two| three", r.state())
	assert.Equal(t, view.CursorText, r.Cursor())
	r.ClickAt(endOfTwo)
	assert.Equal(t, "one [two] three", r.state())
	r.ClickAt(endOfTwo)
	assert.Equal(t, "[one two three]", r.state())

	pause()
	r.Drag(inThree, inOne, 50*time.Millisecond)
	assert.Equal(t, "o[ne two th]ree", r.state())
	pause()
	r.Hold(input.ModShift)
	r.ClickAt(endOfTwo)
	r.Hold(0)
	assert.Equal(t, "one two[ th]ree", r.state())

	pause()
	r.ClickAt(endOfTwo)
	r.Drag(endOfTwo, inOne, 50*time.Millisecond)
	assert.Equal(t, "[one two] three", r.state(), "a double click drags by words")
	r.Move(inThree)
	assert.Equal(t, "[one two] three", r.state())
	assert.Empty(t, r.changes)
}

func TestFieldScrollsWhileDraggedPastItsEdge(t *testing.T) {
	r := newFieldRig(t, strings.Repeat("word ", 100))
	r.Press(view.Point{X: 230, Y: 16})
	r.Move(view.Point{X: -60, Y: 16})
	start, _ := r.field.Selection()
	assert.Greater(t, start, 400)
	r.Settle() // with the button still down
	assert.Equal(t, "["+r.field.Text()+"]", r.state())
}

func TestCaretBlinksTwiceASecondAndThenTheFieldSleeps(t *testing.T) {
	r := newFieldRig(t, "")
	framesIn := func(d time.Duration) int {
		before := r.Presents()
		r.Advance(d)
		return r.Presents() - before
	}
	asleep := func() bool { _, due := r.Loop().NextDue(); return !due }
	r.Type("a")
	lit := r.Image()
	assert.Equal(t, 1, framesIn(600*time.Millisecond))
	assert.NotEqual(t, lit, r.Image())
	assert.LessOrEqual(t, r.Damage()[0].Dx(), 4, "only the caret is drawn")
	assert.Equal(t, 19, framesIn(9500*time.Millisecond))
	assert.True(t, asleep())
	assert.Equal(t, lit, r.Image(), "the caret stays on")

	r.Key(input.KeyLeft)
	assert.Equal(t, 4, framesIn(2100*time.Millisecond))
	r.Send(input.Focus{Focused: false})
	assert.True(t, asleep())
	r.Send(input.Focus{Focused: true})
	assert.False(t, asleep())
	r.field.ClearFocus()
	r.Frame()
	assert.True(t, asleep())
}

func TestLongCompositionArrivesIntact(t *testing.T) {
	r := newFieldRig(t, "<old>")
	r.field.Select(1, 4)
	const phrase = "吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ。何でも"
	require.Greater(t, len(phrase), 100)
	for end := 3; end <= len(phrase); end += 3 {
		r.Send(input.Composition{Text: phrase[:end], Start: end, End: end})
	}
	r.Key(input.KeyBackspace)
	r.ClickAt(view.Point{X: 20, Y: 16})
	r.CheckRedraw()
	assert.Equal(t, "<[old]>", r.state(), "keys and clicks are the input method's")
	assert.Empty(t, r.changes)

	r.Send(input.Text{Text: phrase[:30]}, input.Text{Text: phrase[30:]})
	assert.Equal(t, "<"+phrase+"|>", r.state())
	r.Key('z', input.ModCtrl)
	assert.Equal(t, "<[old]>", r.state())
}

func TestBlurEndsComposition(t *testing.T) {
	r := newFieldRig(t, "a")
	r.Frame()
	before := r.Image()
	r.Send(input.Composition{Text: "nihon", Start: -5, End: 99})
	assert.NotEqual(t, before, r.Image())
	r.field.ClearFocus()
	on, _ := r.TextInput()
	assert.False(t, on)
	r.field.RequestFocus()
	r.Frame()
	assert.Equal(t, before, r.Image())
	r.Key(input.KeyBackspace)
	assert.Equal(t, "|", r.state())
}

func TestCandidateRectangleFollowsCaretAndScale(t *testing.T) {
	r := newFieldRig(t, "abc")
	candidates := func() image.Rectangle {
		on, caret := r.TextInput()
		require.True(t, on)
		return caret
	}
	atEnd := candidates()
	r.Send(input.Composition{Text: "wide", Start: 4, End: 4})
	typing := candidates()
	assert.Greater(t, typing.Min.X, atEnd.Min.X+20)
	for _, scale := range []float32{1.5, 2} {
		r.Resize(240, 32, scale)
		assert.InDelta(t, float32(typing.Min.X)*scale, candidates().Min.X, 2)
		assert.InDelta(t, float32(typing.Dy())*scale, candidates().Dy(), 1)
	}
	r.Send(input.Composition{Text: "wide", Start: 0, End: 4})
	assert.InDelta(t, 2*atEnd.Min.X, candidates().Min.X, 2, "at the start of the part being converted")
}

func TestFieldEditsAMegabyte(t *testing.T) {
	r := newFieldRig(t, "")
	huge := strings.Repeat("naïve שלום 👍🏽 ", 1<<20/25+1)
	r.SetClipboard(huge)
	r.Key('v', input.ModCtrl)
	r.Type("z")
	r.Key(input.KeyHome)
	r.Type("a")
	r.Key('a', input.ModCtrl)
	r.Key('c', input.ModCtrl)
	assert.True(t, r.Clipboard() == "a"+huge+"z") //nolint:testifylint // a failure must not print megabytes
	r.CheckRedraw()
}

func TestLongTextHoldsStillAsTheCaretCrossesIt(t *testing.T) {
	r := newFieldRig(t, strings.Repeat("0", 20_000))
	x := r.spot(8192-10).X - 0.5 // at the left edge, shortly before a page ends
	for at := 8192 - 9; at < 8192+10; at++ {
		r.Key(input.KeyRight)
		start, _ := r.field.Selection()
		require.Equal(t, at, start)
		x += 8.75
		require.InDelta(t, x, r.field.Caret().X, 0.1)
	}
}

func TestEchoOfAMegabyteLeavesTheOtherControlsInPlace(t *testing.T) {
	label, pressed := widget.NewLabel(""), false
	field := widget.NewTextField(func(s string) { label.SetText("Hello, " + s) })
	button := widget.NewButton("Exit", func() { pressed = true })
	field.RequestFocus()
	h := viewtest.New(t, widget.NewColumn(label, field, button), viewtest.Config{Width: 320, Height: 160})
	h.SetClipboard(strings.Repeat("word ", 1<<20/5))
	h.Key('v', input.ModCtrl)
	assert.Len(t, label.Text(), len("Hello, ")+len(h.Clipboard()))
	h.Click(button)
	assert.True(t, pressed)
}

// BenchmarkKeyInLongText types at the start of the text, so that both the field
// and a label that echoes it have to be laid out afresh.
func BenchmarkKeyInLongText(b *testing.B) {
	const piece = "naïve שלום word "
	for _, size := range []int{100, 100 << 10, 1 << 20} {
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			label, text := widget.NewLabel(""), strings.Repeat(piece, size/len(piece))
			field := widget.NewTextField(label.SetText)
			field.RequestFocus()
			h := viewtest.New(b, widget.NewColumn(label, field), viewtest.Config{Width: 320, Height: 160})
			for i := 0; b.Loop(); i++ {
				field.SetText(text)
				field.Select(0, 0)
				h.Send(input.Text{Text: strconv.Itoa(i)})
			}
		})
	}
}

func TestFieldRefusesTooMuchText(t *testing.T) {
	r := newFieldRig(t, "kept")
	var refusal error
	r.field.OnError(func(err error) { refusal = err })
	r.SetClipboard(strings.Repeat("x", widget.MaxFieldLength))
	r.Key('v', input.ModCtrl)
	require.EqualError(t, refusal, "widget: the text field cannot insert: text of 16777220 bytes is over the limit of 16777216")
	assert.Equal(t, view.LightTheme().Danger, r.Pixel(view.Point{X: 100}))
	assert.Panics(t, func() { r.field.SetText(r.Clipboard() + "x") })
	r.Type("!")
	assert.Equal(t, "kept!|", r.state())
	assert.Equal(t, view.LightTheme().Focus, r.Pixel(view.Point{X: 100}))
}

func TestCutKeepsTheTextWhenTheClipboardFails(t *testing.T) {
	field := widget.NewTextField(nil) // a detached view has no clipboard
	var failures []error
	field.OnError(func(err error) { failures = append(failures, err) })
	field.SetText("kept")
	for _, code := range []input.KeyCode{'a', 'x', 'v'} {
		field.HandleEvent(input.Key{Kind: input.Press, Code: code, Modifiers: input.ModCtrl})
	}
	assert.Equal(t, "kept", field.Text())
	require.Len(t, failures, 2)
	assert.ErrorIs(t, failures[0], view.ErrDetached)
}

func TestFieldLooksDifferInBothThemes(t *testing.T) {
	seen := map[string]string{}
	for name, theme := range map[string]view.Theme{"light": view.LightTheme(), "dark": view.DarkTheme()} {
		field := widget.NewTextField(nil)
		h := viewtest.New(t, field, viewtest.Config{Width: 120, Height: 32, Theme: &theme})
		for _, look := range []struct {
			name  string
			enter func()
		}{
			{"plain", func() {}},
			{"placeholder", func() { field.SetPlaceholder("Name") }},
			{"hovered", func() { h.Hover(field) }},
			{"pressed", func() { h.Press(view.Point{X: 50, Y: 16}) }},
			{"focused", h.Release},
			{"filled", func() { h.Type("Ada") }},
			{"selected", func() { field.Select(0, 2) }},
			{"selected, without the focus", field.ClearFocus},
			{"disabled", func() { field.SetEnabled(false) }},
		} {
			look.enter()
			h.CheckRedraw()
			pixels := string(h.Image().Pix)
			assert.Empty(t, seen[pixels], "looks the same as %s %s", name, look.name)
			seen[pixels] = name + " " + look.name
		}
		h.Close()
	}
}

func TestFieldSurvivesAnyInput(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", " ", "\u0301", "שלום", "12", "👩‍👧", "\xff", "\n", strings.Repeat("long א ", 700)})
	codes := rapid.SampledFrom([]input.KeyCode{
		input.KeyLeft, input.KeyRight, input.KeyHome, input.KeyEnd, input.KeyBackspace, input.KeyDelete, 'a', 'x', 'v', 'z', 'y',
	})
	testkit.Check(t, "100", func(t *rapid.T) {
		r := newFieldRig(t, "")
		defer r.Close()
		for range rapid.IntRange(1, 15).Draw(t, "steps") {
			x := view.Point{X: float32(rapid.IntRange(-20, 260).Draw(t, "x")), Y: 16}
			switch rapid.IntRange(0, 7).Draw(t, "step") {
			case 0, 1:
				r.Send(input.Text{Text: pieces.Draw(t, "text")})
			case 2:
				r.Send(input.Composition{Text: pieces.Draw(t, "text"), Start: int(x.X) % 5, End: 3})
			case 3:
				r.ClickAt(x)
			case 4:
				r.Drag(view.Point{X: 100, Y: 16}, x, 70*time.Millisecond)
			default:
				r.Key(codes.Draw(t, "key"), rapid.SampledFrom([]input.Modifiers{0, input.ModCtrl, input.ModShift}).Draw(t, "modifier"))
			}
			start, end := r.field.Selection()
			require.True(t, utf8.ValidString(r.field.Text()[:start]) && utf8.ValidString(r.field.Text()[start:end]))
			require.True(t, r.field.Bounds().Contains(r.field.Caret().Center()), "the caret is in sight")
		}
		r.CheckRedraw()
	})
}
