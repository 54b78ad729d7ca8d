package widget

import (
	"math"
	"slices"
	"time"

	"github.com/uiloop/uiloop/view"
)

// A recycler keeps the row views of a List.
//
// Binding and releasing a row run the program's code, which may call the list's setters.
// So the fields are consistent before either, and are read again afterwards.
type recycler struct {
	list     *List
	newRow   func() view.View
	bind     func(row view.View, index int)
	prefetch func(deadline time.Time) bool // r.fetchAhead, bound once

	live  []liveRow // the list's children, in order
	first int       // the index of live[0]
	spare []view.View

	ahead int           // how many rows past those in sight are worth binding; negative: above them
	cost  time.Duration // a running average of binding one
}

type liveRow struct {
	view  view.View
	stale bool // it has to be bound again
	gone  bool // its item has been removed
}

func (r *recycler) init(l *List, newRow func() view.View, bind func(view.View, int)) {
	r.list, r.newRow, r.bind, r.prefetch = l, newRow, bind, r.fetchAhead
}

// end returns the index after the last live row.
func (r *recycler) end() int { return r.first + len(r.live) }

// outdate notes that the items may have changed.
func (r *recycler) outdate() {
	for i := range r.live {
		r.live[i].stale = true
	}
}

// rebind binds a row to the index that it has now, which ends the work that its last Bind started.
func (r *recycler) rebind(row view.View) {
	view.Bind(row, func() {
		if i := slices.IndexFunc(r.live, func(h liveRow) bool { return h.view == row }); i >= 0 && r.has(r.first+i) {
			r.live[i].stale = false
			r.bind(row, r.first+i)
		}
	})
}

// at returns the row that is live for index, or nil.
func (r *recycler) at(index int) view.View {
	if index < r.first || index >= r.end() {
		return nil
	}
	return r.live[index-r.first].view
}

// cancelInput cancels any click that has begun on a row.
func (r *recycler) cancelInput() {
	for i := 0; i < len(r.live); i++ {
		view.CancelInput(r.live[i].view)
	}
}

// expect notes that the list has just moved by a number of rows, and will
// likely do so again. A jump past all that was in sight predicts nothing.
func (r *recycler) expect(rows float64) {
	r.ahead = 0
	if math.Abs(rows) < float64(len(r.live)) {
		r.ahead = int(math.Copysign(math.Ceil(math.Abs(rows))+1, rows))
	}
}

// wanted widens the range in sight by the rows ahead.
func (r *recycler) wanted(first, end int) (int, int) {
	return max(0, first+min(0, r.ahead)), end + min(max(0, r.ahead), r.list.count-end)
}

// show attaches, binds and places the rows in sight.
func (r *recycler) show() {
	for r.releaseOne(r.worthKeeping()) {
	}
	first, end := r.list.Visible()
	if len(r.live) == 0 {
		r.first = first
	}
	for r.first > first && r.extend(false) {
	}
	for r.end() < end && r.extend(true) {
	}
	for i := 0; i < len(r.live); i++ {
		if r.live[i].stale {
			r.rebind(r.live[i].view)
		}
		r.place(r.first + i)
	}
	if _, ok := r.gap(); ok {
		r.list.PostSlack(r.prefetch)
	}
}

// worthKeeping returns the range of the rows in sight and ahead, or an empty one if the live ones do not adjoin it.
func (r *recycler) worthKeeping() (lo, hi int) {
	first, end := r.list.Visible()
	if r.first > end || r.end() < first {
		return 0, 0
	}
	return r.wanted(first, end)
}

func (r *recycler) place(index int) {
	if row := r.at(index); row != nil {
		r.list.placeRow(row, index)
	}
}

// one returns a row that is bound to index, or nil if binding it has removed the item.
func (r *recycler) one(index int) view.View {
	if row := r.at(index); row != nil {
		r.rebind(row)
	} else {
		for r.releaseOne(0, 0) {
		}
		r.first = index
		r.extend(true)
	}
	return r.at(index)
}

func (r *recycler) has(index int) bool { return index >= 0 && index < r.list.count }

// releaseRemoved releases the rows whose items have been removed. It marks them first,
// since the callbacks of one may add items again.
func (r *recycler) releaseRemoved() {
	for i := max(0, r.list.count-r.first); i < len(r.live); i++ {
		r.live[i].gone = true
	}
	for r.releaseOne(0, MaxRows) {
	}
}

// releaseOne releases one row that is gone or outside a range, and reports whether there was one.
func (r *recycler) releaseOne(lo, hi int) bool {
	i := 0
	switch {
	case len(r.live) == 0:
		return false
	case r.end() > hi || r.live[len(r.live)-1].gone:
		i = len(r.live) - 1
	case r.first < lo:
		r.first++
	default:
		return false
	}
	row := r.live[i].view
	r.live = slices.Delete(r.live, i, i+1)
	r.putSpare(row)
	return true
}

func (r *recycler) takeSpare() view.View {
	n := len(r.spare)
	if n == 0 {
		return r.newRow()
	}
	row := r.spare[n-1]
	r.spare = r.spare[:n-1]
	return row
}

func (r *recycler) putSpare(row view.View) {
	defer func() { r.spare = append(r.spare, row) }() // even if a callback panics
	view.RecycleChild(r.list, row)
}

// extend adds a row below or above the live ones, if there is an item for it.
func (r *recycler) extend(below bool) bool {
	index := r.first - 1
	if below {
		index = r.end()
	}
	if !r.has(index) {
		return false
	}
	row := r.takeSpare()
	at, next := len(r.live), r.at(index+1)
	if !below {
		at = 0
	}
	r.live = slices.Insert(r.live, at, liveRow{view: row, stale: true})
	r.first = min(r.first, index)
	view.InsertChild(r.list, row, next) // first, so that Bind can post work through the row
	r.rebind(row)
	return true
}

// try binds a spare row to index, and returns what test says of it.
func (r *recycler) try(index int, test func(row view.View) bool) bool {
	row := r.takeSpare()
	view.AddChild(r.list, row)
	defer r.putSpare(row)
	view.Bind(row, func() { r.bind(row, index) })
	return test(row)
}

// gap reports whether a row ahead is not yet live, and on which side.
func (r *recycler) gap() (below, ok bool) {
	first, end := r.list.Visible()
	if len(r.live) == 0 || r.first > first || r.end() < end {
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
		if r.extend(below); below {
			r.place(r.end() - 1)
		} else {
			r.place(r.first)
		}
		r.cost += (looper.Now().Sub(start) - r.cost) / 4
	}
}
