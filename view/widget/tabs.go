package widget

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// Tabs shows one of several pages, under a row of their titles. The other pages are hidden,
// and keep their state. Titles that do not all fit scroll, and a button lists them.
//
// Ctrl+Tab and Ctrl+Page Down go to the next page, and Ctrl+Shift+Tab and Ctrl+Page Up to the
// one before. The selected title is a Tab stop, where the arrow keys, Home and End work too.
// If the focus is in a page that goes, it moves to where it last was in the new one.
//
// Tabs takes all the room it is offered. Its methods are for the loop thread once it is attached.
type Tabs struct {
	view.Base
	strip          tabStrip
	more           *MenuButton // lists the tabs, while they do not all fit
	tabs           []*tab
	selected       *tab // nil if there are none
	onChange       func(index int)
	onCloseRequest func(index int)
}

// NewTabs returns a Tabs with no pages. It calls onChange when the user selects another.
func NewTabs(onChange func(index int)) *Tabs {
	t := &Tabs{onChange: onChange}
	t.strip.tabs = t
	t.more = NewMenuButton("", t.listTabs)
	t.more.SetName("All tabs")
	t.more.SetHidden(true)
	view.AddChild(t, &t.strip)
	view.AddChild(t, t.more)
	next, previous := func() { t.step(1) }, func() { t.step(-1) }
	t.SetShortcut(input.KeyTab, input.ModCtrl, next)
	t.SetShortcut(input.KeyPageDown, input.ModCtrl, next)
	t.SetShortcut(input.KeyTab, input.ModCtrl|input.ModShift, previous)
	t.SetShortcut(input.KeyPageUp, input.ModCtrl, previous)
	return t
}

// Add puts a page at the end, and selects it if it is the only one. It refuses what [view.AddChild] does.
func (t *Tabs) Add(title string, page view.View) {
	checkMade(t.more != nil, "Tabs")
	t.CheckThread()
	holder := new(view.Base)
	view.AddChild(holder, page)
	holder.SetHidden(t.selected != nil)
	added := &tab{tabs: t, title: title, page: page, holder: holder}
	if t.tabs = append(t.tabs, added); t.selected == nil {
		t.selected = added
		added.SetFocusable(true)
	}
	view.AddChild(&t.strip, added)
	view.AddChild(t, holder)
}

// Remove takes out the page at index, which is then free to be used again. If it was selected,
// the next one is, or else the one before. Like SetSelected, it does not call onChange.
func (t *Tabs) Remove(index int) {
	gone := t.at(index)
	t.tabs = slices.Delete(t.tabs, index, index+1)
	if gone == t.selected {
		var next *tab
		if len(t.tabs) > 0 {
			next = t.tabs[min(index, len(t.tabs)-1)]
		}
		t.show(next)
	}
	view.RemoveChild(&t.strip, gone)
	view.RemoveChild(t, gone.holder)
	view.RemoveChild(gone.holder, gone.page)
}

// Len returns the number of pages.
func (t *Tabs) Len() int {
	t.CheckThread()
	return len(t.tabs)
}

// Page returns the page at index. Like the other methods that take an index, it panics if there is none.
func (t *Tabs) Page(index int) view.View { return t.at(index).page }

// Index returns the index of page, or -1.
func (t *Tabs) Index(page view.View) int {
	t.CheckThread()
	return slices.IndexFunc(t.tabs, func(b *tab) bool { return view.BaseOf(b.page) == view.BaseOf(page) })
}

// Selected returns the index of the page that shows, or -1 if there are none.
func (t *Tabs) Selected() int {
	t.CheckThread()
	return slices.Index(t.tabs, t.selected)
}

// SetSelected shows the page at index.
func (t *Tabs) SetSelected(index int) { t.show(t.at(index)) }

// SetTitle sets the title at index. A long one is cut short.
func (t *Tabs) SetTitle(index int, title string) {
	if b := t.at(index); b.title != title {
		b.title = title
		b.RequestLayout()
	}
}

// SetIcon shows an icon before the title at index. Nil takes it away.
func (t *Tabs) SetIcon(index int, icon *Icon) {
	b := t.at(index)
	b.icon = slotFor(icon)
	b.RequestLayout()
}

// OnCloseRequest gives each title a close mark. It has fn called when the user clicks that,
// clicks the title with the middle button, or presses Delete while the title has the focus.
// The page stays until the program calls [Tabs.Remove]. To do so later, as after a question,
// keep the page and ask for its [Tabs.Index] then. A nil fn takes the marks away.
func (t *Tabs) OnCloseRequest(fn func(index int)) {
	t.CheckThread()
	t.onCloseRequest = fn
	for _, b := range t.tabs {
		b.RequestLayout()
	}
}

func (t *Tabs) at(index int) *tab {
	if index < 0 || index >= t.Len() {
		panic(fmt.Sprintf("widget: there is no tab %d of %d", index, len(t.tabs)))
	}
	return t.tabs[index]
}

// show selects next, which is nil once there are no tabs, and takes the focus along.
func (t *Tabs) show(next *tab) {
	old, focus := t.selected, focusOf(t)
	if next == old {
		return
	}
	inPage := within(focus, old.holder)
	if inPage {
		old.focus = focus
	}
	t.selected = next
	old.SetFocusable(false)
	old.Invalidate()
	if next != nil {
		next.SetFocusable(true)
		next.Invalidate()
		next.holder.SetHidden(false)
		t.strip.reveal()
		if inPage {
			next.focusPage()
		} else if within(focus, old) {
			next.RequestFocus()
		}
	}
	old.holder.SetHidden(old != t.selected) // the page's OnBlur may have selected it again
}

// pick selects on the user's behalf.
func (t *Tabs) pick(b *tab) {
	if b == t.selected || !slices.Contains(t.tabs, b) {
		return
	}
	if t.show(b); t.selected == b {
		callWith(t, t.onChange, t.Selected())
	}
}

// step picks the next tab or the one before, and goes round at the ends.
func (t *Tabs) step(by int) {
	if n := len(t.tabs); n > 0 {
		t.pick(t.tabs[(t.Selected()+by+n)%n])
	}
}

func (t *Tabs) listTabs() (items []MenuItem) {
	for _, b := range t.tabs {
		items = append(items, MenuItem{Text: cmp.Or(b.title, " "), Icon: b.icon.icon, Checked: new(b == t.selected), OnChoose: func() { t.pick(b) }})
	}
	return items
}

func (t *Tabs) stripHeight() float32 { return t.Theme().ControlHeight + choicePad }

// Measure implements [view.View].
func (t *Tabs) Measure(c view.Constraints) view.Size {
	checkMade(t.more != nil, "Tabs")
	strip := view.Size{W: view.Measure(&t.strip, unlimited()).W, H: t.stripHeight()}
	return fill(c, func() view.Size {
		var page view.Size
		if t.selected != nil {
			page = view.Measure(t.selected.holder, view.Loose(c.Max).Shrink(view.Size{H: strip.H}))
		}
		return view.Size{W: max(strip.W, page.W), H: strip.H + page.H}
	})
}

// Layout implements [view.View].
func (t *Tabs) Layout(size view.Size) {
	strip := view.Rect{W: size.W, H: min(size.H, t.stripHeight())}
	overflows := view.Measure(&t.strip, unlimited()).W > size.W
	if t.more.SetHidden(!overflows); overflows {
		side := t.Theme().ControlHeight
		strip.W = max(0, size.W-side-choicePad)
		placeTight(t.more, view.Rect{X: size.W - side, W: side, H: side})
	}
	view.Place(&t.strip, strip)
	if t.selected != nil {
		placeTight(t.selected.holder, Insets{Top: strip.H}.inside(size))
	}
}

// Draw implements [view.View].
func (t *Tabs) Draw(c *view.Canvas) {
	c.FillRect(view.Rect{Y: t.stripHeight() - 1, W: t.Bounds().W, H: 1}, t.Theme().Border)
}
