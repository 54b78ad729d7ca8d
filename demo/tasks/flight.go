package main

import (
	"time"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func flight() view.View {
	var update func()
	kind := widget.NewSelect([]string{"one-way flight", "return flight"}, func(int) { update() })
	start, back := widget.NewTextField(func(string) { update() }), widget.NewTextField(func(string) { update() })
	book := widget.NewButton("Book", func() {
		message := "You have booked a " + kind.Text() + " on " + start.Text()
		if back.Enabled() {
			message += ", coming back on " + back.Text()
		}
		check(widget.ShowDialog(kind, widget.DialogConfig{Title: "Booked", Content: widget.NewLabel(message + "."), Buttons: []string{"OK"}}))
	})
	date := func(f *widget.TextField) time.Time {
		t, err := time.Parse("2.1.2006", f.Text())
		f.SetInvalid(err != nil && f.Enabled())
		return t
	}
	update = func() {
		back.SetEnabled(kind.Selected() == 1)
		backwards := date(back).Before(date(start)) && back.Enabled()
		book.SetEnabled(!start.Invalid() && !back.Invalid() && !backwards)
	}
	for _, f := range []*widget.TextField{start, back} {
		f.SetText("27.03.2027")
		f.SetSelectOnTab(true)
	}
	update()
	book.SetPrimary(true)
	form := widget.NewForm()
	form.Add("Flight", kind)
	form.Add("Start date", start)
	form.Add("Return date", back)
	form.Add("", book)
	return form
}
