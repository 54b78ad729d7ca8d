package mainloop

import (
	"iter"
	"sync"
)

// The lane carries the commonest post, a function with no options, from any
// goroutine to the loop at about the speed of a channel. What such a post
// costs is cache lines moving between cores. So the lane is an array of small
// slots with a lock at each end: posters append under inbox.mu, the loop reads
// under queue.mu, and it looks at the posters' end only when it has run all
// that it knew of.

const (
	chunkSlots     = 255 // with the link, 8 KiB
	maxSpareChunks = 16

	// laneCredit is how many posts the inbox takes before one has to take the
	// slow path and count the queue. It also bounds the cancelled slots that
	// pile up while the loop is stuck or a barrier blocks the lane.
	laneCredit = 4096
)

// A slot is one post in the lane.
type slot struct {
	key
	fn   func() // nil once it has run or been dropped
	prev *slot  // its handler's post before it; nil once the loop has passed it
}

type chunk struct {
	slots [chunkSlots]slot
	next  *chunk
}

// A cursor is a place in a chain of chunks.
type cursor struct {
	chunk *chunk
	index int
}

// An inbox is the posters' end of the lane, and all else that a plain post touches.
type inbox struct {
	mu sync.Mutex

	last    key    // the latest key given to anything that was due at once
	tail    cursor // the next slot to fill
	unseen  int    // slots filled since the queue last looked
	credit  int    // at 0, posts take the slow path, which checks the limits
	wake    bool   // the loop is asleep, and no barrier would block a post
	spare   *chunk
	spareN  int
	started *chunk // the first chunk, until the queue has seen it
}

// stamp returns the key of something that is due at once.
func (in *inbox) stamp(now instant) key {
	in.last = key{max(now, in.last.when), in.last.seq + 1}
	return in.last
}

// push appends a post, if there is credit and h is open.
func (in *inbox) push(c clock, fn func(), h *Handler) (s *slot, seq uint64, wake bool) {
	in.mu.Lock()
	if in.credit == 0 || h != nil && h.closed {
		in.mu.Unlock()
		return nil, 0, false
	}
	if in.tail.chunk == nil || in.tail.index == chunkSlots {
		in.grow()
	}
	k := in.stamp(c.Now())
	s = &in.tail.chunk.slots[in.tail.index]
	s.key, s.fn = k, fn
	if h != nil {
		s.prev, h.last, h.lastSeq = h.lastPost(), s, k.seq
	}
	in.tail.index++
	in.unseen++
	in.credit--
	wake, in.wake = in.wake, false
	in.mu.Unlock()
	return s, k.seq, wake
}

func (in *inbox) grow() {
	c := in.spare
	if c != nil {
		in.spare, c.next = c.next, nil
		in.spareN--
	} else {
		c = new(chunk)
	}
	if in.tail.chunk == nil {
		in.started = c
	} else {
		in.tail.chunk.next = c
	}
	in.tail = cursor{c, 0}
}

// A lane is the loop's end, guarded by queue.mu.
type lane struct {
	head  cursor
	live  int    // slots seen that still hold a post
	dead  int    // slots seen, cancelled, and not yet passed
	spent *chunk // passed, and not yet given back
}

// absorb learns of new posts and gives back spent chunks. The caller holds both locks.
func (l *lane) absorb(in *inbox) {
	if in.started != nil {
		l.head, in.started = cursor{in.started, 0}, nil
	}
	l.live += in.unseen
	in.unseen = 0
	for l.spent != nil {
		c := l.spent
		l.spent, c.next = c.next, nil
		if in.spareN < maxSpareChunks {
			c.next, in.spare = in.spare, c
			in.spareN++
		}
	}
}

// first returns the earliest live slot that has been seen, or nil.
func (l *lane) first() *slot {
	for l.live+l.dead > 0 {
		if c := l.head.chunk; l.head.index == chunkSlots {
			l.head = cursor{c.next, 0}
			c.next, l.spent = l.spent, c
		}
		s := &l.head.chunk.slots[l.head.index]
		if s.fn != nil {
			return s
		}
		s.prev = nil
		l.head.index++
		l.dead--
	}
	return nil
}

// pop takes the function from s, which first has just returned.
func (l *lane) pop(s *slot) func() {
	fn := s.fn
	s.fn, s.prev = nil, nil
	l.head.index++
	l.live--
	return fn
}

// drop cancels a live slot.
func (l *lane) drop(s *slot) {
	s.fn = nil
	l.live--
	l.dead++
}

// dropChain cancels s, which may be nil, and its handler's posts before it.
func (l *lane) dropChain(s *slot) {
	for s != nil {
		if s.fn != nil {
			l.drop(s)
		}
		prev := s.prev
		s.prev = nil
		if prev != nil && prev.seq > s.seq {
			return // it has been reused
		}
		s = prev
	}
}

// all yields the live slots in order.
func (l *lane) all() iter.Seq[*slot] {
	return func(yield func(*slot) bool) {
		at := l.head
		for range l.live + l.dead {
			if at.index == chunkSlots {
				at = cursor{at.chunk.next, 0}
			}
			if s := &at.chunk.slots[at.index]; s.fn != nil && !yield(s) {
				return
			}
			at.index++
		}
	}
}
