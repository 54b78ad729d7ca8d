package widget_test

import (
	"cmp"
	"fmt"
	"strconv"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func ExampleTable() {
	type file struct {
		name string
		size int
	}
	table := widget.NewTable(widget.TableConfig[file, string]{
		Columns: []widget.TableColumn[file]{{
			Title: "Name",
			Text:  func(f file) string { return f.name },
		}, {
			Title: "Size", Width: 80, Align: widget.AlignEnd,
			Text:    func(f file) string { return strconv.Itoa(f.size) },
			Compare: func(a, b file) int { return cmp.Compare(a.size, b.size) },
		}},
		Key:        func(f file) string { return f.name },
		OnActivate: func(f file) { fmt.Println("open", f.name) },
	})
	table.SetName("Files")
	table.SetRows([]file{{"a.txt", 900}, {"b.txt", 20}})

	h := viewtest.New(exampleT{}, table, viewtest.Config{})
	defer h.Close()
	h.MustClick(h.Find("Size"))
	h.Key(input.KeyDown)
	h.Key(input.KeyEnter)
	// Output: open b.txt
}

func ExampleMenuBar() {
	save := func() { fmt.Println("saved") }
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{
			{Text: "File", Items: []widget.MenuItem{{Text: "Save", Key: 's', Modifiers: input.ModShortcut, OnChoose: save}}},
		}
	})

	h := viewtest.New(exampleT{}, widget.NewColumn(bar), viewtest.Config{})
	defer h.Close()
	h.MustClick(h.Find("File"))
	h.MustClick(h.Find("Save"))
	// Output: saved
}

func ExampleTabs() {
	tabs := widget.NewTabs(func(i int) { fmt.Println("tab", i) })
	tabs.OnCloseRequest(tabs.Remove)
	tabs.Add("Inbox", widget.NewLabel("No mail."))
	tabs.Add("Sent", widget.NewLabel("Nothing yet."))

	split := widget.NewSplit(widget.NewLabel("Folders"), tabs)
	split.SetFraction(0.3)

	h := viewtest.New(exampleT{}, split, viewtest.Config{})
	defer h.Close()
	h.Key(input.KeyTab, input.ModCtrl)
	// Output: tab 1
}

func ExampleIcon() {
	save := widget.NewButton("", func() { fmt.Println("saved") })
	save.SetIcon(widget.MustIcon(icons.ContentSave))
	widget.SetTooltip(save, "Save") // which also names the button

	h := viewtest.New(exampleT{}, save, viewtest.Config{})
	defer h.Close()
	h.MustClick(h.Find("Save"))
	// Output: saved
}
