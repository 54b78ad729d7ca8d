package mainloop

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/uiloop/uiloop/mainloop/internal/goid"
)

const (
	defaultMaxPending = 1 << 22
	urgentReserve     = 1024 // how far urgent posts may go past MaxPending
	maxPooledNodes    = 2048
)

// A queue holds all that is pending. It never waits and never runs user code.
//
// Lock order: mu, then inbox.mu. Most operations take both, through lock.
// The two hot ones take one each: a plain post inbox.mu, and next mu.
type queue struct {
	clock      clock
	owner      *goid.Owner // the looper's
	maxPending int
	wake       func()      // ends the loop's sleep; called with no lock held
	quitting   atomic.Bool // set under both locks

	// life ends just after a quit has dropped its messages.
	life context.Context
	end  context.CancelCauseFunc

	_     cacheLine
	inbox inbox
	_     cacheLine

	mu       sync.Mutex // guards all that follows
	lane     lane
	tracks   [numClasses]track
	barriers barrierList
	nodes    int // on the tracks
	exempt   int // of them, those that MaxPending does not count
	pool     *node
	pooled   int

	latest   instant // the clock is known to have reached this
	fairness fairness
	idleDue  bool    // a message has run since the last idle round
	sleep    instant // the loop is asleep until then; atOnce while it is awake
	running  activity
	nested   activity // the part of running that a choreographer is in

	origins     map[uint64]origin // by id; nil unless they are recorded
	recorders   int               // RecordOrigins hooks
	barrierLog  []activity        // barrier changes that observers have yet to see
	logBarriers int               // observers

	// Left by an operation for unlock to do.
	wakeDue bool
	dropped []awaiter
}

// A cacheLine keeps the posters' fields and the loop's from sharing one. Two
// lines, since processors fetch them in pairs.
type cacheLine [128]byte

// An awaiter is told if its node is dropped: a Call, a job, a Latest or a Receive.
type awaiter interface {
	abandon()
	code() code
}

// lock takes both locks, and makes every accepted post visible.
func (q *queue) lock() {
	q.mu.Lock()
	q.lockInbox()
}

func (q *queue) lockInbox() {
	q.inbox.mu.Lock()
	q.lane.absorb(&q.inbox)
	q.latest = max(q.latest, q.inbox.last.when)
}

func (q *queue) unlockInbox() {
	q.inbox.credit = min(max(q.maxPending-q.pending(), 0), laneCredit)
	if q.quitting.Load() || q.origins != nil || q.lane.dead > laneCredit {
		q.inbox.credit = 0
	}
	q.inbox.mu.Unlock()
}

func (q *queue) unlock() {
	wake, dropped := q.wakeDue, q.dropped
	q.wakeDue, q.dropped = false, nil
	q.unlockInbox()
	q.mu.Unlock()
	if wake {
		q.wake()
	}
	for _, a := range dropped {
		a.abandon()
	}
}

// pending returns the number that MaxPending limits.
func (q *queue) pending() int { return q.lane.live + q.nodes - q.exempt }

// rouse has the loop look at the queue again, if it means to sleep past t.
// Only the first to find it asleep pays for the system call.
func (q *queue) rouse(t instant) {
	if t < q.sleep {
		q.wakeDue = true
		q.markAwake()
	}
}

func (q *queue) markAwake() { q.sleep, q.inbox.wake = atOnce, false }

// post adds r by the slow path, which takes both locks and checks the limits.
func (q *queue) post(r *request) (Task, error) {
	q.lock()
	defer q.unlock()
	n, err := q.admit(r)
	if err != nil {
		return Task{}, err
	}
	q.place(n, r)
	return Task{q: q, node: n, id: n.id}, nil
}

// park adds r to the parked track, where it is never due, but all that drops
// messages finds it. It does not count against MaxPending.
func (q *queue) park(r *request) (Task, error) {
	q.lock()
	defer q.unlock()
	r.exempt = true
	n, err := q.admit(r)
	if err != nil {
		return Task{}, err
	}
	n.lasting = r.lasting
	q.shelve(n)
	return Task{q: q, node: n, id: n.id}, nil
}

// shelve puts n on the parked track.
func (q *queue) shelve(n *node) {
	n.class, n.when = classParked, never
	t := &q.tracks[classParked]
	t.link(t.tail, n, nil)
}

// unpark queues a parked task as r asks, unless it has been dropped.
func (t Task) unpark(r *request) {
	t.q.lock()
	defer t.q.unlock()
	if t.node.id == t.id {
		// A job's result must not overtake a value that its work gave to Latest.
		r.paced = r.handler != nil && r.handler.paced.seq != 0 && t.q.blocked(r.handler.paced)
		t.q.tracks[classParked].remove(t.node)
		t.q.place(t.node, r)
	}
}

// admit returns a node for r, not yet on a track, or says why it is refused.
func (q *queue) admit(r *request) (*node, error) {
	over := q.pending() - q.maxPending
	switch {
	case q.quitting.Load():
		return nil, ErrQuit
	case r.handler != nil && r.handler.closed:
		return nil, ErrClosed
	case !r.exempt && over >= 0 && (r.set&optUrgent == 0 || over >= urgentReserve):
		return nil, fmt.Errorf("%w: MaxPending is %d", ErrFull, q.maxPending)
	}
	n := q.pool
	if n != nil {
		q.pool = n.next
		q.pooled--
	} else {
		n = new(node)
	}
	n.id, n.fn, n.handler, n.msg, n.period, n.exempt = q.nextSeq(), r.fn, r.handler, r.msg, r.period, r.exempt
	if n.handler != nil {
		n.handler.adopt(n)
	}
	q.nodes++
	if n.exempt {
		q.exempt++
	}
	if q.origins != nil {
		q.origins[n.id] = q.newOrigin()
	}
	return n, nil
}

func (q *queue) nextSeq() uint64 {
	q.inbox.last.seq++
	return q.inbox.last.seq
}

// place puts n on the track, and at the time, that r asks for.
func (q *queue) place(n *node, r *request) {
	n.class = r.class()
	t := &q.tracks[n.class]
	switch {
	case r.set&optAt != 0:
		q.readClock() // the time may be one that the poster has just read
		n.key = key{r.at, q.nextSeq()}
		t.pushTimed(n)
	case r.delay > 0:
		n.key = key{q.readClock().Add(r.delay), q.nextSeq()}
		t.pushTimed(n)
	case n.class == classFront:
		n.key = q.stamp()
		t.link(nil, n, t.head)
	default:
		n.key = q.stamp()
		t.link(t.tail, n, nil)
	}
	if n.class != classSync || !q.blocked(n.key) {
		q.rouse(n.when)
	}
}

// stamp returns the key of something that is due at once.
func (q *queue) stamp() key { return q.inbox.stamp(q.readClock()) }

// readClock returns the time, and sees to it that the loop's is no older.
func (q *queue) readClock() instant {
	q.latest = q.clock.Now()
	return q.latest
}

// release takes n out of the queue and lets go of all that it holds.
func (q *queue) release(n *node) {
	q.tracks[n.class].remove(n)
	if n.handler != nil {
		n.handler.disown(n)
	}
	q.nodes--
	if n.exempt {
		q.exempt--
	}
	if q.origins != nil {
		delete(q.origins, n.id)
	}
	*n = node{}
	if q.pooled < maxPooledNodes {
		n.next, q.pool = q.pool, n
		q.pooled++
	}
}

// drop releases a node that will not run.
func (q *queue) drop(n *node) {
	if a, ok := n.msg.Obj.(awaiter); ok {
		q.dropped = append(q.dropped, a)
	}
	q.release(n)
}

// quit refuses posts from now on and, unless that was done before, drops
// messages: all, or if safely, those not yet due.
func (q *queue) quit(safely bool) {
	defer q.end(ErrQuit)
	q.lock()
	defer q.unlock()
	switch {
	case q.quitting.Swap(true):
	case safely:
		// Read under the locks, the clock is past every accepted post's reading.
		q.dropAfter(q.clock.Now())
	default:
		q.dropAll()
	}
	q.rouse(atOnce)
}

// abort is quit, but it also cuts a safe quit short.
func (q *queue) abort() {
	defer q.end(ErrQuit)
	q.lock()
	defer q.unlock()
	q.quitting.Store(true)
	q.dropAll()
	q.rouse(atOnce)
}

func (q *queue) dropAfter(t instant) {
	for c := range q.tracks {
		// Backwards, a heap gives up its nodes with no sifting.
		for _, n := range slices.Backward(slices.Collect(q.tracks[c].all())) {
			if n.when > t {
				q.drop(n)
			}
		}
	}
}

func (q *queue) dropAll() {
	q.dropAfter(atOnce)
	for s := q.lane.first(); s != nil; s = q.lane.first() {
		q.lane.pop(s)
	}
	q.lane.absorb(&q.inbox) // unlinks the chunks, or one Task would keep them all
	// An ended looper may be kept for long, so it keeps no buffers.
	q.lane, q.barriers, q.pool, q.pooled = lane{}, barrierList{}, nil, 0
	q.inbox.tail, q.inbox.spare, q.inbox.spareN = cursor{}, nil, 0
}
