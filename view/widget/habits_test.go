package widget_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestTabGoesOnFromAViewThatWasRemoved(t *testing.T) {
	for name, c := range map[string]struct {
		removed    int
		modifiers  input.Modifiers
		underModal bool
		want       string
	}{
		"forward":         {2, 0, false, "3"},
		"backward":        {2, input.ModShift, false, "1"},
		"from the first":  {0, input.ModShift, false, "3"},
		"from the last":   {3, 0, false, "0"},
		"during a dialog": {2, 0, true, "3"},
	} {
		t.Run(name, func(t *testing.T) {
			page := widget.NewColumn()
			for _, text := range "0123" {
				page.Add(widget.NewRow(widget.NewButton(string(text), nil)))
			}
			h := viewtest.New(t, page, viewtest.Config{})
			b := view.BaseOf(h.Find(string(rune('0' + c.removed))))
			b.RequestFocus()
			var dialog *widget.Dialog
			if c.underModal {
				dialog, _ = widget.ShowDialog(page, widget.DialogConfig{Buttons: []string{"OK"}})
			}
			view.RemoveChild(page, b.Parent())
			dialog.Close()
			h.Key(input.KeyTab, c.modifiers)
			assert.Equal(t, c.want, focused(h))
		})
	}
}

func TestAMenusNewShortcutWorksAtOnceAndAnOldOneStops(t *testing.T) {
	var did []string
	open := false
	button := widget.NewMenuButton("File", func() []widget.MenuItem {
		item := widget.MenuItem{Text: "Open", Key: 'o', Modifiers: input.ModCtrl}
		if open {
			item.Text, item.Key = "Close", 'w'
		}
		item.OnChoose = func() { open, did = !open, append(did, item.Text) }
		return []widget.MenuItem{item}
	})
	other := widget.NewLabel("")
	other.SetShortcut('w', input.ModCtrl, func() { did = append(did, "other") })
	h := viewtest.New(t, widget.NewColumn(button, other), viewtest.Config{})
	for _, key := range "oww" {
		h.Key(input.KeyCode(key), input.ModCtrl)
	}
	assert.Equal(t, []string{"Open", "Close", "other"}, did)
}

func TestARightPressThatIsDraggedToAnItemChoosesIt(t *testing.T) {
	r := newMenuRig(t)
	right := func(kind input.Kind, at view.Point) {
		r.Send(input.Pointer{Kind: kind, Button: input.ButtonSecondary, Position: at})
	}
	moveTo := func(item string) view.Point {
		at := r.Bounds(r.Find(item)).Center()
		r.Move(at)
		r.Settle()
		return at
	}
	start := pt(50, 80)
	right(input.Press, start)
	right(input.Release, moveTo("Wrap"))
	right(input.Press, start)
	moveTo("Recent")
	right(input.Release, moveTo("Two"))
	assert.Equal(t, []string{"Wrap", "Two"}, r.chosen)

	for name, release := range map[string]func() view.Point{
		"in place":           func() view.Point { return start },
		"with a shaky hand":  func() view.Point { return start.Add(pt(3, 7)) },
		"on a disabled item": func() view.Point { return moveTo("Off") },
		"beside the menu":    func() view.Point { return pt(390, 10) },
	} {
		right(input.Press, start)
		right(input.Release, release())
		assert.Equal(t, 1, r.depth(), name)
		r.Key(input.KeyEscape)
	}
	assert.Len(t, r.chosen, 2)
}

func TestADialogCanBeKeptOpen(t *testing.T) {
	page, field := widget.NewColumn(), widget.NewTextField(nil)
	h := viewtest.New(t, page, viewtest.Config{})
	var asked, closed []int
	d, err := widget.ShowDialog(page, widget.DialogConfig{
		Content: field, Buttons: []string{"OK", "Skip", "Cancel"},
		OnCloseRequest: func(button int) bool {
			asked = append(asked, button)
			return field.Text() != ""
		},
		OnClose: func(button int) { closed = append(closed, button) },
	})
	require.NoError(t, err)
	d.Button(0).SetEnabled(false)
	h.Type("\n")
	d.Button(0).SetEnabled(true)
	d.Button(0).SetHidden(true)
	h.Type("\n")
	assert.Empty(t, asked, "Enter presses no button that a click could not")

	d.Button(0).SetHidden(false)
	d.Button(1).SetEnabled(false)
	h.Type("\n\t")
	press(h, input.KeyRight, input.KeySpace, input.KeyEscape)
	assert.Equal(t, []int{0, 2, -1}, asked)
	assert.Empty(t, closed)

	field.SetText("valid")
	h.Key(input.KeyEscape)
	assert.Equal(t, []int{-1}, closed)
	assert.PanicsWithValue(t, "widget: the dialog has no button 3, since it has 3", func() { d.Button(3) })
}

func TestAScreenReaderIsToldWhyAndOfAStatus(t *testing.T) {
	field, status := withName("Age", widget.NewTextField(nil)), widget.NewLabel("Saved")
	status.SetLive(true)
	field.SetInvalidReason("Must be a number")
	h := viewtest.New(t, widget.NewColumn(field, status), viewtest.Config{})
	assert.Equal(t, "field \"Age\" text=\"\" invalid reason=\"Must be a number\"\nlabel \"Saved\" live\n", h.Outline())
	field.SetInvalid(false)
	assert.NotContains(t, h.Outline(), "reason")
}

func TestClosingFromAHandlerBlursTheFieldFirst(t *testing.T) {
	var did []string
	field := widget.NewTextField(nil)
	field.RequestFocus()
	h := viewtest.New(t, field, viewtest.Config{})
	field.OnBlur(func() { did = append(did, "blur") })
	field.OnSubmit(func(string) {
		h.Root().Close()
		did = append(did, "closed")
	})
	h.Key(input.KeyEnter)
	assert.Equal(t, []string{"blur", "closed"}, did)
}

func TestTheLastOnBlurCanStartASave(t *testing.T) {
	field := widget.NewTextField(nil)
	field.RequestFocus()
	h := viewtest.New(t, field, viewtest.Config{})
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	saved := false
	field.OnBlur(func() {
		_, err := mainloop.Background(ended, field.Handler(), func(context.Context) (int, error) { saved = true; return 0, nil }, func(int, error) {})
		require.NoError(t, err)
	})
	h.Root().Close()
	h.Loop().WaitBackground()
	assert.True(t, saved)
}

func TestEnterStoresTheFieldBeforeADialogIsAsked(t *testing.T) {
	page, field, stored := widget.NewColumn(), withName("Name", widget.NewTextField(nil)), ""
	field.OnBlur(func() { stored = field.Text() })
	h := viewtest.New(t, page, viewtest.Config{})
	_, err := widget.ShowDialog(page, widget.DialogConfig{
		Content: field, Buttons: []string{"OK"},
		OnCloseRequest: func(int) bool { return stored == "Ada" },
	})
	require.NoError(t, err)
	h.Type("A\n")
	assert.Equal(t, "Name", focused(h), "a refusal gives the focus back")
	h.Type("da\n")
	assert.Empty(t, h.Root().Layers())
}
