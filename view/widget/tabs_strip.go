package widget

import (
	"cmp"
	"math"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const (
	tabTitleWidth = 200 // the most, before a title is cut short
	closeSide     = 20  // of the square that takes a click on a tab's close mark
)

// A tabStrip is the row of a Tabs' titles. It scrolls sideways.
type tabStrip struct {
	view.Base
	tabs      *Tabs
	offset    float32
	width     float32 // at the last layout
	revealing bool    // the next layout scrolls to the selected tab
}

func (s *tabStrip) reveal() {
	s.revealing = true
	s.RequestLayout()
}

func (s *tabStrip) Describe() view.Description { return view.Description{Role: view.RoleTabList} }

func (s *tabStrip) Measure(view.Constraints) (size view.Size) {
	for _, b := range s.tabs.tabs {
		size.W += view.Measure(b, unlimited()).W
	}
	return size
}

func (s *tabStrip) Layout(size view.Size) {
	var end float32
	for _, b := range s.tabs.tabs {
		start := end
		if end += view.Measure(b, unlimited()).W; b == s.tabs.selected && (s.revealing || size.W != s.width) {
			s.offset = min(start, max(s.offset, end-size.W))
		}
	}
	s.offset, s.width, s.revealing = max(0, min(s.offset, end-size.W)), size.W, false
	x := -s.offset
	for _, b := range s.tabs.tabs {
		width := view.Measure(b, unlimited()).W
		view.Place(b, view.Rect{X: x, W: width, H: size.H})
		x += width
	}
}

// Reveal implements [view.Revealer].
func (s *tabStrip) Reveal(r view.Rect) view.Rect {
	return r.Add(view.Point{X: -s.scrollBy(min(r.X, max(0, r.Max().X-s.width)))})
}

// scrollBy returns how far it could go.
func (s *tabStrip) scrollBy(d float32) float32 {
	was := s.offset
	s.offset += d
	s.Layout(s.Bounds().Size())
	return s.offset - was
}

func (s *tabStrip) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Wheel)
	if !ok || e.Modifiers&^input.ModShift != 0 {
		return false
	}
	notches := cmp.Or(e.Delta.X, e.Delta.Y)
	return !math.IsNaN(float64(notches)) && s.scrollBy(notches*wheelStep) != 0
}

// A tab is one title, and stands for its page.
type tab struct {
	view.Base
	tabs   *Tabs
	title  string
	icon   iconSlot
	page   view.View
	holder *view.Base // the page's parent, which is hidden in its place
	focus  view.View  // what had the focus when the page was last left; may be nil

	grip    grip // on the close mark
	onClose bool // the pointer is on the close mark
}

// focusPage gives the focus to the page, or to the title if nothing in the page takes it.
func (b *tab) focusPage() {
	to := b.focus
	if !within(to, b.page) || !view.InfoOf(to).Usable {
		to = firstFocusable(b.page)
	}
	if b.focus = nil; to == nil {
		to = b
	}
	view.BaseOf(to).RequestFocus()
}

func (b *tab) closable() bool { return b.tabs.onCloseRequest != nil }

func (b *tab) requestClose() {
	if i := slices.Index(b.tabs.tabs, b); i >= 0 {
		callWith(b.tabs, b.tabs.onCloseRequest, i)
	}
}

// clickClose is requestClose for the pointer. Its press has focused the title, where
// the user's typing would be lost, and Delete would close the next tab too.
func (b *tab) clickClose() {
	if b.Focused() {
		b.focusPage()
	}
	b.requestClose()
}

func (b *tab) DefaultName() string { return b.title }

func (b *tab) Describe() view.Description {
	d := view.Description{Role: view.RoleTab, State: when(b == b.tabs.selected, view.StateSelected), Actions: click(func() { b.tabs.pick(b) })}
	if b.closable() {
		d.Actions = append(d.Actions, view.Action{Name: "close", Do: b.requestClose})
	}
	return d
}

// padding returns the room around the icon and the title.
func (b *tab) padding() Insets {
	side := 1.5 * b.Theme().Spacing
	if b.closable() {
		return Insets{Left: side, Right: b.closeSide() + side*2/3}
	}
	return Insets{Left: side, Right: side}
}

func (b *tab) closeSide() float32 { return closeSide * b.Appearance().TextScale }

// closeRect returns the place of the close mark, which is empty if there is none.
func (b *tab) closeRect() view.Rect {
	if !b.closable() {
		return view.Rect{}
	}
	r, side := b.Bounds(), b.closeSide()
	return view.Rect{X: r.W - side - b.Theme().Spacing/2, Y: (r.H - side) / 2, W: side, H: side}
}

func (b *tab) Measure(view.Constraints) view.Size {
	_, s := line(&b.Base, b.title, tabTitleWidth*b.Appearance().TextScale)
	// A short title must still leave the middle of the tab clear of the close mark.
	width := max(b.icon.room(&b.Base, b.title)+s.W, b.closeSide())
	return view.Size{W: float32(math.Ceil(float64(b.padding().size().W + width)))}
}

func (b *tab) FocusRing() (view.Rect, float32) { return b.Bounds().Inset(0, 3), b.Theme().Radius }

func (b *tab) Draw(c *view.Canvas) {
	t, r := b.Theme(), b.Bounds()
	ink := textInk(&b.Base)
	if b.Hovered() {
		c.FillRoundRect(r.Inset(0, 3), t.Radius, t.Control)
	}
	if b == b.tabs.selected {
		c.FillRect(view.Rect{Y: r.H - 2, W: r.W, H: 2}, t.Accent)
	} else if b.Enabled() && !b.Hovered() {
		ink = t.TextMuted
	}
	x := b.padding().Left
	b.icon.draw(&b.Base, c, x, ink)
	l, s := line(&b.Base, b.title, tabTitleWidth*b.Appearance().TextScale)
	c.Text(l, view.Point{X: x + b.icon.room(&b.Base, b.title), Y: (r.H - s.H) / 2}, ink)
	if mark := b.closeRect(); !mark.Empty() {
		if b.onClose {
			c.FillRoundRect(mark, t.Radius*2/3, view.Mix(t.Control, t.Text, 0.15))
		}
		mark = mark.Inset(mark.W*0.32, mark.H*0.32)
		c.Line(mark.Min(), mark.Max(), 1.5, ink)
		c.Line(view.Point{X: mark.X, Y: mark.Max().Y}, view.Point{X: mark.Max().X, Y: mark.Y}, 1.5, ink)
	}
}

func (b *tab) HandleEvent(event input.Event) bool {
	switch e := event.(type) {
	case input.Pointer:
		return b.pointer(e)
	case input.Key:
		return e.Kind == input.Press && e.Modifiers == 0 && b.key(e)
	}
	return false
}

func (b *tab) pointer(e input.Pointer) (handled bool) {
	over := !crossing(e) && e.Kind != input.Cancel && b.closeRect().Contains(e.Position)
	if lit := over && (e.Source == input.Mouse || e.Kind != input.Release); lit != b.onClose || crossing(e) {
		b.onClose = lit
		b.Invalidate()
	}
	switch {
	case (over || b.grip.held) && b.grip.follow(e):
		if e.Kind == input.Release && over {
			b.clickClose()
		}
	case e.Kind == input.Press && e.Button == input.ButtonPrimary:
		was := b.tabs.selected
		if b.tabs.pick(b); b != was && b == b.tabs.selected && !hasFocusIn(b.page) {
			b.focusPage()
		}
	case e.Button == input.ButtonMiddle && b.closable():
		if e.Kind == input.Release && b.Bounds().Contains(e.Position) {
			b.clickClose()
		}
	default:
		return false
	}
	return true
}

func (b *tab) key(e input.Key) (handled bool) {
	switch t := b.tabs; {
	case e.Code == input.KeyLeft:
		t.step(-1)
	case e.Code == input.KeyRight:
		t.step(1)
	case e.Code == input.KeyHome:
		t.pick(t.tabs[0])
	case e.Code == input.KeyEnd:
		t.pick(t.tabs[len(t.tabs)-1])
	case e.Code == input.KeyDelete && b.closable():
		if !e.Repeat {
			b.requestClose()
		}
	default:
		return false
	}
	return true
}
