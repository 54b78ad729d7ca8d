package view_test

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

func TestChildrenKeepTheirOrder(t *testing.T) {
	a, b, c, d := new(box), new(box), new(box), new(box)
	col := columnOf(b, d)
	view.InsertChild(col, a, b)
	view.InsertChild(col, c, d)
	assert.True(t, slices.Equal([]view.View{a, b, c, d}, slices.Collect(col.Children())))
	assert.Same(t, col, a.Parent())

	for child := range col.Children() {
		assert.True(t, view.RemoveChild(col, child))
	}
	assert.Empty(t, slices.Collect(col.Children()))
	assert.False(t, view.RemoveChild(col, a))
}

func TestBadAdditionsAreRefused(t *testing.T) {
	leaf := new(box)
	inner := columnOf(leaf)
	outer := columnOf(inner)
	const cycle = "view: cannot add a *view_test.column to itself or to one of its own descendants"
	assert.PanicsWithValue(t, cycle, func() { view.AddChild(outer, outer) })
	assert.PanicsWithValue(t, cycle, func() { view.AddChild(inner, outer) })
	assert.PanicsWithValue(t, "view: the *view_test.box already has a parent; remove it from there first", func() { view.AddChild(outer, leaf) })
	assert.PanicsWithValue(t, "view: cannot add a nil view", func() { view.AddChild(outer, nil) })
	assert.PanicsWithValue(t, "view: cannot add a nil view", func() { view.AddChild(outer, (*box)(nil)) })
	assert.Panics(t, func() { view.InsertChild(outer, new(box), leaf) })
	assert.Same(t, inner, leaf.Parent())

	h := host(t, outer)
	assert.Nil(t, outer.Parent())
	_, err := view.NewRoot(h.Root().Choreographer(), outer, view.RootConfig{})
	assert.ErrorContains(t, err, "already has a parent")
	assert.ErrorContains(t, h.Root().SetContent(leaf), "already has a parent")
	assert.Same(t, outer, h.Root().Content())
}

func TestTreeWorksAtTheDepthLimitAndRefusesMore(t *testing.T) {
	var j journal
	leaf := j.box("leaf", "Press")
	var top view.View = leaf
	for range view.MaxDepth - 1 {
		parent := new(view.Base)
		view.AddChild(parent, top)
		top = parent
	}
	const message = "would nest views 1025 deep, and the limit is 1024"
	assert.Contains(t, panicOf(func() { columnOf(top) }), message)
	h := host(t, top)
	assert.Contains(t, panicOf(func() { view.AddChild(leaf, new(box)) }), message)

	leaf.fill = blue
	leaf.RequestLayout()
	h.Click(leaf)
	j.expect(t, "Press Release", "leaf Press", "leaf Release")
	assert.Equal(t, blue, h.Pixel(pt(5, 5)))
}

func panicOf(fn func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	fn()
	return ""
}

func TestTouchingFromAnotherGoroutinePanicsBeforeAnyChange(t *testing.T) {
	b, l := sized(10, 10), &label{text: "old"}
	col := columnOf(b, l)
	h := host(t, col)
	var moving view.Value
	for name, touch := range map[string]func(){
		"Invalidate":    b.Invalidate,
		"RequestLayout": b.RequestLayout,
		"RequestFocus":  b.RequestFocus,
		"SetHidden":     func() { b.SetHidden(true) },
		"SetEnabled":    func() { b.SetEnabled(false) },
		"setter":        func() { l.set("new") },
		"AddChild":      func() { view.AddChild(col, new(box)) },
		"RemoveChild":   func() { view.RemoveChild(col, b) },
		"Place":         func() { view.Place(b, rect(1, 1, 1, 1)) },
		"MoveTo":        func() { moving.MoveTo(b, 1, view.Spring{}) },
		"SetTheme":      func() { h.Root().SetTheme(view.DarkTheme()) },
		"Close":         h.Root().Close,
	} {
		message := make(chan string)
		go func() { message <- panicOf(touch) }()
		assert.Regexp(t, "another goroutine.*Post", <-message, name)
	}
	assertNoBarrier(t, h)
	assertAsleep(t, h)
	assert.Equal(t, "old", l.text)
	assert.Len(t, slices.Collect(col.Children()), 2)
	assert.True(t, b.Enabled() && !b.Hidden() && !b.Focused())
}

type lodger struct {
	box
	log *[]string
}

func (l *lodger) Attached() { *l.log = append(*l.log, fmt.Sprint("attached ", l.Root() != nil)) }
func (l *lodger) Detached() { *l.log = append(*l.log, fmt.Sprint("detached ", l.Root() == nil)) }

func TestAttachedAndDetachedAlternate(t *testing.T) {
	var log []string
	page := columnOf(&lodger{log: &log})
	col := columnOf(page)
	assert.Empty(t, log)
	h := host(t, col)
	view.RemoveChild(col, page)
	view.AddChild(col, page)
	h.Close()
	assert.Equal(t, []string{"attached true", "detached true", "attached true", "detached true"}, log)
}

func TestDetachingEndsWorkAndPinsNothing(t *testing.T) {
	col := new(column)
	for range 20 { // enough for an index
		view.AddChild(col, sized(10, 1))
	}
	h := host(t, col)
	ran := 0
	gone := func() weak.Pointer[box] {
		b := sized(50, 50)
		b.onEvent = func(input.Event) bool { return true }
		view.AddChild(col, b)
		h.Frame()
		b.RequestFocus()
		h.Press(h.Bounds(b).Center())
		h.Send(input.Key{Kind: input.Press, Code: 'a'})
		touch := func() { ran++; b.Invalidate() }
		_, err := b.Post(touch, mainloop.After(time.Hour))
		require.NoError(t, err)
		b.Animate(func(choreographer.Frame) bool { touch(); return true })
		b.PostSlack(func(time.Time) bool { touch(); return true })
		b.RequestLayout()

		view.RemoveChild(col, b)
		_, err = b.Post(touch)
		assert.ErrorIs(t, err, view.ErrDetached)
		assert.Nil(t, b.Handler())
		return weak.Make(b)
	}()
	runtime.GC()
	assert.Nil(t, gone.Value())
	h.Frame()
	assertAsleep(t, h)
	h.Advance(2 * time.Hour)
	assert.Zero(t, ran)
}

func TestPostRacesSafelyWithDetaching(t *testing.T) {
	b := new(box)
	col := columnOf(b)
	h := host(t, col)
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for range 2000 {
				if _, err := b.Post(func() { assert.NotNil(t, b.Root()) }); err != nil {
					assert.ErrorIs(t, err, view.ErrDetached)
				}
			}
		})
	}
	for range 500 {
		view.RemoveChild(col, b)
		h.Frame()
		view.AddChild(col, b)
		h.Frame()
	}
	wg.Wait()
}

func TestClosingFromInsideAnyCallback(t *testing.T) {
	atEachSite(t, func(t *testing.T, site site) {
		b := sized(50, 50)
		h := host(t, columnOf(b))
		site.run(h, b, h.Root().Close)
		assert.Nil(t, b.Root())
		assertNoBarrier(t, h)
		assertAsleep(t, h)
	})
}

func TestRootClosesAfterItsLooper(t *testing.T) {
	var log []string
	b := &lodger{log: &log}
	h := host(t, b)
	b.Invalidate()
	require.NoError(t, h.Loop().Close())
	h.Root().Close()
	assert.Len(t, log, 2)
}
