package widget_test

import (
	"fmt"
	"log"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// exampleT stands in for a test's *testing.T.
type exampleT struct{}

func (exampleT) Helper()                           {}
func (exampleT) Cleanup(func())                    {}
func (exampleT) Fatalf(format string, args ...any) { log.Panicf(format, args...) }

func ExampleShowDialog() {
	page := widget.NewColumn()
	h := viewtest.New(exampleT{}, page, viewtest.Config{})
	defer h.Close()

	_, err := widget.ShowDialog(page, widget.DialogConfig{
		Title:   "Save the changes?",
		Content: widget.NewLabel("They will be lost otherwise."),
		Buttons: []string{"Save", "Discard"},
		OnClose: func(button int) { fmt.Println("answer:", button) },
	})
	if err != nil {
		log.Print(err)
	}

	h.MustClick(h.Find("Discard"))
	// Output: answer: 1
}

func ExampleForm() {
	password := widget.NewTextField(nil)
	password.SetPassword(true)
	role := widget.NewSelect([]string{"Reader", "Editor"}, func(i int) { fmt.Println("role:", i) })

	form := widget.NewForm()
	form.Add("Password", password)
	form.Add("Role", role)

	h := viewtest.New(exampleT{}, form, viewtest.Config{})
	defer h.Close()
	h.MustClick(h.Find("Role"))
	h.MustClick(h.Find("Editor"))
	// Output: role: 1
}

func ExampleMenuItem() {
	save, export := func() { fmt.Println("saved") }, func() {}
	wrap := true
	items := func() []widget.MenuItem {
		return []widget.MenuItem{
			{Text: "Save", Key: 's', Modifiers: input.ModShortcut, OnChoose: save},
			{Text: "Export", Items: []widget.MenuItem{{Text: "As text", OnChoose: export}}},
			{}, // a separator
			{Text: "Wrap lines", Checked: &wrap},
		}
	}
	page := widget.NewColumn(widget.NewMenuButton("File", items))
	widget.SetContextMenu(page, func(view.Point) []widget.MenuItem { return items() })

	h := viewtest.New(exampleT{}, page, viewtest.Config{})
	defer h.Close()
	h.Key('s', input.ModShortcut)
	h.RightClick(page)
	h.MustClick(h.Find("Wrap lines"))
	fmt.Println(wrap)
	// Output:
	// saved
	// false
}

func Example_popup() {
	anchor := widget.NewButton("Options", nil)
	h := viewtest.New(exampleT{}, widget.NewColumn(anchor), viewtest.Config{})
	defer h.Close()

	options := widget.NewColumn(widget.NewCheckbox("Match case", nil), widget.NewCheckbox("Whole words", nil))
	options.SetPadding(widget.Even(12))
	popup, err := view.OpenPopup(anchor, widget.NewScroll(options), view.PopupConfig{
		OnClose: func() { fmt.Println("closed") },
	})
	if err != nil {
		log.Print(err)
	}

	fmt.Println(view.NameOf(h.Root().Focus()))
	popup.Close()
	// Output:
	// Match case
	// closed
}
