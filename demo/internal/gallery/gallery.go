// Package gallery is the demo's page of widgets. It is for the loop thread.
package gallery

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// New returns the gallery.
func New(log kit.Log) view.View {
	return kit.NewGrid(256, []int{1, 2, 3},
		buttons(log), field(log), slider(log),
		scripts(), motion(log), keys(log),
		checkboxes(log), list(log), picture(),
		form(log), popups(log), panning(),
		table(log), commands(log), choices(log),
		tabs(log), split(), area(log))
}

func card(title, note string, children ...view.View) *kit.Card {
	c := kit.NewCard(kit.Column(2, kit.Strong(title), kit.Note(note)))
	c.Add(children...)
	return c
}

// filled returns a card whose last child takes any height to spare.
func filled(title, note string, children ...view.View) *kit.Card {
	c := card(title, note, children...)
	c.SetWeight(children[len(children)-1], 1)
	return c
}

func buttons(log kit.Log) view.View {
	var reset *widget.Button
	clicks, count := 0, kit.Text("", widget.RoleTitle, widget.ToneNormal)
	show := func(n int) {
		clicks = n
		count.SetText(plural(n, "click"))
		reset.SetEnabled(n > 0)
	}
	add := widget.NewButton("Click me", func() {
		show(clicks + 1)
		log("clicks: %d", clicks)
	})
	add.SetPrimary(true)
	reset = widget.NewButton("Reset", func() {
		add.RequestFocus() // this button is about to be disabled
		show(0)
		log("clicks: 0")
	})
	show(0)
	return card("Buttons", "Click, or press Space or Enter.", kit.NewFlow(kit.Small, add, reset), count)
}

func plural(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return strconv.Itoa(n) + " " + thing
}

func field(log kit.Log) view.View {
	const nobody = "Who is there?"
	greeting := kit.Text(nobody, widget.RoleTitle, widget.ToneNormal)
	greeting.SetMaxLines(1)
	f := widget.NewTextField(func(s string) {
		if s == "" {
			greeting.SetText(nobody)
		} else {
			greeting.SetText("Hello, " + s)
		}
		log("name: %.40s (%s)", s, plural(utf8.RuneCountInString(s), "character"))
	})
	f.SetPlaceholder("Your name")
	return card("Text field", "Selection, clipboard, undo and IME.", f, greeting)
}

func slider(log kit.Log) view.View {
	const start = 64
	bar, reading := widget.NewProgressBar(), kit.Strong("")
	show := func(v float64) {
		bar.SetValue(v / 100)
		reading.SetText(fmt.Sprintf("%.0f%%", v))
	}
	s := widget.NewSlider(0, 100, func(v float64) {
		show(v)
		log("slider: %.0f", v)
	})
	caption := widget.NewLabel("Progress")
	bar.SetNamedBy(caption)
	s.SetName("Amount")
	s.SetStep(1)
	s.SetValue(start)
	show(start)
	return card("Slider and progress", "Drag, or use the arrow keys.",
		s, kit.Column(kit.Small, kit.Ends(caption, reading), bar))
}

func checkboxes(log kit.Log) view.View {
	boxes := kit.Column(2)
	var dependent *widget.Checkbox
	for i, caption := range []string{"Send notifications", "Play a sound with them", "Start with the desktop", "Check for updates"} {
		box := widget.NewCheckbox(caption, func(on bool) {
			if i == 0 {
				dependent.SetEnabled(on)
			}
			log("%s: %t", caption, on)
		})
		box.SetChecked(i == 0 || i == 3)
		if i == 1 {
			dependent = box
		}
		boxes.Add(box)
	}
	return card("Checkboxes", "The first one enables the second.", boxes)
}

func scripts() view.View {
	rows := kit.Column(4)
	for _, sample := range [][2]string{
		{"Latin", "Déjà vu, smörgåsbord"},
		{"Arabic", "مرحبًا بالعالم"},
		{"Hebrew", "שלום, עולם!"},
		{"Japanese", "こんにちは、世界"},
		{"Emoji", "🎉 🚀 🌍 👩🏽‍💻"},
	} {
		rows.Add(kit.Ends(kit.Text(sample[0], widget.RoleBody, widget.ToneMuted), widget.NewLabel(sample[1])))
	}
	return card("Scripts", "System fonts fill in what is missing.", rows)
}

// A listRow shows a number, in decimal and in hexadecimal.
type listRow struct {
	*widget.Flex
	name, hex *widget.Label
}

func list(log kit.Log) view.View {
	l := widget.NewList(widget.ListConfig[*listRow]{
		Count: 10_000_000, RowHeight: 24,
		NewRow: func() *listRow {
			r := &listRow{name: widget.NewLabel(""), hex: kit.Note("")}
			r.Flex = kit.Ends(r.name, r.hex)
			r.SetPadding(widget.Insets{Left: 4, Right: kit.Medium})
			return r
		},
		Bind: func(r *listRow, i int) {
			r.name.SetText("Row " + strconv.Itoa(i+1))
			r.hex.SetText(fmt.Sprintf("0x%06X", i+1))
		},
	})
	l.SetName("Rows")
	l.SetSelectable(true)
	l.OnSelect(func(i int) { log("row: %d", i+1) })
	well := &kit.Well{Height: 120}
	view.AddChild(well, l)
	return filled("List", "Ten million rows, a handful of views.", well)
}
