package gallery

import (
	"fmt"
	"strings"

	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func form(log kit.Log) view.View {
	account := widget.NewTextField(nil)
	account.SetText("ada-1815")
	account.SetReadOnly(true)

	email := widget.NewTextField(nil)
	email.SetText("ada.example.org")
	email.SetSelectOnTab(true)
	const noAt = "An address needs an @."
	email.SetInvalidReason(noAt)
	status := kit.Note("")
	status.SetLive(true)
	email.OnBlur(func() {
		if strings.Contains(email.Text(), "@") {
			email.SetInvalid(false)
			status.SetText("Email accepted")
		} else {
			email.SetInvalidReason(noAt)
			status.SetText("")
		}
	})

	password := widget.NewTextField(func(string) { log("password: changed") })
	password.SetText("analytical")
	password.SetPassword(true)

	f := widget.NewForm()
	f.Add("Account", account)
	f.Add("Email", email)
	f.Add("Password", password)
	return kit.NewCard(kit.Column(2, kit.Ends(kit.Strong("Form"), status), kit.Note("Read-only, invalid, and a password.")), f)
}

func popups(log kit.Log) view.View {
	tickets := make([]string, 10_000)
	for i := range tickets {
		tickets[i] = fmt.Sprintf("Ticket %d", i+1)
	}
	ticket := widget.NewSelect(tickets, func(i int) { log("ticket: %d", i+1) })
	ticket.SetName("Ticket")

	watched := true
	item := func(text string) widget.MenuItem {
		return widget.MenuItem{Text: text, OnChoose: func() { log("menu: %s", text) }}
	}
	items := func() []widget.MenuItem {
		duplicate, watch, merge := item("Duplicate"), item("Watch"), item("Merge")
		duplicate.Key, duplicate.Modifiers = 'd', input.ModShortcut
		watch.Checked, merge.Disabled = &watched, true
		move := widget.MenuItem{Text: "Move to", Items: []widget.MenuItem{item("Inbox"), item("Archive")}}
		return []widget.MenuItem{duplicate, move, merge, {}, watch}
	}

	rename := widget.NewButton("Rename…", func() {
		name := widget.NewTextField(nil)
		name.SetText(ticket.Text())
		name.SetSelectOnTab(true)
		f := widget.NewForm()
		f.Add("New name", name)
		_, err := widget.ShowDialog(ticket, widget.DialogConfig{
			Title: "Rename the ticket", Content: f, Buttons: []string{"Rename", "Cancel"},
			OnClose: func(button int) { log("dialog: %d, %.40s", button, name.Text()) },
		})
		if err != nil {
			log("dialog: %v", err)
		}
	})
	c := card("Popups", "A right click opens the menu too.", ticket, kit.NewFlow(kit.Small, widget.NewMenuButton("Actions", items), rename))
	widget.SetContextMenu(c, func(view.Point) []widget.MenuItem { return items() })
	return c
}

func panning() view.View {
	rows := widget.NewColumn()
	for y := 1; y <= 6; y++ {
		row := widget.NewRow()
		for x := range 8 {
			cell := widget.NewBox(widget.NewLabel(fmt.Sprintf("%c%d", 'A'+x, y)))
			cell.SetSize(56, 0)
			cell.SetPadding(widget.Even(kit.Small))
			cell.SetCard(true)
			row.Add(cell)
		}
		rows.Add(row)
	}
	rows.SetPadding(widget.Even(kit.Small))
	scroll := widget.NewScroll(rows)
	scroll.SetBothAxes(true)
	scroll.SetName("Boxes")
	well := &kit.Well{Height: 112}
	view.AddChild(well, scroll)
	return filled("Boxes", "They scroll on both axes.", well)
}
