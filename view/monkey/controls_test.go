package monkey

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A gadget has a role that does not exist yet.
type gadget struct {
	view.Base
	used func(string)
}

func (*gadget) Describe() view.Description         { return view.Description{Role: 200} }
func (*gadget) Measure(view.Constraints) view.Size { return view.Size{W: 30, H: 20} }

func (g *gadget) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	if ok && e.Kind == input.Press {
		g.used("gadget")
	}
	return ok
}

// workbench has one of each control, and they change each other. It tells used of what the user does.
func workbench(s *Session, used func(what string)) view.View {
	var table *widget.Table[int]
	var tabs *widget.Tabs
	area := widget.NewTextArea(func() { used("text area") })
	area.SetText(strings.Repeat("Some words, שלום and\ta tab\r\n", 30))
	table = widget.NewTable(widget.TableConfig[int, int]{
		Columns: []widget.TableColumn[int]{{Title: "Number", Text: strconv.Itoa, Compare: cmp.Compare[int]}, {Title: "Hex", Text: func(n int) string { return fmt.Sprintf("%x", n) }}},
		Key:     func(n int) int { return n },
		OnSelect: func() {
			if used("select"); len(table.Selected()) > 1 {
				used("select many")
			}
		},
		OnActivate: func(n int) { used("activate"); tabs.Add(strconv.Itoa(n), widget.NewTextArea(nil)) },
	})
	load := func(n int) func() {
		return func() {
			used("menu")
			ask(table, func() (rows []int) {
				for i := range n {
					rows = append(rows, i*7919%n)
				}
				return rows
			}, table.SetRows)
		}
	}
	table.SetRows([]int{3, 1, 2, 5, 4})
	tabs = widget.NewTabs(func(int) { used("tab") })
	tabs.Add("Text", area)
	tabs.Add("Other", widget.NewColumn(widget.NewSlider(0, 1, func(float64) { used("slider") })))
	tabs.OnCloseRequest(func(i int) { used("close tab"); tabs.Remove(i) })
	split := widget.NewSplit(table, tabs)
	rows := []widget.MenuItem{{Text: "None", OnChoose: load(0)}, {Text: "Few", OnChoose: load(4), Key: input.KeyF5}, {Text: "Many", OnChoose: load(3000)}}
	widget.SetContextMenu(table, func(view.Point) []widget.MenuItem { used("context menu"); return rows })
	wraps := true
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{{Text: "Rows", Items: rows}, {Text: "Edit", Items: []widget.MenuItem{
			{Text: "Undo", OnChoose: area.Undo}, {Text: "Cut", OnChoose: area.Cut},
			{Text: "View", Items: []widget.MenuItem{{Text: "Wrap", Checked: &wraps, OnChoose: func() { used("submenu"); area.SetWrap(wraps) }}}},
		}}}
	})
	link := widget.NewLink("More", func() { used("link"); _ = area.Append("more\n") })
	widget.SetTooltip(link, "Adds a line")
	radio := widget.NewRadioGroup([]string{"Beside", "Below"}, func(i int) { used("radio"); split.SetVertical(i == 1) })
	choice := widget.NewSelect([]string{"Plain", "Mono"}, func(i int) { used("option"); area.SetMono(i == 1) })
	s.Always(func() error {
		if column, _ := table.Sort(); column >= 0 {
			used("sort")
		}
		if split.Fraction() != 0.5 {
			used("split")
		}
		if view.BaseOf(link.TooltipView()).Root() != nil {
			used("tooltip")
		}
		return nil
	})
	column := widget.NewColumn(bar, widget.NewRow(radio, link, choice, &gadget{used: used}), split)
	column.SetWeight(split, 1)
	return column
}

func TestEveryKindOfControlIsUsed(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes many sessions")
	}
	for seed := range *seeds {
		used := map[string]bool{}
		Run(t, Config{Seed: seed}, func(s *Session) view.View { return workbench(s, func(what string) { used[what] = true }) })
		for _, what := range []string{"text area", "select", "select many", "activate", "sort", "menu", "submenu", "context menu",
			"tab", "close tab", "slider", "split", "link", "tooltip", "radio", "option", "gadget"} {
			assert.True(t, used[what], "seed %d: %s", seed, what)
		}
	}
}
