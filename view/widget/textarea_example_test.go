package widget_test

import (
	"fmt"
	"strings"

	"github.com/uiloop/uiloop/view/widget"
)

func ExampleTextArea() {
	status := widget.NewLabel("Saved")
	area := widget.NewTextArea(func() { status.SetText("Edited") })
	area.SetName("Letter")
	area.SetText("Dear Ada,\r\nThank you.\r\n")
	area.Select(0, 0)

	page := widget.NewColumn(area, status)
	page.SetWeight(area, 1) // the area takes the height that is left

	if i := strings.Index(area.Text(), "Ada"); i >= 0 {
		if err := area.Replace(i, i+len("Ada"), "Grace"); err != nil {
			status.SetText(err.Error())
		}
	}
	fmt.Printf("%q\n", area.Text())
	area.Undo()
	fmt.Printf("%q\n", area.Text())
	// Output:
	// "Dear Grace,\r\nThank you.\r\n"
	// "Dear Ada,\r\nThank you.\r\n"
}

func ExampleTextArea_Append() {
	log := widget.NewTextArea(nil)
	log.SetName("Log")
	log.SetReadOnly(true)
	log.SetMono(true)
	log.SetWrap(false)

	for i := range 3 {
		if err := log.Append(fmt.Sprintln("step", i+1)); err != nil {
			fmt.Println(err) // the log is full
		}
	}
	fmt.Print(log.Text())
	// Output:
	// step 1
	// step 2
	// step 3
}
