package widget

import (
	"math"
	"slices"
	"time"

	"github.com/uiloop/uiloop/view"
)

// A recycler keeps the row views of a List. Only the list's Layout and its
// slack work change which it holds, so Bind may call the list's setters.
type recycler struct {
	list     *List
	newRow   func() view.View
	bind     func(row view.View, index int)
	prefetch func(deadline time.Time) bool // r.fetchAhead, bound once

	held  []heldRow // the list's children, in order
	first int       // the index of held[0]; negative once that row is dropped
	spare []view.View

	ahead int           // how many rows past those in sight are worth binding; negative: above them
	cost  time.Duration // a running average of binding one
}

type heldRow struct {
	view  view.View
	stale bool // it has to be bound again
}

func (r *recycler) init(l *List, newRow func() view.View, bind func(view.View, int)) {
	r.list, r.newRow, r.bind, r.prefetch = l, newRow, bind, r.fetchAhead
}

// end returns the index after the last row held.
func (r *recycler) end() int { return r.first + len(r.held) }

// outdate notes that the items from index on may have changed.
func (r *recycler) outdate(index int) {
	for i := max(0, index-r.first); i < len(r.held); i++ {
		r.held[i].stale = true
	}
}

// rebind binds a row, which ends the work that was started for its last item.
func (r *recycler) rebind(row view.View, index int) {
	view.Bind(row, func() { r.bind(row, index) })
}

// interrupt cancels any click that has begun on the rows from held[from] on,
// which no longer stand for the index that was pressed.
func (r *recycler) interrupt(from int) {
	for i := max(0, from); i < len(r.held); i++ {
		view.CancelInput(r.held[i].view)
	}
}

// expect notes that the list has just moved by a number of rows, and will
// likely do so again. A jump past all that was in sight predicts nothing.
func (r *recycler) expect(rows float64) {
	r.ahead = 0
	if math.Abs(rows) < float64(len(r.held)) {
		r.ahead = int(math.Copysign(math.Ceil(math.Abs(rows))+1, rows))
	}
}

// wanted widens the range in sight by the rows ahead.
func (r *recycler) wanted(first, end int) (int, int) {
	return max(0, first+min(0, r.ahead)), end + min(max(0, r.ahead), r.list.count-end)
}

// show holds, binds and places the rows from first up to end.
func (r *recycler) show(first, end int) {
	lo, hi := r.wanted(first, end)
	if r.first > end || r.end() < first {
		lo, hi = 0, 0 // what is held does not join on
	}
	r.keep(lo, hi)
	if len(r.held) == 0 {
		r.first = first
	}
	for r.first > first && r.extend(false) {
	}
	for r.end() < end && r.extend(true) {
	}
	for i := range r.held {
		if h := &r.held[i]; h.stale && r.has(r.first+i) {
			h.stale = false
			r.rebind(h.view, r.first+i)
		}
		r.list.placeRow(r.held[i].view, r.first+i)
	}
	if _, ok := r.gap(); ok {
		r.list.PostSlack(r.prefetch)
	}
}

// one returns a row bound to index, to be measured.
func (r *recycler) one(index int) view.View {
	r.keep(0, 0)
	r.first = index
	r.extend(true)
	return r.held[0].view
}

func (r *recycler) has(index int) bool { return index >= 0 && index < r.list.count }

// keep lets go of the rows outside a range.
func (r *recycler) keep(lo, hi int) {
	for len(r.held) > 0 && r.end() > hi {
		r.release(len(r.held) - 1)
	}
	for len(r.held) > 0 && r.first < lo {
		r.first++
		r.release(0)
	}
}

func (r *recycler) release(i int) {
	row := r.held[i].view
	r.held = slices.Delete(r.held, i, i+1)
	r.spare = append(r.spare, row)
	if root := r.list.Root(); root != nil {
		// The keys that scrolled a focused row away have to go on working.
		for v := root.Focus(); v != nil; v = view.BaseOf(v).Parent() {
			if view.BaseOf(v) == view.BaseOf(row) {
				r.list.RequestFocus()
			}
		}
	}
	view.RemoveChild(r.list, row)
}

// extend adds a row below or above those held, if there is an item for it.
func (r *recycler) extend(below bool) bool {
	index, at := r.first-1, 0
	if below {
		index, at = r.end(), len(r.held)
	}
	if !r.has(index) {
		return false
	}
	var row, next view.View
	if n := len(r.spare); n > 0 {
		row, r.spare = r.spare[n-1], r.spare[:n-1]
	} else {
		row = r.newRow()
	}
	if at < len(r.held) {
		next = r.held[at].view
	}
	// Attached first, so that Bind can post work through the row.
	view.InsertChild(r.list, row, next)
	r.held = slices.Insert(r.held, at, heldRow{view: row})
	r.first = min(r.first, index)
	r.rebind(row, index)
	return true
}

// gap reports whether a row ahead is not yet held, and on which side.
func (r *recycler) gap() (below, ok bool) {
	first, end := r.list.Visible()
	if len(r.held) == 0 || r.first > first || r.end() < end {
		return false, false // a layout is due, which will ask again
	}
	lo, hi := r.wanted(first, end)
	return r.end() < hi, r.end() < hi || r.first > lo
}

// fetchAhead binds and measures rows for as long as one more is likely to fit
// before the deadline. The next layout asks for any that are left.
func (r *recycler) fetchAhead(deadline time.Time) (more bool) {
	looper := r.list.Root().Choreographer().Looper()
	for {
		below, ok := r.gap()
		start := looper.Now()
		if !ok {
			return false
		}
		if start.Add(r.cost).After(deadline) {
			r.cost -= r.cost / 8 // or one slow row would end prefetching for good
			return false
		}
		r.extend(below)
		i := 0
		if below {
			i = len(r.held) - 1
		}
		r.list.placeRow(r.held[i].view, r.first+i)
		r.cost += (looper.Now().Sub(start) - r.cost) / 4
	}
}
