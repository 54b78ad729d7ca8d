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

// A list of fields. An edit is stored in its own item, however the row leaves the screen.
func ExampleNewList_editable() {
	items := []*Item{{"milk"}, {"bread"}}
	list := widget.NewList(widget.ListConfig[*itemRow]{
		Count: len(items),
		NewRow: func() *itemRow {
			row := &itemRow{TextField: widget.NewTextField(nil)}
			row.OnBlur(func() { row.item.Name = row.Text() })
			return row
		},
		Bind: func(row *itemRow, i int) {
			if row.item = items[i]; !row.Focused() {
				row.SetText(row.item.Name)
			}
		},
	})
	fmt.Println(list.Count())
	// Output: 2
}
