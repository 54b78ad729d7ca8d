package main

import (
	"bytes"
	"cmp"
	"fmt"
	"log"
	"strconv"
	"strings"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/scene"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/widget"
)

// document opens the text at F1, and goes to its middle at F2.
func document(app *uiloop.App) {
	const half = scene.DocumentSize / 2
	file, area := []byte(scene.Document()), widget.NewTextArea(nil)
	area.SetShortcut(input.KeyF1, 0, func() {
		area.SetText(string(file))
		area.Select(0, 0)
	})
	area.SetShortcut(input.KeyF2, 0, func() {
		at := half + bytes.IndexByte(file[half:], '\n') + 1
		area.Select(at, at)
	})
	open(app, scene.Width, scene.Height, area, func(*choreographer.Choreographer) {
		area.RequestFocus()
		fmt.Println("ready")
	})
}

func newTable() *widget.Table[scene.Record] {
	type record = scene.Record
	const width = scene.ColumnWidth
	table := widget.NewTable(widget.TableConfig[record, int]{
		Key: func(r record) int { return r.ID },
		Columns: []widget.TableColumn[record]{
			{Title: "ID", Width: width, Text: func(r record) string { return strconv.Itoa(r.ID) }},
			{Title: "Name", Width: width, Text: func(r record) string { return r.Name },
				Compare: func(a, b record) int { return strings.Compare(a.Name, b.Name) }},
			{Title: "Size", Width: width, Text: func(r record) string { return strconv.Itoa(r.Size) },
				Compare: func(a, b record) int { return cmp.Compare(a.Size, b.Size) }},
			{Title: "Text", Text: func(r record) string { return scene.RowText(r.ID) }},
		},
	})
	table.SetRows(scene.Records())
	table.SetSelected() // which has the rows in place at once
	return table
}

// sortTable waits for the runner's clicks.
func sortTable(app *uiloop.App) {
	open(app, scene.Width, scene.Height, newTable(), func(*choreographer.Choreographer) { fmt.Println("ready") })
}

// flingTable moves the table's rows as list moves its own.
func flingTable(app *uiloop.App) {
	table, scroll := newTable(), scene.Fling()
	scroll.RowHeight = scene.TableRowHeight
	open(app, scene.Width, scene.Height, table, func(frames *choreographer.Choreographer) {
		for child := range table.Children() {
			if rows, ok := child.(scrolling); ok {
				move(app, frames, rows, scroll, new(bool))
				return
			}
		}
		log.Fatal("the table has no list of rows")
	})
}
