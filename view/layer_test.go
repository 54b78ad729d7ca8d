package view_test

import (
	"image"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A stage is a page with a focused anchor at 20,20, which opens layers.
type stage struct {
	*viewtest.Host
	t *testing.T
	journal
	page, anchor *box
}

func newStage(t *testing.T) *stage {
	s := &stage{t: t}
	s.anchor = focusable(s.box("anchor", "Press"))
	s.page = s.box("page", "Press").put(s.anchor, rect(20, 20, 60, 20))
	s.anchor.RequestFocus()
	s.Host = host(t, s.page)
	s.journal = nil
	return s
}

func (s *stage) note(entry string) func() { return func() { s.journal = append(s.journal, entry) } }

func (s *stage) popup(name string, anchor view.View, c view.PopupConfig) (*box, *view.Layer) {
	content := focusable(s.box(name, "Press"))
	c.OnClose = s.note(name + " Closed")
	l, err := view.OpenPopup(anchor, content, c)
	require.NoError(s.t, err)
	s.Frame()
	return content, l
}

func (s *stage) modal(name string, over view.View) (*box, *view.Layer) {
	content := focusable(s.box(name, "Press"))
	l, err := view.OpenModal(over, content, s.note(name+" Closed"))
	require.NoError(s.t, err)
	s.Frame()
	return content, l
}

func TestPopupStaysInsideTheWindow(t *testing.T) {
	for name, c := range map[string]struct {
		anchor view.Rect
		config view.PopupConfig
		size   view.Size
		want   view.Rect
	}{
		"below":             {rect(20, 20, 60, 20), view.PopupConfig{}, view.Size{W: 50, H: 40}, rect(20, 44, 50, 40)},
		"flipped and moved": {rect(170, 170, 30, 20), view.PopupConfig{}, view.Size{W: 50, H: 40}, rect(146, 126, 50, 40)},
		"cut to its side":   {rect(20, 120, 60, 20), view.PopupConfig{}, view.Size{W: 500, H: 500}, rect(4, 4, 192, 112)},
		"over a big anchor": {rect(0, 0, 200, 200), view.PopupConfig{}, view.Size{W: 50, H: 40}, rect(4, 156, 50, 40)},
		"at a point":        {rect(20, 20, 60, 20), view.PopupConfig{At: &view.Point{X: 5, Y: 5}}, view.Size{W: 50, H: 40}, rect(26, 26, 50, 40)},
		"flipped at one":    {rect(0, 0, 200, 200), view.PopupConfig{At: &view.Point{X: 190, Y: 190}}, view.Size{W: 50, H: 40}, rect(139, 149, 50, 40)},
		"beside":            {rect(20, 20, 60, 20), view.PopupConfig{Submenu: true}, view.Size{W: 50, H: 40}, rect(80, 16, 50, 40)},
		"on the other side": {rect(120, 180, 60, 20), view.PopupConfig{Submenu: true}, view.Size{W: 50, H: 40}, rect(70, 156, 50, 40)},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStage(t)
			s.page.put(s.anchor, c.anchor)
			content, _ := s.popup("popup", s.anchor, c.config)
			content.resize(c.size.W, c.size.H)
			s.CheckRedraw()
			assert.Equal(t, c.want, s.Bounds(content))
			assert.Equal(t, red, s.Pixel(c.want.Center()))
		})
	}
}

func TestPopupFollowsItsAnchorUntilThatIsOutOfSight(t *testing.T) {
	s := newStage(t)
	list, row := new(scroller), sized(0, 0)
	s.page.put(list.add(row, rect(0, 500, 50, 20)), rect(100, 0, 100, 100))
	content, _ := s.popup("popup", row, view.PopupConfig{})
	assert.Equal(t, pt(100, 104), s.Bounds(content).Min(), "the anchor was brought into sight")
	list.scroll(pt(0, 30))
	s.Frame()
	assert.Equal(t, pt(100, 74), s.Bounds(content).Min())
	list.scroll(pt(0, 70))
	s.CheckRedraw()
	s.expect(t, "Closed", "popup Closed")
}

func TestPopupFollowsAnAnchorWithNoSize(t *testing.T) {
	s := newStage(t)
	list, spot := new(scroller), new(box)
	s.page.put(list.add(spot, rect(0, 0, 0, 0)), rect(100, 100, 0, 0))
	content, _ := s.popup("popup", spot, view.PopupConfig{})
	list.scroll(pt(0, 30))
	s.Frame()
	assert.Equal(t, pt(100, 74), s.Bounds(content).Min())
	view.Place(spot, rect(10, 0, 0, 0))
	s.Frame()
	assert.Equal(t, pt(110, 104), s.Bounds(content).Min())
}

func TestWhatClosesAPopup(t *testing.T) {
	for name, act := range map[string]func(*stage, *view.Layer){
		"Close, twice":         func(_ *stage, l *view.Layer) { l.Close(); l.Close() },
		"Escape":               func(s *stage, _ *view.Layer) { s.Key(input.KeyEscape) },
		"a press outside":      func(s *stage, _ *view.Layer) { s.ClickAt(pt(150, 150)) },
		"a press on anchor":    func(s *stage, _ *view.Layer) { s.Click(s.anchor) },
		"a press on shadow":    func(s *stage, _ *view.Layer) { s.ClickAt(pt(83, 60)) },
		"a right click":        func(s *stage, _ *view.Layer) { s.RightClickAt(pt(150, 150)) },
		"a finger":             func(s *stage, _ *view.Layer) { s.Swipe(pt(150, 150), pt(30, 50), time.Second) },
		"its anchor's removal": func(s *stage, _ *view.Layer) { view.RemoveChild(s.page, s.anchor) },
		"hiding":               func(s *stage, _ *view.Layer) { s.anchor.SetHidden(true) },
		"disabling":            func(s *stage, _ *view.Layer) { s.page.SetEnabled(false) },
		"the focus moving":     func(s *stage, _ *view.Layer) { s.page.RequestFocus() },
		"another window":       func(s *stage, _ *view.Layer) { s.Send(input.Focus{}) },
		"another popup":        func(s *stage, _ *view.Layer) { s.popup("other", s.anchor, view.PopupConfig{}) },
		"a modal layer":        func(s *stage, _ *view.Layer) { s.modal("other", s.anchor) },
		"new content":          func(s *stage, _ *view.Layer) { require.NoError(s.t, s.Root().SetContent(new(box))) },
		"the root closing":     func(s *stage, _ *view.Layer) { s.Root().Close() },
	} {
		t.Run(name, func(t *testing.T) {
			s := newStage(t)
			s.page.OnContextMenu(func(view.Point) { t.Error("a context menu was asked for") })
			content, l := s.popup("popup", s.anchor, view.PopupConfig{})
			act(s, l)
			s.journal = slices.DeleteFunc(s.journal, func(e string) bool { return e == "popup EscapePress" })
			s.expect(t, ends+" Closed", "popup Closed")
			assert.Nil(t, content.Root())
			assert.NotPanics(t, func() { view.AddChild(new(box), content) })
			s.CheckRedraw()
		})
	}
}

func TestPopupsNest(t *testing.T) {
	s := newStage(t)
	outer, _ := s.popup("outer", s.anchor, view.PopupConfig{})
	s.popup("inner", outer, view.PopupConfig{})
	s.Click(outer)
	s.expect(t, "Press Closed", "inner Closed")
	assert.Same(t, outer, s.Root().Focus())

	outer.SetFocusable(false)
	s.popup("sub", outer, view.PopupConfig{Submenu: true})
	s.Click(outer)
	s.expect(t, "Press Closed", "outer Press")
	s.Key(input.KeyEscape)
	s.expect(t, "Closed", "sub Closed")

	s.popup("sub", outer, view.PopupConfig{Submenu: true})
	s.ClickAt(pt(190, 190))
	s.expect(t, "Press Closed", "sub Closed", "outer Closed")
	assert.Same(t, s.anchor, s.Root().Focus())
}

func TestPopupWithNothingFocusableLeavesTheKeysButEscape(t *testing.T) {
	s := newStage(t)
	s.anchor.SetShortcut(input.KeyEscape, 0, s.note("anchor Shortcut"))
	s.Send(input.Key{Kind: input.Press, Code: 'a'})
	_, err := view.OpenPopup(s.anchor, sized(9, 9), view.PopupConfig{OnClose: s.note("Closed")})
	require.NoError(t, err)
	s.Send(input.Key{Kind: input.Press, Code: 'a', Repeat: true})
	s.Key(input.KeyEscape)
	s.expect(t, "Press Shortcut Closed Blur", "anchor APress", "page APress", "anchor APress", "page APress", "Closed")
}

func TestModalLayerKeepsAllInputAndGivesTheFocusBack(t *testing.T) {
	s := newStage(t)
	s.page.SetShortcut('s', input.ModCtrl, s.note("page Shortcut"))
	s.anchor.SetCursor(view.CursorHand)
	s.Press(pt(30, 30))
	content, l := s.modal("modal", s.anchor)
	s.expect(t, "Cancel Leave Blur Focus", "anchor Cancel", "anchor Leave", "page Leave", "anchor Blur", "modal Focus")
	assert.Equal(t, rect(70, 85, 60, 30), s.Bounds(content))

	s.Release()
	s.Click(s.anchor)
	s.Wheel(pt(30, 30), 1)
	s.Send(input.Drop{Position: pt(30, 30), Text: "x"})
	assert.Empty(t, s.journal)
	assert.Equal(t, view.CursorArrow, s.Cursor())

	for range 2 { // with the focus, and with none
		s.Key('s', input.ModCtrl)
		s.Send(input.Text{Text: "x"})
		s.Key(input.KeyTab)
		assert.Same(t, content, s.Root().Focus())
		content.ClearFocus()
	}
	for _, entry := range s.journal {
		assert.Regexp(t, "^modal", entry)
	}
	content.SetShortcut('s', input.ModCtrl, s.note("modal Shortcut"))
	s.Key('s', input.ModCtrl)
	l.Close()
	s.Key('s', input.ModCtrl)
	s.expect(t, "Shortcut Closed", "modal Shortcut", "modal Closed", "page Shortcut")
	assert.Same(t, s.anchor, s.Root().Focus())
}

func TestFocusGoesBackPastALayerThatClosedFirstOrToWhatAskedForIt(t *testing.T) {
	s := newStage(t)
	_, lower := s.modal("lower", s.page)
	content, upper := s.modal("upper", s.page)
	lower.Close()
	assert.Same(t, content, s.Root().Focus())
	upper.Close()
	assert.Same(t, s.anchor, s.Root().Focus())

	content, upper = s.modal("upper", s.page)
	s.page.RequestFocus()
	assert.Same(t, content, s.Root().Focus())
	upper.Close()
	assert.Same(t, s.page, s.Root().Focus())
}

func TestAKeyHeldAsALayerOpensOrClosesDoesNothingMore(t *testing.T) {
	s := newStage(t)
	repeat := func(code input.KeyCode) input.Key { return input.Key{Kind: input.Press, Code: code, Repeat: true} }
	s.page.SetShortcut('n', 0, func() {
		_, err := view.OpenModal(s.page, &editor{box: focusable(s.box("modal", "Text"))}, nil)
		require.NoError(t, err)
	})
	s.Send(input.Key{Kind: input.Press, Code: 'n'}, input.Text{Text: "n"}, repeat('n'), input.Text{Text: "n"})
	s.Send(input.Key{Kind: input.Release, Code: 'n'})
	s.expect(t, ends+" Text", "anchor NPress", "page NPress")
	s.Type("n")
	s.expect(t, "Text", "modal Text")

	s.modal("upper", s.page)
	s.Send(input.Key{Kind: input.Press, Code: input.KeyEscape}, repeat(input.KeyEscape), repeat(input.KeyEscape))
	assert.Len(t, s.Root().Layers(), 1)
}

func TestWorkGoesOnUnderALayerAndDamageStaysPartial(t *testing.T) {
	s := newStage(t)
	_, popup := s.popup("popup", s.anchor, view.PopupConfig{})
	damaged := func() (all image.Rectangle) {
		for _, r := range s.Damage() {
			all = all.Union(r)
		}
		return all
	}
	assert.Equal(t, image.Rect(8, 20, 92, 86), damaged())
	popup.Close()
	s.Frame()
	assert.Equal(t, image.Rect(8, 20, 92, 86), damaged())

	content, _ := s.modal("modal", s.anchor)
	content.Invalidate()
	s.Frame()
	assert.Equal(t, image.Rect(70, 85, 130, 115), damaged())
	assertAsleep(t, s.Host)

	ticks, steps := 0, 0
	_, err := s.anchor.Post(func() { ticks++ }, mainloop.Every(100*time.Millisecond))
	require.NoError(t, err)
	s.anchor.Animate(func(choreographer.Frame) bool {
		steps++
		s.anchor.Invalidate()
		return true
	})
	s.Advance(time.Second)
	assert.Equal(t, []int{10, 60}, []int{ticks, steps})
	assert.Equal(t, image.Rect(20, 20, 80, 40), damaged())
	assert.Zero(t, testing.AllocsPerRun(100, s.Frame))
}

func TestALayerIsRefusedWithItsCause(t *testing.T) {
	s := newStage(t)
	refusal := func(_ *view.Layer, err error) error { return err }
	assert.ErrorIs(t, refusal(view.OpenModal(new(box), new(box), nil)), view.ErrDetached)
	assert.ErrorContains(t, refusal(view.OpenModal(nil, new(box), nil)), "over a nil view")
	assert.ErrorContains(t, refusal(view.OpenModal(s.page, nil, nil)), "add a nil view")
	assert.ErrorContains(t, refusal(view.OpenModal(s.page, s.anchor, nil)), "already has a parent")
	assert.Empty(t, s.Root().Layers())
	_, l := s.modal("modal", s.page)
	assert.ErrorContains(t, refusal(view.OpenPopup(s.anchor, new(box), view.PopupConfig{})), "under a modal layer")
	assert.True(t, testkit.Elsewhere(t, func() bool { return assert.Panics(t, l.Close) })) //uivet:ignore the wrong thread, on purpose
	assert.Len(t, s.Root().Layers(), 1)
}

func TestContextMenuIsAskedOfTheInnermostViewIfNoneTakesThePress(t *testing.T) {
	var asked []view.Point
	takes, child := false, focusable(new(box))
	parent := new(box).put(child, rect(10, 10, 20, 20))
	page := (&box{onEvent: func(input.Event) bool { return takes }}).put(parent, rect(100, 100, 50, 50))
	page.OnContextMenu(func(view.Point) { t.Error("the outer view was asked") })
	parent.OnContextMenu(func(at view.Point) { asked = append(asked, at) })
	h := host(t, page)
	for range 2 {
		h.ClickAt(pt(111, 112))
		h.RightClickAt(pt(111, 112))
		h.Key(input.KeyMenu)
		h.Key(input.KeyF10, input.ModShift)
		takes = true
	}
	assert.Equal(t, []view.Point{pt(11, 12), pt(20, 20), pt(20, 20)}, asked)
}
