package view_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A hopper is a field that passes the focus on at a full stop, as the parts of an IP address do.
type hopper struct {
	*widget.TextField
	next view.View
}

func (h *hopper) HandleEvent(event input.Event) bool {
	if e, ok := event.(input.Key); ok && e.Kind == input.Press && e.Code == '.' {
		view.BaseOf(h.next).RequestFocus()
		return true
	}
	return h.TextField.HandleEvent(event)
}

func TestAKeyThatMovesTheFocusTypesNothing(t *testing.T) {
	second := widget.NewTextField(nil)
	first := &hopper{widget.NewTextField(nil), second}
	page := columnOf(first, second)
	page.SetShortcut('/', 0, first.RequestFocus)
	h := host(t, page)
	h.Send(input.Key{Kind: input.Press, Code: '/'}, input.Text{Text: "/"}, input.Key{Kind: input.Release, Code: '/'})
	h.Type("1.2.")
	assert.Equal(t, []string{"1", "2."}, []string{first.Text(), second.Text()})
}

func TestAnyFocusedViewGetsTheTextThatItWouldInAWindow(t *testing.T) {
	var j journal
	h := host(t, columnOf(focusable(j.box("canvas", "Text"))))
	h.Type("\tx")
	j.expect(t, "Text", "canvas Text")
}
