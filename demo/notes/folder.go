package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/uiloop/uiloop/view/widget"
)

// An entry is a row of the table.
type entry struct {
	name     string
	size     int64
	modified time.Time
}

func newTable(open func(entry)) *widget.Table[entry] {
	table := widget.NewTable(widget.TableConfig[entry, string]{
		Columns: []widget.TableColumn[entry]{{
			Title:   "Name",
			Text:    func(f entry) string { return f.name },
			Compare: func(a, b entry) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) },
		}, {
			Title: "Size", Width: 76, Align: widget.AlignEnd,
			Text:    func(f entry) string { return fmt.Sprint((f.size+999)/1000, " kB") },
			Compare: func(a, b entry) int { return cmp.Compare(a.size, b.size) },
		}, {
			Title: "Modified", Width: 152,
			Text:    func(f entry) string { return f.modified.Format("2006-01-02 15:04") },
			Compare: func(a, b entry) int { return a.modified.Compare(b.modified) },
		}},
		Key:          func(f entry) string { return f.name },
		OnActivate:   open,
		SingleSelect: true,
	})
	table.SetName("Files")
	table.SetSort(0, false)
	return table
}

// refresh reads the folder into the table, five times a second at most.
func (e *editor) refresh() {
	if e.listing {
		e.listAgain = true
		return
	}
	e.listing, e.listAgain = true, false
	start(e, func(context.Context) ([]entry, error) { return list(e.dir), nil }, func(rows []entry) {
		e.table.SetRows(rows)
		e.after(200*time.Millisecond, func() {
			e.listing = false
			if e.listAgain {
				e.refresh()
			}
		})
	})
}

// list returns the files in dir that are not hidden. A folder that has gone has none.
func list(dir string) (rows []entry) {
	names, _ := os.ReadDir(dir)
	for _, n := range names {
		info, err := os.Stat(filepath.Join(dir, n.Name())) // through a symbolic link
		if err == nil && info.Mode().IsRegular() && !strings.HasPrefix(n.Name(), ".") {
			rows = append(rows, entry{n.Name(), info.Size(), info.ModTime()})
		}
	}
	return rows
}
