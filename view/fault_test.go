package view_test

import (
	"context"
	"image"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A site is a place in which the tree runs a view's code.
type site struct {
	name string
	arm  func(b *box, fn func()) // has fn called there soon; b is at 0,0 and not tiny
}

var sites = []site{
	{"Measure", func(b *box, fn func()) { b.onMeasure = fn; b.RequestLayout() }},
	{"Layout", func(b *box, fn func()) { b.onLayout = fn; b.RequestLayout() }},
	{"Draw", func(b *box, fn func()) { b.onDraw = func(*view.Canvas) { fn() }; b.Invalidate() }},
	{"Press", onEvent("Press", input.Pointer{Kind: input.Press, Button: input.ButtonPrimary, Position: pt(5, 5)})},
	{"Enter", onEvent("Enter", input.Pointer{Kind: input.Move, Position: pt(5, 5)})},
	{"Key", onEvent("APress", input.Key{Kind: input.Press, Code: 'a'})},
	{"Blur", onEvent("Blur", input.Focus{})},
	{"shortcut", func(b *box, fn func()) {
		b.SetShortcut('s', 0, fn)
		pushSoon(b, input.Key{Kind: input.Press, Code: 's'})
	}},
	{"animation", func(b *box, fn func()) { b.Animate(func(choreographer.Frame) bool { fn(); return false }) }},
	{"slack", func(b *box, fn func()) { b.PostSlack(func(time.Time) bool { fn(); return false }) }},
	{"post", func(b *box, fn func()) { _, _ = b.Post(fn) }},
}

func atEachSite(t *testing.T, test func(*testing.T, site)) {
	t.Helper()
	for _, s := range sites {
		t.Run(s.name, func(t *testing.T) { test(t, s) })
	}
}

func onEvent(description string, e input.Event) func(*box, func()) {
	return func(b *box, fn func()) {
		b.onEvent = func(e input.Event) bool {
			if describe(e) == description {
				fn()
			}
			return describe(e) == description
		}
		b.RequestFocus()
		pushSoon(b, e)
	}
}

func pushSoon(b *box, e input.Event) { _, _ = b.Post(func() { b.Root().Push(e) }, mainloop.Urgent()) }

// once is not sync.OnceFunc, which would repeat a panic.
func once(fn func()) func() {
	called := false
	return func() {
		if !called {
			called = true
			fn()
		}
	}
}

func (s site) run(h *viewtest.Host, b *box, fn func()) {
	s.arm(b, once(fn))
	h.Advance(time.Second)
}

func TestTreeMayBeChangedFromInsideAnyCallback(t *testing.T) {
	atEachSite(t, func(t *testing.T, site site) {
		b, other, added := sized(50, 50), sized(50, 50), sized(30, 30)
		col := columnOf(b, other)
		h := host(t, col)
		site.run(h, b, func() {
			other.fill = blue
			other.Invalidate()
			view.RemoveChild(col, b)
			view.AddChild(col, added)
			added.RequestFocus()
		})
		assert.Equal(t, blue, h.Pixel(pt(25, 25)))
		assert.Equal(t, rect(0, 50, 30, 30), h.Bounds(added))
		assertAsleep(t, h)
		h.CheckRedraw()
	})
}

func TestInvalidatingFromInsideAnyCallback(t *testing.T) {
	atEachSite(t, func(t *testing.T, site site) {
		b := sized(50, 50)
		h := host(t, columnOf(b))
		site.run(h, b, func() {
			b.fill = blue
			b.Invalidate()
		})
		assert.Equal(t, blue, h.Pixel(pt(25, 25)))
		assertNoBarrier(t, h)
		assertAsleep(t, h)
	})
}

// A live tree runs on a real looper that survives panics.
type live struct {
	looper   *mainloop.Looper
	root     *view.Root
	box      *box
	panics   chan any
	onScreen chan struct{} // gets a value when the box is presented in blue
}

func startLive(t *testing.T) *live {
	t.Helper()
	l := &live{box: sized(50, 50), panics: make(chan any, 100), onScreen: make(chan struct{}, 100)}
	var err error
	l.looper, err = mainloop.Start(mainloop.Config{OnPanic: func(e *mainloop.PanicError) { l.panics <- e.Value }})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, l.looper.Close()) })
	l.call(t, func() {
		frames := choreographer.New(l.looper, choreographer.Config{Interval: time.Millisecond})
		l.root, err = view.NewRoot(frames, columnOf(l.box), view.RootConfig{Width: 100, Height: 100,
			Present: func(img *image.RGBA, _ []image.Rectangle) {
				if img.RGBAAt(70, 25).R == 0 {
					l.onScreen <- struct{}{}
				}
			}})
	})
	require.NoError(t, err)
	return l
}

// call makes an ordinary call, which a standing barrier would hold up.
func (l *live) call(t *testing.T, fn func()) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	require.NoError(t, l.looper.Call(ctx, fn))
}

func (l *live) assertUsable(t *testing.T) {
	t.Helper()
	pressed := false
	l.call(t, func() {
		l.box.fill = blue
		l.box.resize(80, 50)
		l.box.onEvent = func(e input.Event) bool { pressed = pressed || describe(e) == "Press"; return true }
	})
	await(t, l.onScreen)
	l.call(t, func() {
		l.root.Push(input.Pointer{Kind: input.Press, Source: input.Touch, ID: 1, Position: pt(70, 25)})
	})
	assert.True(t, pressed)
}

func await[T any](t *testing.T, c <-chan T) (v T) {
	t.Helper()
	select {
	case v = <-c:
	case <-time.After(30 * time.Second):
		require.FailNow(t, "timed out")
	}
	return v
}

func TestPanicInAnyCallbackLeavesNoBarrierAndAUsableTree(t *testing.T) {
	atEachSite(t, func(t *testing.T, site site) {
		l := startLive(t)
		l.call(t, func() { site.arm(l.box, once(func() { l.box.Invalidate(); panic("boom") })) })
		assert.Equal(t, "boom", await(t, l.panics))
		l.assertUsable(t)
		assert.Empty(t, l.panics)
	})
}

func TestLastingPanicInDrawIsRetriedOnlyOnce(t *testing.T) {
	l := startLive(t)
	l.call(t, func() { sites[2].arm(l.box, func() { panic("boom") }) })
	await(t, l.panics)
	await(t, l.panics)
	frames := make(chan struct{})
	for range 3 {
		l.root.Choreographer().Post(choreographer.Commit, func(choreographer.Frame) { frames <- struct{}{} })
		await(t, frames)
	}
	l.call(t, func() { l.box.onDraw = nil })
	assert.Empty(t, l.panics)
	l.assertUsable(t)
}

func TestGoexitInAnyCallbackLeavesATreeThatCanBeUsedAgain(t *testing.T) {
	atEachSite(t, func(t *testing.T, site site) {
		l := startLive(t)
		l.call(t, func() { site.arm(l.box, once(runtime.Goexit)) })
		await(t, l.looper.Done())
		content := l.root.Content()
		l.root.Close()

		l.box.fill = blue
		h := host(t, content)
		l.box.resize(80, 50)
		h.Frame()
		assert.Equal(t, blue, h.Pixel(pt(70, 25)))
		assertNoBarrier(t, h)
	})
}

func TestPanicInOneCancelDoesNotLoseTheOthers(t *testing.T) {
	l := startLive(t)
	blurred := make(chan struct{}, 1)
	l.call(t, func() {
		l.box.onEvent = func(e input.Event) bool {
			switch describe(e) {
			case "Cancel":
				panic("boom")
			case "Blur":
				blurred <- struct{}{}
			}
			return true
		}
		l.box.RequestFocus()
		l.root.Push(input.Pointer{Kind: input.Press, Source: input.Touch, ID: 1, Position: pt(5, 5)})
		_, _ = l.looper.Post(func() { l.box.SetEnabled(false) })
	})
	await(t, l.panics)
	await(t, blurred)
}
