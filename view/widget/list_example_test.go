package widget_test

import (
	"fmt"

	"github.com/uiloop/uiloop/view/widget"
)

type Item struct{ Name string }

type itemRow struct {
	*widget.TextField
	item *Item
}

func (r *itemRow) store() { r.item.Name = r.Text() }

// A list of fields. An edit is stored in its own item, however the row leaves the screen.
func ExampleNewList_editable() {
	items := []*Item{{"milk"}, {"bread"}}
	list := widget.NewList(widget.ListConfig[*itemRow]{
		Count: len(items),
		NewRow: func() *itemRow {
			row := &itemRow{TextField: widget.NewTextField(nil)}
			row.OnBlur(row.store)
			return row
		},
		Bind: func(row *itemRow, i int) {
			if row.Focused() {
				row.store() // after a Refresh, items[i] may be another item
			}
			row.item = items[i]
			row.SetText(row.item.Name) // the same text changes nothing
		},
	})
	fmt.Println(list.Count())
	// Output: 2
}
