package widget_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A barRig is a menu bar over a field that has the focus.
type barRig struct {
	*viewtest.Host
	field  *widget.TextField
	chosen []string
	help   bool // there is a Help menu
}

func newBarRig(t *testing.T) *barRig {
	r := &barRig{field: withName("Field", widget.NewTextField(nil))}
	item := func(text string, key input.KeyCode) widget.MenuItem {
		return widget.MenuItem{Text: text, Key: key, Modifiers: input.ModCtrl, OnChoose: func() {
			assert.True(t, r.field.Focused(), "the focus is back for %s", text)
			r.chosen = append(r.chosen, text)
		}}
	}
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		menus := []widget.MenuItem{
			{Text: "File", Items: []widget.MenuItem{item("Save", 's'), {Text: "Recent", Items: []widget.MenuItem{item("One", 0)}}}},
			{Text: "Tools", Disabled: true, Items: []widget.MenuItem{item("Run", 'r')}},
			{Text: "Edit", Items: []widget.MenuItem{item("Find", 'f'), item("Mark", 0)}},
		}
		if r.help {
			menus = append(menus, widget.MenuItem{Text: "Help", Items: []widget.MenuItem{item("About", 0)}})
		}
		return menus
	})
	r.field.RequestFocus()
	r.Host = viewtest.New(t, widget.NewColumn(bar, r.field), viewtest.Config{})
	return r
}

// open returns the title of the menu that is open.
func (r *barRig) open() string {
	if layers := r.Root().Layers(); len(layers) > 0 {
		return view.NameOf(layers[0].Anchor())
	}
	return ""
}

func (r *barRig) moveTo(name string) {
	r.Move(r.Bounds(r.Find(name)).Center())
	r.Frame()
}

func TestMenuBarKeys(t *testing.T) {
	r := newBarRig(t)
	for i, step := range []struct {
		key         input.KeyCode
		open, focus string
	}{
		{input.KeyF10, "File", ""}, {input.KeyRight, "Edit", ""}, {input.KeyRight, "File", ""}, {input.KeyUp, "File", "Recent"},
		{input.KeyRight, "File", "One"}, {input.KeyLeft, "File", "Recent"}, {input.KeyRight, "File", "One"}, {input.KeyRight, "Edit", ""},
		{input.KeyEnter, "Edit", "Find"}, {input.KeyLeft, "File", ""}, {input.KeyEscape, "", "Field"},
		{input.KeyF10, "File", ""}, {input.KeyF10, "", "Field"},
		{input.KeyF10, "File", ""}, {input.KeyLeft, "Edit", ""}, {input.KeyDown, "Edit", "Find"}, {input.KeyEnter, "", "Field"},
		{input.KeyTab, "", "Field"},
	} {
		r.Key(step.key)
		assert.Equal(t, []string{step.open, step.focus}, []string{r.open(), focused(r.Host)}, "step %d", i)
		r.CheckRedraw()
		r.CheckAccessible()
	}
	assert.Equal(t, []string{"Find"}, r.chosen)
}

func TestMenuBarShortcutsWorkWhicheverMenuIsOpen(t *testing.T) {
	r := newBarRig(t)
	r.Key('s', input.ModCtrl)
	r.Key('r', input.ModCtrl)
	r.Key(input.KeyF10)
	r.Key('r', input.ModCtrl)
	r.Key('f', input.ModCtrl)
	assert.Equal(t, []string{"Save", "Find"}, r.chosen)
}

func TestMenuBarMouse(t *testing.T) {
	r := newBarRig(t)
	r.moveTo("Edit")
	assert.Empty(t, r.open(), "hovering alone opens nothing")
	r.Click(r.Find("File"))
	r.moveTo("Tools")
	assert.Equal(t, "File", r.open())
	r.Click(r.Find("Edit"))
	assert.Equal(t, "Edit", r.open(), "a click as the mouse arrives does not close it")
	r.moveTo("File")
	assert.Equal(t, "File", r.open())
	r.CheckRedraw()
	r.Advance(time.Second)
	r.Click(r.Find("File"))
	assert.Empty(t, r.open())

	r.Click(r.Find("File"))
	r.ClickAt(pt(350, r.Bounds(r.Find("File")).Center().Y))
	assert.Empty(t, r.open(), "a click beside the titles closes it")
	assert.True(t, r.field.Focused())

	r.Press(r.Bounds(r.Find("File")).Center())
	r.moveTo("Edit")
	r.moveTo("Mark")
	r.Release()
	assert.Equal(t, []string{"Mark"}, r.chosen, "one press is dragged across the bar and into a menu")
	r.CheckRedraw()
}

func TestMenuBarFollowsTheProgramsState(t *testing.T) {
	r := newBarRig(t)
	r.help = true
	r.Key(input.KeyF10)
	r.Key(input.KeyLeft)
	assertOutline(t, r.Host, `
menubar key=F10
  menuitem "File" collapsed
  menuitem "Tools" collapsed disabled
  menuitem "Edit" collapsed
  menuitem "Help" expanded
field "Field" text=""
menu "Help" focused
  menuitem "About"
`)
	r.help = false
	r.Key(input.KeyLeft)
	assert.Equal(t, "Edit", r.open())
	assert.NotContains(t, r.Outline(), "Help")
	r.CheckRedraw()
}

func TestMenuBarTitlesDoNotWaitForTheMouse(t *testing.T) {
	var open bool
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{
			{Text: "File", Items: []widget.MenuItem{{Text: "Open", Key: 'o', Modifiers: input.ModCtrl, Checked: &open}}},
			{Text: "Edit", Disabled: !open, Items: []widget.MenuItem{{Text: "Find"}}},
		}
	})
	h := viewtest.New(t, widget.NewColumn(bar), viewtest.Config{})
	edit := view.BaseOf(h.Find("Edit"))
	press(h, input.KeyF10, input.KeyDown, input.KeyEnter)
	assert.True(t, edit.Enabled(), "after an item was chosen")
	h.Key('o', input.ModCtrl)
	assert.False(t, edit.Enabled(), "after its shortcut")

	at := h.Bounds(h.Find("Edit")).Center()
	h.Swipe(at, at, viewtest.FrameInterval)
	assert.Empty(t, h.Root().Layers())
	open = true
	h.Swipe(at, at, viewtest.FrameInterval)
	h.Find("Find")
	h.CheckRedraw()
}

func TestAMenuThatIsClosedAsItOpensCanOpenAgain(t *testing.T) {
	items := []widget.MenuItem{{Text: "Save"}}
	for _, owner := range []view.View{
		widget.NewMenuBar(func() []widget.MenuItem { return []widget.MenuItem{{Text: "File", Items: items}} }),
		widget.NewMenuButton("File", func() []widget.MenuItem { return items }),
		withName("File", widget.NewSelect([]string{"Save"}, nil)),
	} {
		field := withName("Field", widget.NewTextField(nil))
		field.RequestFocus()
		h := viewtest.New(t, widget.NewColumn(owner, field), viewtest.Config{})
		field.OnBlur(func() {
			field.OnBlur(nil)
			_, _ = widget.ShowDialog(field, widget.DialogConfig{Title: "That is not valid", Buttons: []string{"OK"}})
		})
		owner.(view.Describer).Describe().Actions[0].Do() // as F10 or a screen reader would
		h.Frame()
		h.Click(h.Find("OK"))
		assert.NotContains(t, h.Outline(), "expanded", "%T", owner)
		h.Click(h.Find("File"))
		h.Find("Save")
		h.Close()
	}
}

func TestAnItemHasF10OnlyWhileItIsThere(t *testing.T) {
	item := widget.MenuItem{Text: "Step", Key: input.KeyF10}
	h := viewtest.New(t, widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{{Text: "Debug", Items: []widget.MenuItem{item}}}
	}), viewtest.Config{})
	h.Key(input.KeyF10)
	assert.Empty(t, h.Root().Layers())
	item.Key = input.KeyUnknown
	h.Key(input.KeyF10)
	assert.Len(t, h.Root().Layers(), 1)
}

func TestAMenuIsBuiltForTheViewThatHadTheFocus(t *testing.T) {
	field := widget.NewTextField(nil)
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{
			{Text: "File", Items: []widget.MenuItem{{Text: "Save"}}},
			{Text: "Edit", Disabled: !field.Focused(), Items: []widget.MenuItem{{Text: "Copy", Disabled: !field.Focused()}}},
		}
	})
	field.RequestFocus()
	h := viewtest.New(t, widget.NewColumn(bar, field), viewtest.Config{})
	press(h, input.KeyF10, 'x', input.KeyRight)
	assert.True(t, view.BaseOf(h.Find("Copy")).Enabled(), "by the keys")
	h.Key(input.KeyEscape)

	h.Click(h.Find("File"))
	h.Hover(h.Find("Save"))
	h.Hover(h.Find("Edit"))
	h.Frame()
	assert.True(t, view.BaseOf(h.Find("Copy")).Enabled(), "by the mouse")
}

func TestAChangeWhileAMenuIsOpenShowsOnceThatCloses(t *testing.T) {
	var disabled bool
	bar := widget.NewMenuBar(func() []widget.MenuItem {
		items := []widget.MenuItem{{Text: "Item"}}
		return []widget.MenuItem{{Text: "A", Items: items}, {Text: "B", Items: items, Disabled: disabled}, {Text: "C", Items: items}}
	})
	r := &barRig{Host: viewtest.New(t, bar, viewtest.Config{})}
	r.Key(input.KeyF10)
	disabled = true
	r.Key(input.KeyRight)
	assert.Equal(t, "C", r.open())

	disabled = false
	bar.RefreshShortcuts()
	r.Key(input.KeyEscape)
	assert.True(t, view.BaseOf(r.Find("B")).Enabled())
}
