package widget_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A menuRig is a page with a focused MenuButton, File, and the same menu on a right click.
type menuRig struct {
	*viewtest.Host
	wrap, locked bool
	chosen       []string
}

func newMenuRig(t *testing.T) *menuRig {
	r := new(menuRig)
	item := func(text string) widget.MenuItem {
		return widget.MenuItem{Text: text, OnChoose: func() {
			assert.Empty(t, r.Root().Layers())
			assert.Equal(t, "File", focused(r.Host))
			r.chosen = append(r.chosen, text)
		}}
	}
	items := func() []widget.MenuItem {
		save, off, wrap, two := item("Save"), item("Off"), item("Wrap"), item("Two")
		save.Key, save.Modifiers, save.Disabled = 's', input.ModCtrl, r.locked
		off.Disabled, wrap.Checked, two.Key = true, &r.wrap, input.KeyF2
		return []widget.MenuItem{save, off, {}, {Text: "Recent", Items: []widget.MenuItem{item("One"), two}}, wrap}
	}
	button := widget.NewMenuButton("File", items)
	button.RequestFocus()
	page := widget.NewColumn(widget.NewRow(button))
	widget.SetContextMenu(page, func(at view.Point) []widget.MenuItem {
		if at.Y > 290 {
			return nil
		}
		return items()
	})
	r.Host = viewtest.New(t, page, viewtest.Config{})
	return r
}

func (r *menuRig) depth() int { return len(r.Root().Layers()) }

func TestMenuKeys(t *testing.T) {
	r := newMenuRig(t)
	for i, step := range []struct {
		key   input.KeyCode
		focus string
	}{
		{input.KeyEnter, "Save"}, {input.KeyLeft, "Save"}, {input.KeyRight, "Save"}, {input.KeyDown, "Recent"},
		{input.KeyRight, "One"}, {input.KeyUp, "Two"}, {input.KeyLeft, "Recent"}, {input.KeyEnter, "One"},
		{input.KeyEscape, "Recent"}, {input.KeyEnd, "Wrap"}, {input.KeyDown, "Save"}, {'w', "Wrap"},
		{input.KeyHome, "Save"}, {'o', "Save"}, {input.KeyEscape, "File"}, {input.KeyUp, "Wrap"}, {input.KeyTab, "File"},
		{input.KeyMenu, "Save"}, {input.KeySpace, "File"},
		{input.KeyDown, "Save"}, {'r', "Recent"}, {input.KeyRight, "One"}, {input.KeyEnter, "File"},
	} {
		if step.key < input.KeyEnter {
			r.Type(string(rune(step.key)))
		} else {
			r.Key(step.key)
		}
		assert.Equal(t, step.focus, focused(r.Host), "step %d", i)
		r.CheckRedraw()
	}
	assert.Equal(t, []string{"Save", "One"}, r.chosen)
}

func TestMenuByPointer(t *testing.T) {
	r := newMenuRig(t)
	r.Click(r.Find("File"))
	r.Type("\n") // nothing is pointed at
	r.Click(r.Find("Off"))
	r.Click(r.Find("Recent"))
	r.Click(r.Find("Recent"))
	assert.Equal(t, 2, r.depth())
	r.Click(r.Find("Save"))

	r.RightClickAt(pt(390, 280))
	assert.Equal(t, pt(389, 275), r.Bounds(r.Find("Wrap")).Max())
	r.Click(r.Find("Recent"))
	r.Click(r.Find("Two"))

	r.RightClickAt(pt(100, 100))
	r.Drag(r.Bounds(r.Find("Save")).Center(), r.Bounds(r.Find("Wrap")).Center(), 50*time.Millisecond)
	assert.Equal(t, []string{"Save", "Two", "Wrap"}, r.chosen)
	r.RightClickAt(pt(100, 295))
	assert.Zero(t, r.depth())
}

func TestSubmenuFollowsAMouseThatRests(t *testing.T) {
	r := newMenuRig(t)
	r.Click(r.Find("File"))
	r.Hover(r.Find("Recent"))
	assert.Equal(t, 1, r.depth())
	r.Settle()
	r.Hover(r.Find("Wrap")) // on its way
	r.Hover(r.Find("Two"))
	r.Settle()
	assert.Equal(t, "Two", focused(r.Host))
	r.CheckRedraw()
	r.Hover(r.Find("Wrap"))
	r.Settle()
	assert.Equal(t, 1, r.depth())
	assert.Equal(t, "Wrap", focused(r.Host))
	r.CheckRedraw()
}

func TestMenuShowsAndFlipsACheckMark(t *testing.T) {
	r := newMenuRig(t)
	r.Type(" ")
	plain := r.Image()
	r.Type("w\n ")
	assert.True(t, r.wrap)
	assert.NotEqual(t, plain, r.Image())
	r.Type("w\n ")
	assert.Equal(t, plain, r.Image())
}

func TestAMenuIsSearchedByTheTextAndNotByTheKeys(t *testing.T) {
	r := newMenuRig(t)
	r.Type(" ")
	typeAs(r.Host, 's', "w")
	assert.Equal(t, "Wrap", focused(r.Host))
}

func TestMenuShortcutsAreShownAndWork(t *testing.T) {
	r := newMenuRig(t)
	r.Key('s', input.ModCtrl)
	r.Key(input.KeyF2)
	r.Click(r.Find("File"))
	save := r.Bounds(r.Find("Save"))
	keys := pixelsOf(r.Host, view.LightTheme().TextMuted)
	assert.True(t, save.Contains(pt(float32(keys.Min.X), float32(keys.Min.Y))) && float32(keys.Min.X) > save.Center().X, keys)
	r.Type("r\n")
	r.Key('s', input.ModCtrl)
	r.locked = true
	r.Key('s', input.ModCtrl)
	assert.Equal(t, []string{"Save", "Two", "Save"}, r.chosen)
}

func TestALongMenuScrolls(t *testing.T) {
	chosen := -1
	items := make([]widget.MenuItem, 100)
	for i := range items {
		items[i] = widget.MenuItem{Text: strconv.Itoa(i), OnChoose: func() { chosen = i }}
	}
	h := viewtest.New(t, widget.NewColumn(widget.NewMenuButton("Long", func() []widget.MenuItem { return items })), viewtest.Config{})
	h.Type("\t ")
	h.Key(input.KeyEnd)
	assert.Less(t, h.Bounds(h.Find("99")).Max().Y, float32(300))
	h.CheckRedraw()
	h.MustClick(h.Find("50"))
	assert.Equal(t, 50, chosen)
}

func TestADialogFromAMenuGivesTheFocusBackToTheButton(t *testing.T) {
	a := newAsker(t, nil)
	a.page.Add(widget.NewMenuButton("Edit", func() []widget.MenuItem {
		return []widget.MenuItem{{Text: "Delete", OnChoose: func() { a.show(a.page, "Sure?", nil) }}}
	}))
	a.Frame()
	a.Type("\t\t\n")
	a.Send(keyDown(input.KeySpace), repeat(input.KeySpace), keyUp(input.KeySpace))
	assert.Empty(t, a.answers)
	a.Key(input.KeyEscape)
	assert.Equal(t, "Edit", focused(a.Host))
}
