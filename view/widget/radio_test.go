package widget_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestRadioGroup(t *testing.T) {
	var changes []int
	group := withName("Size", widget.NewRadioGroup([]string{"S", "M", "L"}, func(i int) { changes = append(changes, i) }))
	h := viewtest.New(t, widget.NewColumn(group, widget.NewButton("OK", nil)), viewtest.Config{})
	for i, step := range []struct {
		key   input.KeyCode
		focus string
	}{
		{input.KeyTab, "S"}, {input.KeySpace, "S"}, {input.KeyUp, "L"}, {input.KeyRight, "S"}, {input.KeyDown, "M"},
		{input.KeyTab, "OK"}, {input.KeyTab, "M"}, {input.KeyTab, "OK"},
	} {
		h.Key(step.key)
		assert.Equal(t, step.focus, focused(h), "step %d", i)
		h.CheckRedraw()
	}
	h.Click(h.Find("L"))
	assertOutline(t, h, `
group "Size"
  radio "S" unchecked
  radio "M" unchecked
  radio "L" checked focused
button "OK"
`)
	h.CheckAccessible()

	h.Key(input.KeyTab)
	group.SetSelected(-1)
	group.RequestFocus()
	h.Key(input.KeySpace)
	assert.Equal(t, []int{2, 0, 1, 2, 0}, changes)
	assert.PanicsWithValue(t, "widget: cannot select option 3 of 3", func() { group.SetSelected(3) })
}

func TestClearingARadioGroupMovesTheFocusToItsTabStop(t *testing.T) {
	group := widget.NewRadioGroup([]string{"S", "M", "L"}, nil)
	h := viewtest.New(t, group, viewtest.Config{})
	h.Click(h.Find("L"))
	group.SetSelected(-1)
	assert.Equal(t, "S", focused(h))
}
