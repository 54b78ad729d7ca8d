package widget_test

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// fieldOver hosts a field with text, over a button.
func fieldOver(t *testing.T, text string) (*viewtest.Host, *widget.TextField) {
	f := widget.NewTextField(nil)
	f.SetText(text)
	return viewtest.New(t, widget.NewColumn(f, widget.NewButton("Next", nil)), viewtest.Config{}), f
}

// offered returns the items of the field's menu that can be chosen.
func offered(h *viewtest.Host, f *widget.TextField) (items []string) {
	h.RightClick(f)
	for _, item := range []string{"Undo", "Redo", "Cut", "Copy", "Paste", "Select All"} {
		if view.BaseOf(h.Find(item)).Enabled() {
			items = append(items, item)
		}
	}
	h.Key(input.KeyEscape)
	return items
}

func TestFieldMenu(t *testing.T) {
	h, f := fieldOver(t, "ab")
	f.OnBlur(func() { t.Error("the field's menu counted as losing the focus") })
	assert.Equal(t, []string{"Paste", "Select All"}, offered(h, f))
	for _, step := range [][2]string{
		{"Select All", "ab"}, {"Cut", ""}, {"Paste", "ab"}, {"Paste", "abab"}, {"Undo", "ab"}, {"Redo", "abab"}, {"Select All", "abab"}, {"Copy", "abab"},
	} {
		h.RightClick(f)
		h.CheckRedraw()
		h.Click(h.Find(step[0]))
		assert.Equal(t, step[1], f.Text(), step[0])
		assert.True(t, f.Focused())
	}
	assert.Equal(t, "abab", h.Clipboard())
	h.Key(input.KeyF10, input.ModShift)
	h.Type("cu\n")
	assert.Empty(t, f.Text())
	f.OnBlur(nil)
}

// A rightClicker takes presses of the secondary button.
type rightClicker struct {
	view.Base
	presses int
}

func (r *rightClicker) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	if ok = ok && e.Kind == input.Press && e.Button == input.ButtonSecondary; ok {
		r.presses++
	}
	return ok
}

func TestFieldHasNoMenuIfAnAncestorTakesThePress(t *testing.T) {
	parent, f := new(rightClicker), widget.NewTextField(nil)
	view.AddChild(parent, f)
	h := viewtest.New(t, parent, viewtest.Config{})
	h.RightClick(f)
	assert.Equal(t, 1, parent.presses)
	assert.Empty(t, h.Root().Layers())
}

func TestReadOnlyFieldOnlySelectsAndCopies(t *testing.T) {
	h, f := fieldOver(t, "fixe")
	h.Type("\td")
	f.SetReadOnly(true)
	h.SetClipboard("pasted")
	h.Type("x")
	press(h, input.KeyBackspace, input.KeyHome, input.KeyDelete)
	for _, key := range "vzyaxc" {
		h.Key(input.KeyCode(key), input.ModCtrl)
	}
	h.Send(input.Composition{Text: "に"}, input.Drop{Position: h.Bounds(f).Center(), Text: "dropped"})
	assert.Equal(t, []string{"fixed", "fixed"}, []string{f.Text(), h.Clipboard()})
	assert.Equal(t, []string{"Copy", "Select All"}, offered(h, f))
	h.CheckRedraw()
}

func TestPasswordShowsOnlyItsLength(t *testing.T) {
	var images []*image.RGBA
	for _, text := range []string{"abc de", "ש👩🏽‍💻e\u0301WWW"} {
		h, f := fieldOver(t, text)
		f.SetPassword(true)
		h.Type("\t")
		h.Key(input.KeyLeft, input.ModCtrl)
		h.Key(input.KeyRight)
		h.Key(input.KeyRight, input.ModShift)
		if text != "abc de" {
			h.Send(input.Composition{Text: "に"})
		}
		images = append(images, h.Image())
		h.Key(input.KeyDelete)
		h.ClickAt(pt(300, 30))
		h.Type("!")
		require.Contains(t, []string{"ac de!", "שe\u0301WWW!"}, f.Text())
		h.Close()
	}
	assert.Equal(t, images[0], images[1])
}

func TestPasswordCannotBeCopiedAndRefusesAnInputMethod(t *testing.T) {
	h, f := fieldOver(t, "two words")
	assert.False(t, f.RefusesInputMethod())
	f.SetPassword(true)
	assert.True(t, f.RefusesInputMethod())
	h.SetClipboard("kept")
	h.ClickAt(pt(30, 30))
	h.ClickAt(pt(30, 30))
	start, end := f.Selection()
	assert.Equal(t, []int{0, 9}, []int{start, end})
	h.Key('c', input.ModCtrl)
	h.Key('x', input.ModCtrl)
	h.Key(input.KeyInsert, input.ModCtrl)
	assert.Equal(t, []string{"two words", "kept"}, []string{f.Text(), h.Clipboard()})
	assert.Equal(t, []string{"Paste", "Select All"}, offered(h, f))
	h.Key('v', input.ModCtrl)
	assert.Equal(t, "kept", f.Text())
}

func TestInvalidFieldIsMarkedUntilToldOtherwise(t *testing.T) {
	h, f := fieldOver(t, "")
	f.SetInvalid(true)
	h.Type("\tx\t")
	assert.Equal(t, view.LightTheme().Danger, h.Pixel(pt(200, 16)))
	f.SetInvalid(false)
	h.Frame()
	assert.Equal(t, view.LightTheme().Outline, h.Pixel(pt(200, 16)))
}

func TestFieldSelectsOnlyWhenTabbedIntoAndAskedTo(t *testing.T) {
	h, f := fieldOver(t, "a")
	h.Type("\tb\t")
	assert.Equal(t, "ab", f.Text())
	f.SetSelectOnTab(true)
	h.Type("\tc")
	h.Send(input.Focus{}, input.Focus{Focused: true})
	h.Type("d")
	press(h, input.KeyMenu, input.KeyEscape)
	h.Type("e\t")
	h.Click(f)
	h.Type("f")
	assert.Equal(t, "cdef", f.Text())
}

func TestFieldSaysWhenItLosesTheFocus(t *testing.T) {
	h, f := fieldOver(t, "")
	blurs := 0
	f.OnBlur(func() { blurs++ })
	h.Type("\t")
	assert.Zero(t, blurs)
	h.Type("\t\t")
	h.Send(input.Focus{}, input.Focus{Focused: true})
	assert.Equal(t, 2, blurs)
	h.RightClick(f)
	f.SetEnabled(false)
	assert.Equal(t, 3, blurs)
}
