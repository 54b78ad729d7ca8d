package mainloop

import "slices"

// A query is what Has, Remove or RemoveAll looks for among a handler's nodes.
type query struct {
	sends bool // only sends with this What
	what  int
	obj   any // matchable; nil matches any
}

func (s query) matches(n *node) bool {
	return (!s.sends || n.fn == nil && n.msg.What == s.what) && (s.obj == nil || n.msg.Obj == s.obj)
}

// queries yields those that match n, but for the one that matches everything.
func (n *node) queries(yield func(query) bool) {
	send, what, obj := n.fn == nil, n.msg.What, n.msg.Obj
	if send && !yield(query{true, what, nil}) {
		return
	}
	if obj != nil && matchable(obj) && yield(query{obj: obj}) && send {
		yield(query{true, what, obj})
	}
}

// matchable reports whether obj equals itself. If so, hashing it or comparing
// it with anything else cannot panic; if not, it equals nothing.
func matchable(obj any) (ok bool) {
	defer func() { _ = recover() }()
	same := obj
	return obj == same
}

// indexCost is about how many nodes a search passes in the time that it takes
// to index one.
const indexCost = 64

// An index answers queries with no search. It slows every send, so a handler
// has one only once its searches have cost as much as building it.
type index map[query]bucket

type bucket struct {
	entries []entry // some are stale
	live    int
}

type entry struct {
	node *node
	id   uint64
}

func (e entry) stale() bool { return e.node.id != e.id }

func (x index) add(n *node) {
	for s := range n.queries {
		b := x[s]
		if len(b.entries) > 2*b.live {
			b.entries = slices.DeleteFunc(b.entries, entry.stale)
		}
		x[s] = bucket{append(b.entries, entry{n, n.id}), b.live + 1}
	}
}

func (x index) remove(n *node) {
	for s := range n.queries {
		if b := x[s]; b.live > 1 {
			x[s] = bucket{b.entries, b.live - 1}
		} else {
			delete(x, s)
		}
	}
}
