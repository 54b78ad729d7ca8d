package widget_test

import (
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
	"github.com/uiloop/uiloop/view/widget"
)

// A tickingView counts the seconds for which it is attached.
type tickingView struct {
	view.Base
	ticks int
}

func (v *tickingView) Attached() { _, _ = v.Post(func() { v.ticks++ }, mainloop.Every(time.Second)) }

// tallRows returns a list with one row in sight, whose first item alone is given to bind, once.
func tallRows(bind func(row *tickingView)) *widget.List {
	return widget.NewList(widget.ListConfig[*tickingView]{
		Count: 100, RowHeight: 300,
		NewRow: func() *tickingView { return new(tickingView) },
		Bind: func(row *tickingView, _ int) {
			if once := bind; once != nil {
				bind = nil
				once(row)
			}
		},
	})
}

func TestBindingAgainEndsWhatBindStarted(t *testing.T) {
	starts := map[string]func(v *view.Base, run func()){
		"Post":    func(v *view.Base, run func()) { _, _ = v.Post(run, mainloop.Every(time.Millisecond)) },
		"Handler": func(v *view.Base, run func()) { _, _ = v.Handler().Post(run, mainloop.Every(time.Millisecond)) },
		"Animate": func(v *view.Base, run func()) { v.Animate(func(choreographer.Frame) bool { run(); return true }) },
		"PostSlack": func(v *view.Base, run func()) {
			v.PostSlack(func(time.Time) bool { run(); return true })
		},
	}
	ends := map[string]func(*widget.List){
		"Refresh": (*widget.List).Refresh,
		"scroll":  func(l *widget.List) { l.ScrollTo(50) },
		"shrink and grow": func(l *widget.List) {
			l.SetCount(0)
			l.SetCount(100)
		},
	}
	for how, start := range starts {
		for why, end := range ends {
			t.Run(how+"/"+why, func(t *testing.T) {
				var onRow, inRow, outside int
				var l *widget.List
				other := new(view.Base)
				l = tallRows(func(row *tickingView) {
					child := new(view.Base)
					view.AddChild(row, child)
					start(&row.Base, func() { onRow++ })
					start(child, func() { inRow++ })
					start(other, func() { outside++ })
				})
				h := viewtest.New(t, widget.NewStack(other, l), viewtest.Config{})
				h.Advance(50 * time.Millisecond)
				require.Positive(t, min(onRow, inRow))
				end(l)
				h.Frame()
				onRow, inRow, outside = 0, 0, 0
				h.Advance(50 * time.Millisecond)
				assert.Zero(t, onRow+inRow)
				assert.Positive(t, outside)
			})
		}
	}
}

func TestOtherWorkOfARowOutlastsABind(t *testing.T) {
	var row *tickingView
	var taken *mainloop.Handler
	var value view.Value
	added, bar, posts := new(tickingView), widget.NewProgressBar(), 0
	l := tallRows(func(r *tickingView) {
		row, taken = r, r.Handler()
		assert.Same(t, taken, r.Handler())
		view.AddChild(r, added)
		view.AddChild(r, bar)
		bar.SetIndeterminate(true)
		value.MoveTo(r, 1, view.Spring{})
		assert.NoError(t, testkit.Elsewhere(t, func() error {
			_, err := r.Post(func() { posts++ }, mainloop.After(time.Second))
			return err
		}))
	})
	h := viewtest.New(t, l, viewtest.Config{})
	own := row.Handler()
	l.Refresh()
	h.Advance(3 * time.Second)
	assert.Equal(t, []int{3, 3, 1}, []int{row.ticks, added.ticks, posts})
	assert.EqualValues(t, 1, value.Get())
	presents := h.Presents()
	h.Frame()
	assert.Equal(t, presents+1, h.Presents(), "the bar still sweeps")

	_, err := taken.Post(func() {})
	assert.ErrorIs(t, err, mainloop.ErrClosed)
	assert.Same(t, own, row.Handler())
}

func TestBindingARowLeavesTheRowsOfAListInIt(t *testing.T) {
	var handler *mainloop.Handler
	inner := tallRows(func(row *tickingView) { handler = row.Handler() })
	outer := tallRows(func(row *tickingView) { view.AddChild(row, inner) })
	h := viewtest.New(t, outer, viewtest.Config{})
	outer.Refresh()
	h.Frame()
	_, err := handler.Post(func() {})
	assert.NoError(t, err)
}

// buttonRows returns a list of buttons 30 high, which note the index that they were bound to.
func buttonRows(clicked *[]int) *widget.List {
	bound := map[*widget.Button]int{}
	return widget.NewList(widget.ListConfig[*widget.Button]{
		Count: 1000, RowHeight: 30,
		NewRow: func() (b *widget.Button) {
			b = widget.NewButton("Open", func() { *clicked = append(*clicked, bound[b]) })
			return b
		},
		Bind: func(b *widget.Button, i int) { bound[b] = i },
	})
}

func TestAClickNeedsTheIndexThatWasPressed(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*widget.List)
		want   []int
	}{
		"Refresh":      {(*widget.List).Refresh, []int{102}},
		"more rows":    {func(l *widget.List) { l.SetCount(2000) }, []int{102}},
		"fewer rows":   {func(l *widget.List) { l.SetCount(500) }, []int{102}},
		"DropFirst(0)": {func(l *widget.List) { l.DropFirst(0) }, []int{102}},
		"DropFirst(1)": {func(l *widget.List) { l.DropFirst(1) }, nil},
		"its removal":  {func(l *widget.List) { l.SetCount(102) }, nil},
		"a jump":       {func(l *widget.List) { l.ScrollTo(500) }, nil},
	} {
		t.Run(name, func(t *testing.T) {
			var clicked []int
			l := buttonRows(&clicked)
			h := viewtest.New(t, l, viewtest.Config{})
			reset := func() {
				l.SetCount(1000)
				l.ScrollTo(100)
				l.Refresh()
				h.Frame()
				clicked = nil
			}
			reset()
			h.Press(pt(9, 70))
			c.change(l)
			h.Frame()
			h.Release()
			assert.Equal(t, c.want, clicked, "by the mouse")

			reset()
			h.ClickAt(pt(9, 70))
			require.Equal(t, []int{102}, clicked)
			clicked = nil
			h.Send(input.Key{Kind: input.Press, Code: input.KeySpace})
			c.change(l)
			h.Frame()
			h.Send(input.Key{Kind: input.Release, Code: input.KeySpace})
			assert.Equal(t, c.want, clicked, "by the space bar")
			h.CheckRedraw()
		})
	}
}

func TestAReleaseBeforeTheLayoutMissesARemovedRow(t *testing.T) {
	var clicked []int
	l := buttonRows(&clicked)
	h := viewtest.New(t, l, viewtest.Config{})
	h.Press(pt(9, 70))
	l.SetCount(2)
	h.Release()
	assert.Empty(t, clicked)
}

func TestDropFirstLetsAPressOnARowBecomeADrag(t *testing.T) {
	l := buttonRows(new([]int))
	l.ScrollTo(100)
	h := viewtest.New(t, l, viewtest.Config{})
	touch := func(kind input.Kind, y float32) {
		h.Send(input.Pointer{Kind: kind, Source: input.Touch, Button: input.ButtonPrimary, Position: pt(9, y)})
	}
	touch(input.Press, 250)
	l.DropFirst(10)
	touch(input.Move, 200)
	touch(input.Move, 50)
	first, _ := l.Visible()
	assert.Greater(t, first, 93)
}
