package main

import (
	"context"
	"log"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/programs/todo/db"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

type page struct {
	view.Base
	store  db.Store
	disk   *mainloop.Handler
	list   *widget.List
	titles []string
}

func newPage(store db.Store, disk *mainloop.Looper) *page {
	p := &page{store: store, disk: mainloop.NewHandler(disk, mainloop.HandlerConfig{})}
	p.list = widget.NewList(widget.ListConfig[*widget.Label]{
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind:   func(row *widget.Label, i int) { row.SetText(p.titles[i]) },
	})
	field := widget.NewTextField(nil)
	field.OnSubmit(p.add)
	view.AddChild(p, widget.NewColumn(field, p.list))
	return p
}

func (p *page) Attached() {
	p.disk.Post(p.reload) // twin: p.reload()
}

func (p *page) reload() {
	titles, _ := p.store.All()
	p.Post(func() { p.set(titles) })
}

func (p *page) set(titles []string) {
	p.titles = titles
	p.list.SetCount(len(titles))
}

func (p *page) add(title string) {
	p.disk.Post(func() {
		p.store.Add(title)
		p.reload() // twin: p.set(nil)
	})
}

func main() {
	store, err := db.Open("todo.db")
	if err != nil {
		log.Fatal(err)
	}
	disk, _ := mainloop.Start(mainloop.Config{Name: "disk"})
	defer func() { disk.QuitSafely(); <-disk.Done() }()
	uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		_, err := app.NewWindow(uiloop.WindowConfig{}, newPage(store, disk))
		return err
	})
}
