package mainloop

import (
	"iter"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

type (
	instant = engine.Instant
	clock   = engine.Clock
)

const (
	atOnce = engine.AtOnce
	never  = engine.Never
)

// A key is a place in the queue: by due time, and first in, first out on a tie.
type key struct {
	when instant
	seq  uint64
}

func (k key) before(o key) bool { return k.when < o.when || k.when == o.when && k.seq < o.seq }

// A class says which track a node waits on.
type class uint8

const (
	classSync class = iota
	classAsync
	classUrgent
	classFront
	classParked // the result of a job that is still at work, or a Receive that waits
	numClasses
)

// A node is a pending message. Nodes are pooled, and guarded by queue.mu.
// One takes 128 bytes, which a test pins.
type node struct {
	key
	id      uint64 // what its Task knows it by; 0 in the pool
	fn      func() // nil for a send
	handler *Handler
	msg     Message // for a function, Obj is its token or its awaiter
	period  time.Duration

	prev, next       *node // in its track's list, or (next only) the pool
	prevOwn, nextOwn *node // among its handler's nodes
	index            int32 // in its track's heap, or -1 in the list
	class            class
	exempt           bool // from MaxPending
	lasting          bool // it is parked as it runs, and not released
}

// A track holds the nodes of one class in order. Those posted as due now
// arrive in order, so a list takes them in constant time; timed ones go in a
// heap. Each class has its own track so that no search passes over messages
// that a barrier blocks.
type track struct {
	head, tail *node
	heap       []timer
}

// A timer repeats its node's time, so that sifting stays within the array.
type timer struct {
	when instant
	node *node
}

func (t timer) before(o timer) bool {
	return t.when < o.when || t.when == o.when && t.node.seq < o.node.seq
}

// fanOut keeps a timer's children within 64 bytes and halves the depth. Sifting
// a big heap costs cache misses, so this one is not built on container/heap.
const fanOut = 4

// first returns the earliest node, or nil.
func (t *track) first() *node {
	if len(t.heap) > 0 && (t.head == nil || t.heap[0].node.before(t.head.key)) {
		return t.heap[0].node
	}
	return t.head
}

// link puts n in the list between prev and next, which are nil at the ends.
func (t *track) link(prev, n, next *node) {
	n.prev, n.next, n.index = prev, next, -1
	*t.after(prev), *t.ahead(next) = n, n
}

// after returns the pointer to the list node that follows n; nil is the start.
func (t *track) after(n *node) **node {
	if n == nil {
		return &t.head
	}
	return &n.next
}

// ahead returns the pointer to the list node that precedes n; nil is the end.
func (t *track) ahead(n *node) **node {
	if n == nil {
		return &t.tail
	}
	return &n.prev
}

func (t *track) pushTimed(n *node) {
	t.heap = append(t.heap, timer{})
	t.sift(len(t.heap)-1, timer{n.when, n})
}

func (t *track) remove(n *node) {
	if n.index < 0 {
		*t.after(n.prev), *t.ahead(n.next) = n.next, n.prev
		return
	}
	end := len(t.heap) - 1
	last := t.heap[end]
	t.heap[end] = timer{}
	t.heap = engine.Shrink(t.heap[:end])
	if last.node != n {
		t.sift(int(n.index), last)
	}
}

// sift fills the hole at i with x, moving the hole up or down as order requires.
func (t *track) sift(i int, x timer) {
	h := t.heap
	fill := func(from int) {
		h[i] = h[from]
		h[i].node.index = int32(i)
		i = from
	}
	for i > 0 && x.before(h[(i-1)/fanOut]) {
		fill((i - 1) / fanOut)
	}
	for first := i*fanOut + 1; first < len(h); first = i*fanOut + 1 {
		least := first
		for c := first + 1; c < min(first+fanOut, len(h)); c++ {
			if h[c].before(h[least]) {
				least = c
			}
		}
		if !h[least].before(x) {
			break
		}
		fill(least)
	}
	h[i] = x
	x.node.index = int32(i)
}

// all yields every node, in no useful order. The track must not change meanwhile.
func (t *track) all() iter.Seq[*node] {
	return func(yield func(*node) bool) {
		for n := t.head; n != nil; n = n.next {
			if !yield(n) {
				return
			}
		}
		for _, x := range t.heap {
			if !yield(x.node) {
				return
			}
		}
	}
}
