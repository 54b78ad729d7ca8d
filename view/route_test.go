package view_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

const ends = "Press Release Cancel"

type interceptor struct {
	*box
	intercept func(input.Pointer) bool
}

func (i *interceptor) Intercept(e input.Pointer) bool { return i.intercept(e) }

type ghost struct{ *box }

func (ghost) HitTest(view.Point) bool { return false }

func TestPressGoesToTheTopmostViewAndBubbles(t *testing.T) {
	var j journal
	under, over, parent := j.box("under", "Press"), j.box("over"), j.box("parent", "Press")
	parent.put(under, rect(0, 0, 100, 100)).put(over, rect(50, 0, 100, 100)).put(ghost{j.box("ghost", "Press")}, rect(0, 0, 200, 200))
	h := host(t, parent)
	h.ClickAt(pt(70, 10))
	j.expect(t, ends, "over Press", "parent Press", "parent Release")
	h.ClickAt(pt(49.9, 10))
	j.expect(t, ends, "under Press", "under Release")
	under.SetEnabled(false)
	h.ClickAt(pt(10, 10))
	j.expect(t, ends, "parent Press", "parent Release")
}

func TestOwnerKeepsTheGestureOutsideItsBounds(t *testing.T) {
	var got []input.Pointer
	owner := &box{onEvent: func(e input.Event) bool {
		if e, ok := e.(input.Pointer); ok && e.Kind != input.Enter && e.Kind != input.Leave {
			e.History = append([]input.Sample(nil), e.History...)
			got = append(got, e)
		}
		return true
	}}
	var j journal
	h := host(t, new(box).put(owner, rect(20, 30, 10, 10)).put(j.box("other", "Press"), rect(100, 100, 50, 50)))
	h.Press(pt(25, 35))
	got = nil
	h.Send(input.Pointer{Kind: input.Move, Position: pt(60, 60)}, input.Pointer{Kind: input.Move, Position: pt(120, 130)},
		input.Pointer{Kind: input.Press, Button: input.ButtonSecondary, Position: pt(120, 130)})
	assert.False(t, owner.Hovered())
	assert.Empty(t, j)
	h.Release()

	require.Len(t, got, 3)
	assert.Equal(t, pt(100, 100), got[0].Position)
	assert.Equal(t, pt(40, 30), got[0].History[0].Position)
	assert.Equal(t, input.Move, got[1].Kind)
	assert.Equal(t, input.ButtonPrimary|input.ButtonSecondary, got[1].Buttons)
	assert.Equal(t, input.Release, got[2].Kind)
}

func interceptingHost(t *testing.T, j *journal, child *box) *viewtest.Host {
	t.Helper()
	parent := &interceptor{j.box("parent"), func(e input.Pointer) bool {
		*j = append(*j, "watch "+describe(e))
		return e.Position.Y > 50
	}}
	view.AddChild(parent, child)
	parent.put(child, rect(0, 0, 200, 200))
	return host(t, parent)
}

func TestParentInterceptsAndTheChildGetsACancel(t *testing.T) {
	var j journal
	h := interceptingHost(t, &j, j.box("child", "Press"))
	h.ClickAt(pt(10, 10))
	j.expect(t, ends, "watch Press", "child Press", "child Release", "watch Release")
	h.Drag(pt(10, 10), pt(10, 100), 5*viewtest.FrameInterval)
	j.expect(t, ends, "watch Press", "child Press", "child Cancel", "parent Release")
	h.ClickAt(pt(10, 100))
	j.expect(t, ends, "watch Press", "parent Press", "watch Cancel")
}

func TestChildCanKeepItsGesture(t *testing.T) {
	var j journal
	child := j.box("child", "Press")
	record := child.onEvent
	child.onEvent = func(e input.Event) bool {
		child.KeepGesture()
		return record(e)
	}
	interceptingHost(t, &j, child).Swipe(pt(10, 10), pt(10, 100), 5*viewtest.FrameInterval)
	j.expect(t, ends, "watch Press", "child Press", "child Release", "watch Release")
}

func TestHoverAndCursorFollowContentUnderAStillMouse(t *testing.T) {
	var j journal
	a, b, list := j.box("a"), j.box("b"), new(scroller)
	list.add(a, rect(0, 0, 100, 50)).add(b, rect(0, 50, 100, 50))
	list.SetCursor(view.CursorMove)
	a.SetCursor(view.CursorHand)
	h := host(t, list)
	h.Move(pt(10, 40))
	j.expect(t, "Enter Leave", "a Enter")
	assert.Equal(t, view.CursorHand, h.Cursor())
	assert.True(t, a.Hovered() && list.Hovered())

	list.scroll(pt(0, 20))
	h.Frame()
	j.expect(t, "Enter Leave", "a Leave", "b Enter")
	assert.Equal(t, view.CursorMove, h.Cursor())

	h.Send(input.Pointer{Kind: input.Leave, Position: pt(10, 40)})
	j.expect(t, "Enter Leave", "b Leave")
	assert.Equal(t, view.CursorArrow, h.Cursor())
}

func TestWheelAndDropBubbleFromUnderTheMouse(t *testing.T) {
	var j journal
	h := host(t, j.box("outer", "Wheel").put(j.box("middle", "Wheel").put(j.box("inner", "Other"), rect(0, 0, 50, 50)), rect(0, 0, 99, 99)))
	h.Wheel(pt(10, 10), 1)
	j.expect(t, "Wheel", "inner Wheel", "middle Wheel")
	h.Send(input.Drop{Position: pt(10, 10), Text: "x"})
	j.expect(t, "Other", "inner Other")
}

// An actor is a view that does random things to the tree from inside its handlers.
type actor struct {
	box
	play *play
	open map[any]bool // presses that are owed an end, hover and focus
}

type watchingActor struct{ actor }

type play struct {
	scene
	host   *viewtest.Host
	budget int // of meddling within one step
}

type pointerID struct {
	source   input.Source
	id       int
	watching bool
}

func (a *actor) toggle(key any, open bool) {
	require.NotEqual(a.play.T, open, a.open[key], "%+v twice in a row (open: %v)", key, open)
	if a.open[key] = open; !open {
		delete(a.open, key)
	}
}

func (a *actor) HandleEvent(e input.Event) (handled bool) {
	handled = a.play.choice(3) != 2
	if strings.HasSuffix(describe(e), "Press") {
		require.False(a.play.T, a.play.covered(a), "a press got under a modal layer")
	}
	switch e := e.(type) {
	case input.Pointer:
		id, watch := pointerID{e.Source, e.ID, false}, pointerID{e.Source, e.ID, true}
		switch e.Kind {
		case input.Press:
			if handled {
				delete(a.open, watch)
				a.toggle(id, true)
			}
		case input.Release, input.Cancel:
			if a.open[watch] && !a.open[id] { // it took the gesture over
				id = watch
			}
			a.toggle(id, false)
		case input.Enter, input.Leave:
			a.toggle("hover", e.Kind == input.Enter)
		case input.Move:
		}
	case input.Key:
		if e.Kind == input.Press && handled {
			a.toggle(e.Code, true)
		} else if e.Kind == input.Cancel || e.Kind == input.Release {
			delete(a.open, e.Code) // the end of a press that nobody handled bubbles
		}
	case input.Focus:
		a.toggle("focus", e.Focused)
	}
	a.play.maybeMeddle()
	return handled
}

func (a *watchingActor) Intercept(e input.Pointer) bool {
	if e.Kind != input.Move {
		a.toggle(pointerID{e.Source, e.ID, true}, e.Kind == input.Press)
	}
	a.play.maybeMeddle()
	return a.play.choice(4) == 3
}

// covered reports whether a modal layer lies over v.
func (p *play) covered(v view.View) bool {
	for view.BaseOf(v).Parent() != nil {
		v = view.BaseOf(v).Parent()
	}
	for _, l := range slices.Backward(p.host.Root().Layers()) {
		if view.BaseOf(l.Content()) == view.BaseOf(v) {
			return false
		}
		if l.Modal() {
			return true
		}
	}
	return false
}

func (p *play) maybeMeddle() {
	if p.budget > 0 && p.choice(4) == 3 {
		p.budget--
		p.meddle()
	}
}

func (p *play) meddle() {
	v := p.pick()
	b := view.BaseOf(v)
	switch p.choice(9) {
	case 0:
		b.RequestFocus()
	case 1:
		b.SetHidden(!b.Hidden())
	case 2:
		b.SetEnabled(!b.Enabled())
	case 3:
		b.KeepGesture()
	case 4, 5:
		if b.Parent() != nil {
			view.RemoveChild(b.Parent(), v)
		}
		if v != p.views[0] {
			p.openLayer(p.pick(), v)
		}
	case 6:
		p.closeLayer()
	default:
		if b.Parent() != nil {
			view.RemoveChild(b.Parent(), v)
		}
		if to := p.pick(); !p.isContent(v) && b.Parent() == nil && !isAncestor(v, to) {
			view.AddChild(to, v)
		}
	}
}

func (a *actor) Measure(view.Constraints) view.Size { return view.Size{W: 40, H: 20} }

func (a *actor) Layout(s view.Size) {
	x := float32(0)
	for child := range a.Children() {
		view.Place(child, rect(x, 0, s.W-x, s.H))
		x += s.W / 3
	}
}

func (p *play) input() {
	kinds := []input.Kind{input.Press, input.Move, input.Release, input.Press, input.Move, input.Cancel, input.Leave}
	e := input.Pointer{Kind: kinds[p.choice(len(kinds))], Position: pt(p.number(0, 110), 5)}
	switch p.choice(8) {
	case 0, 1, 2:
		e.Button = input.ButtonPrimary << p.choice(2)
		p.host.Root().Push(e)
	case 3, 4:
		e.Source, e.ID = input.Touch, p.choice(2)
		p.host.Root().Push(e)
	case 5, 6:
		p.host.Root().Push(input.Key{Kind: kinds[2*p.choice(2)], Code: []input.KeyCode{'a', input.KeyTab, input.KeyEscape}[p.choice(3)]})
	case 7:
		p.host.Root().Push(input.Focus{Focused: p.choice(2) == 0})
	}
}

func TestEveryPressEndsInExactlyOneReleaseOrCancel(t *testing.T) {
	testkit.Check(t, "100", func(t *rapid.T) {
		p := &play{scene: scene{T: t}}
		var actors []*actor
		for i := range 8 {
			w := &watchingActor{actor{play: p, open: map[any]bool{}}}
			v := []view.View{w, &w.actor}[p.choice(2)]
			w.SetFocusable(p.choice(2) == 0)
			if i > 0 {
				view.AddChild(p.pick(), v)
			}
			p.views, actors = append(p.views, v), append(actors, &w.actor)
		}
		p.host = viewtest.New(t, p.views[0], viewtest.Config{Width: 100, Height: 10})
		for range 60 {
			p.budget = 3
			[]func(){p.input, p.input, p.input, p.host.Frame, p.maybeMeddle}[p.choice(5)]()
			require.Equal(t, len(p.layers), p.closes+len(p.host.Root().Layers()), "each layer is open, or has said once that it closed")
			if focus := p.host.Root().Focus(); focus != nil {
				require.False(t, p.covered(focus), "the focus is under a modal layer")
			}
		}
		p.budget = 0
		p.host.Close()
		require.Equal(t, len(p.layers), p.closes)
		for _, a := range actors {
			require.Empty(t, a.open)
		}
	})
}
