package widget_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/seam"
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
	r := newFieldRig(t, "a")
	var answer func(string, error)
	var refused error
	r.field.OnError(func(err error) { refused = err })
	seam.Serve(r.Root(), seam.Services{Paste: func(_ bool, done func(string, error)) { answer = done }})
	r.Key('v', input.ModShortcut)
	answer("b", nil)
	assert.Equal(t, "ab|", r.state())

	r.Key('v', input.ModShortcut)
	silent := errors.New("no answer")
	answer("", silent)
	assert.ErrorIs(t, refused, silent)

	r.Key('v', input.ModShortcut)
	r.Close()
	answer("late", nil)
	assert.Equal(t, "ab", r.field.Text())
}
