package main

import (
	"strconv"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func counter() view.View {
	count, field := 0, widget.NewTextField(nil)
	field.SetName("Total")
	field.SetText("0")
	field.SetReadOnly(true)
	row := widget.NewRow(field, widget.NewButton("Count", func() {
		count++
		field.SetText(strconv.Itoa(count))
	}))
	row.SetWeight(field, 1)
	return row
}
