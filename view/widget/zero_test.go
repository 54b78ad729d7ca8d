package widget_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestAZeroWidgetWorksOrNamesItsConstructor(t *testing.T) {
	h := viewtest.New(t, new(view.Base), viewtest.Config{})
	for _, v := range []view.View{
		new(widget.Label), new(widget.Button), new(widget.Checkbox), new(widget.TextField),
		new(widget.ProgressBar), new(widget.Image), new(widget.Flex), new(widget.Stack),
		new(widget.Select), new(widget.MenuButton), new(widget.Form), new(widget.Box),
	} {
		assert.NoError(t, h.Root().SetContent(v))
		h.Click(v)
		h.CheckRedraw()
	}
	for name, v := range map[string]view.View{"Slider": new(widget.Slider), "Scroll": new(widget.Scroll), "List": new(widget.List)} {
		assert.PanicsWithValue(t, "widget: a "+name+" must be made with New"+name, func() { v.Measure(view.Constraints{}) })
	}
	assert.PanicsWithValue(t, "widget: a List must be made with NewList", func() { new(widget.List).SetCount(1) })
}
