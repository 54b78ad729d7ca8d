package widget_test

import (
	"fmt"

	"github.com/uiloop/uiloop/view/widget"
)

func ExampleTextField() {
	status := widget.NewLabel("")
	status.SetRole(widget.RoleCaption)
	status.SetTone(widget.ToneMuted)

	field := widget.NewTextField(func(text string) { status.SetText("Press Enter to look for " + text) })
	field.SetPlaceholder("Search")
	field.OnSubmit(func(text string) { status.SetText("Looking for " + text) })

	field.SetText("one\nline")
	fmt.Println(field.Text())
	// Output: one line
}
