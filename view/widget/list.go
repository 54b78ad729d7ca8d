package widget

import (
	"fmt"
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// MaxRows is the greatest number of rows in a [List].
const MaxRows = math.MaxInt32

// ListConfig describes a [List] whose rows are views of type V.
type ListConfig[V view.View] struct {
	// Count is the number of rows at first.
	Count int
	// RowHeight is the height of every row, which grows with [view.Appearance.TextScale].
	// With 0 it is what the first row shown wants.
	RowHeight float32
	// NewRow makes a row. It is called about as often as there are rows in sight.
	NewRow func() V
	// Bind makes row show the item at index. The row may have shown another
	// before, so it must set all that can differ.
	//
	// What Bind starts on the row or a view in it, through Post, PostSlack, Animate
	// or a Handler that it takes, ends when the row is next bound. So it can load
	// the item with mainloop.Go, and the result never lands on another.
	Bind func(row V, index int)
}

// A List scrolls through rows of one height, as a [Scroll] would. It holds views
// only for the rows in sight and, while scrolling, for the next few, which it
// binds between frames. Time and memory do not depend on the number of rows.
//
// A row that goes out of sight, or whose item is removed, is used again for another
// item. First it loses the focus and its popups, and its callbacks run while it still
// shows the old item. Nothing of that item is left in it: see [view.RecycleChild].
//
// A List takes all the room it is offered. Its methods are for the loop thread
// once it is attached.
type List struct {
	view.Base
	scroll    scrollPair // only a Table's rows are wide enough to scroll across
	rows      recycler
	count     int
	follow    bool
	selection selection
	noFocus   bool // a Table takes the focus for its rows

	wantHeight float32 // 0: measure a row
	rowHeight  float64 // on whole pixels; 1 until the first layout with a row
	heightFor  rowLook // what rowHeight was worked out for
}

type rowLook struct {
	scale      float32
	theme      view.Theme
	selectable bool
}

// NewList returns a List, scrolled to its top.
func NewList[V view.View](c ListConfig[V]) *List {
	if c.NewRow == nil || c.Bind == nil {
		panic("widget: a ListConfig needs both NewRow and Bind")
	}
	checkAmount("a row height", c.RowHeight)
	l := &List{wantHeight: c.RowHeight, rowHeight: 1, selection: selection{index: -1}}
	l.rows.init(l, func() (row view.View) {
		view.RunCallback(l, c.NewRow, func() { row = c.NewRow() })
		return row
	}, func(row view.View, i int) {
		view.RunCallback(l, c.Bind, func() { c.Bind(row.(V), i) })
	})
	l.scroll.init(&l.Base, func(by float64) {
		l.rows.expect(by / l.rowHeight)
		if l.selection.index >= 0 && math.Abs(by) >= l.scroll.main.viewport {
			l.Invalidate() // nothing was copied, and the rows do not cover the selection
		}
		l.RequestLayout()
	}, func(float64) { l.RequestLayout() })
	l.SetCount(c.Count)
	return l
}

// Count returns the number of rows.
func (l *List) Count() int {
	l.CheckThread()
	return l.count
}

// SetCount adds or removes rows at the end, up to [MaxRows]. The others are
// taken to be unchanged; if they are not, call [List.Refresh] too.
func (l *List) SetCount(n int) {
	l.CheckThread()
	checkMade(l.rows.list != nil, "List")
	if n < 0 || n > MaxRows {
		panic(fmt.Sprintf("widget: a list can have 0 to %d rows, not %d", MaxRows, n))
	}
	if n != l.count {
		if l.count = n; l.selection.index >= n {
			l.highlight(-1)
		}
		l.resize(l.scroll.main.viewport)
		l.RequestLayout()
		l.rows.releaseRemoved()
	}
}

// DropFirst removes the first n rows, so that the others' indexes go down by n.
// Rows that are in sight stay where they are, and are not bound again. A click
// that has begun on one is cancelled.
func (l *List) DropFirst(n int) {
	if n < 0 || n > l.Count() {
		panic(fmt.Sprintf("widget: cannot drop %d rows from a list of %d", n, l.count))
	}
	if l.selection.index < n {
		l.highlight(-1)
	} else {
		l.selection.index -= n
	}
	l.count -= n
	l.rows.first -= n
	s, gone := &l.scroll.main, float64(n)*l.rowHeight
	s.repaintBar(func() { s.content, s.position, s.offset = s.content-gone, s.position-gone, s.offset-gone })
	l.resize(s.viewport)
	l.RequestLayout()
	if n > 0 {
		l.rows.releaseRemoved()
		l.rows.cancelInput()
	}
}

// Refresh binds the rows again, before the next frame is drawn. Each keeps its index,
// and with it the focus, an open popup and what can be undone.
func (l *List) Refresh() {
	l.CheckThread()
	l.rows.outdate()
	l.RequestLayout()
}

// ScrollTo brings the row at index to the top, or as near as it can come.
// Any index past the last goes to the end.
func (l *List) ScrollTo(index int) {
	l.CheckThread()
	l.selection.reveal = false // the later call wins
	l.CancelReveal()
	l.scroll.main.jumpTo(float64(index) * l.rowHeight)
}

// Visible returns the indexes of the rows in sight: from first up to, but not including, end.
func (l *List) Visible() (first, end int) {
	l.CheckThread()
	const sliver = 1e-3 // what float error leaves of a row that has just gone
	s := &l.scroll.main
	end = int(min(float64(l.count), math.Ceil((s.offset+s.viewport-sliver)/l.rowHeight)))
	return min(int((s.offset+sliver)/l.rowHeight), end), end
}

// AtEnd reports whether the list is scrolled to its end, or is short enough to need no scrolling.
func (l *List) AtEnd() bool {
	l.CheckThread()
	return l.scroll.main.atEnd()
}

// SetFollow says whether a list that is at its end stays there as rows are
// added, as a log does. Scrolling away suspends that, and scrolling back resumes it.
func (l *List) SetFollow(follow bool) {
	l.CheckThread()
	l.follow = follow
}

func (l *List) resize(viewport float64) {
	s := &l.scroll.main
	stay := l.follow && s.atEnd()
	if s.resize(float64(l.count)*l.rowHeight, viewport); stay && s.position != s.end() {
		s.jumpTo(s.end())
	}
	l.SetFocusable(!l.noFocus && (l.selection.on || s.end() > 0))
}

// Measure implements [view.View].
func (l *List) Measure(c view.Constraints) view.Size {
	checkMade(l.rows.list != nil, "List")
	side := 8 * l.Theme().ControlHeight
	return fill(c, func() view.Size { return view.Size{W: side, H: side} })
}

// Layout implements [view.View].
func (l *List) Layout(size view.Size) {
	l.updateRowHeight()
	if !l.laidOut() {
		return // until there is a row to measure, the scroller counts in rows
	}
	l.resize(float64(size.H))
	l.revealSelection()
	l.rows.show()
}

// laidOut reports whether the height of a row is known.
func (l *List) laidOut() bool { return l.heightFor != rowLook{} }

// page returns how many rows Page Up and Page Down move by.
func (l *List) page() int { return max(1, int(l.scroll.main.viewport/l.rowHeight)-1) }

// updateRowHeight follows the scale and the theme, and keeps the same row at the top.
func (l *List) updateRowHeight() {
	look := rowLook{l.Scale(), *l.Theme(), l.selection.on}
	if look == l.heightFor || l.count == 0 {
		return
	}
	l.heightFor = look
	s, want := &l.scroll.main, l.givenHeight()
	if want == 0 {
		l.rows.outdate() // Bind may depend on the theme
		if top := l.rows.one(min(int(s.position/l.rowHeight), l.count-1)); top != nil {
			want = view.Measure(top, unlimited()).H + 2*l.rowMargin().Y
		}
	}
	if want == 0 { // else every row would be in sight
		want = look.theme.ControlHeight
	}
	height := wholePixels(want, look.scale)
	k := height / l.rowHeight
	l.rowHeight = height
	s.motion.Stop()
	s.content, s.position, s.offset, s.viewport = s.content*k, s.position*k, s.offset*k, s.viewport*k
	l.Invalidate()
}

// givenHeight returns the configured height of a row at the present text scale, or 0.
func (l *List) givenHeight() float32 { return l.wantHeight * l.Appearance().TextScale }

// wholePixels returns the nearest height that is at least a pixel, and no part of one.
func wholePixels(height, scale float32) float64 {
	return max(1, math.Round(float64(height)*float64(scale))) / float64(scale)
}

// placeRow measures a row, and puts it where the item at index belongs.
func (l *List) placeRow(row view.View, index int) {
	margin := l.rowMargin()
	placeTight(row, l.rowRect(index).Inset(margin.X, margin.Y))
}

func (l *List) rowRect(index int) view.Rect {
	down, across := &l.scroll.main, &l.scroll.across
	return view.Rect{
		X: float32(-across.offset), Y: float32(float64(index)*l.rowHeight - down.offset),
		W: max(l.Bounds().W, float32(across.content)), H: float32(l.rowHeight),
	}
}

// HandleEvent implements [view.View].
func (l *List) HandleEvent(e input.Event) bool {
	if l.selection.on {
		return l.handleSelecting(e)
	}
	return l.scroll.handle(e)
}

// Intercept implements [view.Interceptor].
func (l *List) Intercept(e input.Pointer) bool { return l.scroll.intercept(e) }

// Reveal implements [view.Revealer].
func (l *List) Reveal(r view.Rect) view.Rect {
	if float64(r.W) > l.scroll.across.content-1 { // a whole row is in sight however far it has scrolled sideways
		return l.scroll.main.reveal(r)
	}
	return l.scroll.reveal(r)
}

// DrawOver implements [view.OverDrawer].
func (l *List) DrawOver(c *view.Canvas) { l.scroll.drawBars(c) }

// Recycled implements [view.Recyclable]: a list in a row of another starts each item at its top, with nothing selected.
func (l *List) Recycled() {
	l.highlight(-1)
	l.ScrollTo(0)
}

func (l *List) dropDrag(a axis) { l.scroll.dropDrag(a) }
