package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// linkMargin is the room on each side of a link's text, for the focus ring.
const linkMargin = 3

// A Link is a line of underlined text that works as a [Button] does. To open a
// web page, have its function start desktop.OpenURL with mainloop.Go.
//
// Its methods are for the loop thread once it is attached.
type Link struct {
	view.Base
	text    string
	onClick func()
	presser presser
}

// NewLink returns a Link that shows text.
func NewLink(text string, onClick func()) *Link {
	l := &Link{text: text, onClick: onClick}
	l.SetFocusable(true)
	l.SetCursor(view.CursorHand)
	return l
}

// Text returns what the link shows.
func (l *Link) Text() string {
	l.CheckThread()
	return l.text
}

// SetText sets what the link shows. It is one line, cut short if need be.
func (l *Link) SetText(text string) {
	if l.Text() != text {
		l.text = text
		l.RequestLayout()
	}
}

// DefaultName implements [view.Namer].
func (l *Link) DefaultName() string { return l.Text() }

// Describe implements [view.Describer].
func (l *Link) Describe() view.Description {
	l.CheckThread()
	return view.Description{Role: view.RoleLink, Actions: click(l.click)}
}

// Measure implements [view.View].
func (l *Link) Measure(view.Constraints) view.Size {
	_, s := line(&l.Base, l.text, view.Unbounded())
	return Even(linkMargin).around(s)
}

// used returns the width of the text and its margins, which a column may have stretched.
func (l *Link) used() float32 { return min(l.Bounds().W, l.Measure(view.Constraints{}).W) }

// HitTest implements [view.HitTester]: the room beyond the text is not part of the link.
func (l *Link) HitTest(p view.Point) bool { return p.X < l.used() }

// FocusRing implements [view.FocusRinger].
func (l *Link) FocusRing() (view.Rect, float32) {
	return view.Rect{W: l.used(), H: l.Bounds().H}, l.Theme().Radius * 2 / 3
}

// Draw implements [view.View].
func (l *Link) Draw(c *view.Canvas) {
	t := l.Theme()
	ink := tint(&l.Base, t.Accent, l.presser.pressed())
	if !l.Enabled() {
		ink = t.TextDisabled
	}
	layout, s := line(&l.Base, l.text, l.Bounds().W-2*linkMargin)
	top := (l.Bounds().H - s.H) / 2
	c.Text(layout, view.Point{X: linkMargin, Y: top}, ink)
	c.FillRect(view.Rect{X: linkMargin, Y: top + s.H - 2, W: s.W, H: 1}, ink)
}

// HandleEvent implements [view.View].
func (l *Link) HandleEvent(event input.Event) bool {
	handled, clicked := l.presser.handleWithEnter(&l.Base, l.used(), event)
	if clicked {
		l.click()
	}
	return handled
}

func (l *Link) click() { call(l, l.onClick) }
