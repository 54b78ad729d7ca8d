package gallery

import (
	"cmp"
	"fmt"
	"strconv"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// sized returns v in a box of a height.
func sized(v view.View, height float32) view.View {
	box := widget.NewBox(v)
	box.SetSize(1, height) // its card stretches it
	return box
}

func table(log kit.Log) view.View {
	type order struct{ number, cents int }
	orders := make([]order, 10_000)
	for i := range orders {
		orders[i] = order{i + 1, (i + 3) * 7919 % 100_000}
	}
	var t *widget.Table[order]
	t = widget.NewTable(widget.TableConfig[order, int]{
		Columns: []widget.TableColumn[order]{{
			Title:   "Order",
			Text:    func(o order) string { return "No. " + strconv.Itoa(o.number) },
			Compare: func(a, b order) int { return cmp.Compare(a.number, b.number) },
		}, {
			Title: "Total", Width: 96, Align: widget.AlignEnd,
			Text:    func(o order) string { return fmt.Sprintf("%d.%02d", o.cents/100, o.cents%100) },
			Compare: func(a, b order) int { return cmp.Compare(a.cents, b.cents) },
		}},
		Key:        func(o order) int { return o.number },
		OnSelect:   func() { log("table: %s", plural(len(t.Selected()), "order")) },
		OnActivate: func(o order) { log("table: open %d", o.number) },
	})
	t.SetName("Orders")
	t.SetRows(orders)
	return filled("Table", "Sort, resize, and select many.", sized(t, 132))
}

func commands(log kit.Log) view.View {
	var all []widget.MenuItem
	toolbar := widget.NewRow()
	for _, c := range []struct {
		text string
		icon []byte
	}{{"Print", icons.ActionPrint}, {"Send", icons.ContentSend}, {"Flag", icons.ContentFlag}} {
		icon, run := widget.MustIcon(c.icon), func() { log("command: %s", c.text) }
		all = append(all, widget.MenuItem{Text: c.text, Icon: icon, OnChoose: run})
		button := widget.NewButton("", run)
		button.SetIcon(icon)
		widget.SetTooltip(button, c.text+" it")
		toolbar.Add(button)
	}
	compact := false
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{{Text: "Letter", Items: all}, {Text: "View", Items: []widget.MenuItem{{Text: "Compact", Checked: &compact}}}}
	})
	link := widget.NewLink("What are these?", func() { log("link: followed") })
	widget.SetTooltip(link, "It only writes to the log")
	return card("Menu bar and icons", "F10 opens it. The icons have tooltips.", bar, toolbar, link)
}

func choices(log kit.Log) view.View {
	options := []string{"By post", "By courier", "Pick it up"}
	group := widget.NewRadioGroup(options, func(i int) { log("delivery: %s", options[i]) })
	group.SetName("Delivery")
	return card("Radio buttons", "The arrow keys go round.", group)
}

func tabs(log kit.Log) view.View {
	t := widget.NewTabs(func(i int) { log("tab: %d", i+1) })
	icon, made := widget.MustIcon(icons.ActionDescription), 0
	add := func() {
		made++
		page := widget.NewBox(kit.Note("This is sheet " + strconv.Itoa(made) + "."))
		page.SetPadding(widget.Even(kit.Small))
		t.Add("Sheet "+strconv.Itoa(made), page)
		t.SetIcon(t.Len()-1, icon)
	}
	for range 3 {
		add()
	}
	t.OnCloseRequest(func(i int) {
		if t.Remove(i); t.Len() == 0 {
			add()
		}
		log("tab: closed")
	})
	return filled("Tabs", "Ctrl+Tab goes to the next.", sized(t, 96))
}

func split() view.View {
	pane := func(text string) view.View {
		box := widget.NewBox(kit.Note(text))
		box.SetPadding(widget.Even(kit.Small))
		box.SetCard(true)
		return box
	}
	right := widget.NewSplit(pane("Top"), pane("Bottom"))
	right.SetVertical(true)
	return filled("Split", "Drag a divider, or use the arrow keys.", sized(widget.NewSplit(pane("Left"), right), 96))
}
