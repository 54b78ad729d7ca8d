package main

import (
	"slices"
	"strings"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

type person struct{ name, surname string }

func crud() view.View {
	people := []*person{{"Hans", "Emil"}, {"Max", "Mustermann"}, {"Roman", "Tisch"}}
	var shown []*person
	var selected *person
	var show func(*person)
	filter := widget.NewTextField(func(string) { show(selected) })
	filter.SetPlaceholder("Filter prefix")
	name, surname := widget.NewTextField(nil), widget.NewTextField(nil)
	list := widget.NewList(widget.ListConfig[*widget.Label]{
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind:   func(row *widget.Label, i int) { row.SetText(shown[i].surname + ", " + shown[i].name) },
	})
	list.SetName("People")
	list.SetSelectable(true)
	list.OnSelect(func(i int) {
		show(shown[i])
		name.SetText(selected.name)
		surname.SetText(selected.surname)
	})
	create := widget.NewButton("Create", func() {
		people = append(people, &person{name.Text(), surname.Text()})
		show(people[len(people)-1])
	})
	update := widget.NewButton("Update", func() {
		*selected = person{name.Text(), surname.Text()}
		show(selected)
	})
	remove := widget.NewButton("Delete", func() {
		people = slices.DeleteFunc(people, func(p *person) bool { return p == selected })
		show(nil)
	})
	show = func(p *person) {
		selected = p
		shown = slices.DeleteFunc(slices.Clone(people), func(p *person) bool {
			return !strings.HasPrefix(strings.ToLower(p.surname), strings.ToLower(filter.Text()))
		})
		list.SetCount(len(shown))
		list.Refresh()
		list.SetSelected(slices.Index(shown, p))
		update.SetEnabled(list.Selected() >= 0)
		remove.SetEnabled(list.Selected() >= 0)
	}
	show(nil)

	box, form := widget.NewBox(list), widget.NewForm()
	box.SetCard(true)
	form.Add("Name", name)
	form.Add("Surname", surname)
	middle := widget.NewRow(box, form)
	middle.SetWeight(box, 1)
	middle.SetAlign(widget.AlignStretch)
	page := widget.NewColumn(filter, middle, widget.NewRow(create, update, remove))
	page.SetWeight(middle, 1)
	return page
}
