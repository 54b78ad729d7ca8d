package view_test

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/viewtest"
)

var (
	red   = color.NRGBA{0xff, 0, 0, 0xff}
	blue  = color.NRGBA{0, 0, 0xff, 0xff}
	black = color.NRGBA{0, 0, 0, 0xff}
	white = color.NRGBA{0xff, 0xff, 0xff, 0xff}
)

func pt(x, y float32) view.Point        { return view.Point{X: x, Y: y} }
func rect(x, y, w, h float32) view.Rect { return view.Rect{X: x, Y: y, W: w, H: h} }

// A box is a coloured view that counts its calls, and keeps its children where they were put.
type box struct {
	view.Base
	size view.Size
	fill color.NRGBA
	at   map[view.View]view.Rect

	measures, layouts, draws int
	onMeasure, onLayout      func()
	onDraw                   func(*view.Canvas)
	onEvent                  func(input.Event) bool
}

func (b *box) put(child view.View, r view.Rect) *box {
	if b.at == nil {
		b.at = map[view.View]view.Rect{}
	}
	b.at[child] = r
	if view.BaseOf(child).Parent() == nil {
		view.AddChild(b, child)
	}
	b.RequestLayout()
	return b
}

func (b *box) Measure(view.Constraints) view.Size {
	b.measures++
	if b.onMeasure != nil {
		b.onMeasure()
	}
	return b.size
}

func (b *box) Layout(view.Size) {
	b.layouts++
	for child := range b.Children() {
		view.Place(child, b.at[child])
	}
	if b.onLayout != nil {
		b.onLayout()
	}
}

func (b *box) Draw(c *view.Canvas) {
	b.draws++
	c.FillRect(b.Bounds(), b.fill)
	if b.onDraw != nil {
		b.onDraw(c)
	}
}

func (b *box) HandleEvent(e input.Event) bool { return b.onEvent != nil && b.onEvent(e) }

func (b *box) resize(w, h float32) {
	b.size = view.Size{W: w, H: h}
	b.RequestLayout()
}

func sized(w, h float32) *box { return &box{size: view.Size{W: w, H: h}, fill: red} }

// A column stacks its children at their own sizes.
type column struct {
	view.Base
	bounded  bool // its width does not follow its children's
	measures int
}

func columnOf(children ...view.View) *column {
	c := new(column)
	for _, child := range children {
		view.AddChild(c, child)
	}
	return c
}

func (c *column) Measure(limits view.Constraints) (size view.Size) {
	c.measures++
	c.bounded = limits.Min.W == limits.Max.W
	for child := range c.Children() {
		s := view.Measure(child, view.Loose(view.Size{W: limits.Max.W, H: view.Unbounded()}))
		size = view.Size{W: max(size.W, s.W), H: size.H + s.H}
	}
	return size
}

func (c *column) Layout(size view.Size) {
	var y float32
	for child := range c.Children() {
		s := view.Measure(child, view.Loose(view.Size{W: size.W, H: view.Unbounded()}))
		view.Place(child, rect(0, y, s.W, s.H))
		y += s.H
	}
}

func (c *column) ChildResized(child view.View, _ view.Constraints, from, to view.Size) bool {
	if !c.bounded || from.H != to.H {
		return false
	}
	r := view.BaseOf(child).Placement()
	r.W = to.W
	view.Place(child, r)
	return true
}

// A scroller shifts its children, and draws a translucent thumb over them.
type scroller struct {
	box
	offset view.Point
}

func (s *scroller) scroll(d view.Point) {
	s.InvalidateRect(s.thumb())
	s.offset = s.offset.Add(d)
	s.InvalidateRect(s.thumb())
	view.ShiftChildren(s, d.Mul(-1))
	for child := range s.Children() {
		s.at[child] = view.BaseOf(child).Placement()
	}
}

func (s *scroller) thumb() view.Rect { return rect(s.Bounds().W-6, 20+s.offset.Y/4, 4, 20) }

func (s *scroller) DrawOver(c *view.Canvas) { c.FillRoundRect(s.thumb(), 2, color.NRGBA{A: 0x80}) }

func (s *scroller) Reveal(r view.Rect) view.Rect {
	d := pt(0, min(r.Y, max(0, r.Max().Y-s.Bounds().H)))
	s.scroll(d)
	return r.Add(d.Mul(-1))
}

// add is like put, but makes the scroller, not its box, the parent.
func (s *scroller) add(child view.View, r view.Rect) *scroller {
	view.AddChild(s, child)
	s.put(child, r)
	return s
}

type label struct {
	view.Base
	text   string
	layout *text.Layout
}

func (l *label) set(s string) {
	l.CheckThread()
	l.text = s
	l.RequestLayout()
}

func (l *label) Measure(c view.Constraints) view.Size {
	l.layout = l.Shape(l.text, text.Params{Width: c.Max.W})
	w, h := l.layout.Size()
	return view.Size{W: w, H: h}
}

func (l *label) Draw(c *view.Canvas) { c.Text(l.layout, view.Point{}, l.Theme().Text) }

// A journal records the events that views get, as "name Kind".
type journal []string

func describe(e input.Event) string {
	switch e := e.(type) {
	case input.Pointer:
		return e.Kind.String()
	case input.Key:
		return e.Code.String() + e.Kind.String()
	case input.Focus:
		if e.Focused {
			return "Focus"
		}
		return "Blur"
	case input.Wheel:
		return "Wheel"
	case input.Text:
		return "Text"
	}
	return "Other"
}

// box returns a view that records its events, and handles those of the given descriptions.
func (j *journal) box(name string, handles ...string) *box {
	return &box{onEvent: func(e input.Event) bool {
		*j = append(*j, name+" "+describe(e))
		return slices.Contains(handles, describe(e))
	}}
}

// expect checks the entries that end in one of the space-separated suffixes, and empties the journal.
func (j *journal) expect(t *testing.T, suffixes string, want ...string) {
	t.Helper()
	var got []string
	for _, entry := range *j {
		if slices.ContainsFunc(strings.Fields(suffixes), func(s string) bool { return strings.HasSuffix(entry, s) }) {
			got = append(got, entry)
		}
	}
	assert.Equal(t, want, got)
	*j = nil
}

func host(t *testing.T, content view.View) *viewtest.Host {
	t.Helper()
	return viewtest.New(t, content, viewtest.Config{Width: 200, Height: 200})
}

func assertAsleep(t *testing.T, h *viewtest.Host) {
	t.Helper()
	h.Loop().RunUntilIdle()
	_, due := h.Loop().NextDue()
	assert.False(t, due, "something is still due")
}

func assertNoBarrier(t *testing.T, h *viewtest.Host) {
	t.Helper()
	ran := false
	_, err := h.Loop().Post(func() { ran = true })
	assert.NoError(t, err)
	h.Loop().RunUntilIdle()
	assert.True(t, ran, "a barrier stands")
}
