// Package lazysort sorts in small steps, and sorts first the part that is wanted first.
//
// It is a quicksort whose pending partitions are kept in a list. Any few neighbouring
// positions of n take little more than n comparisons, where all of them take n log n.
package lazysort

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

const (
	leafSize   = 16   // a span no longer than this is sorted in one step
	largeSpan  = 2048 // from this length, a pivot is chosen from the large sample
	sampleSize = 63
)

// An Order is a stable order of the items 0 to n-1. It is for one goroutine at a time.
// If its comparison panics, it can still be used.
type Order struct {
	items   []int32 // by position
	pending []span  // the parts that are not yet sorted, in order
	compare func(a, b int) int
	random  rand.PCG
}

// A span is a range of positions that has the right items, in the wrong order.
type span struct {
	lo, hi int
	depth  int // how many more partitions it may take, before quicksort is given up

	// While it is being partitioned, the pivot is at hi-1. The items
	// from lo to before belong before it, and those from there to next after it.
	started      bool
	before, next int
}

// New returns an order of which nothing is sorted yet. Items that compare equal keep the order
// of their numbers. If first is not negative, that item is the first to get its position.
func New(n int, compare func(a, b int) int, first int) *Order {
	o := &Order{items: make([]int32, n), compare: compare}
	for i := range o.items {
		o.items[i] = int32(i)
	}
	if n > 1 {
		o.pending = []span{{hi: n, depth: 3 * bits.Len(uint(n))}}
		if first >= 0 {
			o.start(&o.pending[0], first)
		}
	}
	return o
}

// Work sorts the positions from lo up to hi, with about budget comparisons at most. It reports whether they are done.
func (o *Order) Work(lo, hi, budget int) (done bool) {
	for {
		i, ok := o.find(lo, hi)
		if !ok || budget <= 0 {
			return !ok
		}
		budget -= o.step(i, lo, hi, budget)
	}
}

// Sorted reports whether the positions from lo up to hi are done.
func (o *Order) Sorted(lo, hi int) bool {
	_, pending := o.find(lo, hi)
	return !pending
}

// At returns the item at a position. Until that is sorted, it may be that of another
// position: one that has no sorted position between it and this one.
func (o *Order) At(position int) int { return int(o.items[position]) }

// Position returns where an item is now. It takes time in proportion to n.
func (o *Order) Position(item int) int { return slices.Index(o.items, int32(item)) }

// find returns the index of the first pending span that overlaps a range.
func (o *Order) find(lo, hi int) (index int, ok bool) {
	i, _ := slices.BinarySearchFunc(o.pending, lo+1, func(s span, end int) int { return cmp.Compare(s.hi, end) })
	return i, lo < hi && i < len(o.pending) && o.pending[i].lo < hi
}

// Compare is the comparison by which two items are sorted.
func (o *Order) Compare(a, b int) int { return o.order(int32(a), int32(b)) }

func (o *Order) order(a, b int32) int {
	if c := o.compare(int(a), int(b)); c != 0 {
		return c
	}
	return cmp.Compare(a, b)
}

// step works on the pending span at index i, for the sake of a range. It returns its cost.
func (o *Order) step(i, lo, hi, budget int) (cost int) {
	s := &o.pending[i]
	switch n := s.hi - s.lo; {
	case s.started:
	case n <= leafSize, s.depth == 0: // only a comparison that contradicts itself goes so deep
		slices.SortFunc(o.items[s.lo:s.hi], o.order)
		o.pending = slices.Delete(o.pending, i, i+1)
		return n * bits.Len(uint(n))
	default:
		o.start(s, o.choosePivot(s, lo, hi))
	}
	items, pivot := o.items, o.items[s.hi-1]
	end := s.next + min(budget, s.hi-1-s.next)
	for cost = end - s.next; s.next < end; s.next++ {
		if item := items[s.next]; o.order(item, pivot) < 0 {
			items[s.next], items[s.before] = items[s.before], item
			s.before++
		}
	}
	if s.next == s.hi-1 {
		items[s.next], items[s.before] = items[s.before], pivot
		halves := []span{{lo: s.lo, hi: s.before, depth: s.depth - 1}, {lo: s.before + 1, hi: s.hi, depth: s.depth - 1}}
		o.pending = slices.Replace(o.pending, i, i+1, slices.DeleteFunc(halves, func(h span) bool { return h.hi-h.lo < 2 })...)
	}
	return cost
}

// start begins to partition s about the item at a position.
func (o *Order) start(s *span, pivot int) {
	o.items[pivot], o.items[s.hi-1] = o.items[s.hi-1], o.items[pivot]
	s.started, s.before, s.next = true, s.lo, s.lo
}

// choosePivot returns the position of a sample's median. If the wanted range lies to one side
// of the middle, it aims just past that instead, so that little is left to partition again.
func (o *Order) choosePivot(s *span, lo, hi int) int {
	var buffer [sampleSize]int
	n, sample := s.hi-s.lo, buffer[:3]
	if n >= largeSpan {
		sample = buffer[:]
	}
	for i := range sample {
		sample[i] = s.lo + int(o.random.Uint64()%uint64(n))
	}
	slices.SortFunc(sample, func(a, b int) int { return o.order(o.items[a], o.items[b]) })
	const margin = 2
	rankOf := func(position int) int { return int(int64(position-s.lo) * int64(len(sample)) / int64(n)) }
	rank := max(min(len(sample)/2, rankOf(min(hi, s.hi))+margin), rankOf(max(lo, s.lo))-margin)
	return sample[rank]
}
