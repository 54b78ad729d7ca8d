package widget_test

import (
	"fmt"
	"strconv"

	"github.com/uiloop/uiloop/view/widget"
)

func ExampleFlex() {
	name := widget.NewTextField(nil)
	save := widget.NewButton("Save", func() { fmt.Println("saved", name.Text()) })
	save.SetPrimary(true)

	row := widget.NewRow(widget.NewLabel("Name"), name, save)
	row.SetWeight(name, 1) // the field takes what the others leave

	form := widget.NewColumn(row, widget.NewCheckbox("Remember me", nil))
	form.SetPadding(widget.Even(24))
	// Output:
}

func ExampleList() {
	list := widget.NewList(widget.ListConfig[*widget.Label]{
		Count:  1_000_000,
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind:   func(row *widget.Label, i int) { row.SetText("Row " + strconv.Itoa(i)) },
	})

	list.SetCount(list.Count() + 50) // more have come
	list.DropFirst(20)               // the oldest have gone
	fmt.Println(list.Count())
	// Output: 1000030
}

func ExampleSlider() {
	volume := widget.NewSlider(0, 100, func(v float64) { fmt.Println("the user chose", v) })
	volume.SetStep(5)
	volume.SetValue(42)
	fmt.Println(volume.Value())
	// Output: 40
}
