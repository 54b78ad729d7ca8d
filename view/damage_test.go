package view_test

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A scene is a random tree, and the random changes that can be made to it.
type scene struct {
	*rapid.T
	views     []view.View // attached or not; the first is the content
	scrollers []*scroller
	layers    []*view.Layer // open or not
	closes    int           // calls of their OnClose
}

func (s *scene) number(lo, hi int) float32 {
	return float32(rapid.IntRange(lo*10, hi*10).Draw(s.T, "tenths")) / 10
}
func (s *scene) choice(n int) int { return rapid.IntRange(0, n-1).Draw(s.T, "choice") }
func (s *scene) pick() view.View  { return s.views[s.choice(len(s.views))] }
func (s *scene) rect() view.Rect {
	return rect(s.number(-10, 70), s.number(-10, 70), 100-s.number(0, 100), 100-s.number(0, 100))
}

func (s *scene) color() color.NRGBA {
	return color.NRGBA{uint8(s.choice(256)), uint8(s.choice(256)), 0x80, []uint8{0xff, 0x70, 0}[s.choice(3)]}
}

// drawing returns one of the things that a canvas can do.
func (s *scene) drawing(b *box) func(*view.Canvas) {
	r, col, size := s.rect(), s.color(), s.number(0, 12)
	var path view.Path
	path.MoveTo(r.Min())
	path.CubeTo(pt(r.X, 90), pt(150, r.Y), r.Max())
	bitmap := view.NewBitmap(checkers(5))
	return []func(*view.Canvas){
		nil,
		func(c *view.Canvas) { c.FillRoundRect(b.Bounds(), size, col) },
		func(c *view.Canvas) { c.StrokeRoundRect(b.Bounds(), size, 2, col) },
		func(c *view.Canvas) { c.FillRect(r, col) },
		func(c *view.Canvas) { c.FillCircle(r.Min(), 3*size, col) },
		func(c *view.Canvas) { c.FillPath(&path, col) },
		func(c *view.Canvas) { c.StrokePath(&path, size, col) },
		func(c *view.Canvas) { c.Bitmap(bitmap, r) },
		func(c *view.Canvas) { c.Text(b.Shape("Jägermeister", text.Params{}), r.Min(), col) },
	}[s.choice(9)]
}

func (s *scene) newView(kind int) view.View {
	var v view.View
	switch kind {
	case 0:
		sc := &scroller{box: box{fill: s.color(), size: s.rect().Size()}}
		sc.onDraw = s.drawing(&sc.box)
		for i := range []int{3, 20}[s.choice(2)] {
			sc.add(&box{fill: color.NRGBA{uint8(40 * i), 0, uint8(90 * i), 0xc0}}, rect(float32(i), 11.3*float32(i), 50, 9))
		}
		v, s.scrollers = sc, append(s.scrollers, sc)
	case 1:
		b := &box{fill: s.color(), size: s.rect().Size()}
		b.onDraw = s.drawing(b)
		v = b
	case 2:
		v = &label{text: "some words to wrap"}
	case 3:
		v = new(column)
	default:
		v = new(view.Base)
	}
	view.BaseOf(v).SetFocusable(true)
	s.views = append(s.views, v)
	return v
}

func boxOf(v view.View) *box {
	if s, ok := v.(*scroller); ok {
		return &s.box
	}
	b, _ := v.(*box)
	return b
}

func isAncestor(a, v view.View) bool {
	for v != nil && v != a {
		v = view.BaseOf(v).Parent()
	}
	return v != nil
}

// isContent reports whether v is the content of the root, or of an open layer.
func (s *scene) isContent(v view.View) bool {
	return v == s.views[0] || view.BaseOf(v).Root() != nil && view.BaseOf(v).Parent() == nil
}

// openLayer shows content in some kind of layer, if it can be shown at anchor.
func (s *scene) openLayer(anchor, content view.View) {
	var l *view.Layer
	closed := func() { s.closes++ }
	if kind := s.choice(4); kind == 0 {
		l, _ = view.OpenModal(anchor, content, closed)
	} else {
		at := []*view.Point{nil, nil, {X: 20.3, Y: 5}}[kind-1]
		l, _ = view.OpenPopup(anchor, content, view.PopupConfig{At: at, Submenu: kind == 2, OnClose: closed})
	}
	if l != nil {
		s.layers = append(s.layers, l)
	}
}

func (s *scene) closeLayer() {
	if len(s.layers) > 0 {
		s.layers[len(s.layers)-1-s.choice(len(s.layers))].Close()
	}
}

// moveTo puts child somewhere in parent, if it can go there.
func (s *scene) moveTo(parent, child view.View) {
	if _, isLabel := parent.(*label); isLabel || s.isContent(child) || isAncestor(child, parent) {
		return
	}
	if old := view.BaseOf(child).Parent(); old != parent {
		if old != nil {
			view.RemoveChild(old, child)
		}
		view.AddChild(parent, child)
	}
	if b := boxOf(parent); b != nil {
		b.put(child, s.rect())
	}
}

func (s *scene) change(h *viewtest.Host) {
	v := s.pick()
	b := view.BaseOf(v)
	switch s.choice(19) {
	case 0, 1, 2, 3, 4:
		s.scrollers[s.choice(len(s.scrollers))].scroll(pt(s.number(-3, 3), s.number(-15, 15)))
	case 5:
		s.moveTo(v, s.newView(s.choice(5)))
	case 6:
		s.moveTo(s.pick(), v)
	case 7:
		if b.Parent() != nil {
			s.moveTo(b.Parent(), v)
		}
	case 8:
		if b.Parent() != nil {
			view.RemoveChild(b.Parent(), v)
		}
	case 9, 10:
		if l, ok := v.(*label); ok {
			l.set(strings.Repeat("word ", s.choice(8)))
		} else if x := boxOf(v); x != nil {
			x.resize(s.number(0, 90), []float32{x.size.H, 12}[s.choice(2)])
		}
	case 11:
		if x := boxOf(v); x != nil {
			x.fill, x.onDraw = s.color(), s.drawing(x)
			x.Invalidate()
		}
	case 12:
		b.SetHidden(!b.Hidden() && v != s.views[0])
	case 13:
		b.SetAlpha(1 - s.number(0, 1))
	case 14:
		h.Root().Push(input.Key{Kind: input.Press, Code: input.KeyTab})
	case 15:
		h.Resize(100+s.number(0, 30), 120, []float32{0, 0, 1, 1.5}[s.choice(4)])
	case 16, 17:
		s.openLayer(v, s.newView(s.choice(4)))
	case 18:
		s.closeLayer()
	}
}

func TestPixelsEqualAFullRedrawAfterAnyChanges(t *testing.T) {
	testkit.Check(t, "100", func(t *rapid.T) {
		s := &scene{T: t}
		content := s.newView(1)
		s.moveTo(content, s.newView(0))
		for range 8 {
			s.moveTo(s.pick(), s.newView(s.choice(5)))
		}
		h := viewtest.New(t, content, viewtest.Config{Width: 120, Height: 120, Scale: []float32{1, 1.25, 2}[s.choice(3)]})
		defer h.Close()
		for range 10 {
			for range 1 + s.choice(3) {
				h.Frame()
				for range 1 + s.choice(4) {
					s.change(h)
				}
			}
			h.Settle()
			h.CheckRedraw()
			for _, l := range h.Root().Layers() {
				r, window := h.Bounds(l.Content()), h.Bounds(content)
				assert.True(t, window.Contains(r.Min()) && window.Contains(r.Max()), "%v is outside %v", r, window)
			}
		}
	})
}

func checkers(n int) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(3, 3, 3+n, 3+n))
	for i := range n * n {
		img.SetNRGBA(3+i%n, 3+i/n, []color.NRGBA{red, {B: 0xff, A: 0x80}}[(i%n+i/n)%2])
	}
	return img
}

func TestScrollingOnARoundedCardDrawsOnlyWhatComesIntoSight(t *testing.T) {
	list, rows := new(scroller), make([]*box, 50)
	list.onDraw = func(c *view.Canvas) {
		c.FillRoundRect(list.Bounds(), 6, white)
		c.StrokeRoundRect(list.Bounds(), 6, 1, black)
	}
	for i := range rows {
		rows[i] = &box{fill: color.NRGBA{R: uint8(5 * i), A: 0xff}}
		list.add(rows[i], rect(20, 20*float32(i), 150, 18))
	}
	h := host(t, list)
	list.scroll(pt(0, 7))
	h.Frame()
	for _, row := range rows[1:9] {
		assert.Equal(t, 1, row.draws)
	}
	assert.Equal(t, 1, rows[10].draws)
	h.CheckRedraw()
}

func TestScrollingUnderAStillMouseAllocatesNothing(t *testing.T) {
	list := new(scroller)
	for i := range 200 {
		list.add(&label{text: "a row of text"}, rect(0, 20*float32(i), 150, 20))
	}
	h := host(t, list)
	h.Move(pt(50, 50))
	var offset view.Value
	offset.OnChange = func(y float64) { list.scroll(pt(0, float32(int(y))-list.offset.Y)) }
	offset.Fling(list, 4000, 0, 3000)
	for range 10 {
		h.Frame()
	}
	presents := h.Presents()
	assert.Zero(t, testing.AllocsPerRun(30, h.Frame))
	assert.Equal(t, presents+31, h.Presents())
}

func TestDistantChangesArePresentedApart(t *testing.T) {
	a, b := sized(0, 0), sized(0, 0)
	h := host(t, new(box).put(a, rect(0, 0, 10, 10)).put(b, rect(150, 150, 50, 50)))
	a.Invalidate()
	b.InvalidateRect(rect(11, 11, 8, 8))
	h.Frame()
	assert.ElementsMatch(t, []image.Rectangle{image.Rect(0, 0, 10, 10), image.Rect(160, 160, 170, 170)}, h.Damage())
}

func TestHiddenWindowGetsNoFramesAndHoldsNoBarrier(t *testing.T) {
	b := sized(0, 0)
	h := host(t, b)
	h.Root().SetVisible(false)
	b.fill = blue
	b.Invalidate()
	assertNoBarrier(t, h)
	assertAsleep(t, h)
	h.Root().SetVisible(true)
	h.Frame()
	assert.Equal(t, blue, h.Pixel(pt(5, 5)))
}

func TestChangesAfterAShiftInTheSameFrameLeaveNoSmear(t *testing.T) {
	for name, change := range map[string]func(page *box, list, badge view.View){
		"what was over it goes": func(page *box, _, badge view.View) { view.RemoveChild(page, badge) },
		"it moves":              func(page *box, list, _ view.View) { page.put(list, rect(100, 0, 100, 200)) },
		"it goes":               func(page *box, list, _ view.View) { view.RemoveChild(page, list) },
	} {
		t.Run(name, func(t *testing.T) {
			list, badge := new(scroller).add(&box{fill: blue}, rect(0, 0, 80, 900)), sized(0, 0)
			page := new(box).put(list, rect(0, 0, 100, 200)).put(badge, rect(10, 100, 20, 20))
			h := host(t, page)
			list.scroll(pt(0, 50))
			change(page, list, badge)
			h.CheckRedraw()
		})
	}
}
