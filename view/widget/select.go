package widget

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const (
	optionsInSight  = 10 // at most
	optionsMeasured = 32 // the longest stand for all, since shaping thousands would take frames
	optionIndent    = 22 // leaves room for the tick
)

// A Select shows one of several options, and offers them all in a popup.
//
// A click, Space, Enter, F4 or Alt+Down opens that. The arrows, Page Up, Page Down,
// Home and End move among the options, and typing finds one by its start, in any
// letter case. While the popup is closed they choose at once. In it, a click, Space,
// Enter or Tab chooses, and Escape changes nothing.
//
// It has no name but what the program gives it. Its methods are for the loop
// thread once it is attached.
type Select struct {
	view.Base
	options  []string
	longest  []string
	selected int // means nothing without options
	onChange func(index int)

	presser presser
	search  search
	popup   *view.Layer // nil while it is closed
	mark    view.Path
}

// NewSelect returns a Select with a copy of options, of which the first is selected.
// It calls onChange when the user chooses another.
func NewSelect(options []string, onChange func(index int)) *Select {
	s := &Select{onChange: onChange}
	s.SetFocusable(true)
	s.SetOptions(options)
	return s
}

// SetOptions replaces the options with a copy of these, and selects the first.
func (s *Select) SetOptions(options []string) {
	s.CheckThread()
	s.popup.Close()
	s.options, s.selected = slices.Clone(options), 0
	byLength := slices.Clone(options)
	slices.SortFunc(byLength, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	s.longest = slices.Clone(byLength[:min(len(byLength), optionsMeasured)])
	s.RequestLayout()
}

// Selected returns the index of the selected option, or -1 if there are none.
func (s *Select) Selected() int {
	s.CheckThread()
	return min(s.selected, len(s.options)-1)
}

// SetSelected selects the option at index. It panics if there is none.
func (s *Select) SetSelected(index int) {
	if s.CheckThread(); index < 0 || index >= len(s.options) {
		panic(fmt.Sprintf("widget: cannot select option %d of %d", index, len(s.options)))
	}
	if index != s.selected {
		s.selected = index
		s.Invalidate()
		s.popup.Close() // it shows the old choice
	}
}

// Text returns the selected option, or nothing if there are none.
func (s *Select) Text() string {
	if i := s.Selected(); i >= 0 {
		return s.options[i]
	}
	return ""
}

// Recycled implements [view.Recyclable]: it forgets what has been typed to find an option.
func (s *Select) Recycled() { s.search.reset() }

// change selects on the user's behalf.
func (s *Select) change(index int) {
	if index != s.Selected() {
		s.SetSelected(index)
		callWith(s, s.onChange, index)
	}
}

func (s *Select) textWidth() (width float32) {
	for _, option := range s.longest {
		_, size := line(&s.Base, option, view.Unbounded())
		width = max(width, size.W)
	}
	return width
}

// Measure implements [view.View].
func (s *Select) Measure(view.Constraints) view.Size {
	t := s.Theme()
	return view.Size{W: 1.25*t.Spacing + s.textWidth() + markRoom + t.Spacing, H: t.ControlHeight}
}

// Layout implements [view.View].
func (s *Select) Layout(view.Size) {
	if s.popup != nil {
		view.BaseOf(s.popup.Content()).RequestLayout() // it takes its width from s
	}
}

// Draw implements [view.View].
func (s *Select) Draw(c *view.Canvas) {
	t, r := s.Theme(), s.Bounds()
	fill, edge, ink := tint(&s.Base, t.Surface, s.presser.pressed()), t.Outline, t.Text
	switch {
	case !s.Enabled():
		fill, edge, ink = view.Mix(t.Background, t.Control, 0.5), t.Border, t.TextDisabled
	case s.popup != nil:
		edge = t.Focus
	}
	c.FillRoundRect(r, t.Radius, fill)
	c.StrokeRoundRect(r, t.Radius, 1, edge)
	left := 1.25 * t.Spacing
	l, size := line(&s.Base, s.Text(), r.W-left-markRoom)
	c.Text(l, view.Point{X: left, Y: (r.H - size.H) / 2}, ink)
	c.StrokePath(downMark.path(&s.mark, view.Point{X: r.W - markRoom/2 - 2, Y: r.H / 2}), 1.5, ink)
}

// HandleEvent implements [view.View].
func (s *Select) HandleEvent(event input.Event) bool {
	if to, ok := s.move(event, s.Selected()); ok {
		s.change(to)
		return true
	}
	if e, ok := event.(input.Key); ok && e.Kind == input.Press && togglesOptions(e) {
		s.open()
		return true
	}
	handled, clicked := s.presser.handle(&s.Base, s.Bounds().W, event)
	if clicked {
		s.open()
	}
	return handled
}

// move returns the option to which a key or its text leads from at.
func (s *Select) move(event input.Event, at int) (to int, ok bool) {
	switch e := event.(type) {
	case input.Text:
		return s.search.find(e, at, len(s.options), func(i int) string { return s.options[i] }), true
	case input.Key:
		if e.Kind != input.Press {
			break
		}
		if s.search.takes(e) {
			return at, true
		}
		if to, ok = navigate(e, at, len(s.options), optionsInSight-1); ok {
			s.search.reset()
		}
	}
	return to, ok
}

func togglesOptions(e input.Key) bool {
	return !e.Repeat && (e.Modifiers == 0 && (e.Code == input.KeyEnter || e.Code == input.KeyF4) ||
		e.Modifiers == input.ModAlt && (e.Code == input.KeyDown || e.Code == input.KeyUp))
}

func (s *Select) open() {
	if len(s.options) == 0 || s.popup != nil {
		return
	}
	s.search.reset()
	s.Invalidate()
	// The only error is that s can get no input, and then there is nothing to show.
	closed := false
	popup, _ := view.OpenPopup(s, newOptionList(s), view.PopupConfig{OnClose: func() {
		s.popup, closed = nil, true
		s.search.reset()
		s.Invalidate()
	}})
	if !closed { // the view that loses the focus may close it at once, as by showing a dialog
		s.popup = popup
	}
}

// An optionList is the popup of a Select. Its selection is the option that is pointed at.
type optionList struct {
	*List
	owner *Select
}

func newOptionList(s *Select) *optionList {
	l := &optionList{owner: s}
	l.List = NewList(ListConfig[*option]{
		Count:  len(s.options),
		NewRow: func() *option { return new(option) },
		Bind: func(o *option, i int) {
			o.text, o.chosen = s.options[i], i == s.selected
			o.Invalidate()
		},
	})
	l.SetSelectable(true)
	l.SetSelected(s.selected)
	return l
}

func (l *optionList) Measure(view.Constraints) view.Size {
	l.wantHeight = choiceHeight(l.Theme()) / l.Appearance().TextScale // which both the theme and the list apply
	row := float32(wholePixels(l.givenHeight(), l.Scale()))
	return view.Size{
		W: max(l.owner.Bounds().W, l.owner.textWidth()+optionIndent+2*l.rowMargin().X+barBreadth),
		H: row * float32(min(l.count, optionsInSight)),
	}
}

func (l *optionList) FocusRing() (view.Rect, float32) { return view.Rect{}, 0 }

func (l *optionList) HandleEvent(event input.Event) bool {
	if to, ok := l.owner.move(event, l.Selected()); ok {
		l.SetSelected(to)
		return true
	}
	switch e := event.(type) {
	case input.Pointer:
		if i := l.rowAt(e.Position); l.scroll.point(e) && i >= 0 {
			if l.highlight(i); e.Kind == input.Release {
				l.choose(i)
			}
		}
		return e.Kind != input.Press || e.Button == input.ButtonPrimary
	case input.Key:
		return e.Kind == input.Press && l.key(e)
	}
	return l.List.HandleEvent(event)
}

func (l *optionList) key(e input.Key) (handled bool) {
	switch {
	case togglesOptions(e), e.Code == input.KeySpace && e.Modifiers == 0:
		l.choose(l.Selected())
		return true
	case e.Code == input.KeyTab && e.Modifiers&^input.ModShift == 0:
		l.choose(l.Selected())
		return !l.owner.Focused() // Tab goes on from there, unless onChange has moved the focus
	}
	return false
}

func (l *optionList) choose(index int) {
	l.owner.popup.Close()
	l.owner.change(index)
}

// An option is a row of an optionList.
type option struct {
	view.Base
	text   string
	chosen bool
	mark   view.Path
}

func (o *option) DefaultName() string { return o.text }

func (o *option) Draw(c *view.Canvas) {
	t, r := o.Theme(), o.Bounds()
	if o.chosen {
		c.StrokePath(tickMark.path(&o.mark, view.Point{X: optionIndent/2 - 2, Y: r.H / 2}), 1.5, t.Text)
	}
	l, size := line(&o.Base, o.text, r.W-optionIndent)
	c.Text(l, view.Point{X: optionIndent, Y: (r.H - size.H) / 2}, t.Text)
}
