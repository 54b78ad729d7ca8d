package gallery

import (
	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const letter = `Dear Ada,
The engine weaves patterns just as a loom weaves flowers and leaves.

Cards	Punched
Gears	Polished`

func area(log kit.Log) view.View {
	var a *widget.TextArea
	a = widget.NewTextArea(func() { log("letter: %s", plural(a.Len(), "byte")) })
	a.SetName("Letter")
	a.SetText(letter)
	a.Select(0, 0)
	wrap := widget.NewCheckbox("Wrap", a.SetWrap)
	wrap.SetChecked(true)
	c := card("Text area", "Many lines, with a field's keys.", a, kit.NewFlow(kit.Medium, wrap, widget.NewCheckbox("Monospaced", a.SetMono)))
	c.SetWeight(a, 1)
	return c
}
