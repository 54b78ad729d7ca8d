package widget_test

import (
	"fmt"
	"image"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func assertOutline(t *testing.T, h *viewtest.Host, want string) {
	t.Helper()
	assert.Equal(t, strings.TrimLeft(strings.ReplaceAll(want, "\t", ""), "\n"), h.Outline())
	h.CheckAccessible()
}

func withName[V view.View](name string, v V) V {
	view.BaseOf(v).SetName(name)
	return v
}

func TestEveryControlDescribesItself(t *testing.T) {
	heading, hidden := widget.NewLabel("Account"), widget.NewButton("Hidden", nil)
	heading.SetRole(widget.RoleHeading)
	hidden.SetHidden(true)
	user, password, id := widget.NewTextField(nil), widget.NewTextField(nil), widget.NewTextField(nil)
	user.SetPlaceholder("name@example.org")
	user.SetInvalid(true)
	password.SetText("sëcret")
	password.SetPassword(true)
	id.SetText("42")
	id.SetReadOnly(true)
	form := widget.NewForm()
	form.Add("User", user)
	form.Add("Password", password)
	form.Add("", withName("Number", id))
	stay, off, busy, done := widget.NewCheckbox("Stay", nil), widget.NewButton("Off", nil), widget.NewProgressBar(), widget.NewProgressBar()
	stay.SetChecked(true)
	off.SetEnabled(false)
	busy.SetIndeterminate(true)
	done.SetValue(0.25)
	picture := image.NewRGBA(image.Rect(0, 0, 4, 4))
	user.RequestFocus()
	h := viewtest.New(t, widget.NewScroll(widget.NewColumn(
		heading, form, widget.NewBox(widget.NewStack(widget.NewRow(stay, hidden, off, widget.NewLabel("")))),
		withName("Sound", widget.NewRow(withName("Volume", widget.NewSlider(1, 11, nil)))),
		withName("Waiting", busy), withName("Done", done), widget.NewImage(picture), withName("Logo", widget.NewImage(picture)),
	)), viewtest.Config{Height: 600})
	assertOutline(t, h, `
		heading "Account"
		label "User"
		field "User" text="" hint="name@example.org" invalid focused
		label "Password"
		password "Password" text="●●●●●●"
		field "Number" text="42" read-only
		checkbox "Stay" checked
		button "Off" disabled
		group "Sound"
		  slider "Volume" value=1 in 1..11
		progress "Waiting" busy
		progress "Done" value=0.25 in 0..1
		image "Logo"
		`)
	h.Resize(400, 100, 0)
	assert.True(t, strings.HasPrefix(h.Outline(), "scroll\n  heading"), "now that it scrolls, Tab stops at it")
	h.CheckAccessible()
}

func TestAListOfAMillionRowsDescribesThoseInSight(t *testing.T) {
	binds := 0
	list := withName("Numbers", widget.NewList(widget.ListConfig[*widget.Label]{
		Count: 1_000_000, RowHeight: 50,
		NewRow: func() *widget.Label { return new(widget.Label) },
		Bind:   func(l *widget.Label, i int) { binds++; l.SetText("No. " + strconv.Itoa(i+1)) },
	}))
	list.SetSelectable(true)
	h := viewtest.New(t, list, viewtest.Config{Height: 100})
	h.Type("\t")
	h.Key(input.KeyEnd)
	assertOutline(t, h, `
		list "Numbers" rows=1000000 focused
		  row "No. 999999" 999999 of 1000000
		  row "No. 1000000" 1000000 of 1000000 selected
		`)
	assert.Less(t, binds, 10)
}

func TestPopupsDescribeThemselves(t *testing.T) {
	wrap := true
	size := withName("Size", widget.NewSelect([]string{"Small", "Large"}, nil))
	h := viewtest.New(t, widget.NewColumn(size, widget.NewMenuButton("File", func() []widget.MenuItem {
		return []widget.MenuItem{
			{Text: "Recent", Items: []widget.MenuItem{{Text: "a.txt"}}}, {Text: "Save", Key: 's', Modifiers: input.ModCtrl, Disabled: true},
			{}, {Text: "Wrap", Checked: &wrap},
		}
	})), viewtest.Config{})
	h.Type("\t ")
	h.Key(input.KeyDown)
	assertOutline(t, h, `
		select "Size" rows=2 text="Small" expanded
		button "File" collapsed
		list "Size" rows=2 focused
		  row "Small" 1 of 2
		  row "Large" 2 of 2 selected
		`)
	h.Type("\t ")
	h.Key(input.KeyRight)
	assertOutline(t, h, `
		select "Size" rows=2 text="Large" collapsed
		button "File" expanded
		menu "File"
		  menuitem "Recent" expanded
		  menuitem "Save" key=Ctrl+S disabled
		  separator
		  menuitem "Wrap" checked
		menu "Recent"
		  menuitem "a.txt" focused
		`)
	_, err := widget.ShowDialog(size, widget.DialogConfig{Title: "Quit?", Content: widget.NewLabel("Work is unsaved."), Buttons: []string{"Quit"}})
	require.NoError(t, err)
	assertOutline(t, h, `
		select "Size" rows=2 text="Large" collapsed
		button "File" collapsed
		dialog "Quit?" hint="Work is unsaved." modal
		  label "Quit?"
		  label "Work is unsaved."
		  button "Quit" focused
		`)
}

// complaints is a test that keeps its failure.
type complaints struct {
	*testing.T
	said string
}

func (c *complaints) Fatalf(format string, args ...any) { c.said = fmt.Sprintf(format, args...) }

func TestCheckAccessibleNamesEachFault(t *testing.T) {
	mouseOnly := widget.NewButton("Mouse only", nil)
	mouseOnly.SetFocusable(false)
	canvas := new(view.Base)
	canvas.SetFocusable(true)
	list := widget.NewList(widget.ListConfig[*widget.Button]{
		Count: 1, NewRow: func() *widget.Button { return widget.NewButton("In a row", nil) }, Bind: func(*widget.Button, int) {},
	})
	list.SetSelectable(true)
	c := &complaints{T: t}
	viewtest.New(c, widget.NewStack(widget.NewButton("Fine", nil), widget.NewSlider(0, 1, nil), mouseOnly, canvas, list), viewtest.Config{}).CheckAccessible()
	for _, fault := range []string{
		"(a *widget.Slider) has no name", "(a *view.Base) has no name", "(a *widget.List) has no name",
		`"Mouse only" at pixel 0,0 (a *widget.Button) cannot be reached by keyboard`, `button "In a row" at`,
	} {
		assert.Contains(t, c.said, fault)
	}
	assert.NotContains(t, c.said, "Fine")
}
