package widget_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func repeat(code input.KeyCode) input.Key {
	return input.Key{Kind: input.Press, Code: code, Repeat: true}
}

// focused returns the name of the view that has the focus.
func focused(h *viewtest.Host) string {
	if v := h.Root().Focus(); v != nil {
		return view.NameOf(v)
	}
	return "nothing"
}

// An asker is a page whose focused button, Ask, shows a dialog with Yes and No.
type asker struct {
	*viewtest.Host
	t       *testing.T
	page    *widget.Flex
	ask     *widget.Button
	content view.View
	dialog  *widget.Dialog
	answers []int
}

func newAsker(t *testing.T, content view.View) *asker {
	a := &asker{t: t, content: content}
	a.ask = widget.NewButton("Ask", func() { a.show(a.ask, "Sure?", a.content) })
	a.ask.RequestFocus()
	a.page = widget.NewColumn(a.ask, widget.NewButton("Other", func() { t.Error("a button under the dialog was pressed") }))
	a.Host = viewtest.New(t, a.page, viewtest.Config{})
	return a
}

func (a *asker) show(over view.View, title string, content view.View) {
	var err error
	a.dialog, err = widget.ShowDialog(over, widget.DialogConfig{
		Title: title, Content: content, Buttons: []string{"Yes", "No"},
		OnClose: func(button int) { a.answers = append(a.answers, button) },
	})
	require.NoError(a.t, err)
}

func TestDialogAnswersExactlyOnce(t *testing.T) {
	for name, c := range map[string]struct {
		act  func(*asker)
		want int
	}{
		"a click":          {func(a *asker) { a.Click(a.Find("No")) }, 1},
		"Enter":            {func(a *asker) { a.Type("\n") }, 0},
		"Space":            {func(a *asker) { a.Type(" ") }, 0},
		"Tab goes round":   {func(a *asker) { a.Type("\t\t\t\n") }, 1},
		"the arrows":       {func(a *asker) { a.Key(input.KeyRight); a.Key(input.KeyRight); a.Type(" ") }, 1},
		"and back":         {func(a *asker) { a.Key(input.KeyRight); a.Key(input.KeyLeft); a.Type(" ") }, 0},
		"Escape":           {func(a *asker) { a.Key(input.KeyEscape) }, -1},
		"Close":            {func(a *asker) { a.dialog.Close() }, -1},
		"over is detached": {func(a *asker) { a.page.Remove(a.ask) }, -1},
		"the window goes":  {func(a *asker) { a.Root().Close() }, -1},
		"over is disabled": {func(a *asker) { a.page.SetEnabled(false); a.Type("\t\n") }, 1},
		"a press outside": {func(a *asker) {
			a.ClickAt(pt(20, 70))
			a.Send(input.Focus{}, input.Focus{Focused: true})
			a.Type("\t ")
		}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			a := newAsker(t, nil)
			a.Type(" ")
			assert.Equal(t, "Yes", focused(a.Host))
			c.act(a)
			assert.Equal(t, []int{c.want}, a.answers)
			a.dialog.Close()
			a.CheckRedraw()
			assert.Len(t, a.answers, 1)
			assert.Empty(t, a.Root().Layers())
			assert.Equal(t, a.ask.Root() != nil && a.ask.Enabled(), a.ask.Focused())
		})
	}
}

func TestDialogFocusesItsContentWhereEnterPressesTheFirstButton(t *testing.T) {
	off, field := widget.NewTextField(nil), widget.NewTextField(nil)
	off.SetEnabled(false)
	field.SetText("old")
	field.SetSelectOnTab(true)
	a := newAsker(t, widget.NewColumn(widget.NewLabel("Name"), off, field))
	for range 2 { // the content can be used again
		a.Send(keyDown(input.KeyEnter), repeat(input.KeyEnter), keyUp(input.KeyEnter))
		a.Type("new")
		a.Send(keyDown(input.KeyEnter), repeat(input.KeyEnter), keyUp(input.KeyEnter))
		assert.Equal(t, "new", field.Text())
	}
	assert.Equal(t, []int{0, 0}, a.answers)
	assert.Empty(t, a.Root().Layers())
}

func TestDialogsStack(t *testing.T) {
	a := newAsker(t, nil)
	a.Type(" \t")
	a.show(a.ask, "Really?", nil)
	a.show(a.Find("Yes"), "Truly?", nil)
	a.Key(input.KeyEscape)
	a.Find("Really?")
	a.show(a.Find("Yes"), "Truly?", nil)
	a.Root().Layers()[1].Close()
	assert.Equal(t, []int{-1, -1, -1}, a.answers, "one goes with the dialog that it is over")
	a.Find("Sure?")
	assert.Equal(t, "No", focused(a.Host))
	a.CheckRedraw()
}

func TestOnCloseCanShowTheNextDialogWithTheSameContent(t *testing.T) {
	a := newAsker(t, nil)
	content := widget.NewLabel("Again")
	_, err := widget.ShowDialog(a.ask, widget.DialogConfig{Title: "No buttons", Content: content, OnClose: func(int) { a.show(a.ask, "Next", content) }})
	require.NoError(t, err)
	a.Type("\t\n ")
	assert.Equal(t, "No buttons", focused(a.Host))
	a.Send(keyDown(input.KeyEscape), repeat(input.KeyEscape), keyUp(input.KeyEscape))
	a.Find("Again")
	a.Type("\n")
	assert.Equal(t, "Ask", focused(a.Host))
}

func TestDialogWrapsAndScrollsToKeepItsButtonsInTheWindow(t *testing.T) {
	text := widget.NewLabel(strings.Repeat("A long story. ", 200))
	a := newAsker(t, text)
	a.Type(" ")
	for _, size := range []view.Size{{W: 2000, H: 300}, {W: 220, H: 180}} {
		a.Resize(size.W, size.H, 1.5)
		assert.True(t, a.Bounds(a.page).Contains(a.Bounds(a.Find("No")).Max()))
		assert.LessOrEqual(t, a.Bounds(text).W, float32(400))
		top := a.Bounds(text).Y
		a.Wheel(a.Bounds(a.page).Center(), 1)
		a.Settle()
		assert.Less(t, a.Bounds(text).Y, top)
		a.CheckRedraw()
	}
	a.Resize(1, 1, 1)
	a.Type("\n")
	assert.Equal(t, []int{0}, a.answers)
}

func TestShowDialogRefusesAndThenCallsNothing(t *testing.T) {
	a := newAsker(t, (*widget.Label)(nil))
	c := widget.DialogConfig{Content: widget.NewLabel(""), OnClose: func(int) { t.Error("OnClose was called") }}
	_, err := widget.ShowDialog(new(view.Base), c)
	require.ErrorIs(t, err, view.ErrDetached)
	_, err = widget.ShowDialog(nil, c)
	require.ErrorContains(t, err, "nil view")
	for _, c.Content = range []view.View{a.ask, a.page} {
		_, err = widget.ShowDialog(a.ask, c)
		require.ErrorContains(t, err, "already has a parent")
	}
	a.Type(" ")
	a.Find("Sure?")
}

func TestDialogFocusesAListThatHasYetToMakeItsRows(t *testing.T) {
	var clicked []int
	a := newAsker(t, buttonRows(&clicked))
	a.Type(" \t ")
	assert.Equal(t, []int{0}, clicked)
	assert.Empty(t, a.answers)
}

func TestKeysTypedAheadOfADialogsFirstFrameWork(t *testing.T) {
	a := newAsker(t, nil)
	var keys []input.Event
	for _, code := range []input.KeyCode{input.KeyEnter, input.KeyTab} {
		keys = append(keys, keyDown(code), keyUp(code))
	}
	a.Send(keys...)
	assert.Equal(t, "No", focused(a.Host))
	a.CheckRedraw()
}
