package view_test

import (
	"image"
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

func focusable(b *box) *box {
	b.size, b.fill = view.Size{W: 60, H: 30}, red
	b.SetFocusable(true)
	return b
}

func TestTabGoesRoundTheUsableViews(t *testing.T) {
	var j journal
	f := func(name string) *box { return focusable(j.box(name)) }
	disabled, hidden := columnOf(f("disabled")), f("hidden")
	disabled.SetEnabled(false)
	hidden.SetHidden(true)
	h := host(t, columnOf(f("a"), disabled, columnOf(sized(5, 5), f("b")), hidden, f("c")))
	for range 4 {
		h.Key(input.KeyTab)
	}
	j.expect(t, "Focus", "a Focus", "b Focus", "c Focus", "a Focus")
	for range 3 {
		h.Key(input.KeyTab, input.ModShift)
	}
	j.expect(t, "Focus", "c Focus", "b Focus", "a Focus")
}

func TestRingShowsForTheKeyboardInAnActiveWindow(t *testing.T) {
	b := focusable(new(box))
	h := host(t, columnOf(b))
	edge, ring := pt(30, 0), view.LightTheme().Focus
	h.Click(b)
	assert.True(t, b.Focused() && !b.FocusVisible())
	assert.Equal(t, red, h.Pixel(edge))
	h.Key(input.KeyTab)
	assert.Equal(t, ring, h.Pixel(edge))
	h.Send(input.Focus{Focused: false})
	assert.False(t, b.Focused())
	assert.Equal(t, red, h.Pixel(edge))
	h.Send(input.Focus{Focused: true})
	assert.Equal(t, ring, h.Pixel(edge))
	b.ClearFocus()
	h.Frame()
	assert.Equal(t, red, h.Pixel(edge))
}

func TestFocusAskedForEarlyComesWithAttachingAndScrollsIntoSight(t *testing.T) {
	far := sized(0, 0)
	far.RequestFocus()
	inner := new(scroller).add(far, rect(0, 500, 50, 20))
	h := host(t, new(scroller).add(inner, rect(0, 300, 100, 100)))
	assert.Same(t, far, h.Root().Focus())
	assert.Equal(t, rect(0, 180, 50, 20), h.Bounds(far))
	assert.Equal(t, red, h.Pixel(pt(25, 190)))
}

func TestKeysBubbleThenReachShortcuts(t *testing.T) {
	var j journal
	child, other := j.box("child", "APress"), new(box)
	parent := j.box("parent", "BPress").put(other, rect(0, 0, 5, 5)).put(child, rect(0, 0, 5, 5))
	shortcut := func(name string) func() { return func() { j = append(j, name+" Shortcut") } }
	other.SetShortcut('a', 0, shortcut("other"))
	other.SetShortcut('s', input.ModCtrl, shortcut("other"))
	h := host(t, parent)
	child.RequestFocus()

	h.Type("ab")
	j.expect(t, ends+" Shortcut", "child APress", "child ARelease", "child BPress", "parent BPress", "parent BRelease")
	h.Key('s')
	h.Key('s', input.ModCtrl)
	j.expect(t, "Shortcut", "other Shortcut")

	child.SetShortcut('s', input.ModCtrl, shortcut("child"))
	h.Key('s', input.ModCtrl)
	j.expect(t, "Shortcut", "child Shortcut")

	child.SetShortcut('s', input.ModCtrl, nil)
	other.SetHidden(true)
	h.Key('s', input.ModCtrl)
	j.expect(t, "Shortcut")
}

func TestHeldKeyIsCancelledWhenTheFocusLeaves(t *testing.T) {
	var j journal
	a, b := focusable(j.box("a", "SpacePress")), focusable(j.box("b"))
	h := host(t, columnOf(a, b))
	a.RequestFocus()
	h.Send(input.Key{Kind: input.Press, Code: input.KeySpace})
	h.Key(input.KeyTab)
	h.Send(input.Key{Kind: input.Release, Code: input.KeySpace})
	j.expect(t, "Release Cancel Focus Blur", "a Focus", "a SpaceCancel", "a Blur", "b Focus")
}

type editor struct {
	*box
	caret float32
}

func (e *editor) Caret() view.Rect { return rect(e.caret, 2, 2, 20) }

func TestHitsTextAndCaretFollowTheScale(t *testing.T) {
	var j journal
	e, l := &editor{focusable(j.box("editor", "Press")), 10}, &label{text: "HHH"}
	h := host(t, new(box).put(e, rect(40, 60, 60, 30)).put(l, rect(0, 0, 100, 30)))
	ink := map[float32]int{}
	for _, scale := range []float32{1, 1.5, 2} {
		h.Resize(200, 200, scale)
		h.ClickAt(pt(39.5, 60))
		h.ClickAt(pt(40, 60))
		h.ClickAt(pt(99.5, 89.5))
		h.ClickAt(pt(100, 89.5))
		j.expect(t, "Press", "editor Press", "editor Press")

		px := func(v float32) int { return int(v * scale) }
		_, caret := h.TextInput()
		assert.Equal(t, image.Rect(px(50), px(62), px(52), px(82)), caret)
		ink[scale] = inkIn(h, image.Rect(0, 0, px(100), px(30)))
	}
	assert.InEpsilon(t, 2.25*float64(ink[1]), ink[1.5], 0.1)
	assert.InEpsilon(t, 4*ink[1], ink[2], 0.1)
}

// inkIn sums how much darker than the background the pixels of r are.
func inkIn(h *viewtest.Host, r image.Rectangle) (ink int) {
	img := h.Image()
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			ink += int(view.LightTheme().Background.G) - int(img.RGBAAt(x, y).G)
		}
	}
	return ink
}

func TestTextInputIsOnExactlyWhileAnEditorHasTheFocus(t *testing.T) {
	var j journal
	e := &editor{box: focusable(j.box("editor", "Text"))}
	col := columnOf(e, focusable(new(box)))
	h := host(t, col)
	on := func() bool { on, _ := h.TextInput(); return on }
	assert.False(t, on())
	col.SetShortcut('x', 0, func() { j = append(j, "Shortcut") })
	h.Type("\tx\tx")
	j.expect(t, "Text Shortcut", "editor Text", "Shortcut")
	assert.False(t, on())

	e.RequestFocus()
	e.caret = 30
	h.Frame()
	_, caret := h.TextInput()
	assert.Equal(t, 30, caret.Min.X)
	view.RemoveChild(col, e)
	assert.False(t, on())
}

func TestRevealScrollsToAPartOfAView(t *testing.T) {
	tall := sized(0, 0)
	h := host(t, new(scroller).add(tall, rect(0, 0, 50, 1000)))
	tall.Reveal(rect(0, 600, 10, 10))
	h.Frame()
	assert.Equal(t, rect(0, -410, 50, 1000), h.Bounds(tall))
}

func TestTabGoesOnFromAViewThatWasJustDisabledOrHidden(t *testing.T) {
	a, b, c := focusable(new(box)), focusable(new(box)), focusable(new(box))
	group := columnOf(b)
	h := host(t, columnOf(a, group, c))
	b.RequestFocus()
	b.SetEnabled(false)
	h.Key(input.KeyTab)
	assert.Same(t, c, h.Root().Focus())

	b.SetEnabled(true)
	b.RequestFocus()
	group.SetHidden(true)
	h.Key(input.KeyTab, input.ModShift)
	assert.Same(t, a, h.Root().Focus())

	c.SetEnabled(false)
	a.SetEnabled(false)
	h.Key(input.KeyTab)
	assert.Nil(t, h.Root().Focus())
	a.SetEnabled(true)
	h.Key(input.KeyTab)
	assert.Same(t, a, h.Root().Focus())
}

func TestOnAttachIsCalledEachTimeAndCanPost(t *testing.T) {
	page, v, posts := new(box), new(box), 0
	v.OnAttach(func() {
		_, err := v.Post(func() { posts++ })
		assert.NoError(t, err)
	})
	h := host(t, page)
	for range 2 {
		view.AddChild(page, v)
		h.Settle()
		view.RemoveChild(page, v)
	}
	assert.Equal(t, 2, posts)
}

func TestShortcutsYieldsThoseThatAreSet(t *testing.T) {
	var b view.Base
	b.SetShortcut('a', 0, func() {})
	b.SetShortcut('s', input.ModCtrl, func() {})
	b.SetShortcut('a', 0, nil)
	require.Equal(t, map[input.KeyCode]input.Modifiers{'s': input.ModCtrl}, maps.Collect(b.Shortcuts()))
}
