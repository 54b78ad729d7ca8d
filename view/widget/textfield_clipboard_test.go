package widget_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func middleClick(h *viewtest.Host, at view.Point) {
	h.Send(input.Pointer{Kind: input.Press, Button: input.ButtonMiddle, Position: at},
		input.Pointer{Kind: input.Release, Button: input.ButtonMiddle, Position: at})
}

func TestAMiddleClickPastesWhatWasSelectedWhereItLands(t *testing.T) {
	r := newFieldRig(t, "one two")
	r.SetClipboard("other")
	middleClick(r.Host, r.spot(3))
	assert.Equal(t, "one| two", r.state(), "with nothing selected yet")
	at := r.spot(3)
	r.Key(input.KeyEnd)
	r.Key(input.KeyLeft, input.ModCtrl, input.ModShift)
	middleClick(r.Host, at)
	assert.Equal(t, "onetwo| two", r.state())

	r.field.SetPassword(true)
	r.Key('a', input.ModShortcut)
	r.field.SetPassword(false)
	middleClick(r.Host, r.spot(0))
	assert.Equal(t, "two|onetwo two", r.state(), "a password is never the selection")
}

// A grabber handles every press that reaches it.
type grabber struct{ *widget.Flex }

func (grabber) HandleEvent(e input.Event) bool {
	p, ok := e.(input.Pointer)
	return ok && p.Kind == input.Press
}

func TestAnAncestorMayTakeTheMiddleClick(t *testing.T) {
	field := widget.NewTextField(nil)
	h := viewtest.New(t, &grabber{widget.NewColumn(field)}, viewtest.Config{})
	h.Click(field)
	h.Type("one")
	h.Key('a', input.ModShortcut)
	middleClick(h, h.Bounds(field).Center())
	assert.Equal(t, "one", field.Text())
}

func TestAPasteThatAnswersLater(t *testing.T) {
	var answer func(string, error)
	var refused error
	field := widget.NewTextField(nil)
	field.SetText("a")
	field.OnError(func(err error) { refused = err })
	page := widget.NewColumn(field)
	root, err := view.NewRoot(choreographer.New(looptest.New(t).Looper, choreographer.Config{}), page, view.RootConfig{
		FetchClipboard: func(done func(string, error)) { answer = done },
	})
	require.NoError(t, err)
	paste := func() {
		field.RequestFocus()
		root.Push(input.Key{Kind: input.Press, Code: 'v', Modifiers: input.ModShortcut})
	}
	paste()
	answer("b", nil)
	assert.Equal(t, "ab", field.Text())

	paste()
	silent := errors.New("no answer")
	answer("", silent)
	assert.ErrorIs(t, refused, silent)

	paste()
	view.RemoveChild(page, field)
	page.Add(field)
	answer("for its last item", nil)

	paste()
	root.Close()
	answer("late", nil)
	assert.Equal(t, "ab", field.Text())
}
