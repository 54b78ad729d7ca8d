package mainloop

import (
	"context"
	"iter"

	"github.com/uiloop/uiloop/internal/engine"
)

// A Message is what [Handler.Send] delivers. It is a value: the receiver may keep it.
type Message struct {
	What, Arg1, Arg2 int
	Obj              any
}

// HandlerConfig says what a Handler does with its messages. Both functions
// run on the loop thread, and either may be nil. Neither sees posted functions.
type HandlerConfig struct {
	Intercept func(Message) (handled bool) // asked first
	Handle    func(Message)                // gets what Intercept did not handle
	Async     bool                         // all that the handler posts or sends is async
}

// A Handler sends messages and posts functions to a looper, and can find and
// drop them again as a group. Its methods are safe from any goroutine.
//
// Where a method takes an obj, nil matches any. Others are compared with ==,
// and one that is not comparable matches nothing.
//
// On a nil Handler, Post and Send fail with [ErrInvalid], and the other methods panic.
type Handler struct {
	looper    *Looper
	intercept func(Message) bool
	handle    func(Message)
	async     bool

	// Written under both of the queue's locks.
	closed bool
	ctx    context.Context // nil until it is asked for
	cancel context.CancelCauseFunc

	// Guarded by inbox.mu: its latest post in the lane.
	last    *slot
	lastSeq uint64

	// Guarded by queue.mu.
	nodes    *node
	count    int   // of nodes
	peak     int   // of count, lately
	searched int   // nodes that searches have passed in that time
	index    index // nil while searching is cheaper
	paced    key   // of the last value of a Latest that had to wait although h is async
}

// NewHandler returns a handler on l or, if l is nil, on the caller's looper.
// It panics if there is none.
func NewHandler(l *Looper, c HandlerConfig) *Handler {
	if l == nil {
		if l = Current(); l == nil {
			panic("mainloop: NewHandler with a nil looper on a goroutine that has none; pass one, or call Prepare first")
		}
	}
	return &Handler{looper: l, intercept: c.Intercept, handle: c.Handle, async: c.Async}
}

// nilHandler follows the name of a function that has been given one.
const nilHandler = " with a nil handler; a view has none until it is attached"

// mustExist guards a function that returns no error.
func (h *Handler) mustExist(function string) {
	if h == nil {
		panic("mainloop: " + function + nilHandler)
	}
}

// Looper returns the looper that h posts to.
func (h *Handler) Looper() *Looper {
	h.mustExist("Handler.Looper")
	return h.looper
}

// Context returns a context that ends when h is closed or its looper quits.
// Its [context.Cause] is then [ErrClosed] or [ErrQuit]. The looper keeps it
// until then, so close a handler that is no longer needed.
func (h *Handler) Context() context.Context {
	h.mustExist("Handler.Context")
	q := &h.looper.queue
	q.lock()
	defer q.unlock()
	if h.ctx == nil {
		h.ctx, h.cancel = context.WithCancelCause(q.life)
		if h.closed {
			h.cancel(ErrClosed)
		}
	}
	return h.ctx
}

// Post is like [Looper.Post], but also fails with [ErrClosed].
func (h *Handler) Post(fn func(), opts ...Option) (Task, error) {
	if h == nil {
		return Task{}, invalid("Handler.Post" + nilHandler)
	}
	return h.looper.post(h, fn, opts)
}

// Send queues m for the handler's Intercept and Handle. It fails as Post does.
func (h *Handler) Send(m Message, opts ...Option) (Task, error) {
	if h == nil {
		return Task{}, invalid("Handler.Send" + nilHandler)
	}
	return h.looper.submit(&request{handler: h, msg: m}, opts)
}

// Has reports whether a message with this What and Obj is queued. It does not
// see posted functions, or the message that is running.
func (h *Handler) Has(what int, obj any) bool {
	h.mustExist("Handler.Has")
	if !matchable(obj) {
		return false
	}
	q := &h.looper.queue
	q.mu.Lock()
	defer q.mu.Unlock()
	if h.index != nil {
		return h.index[query{true, what, obj}].live > 0
	}
	for range h.find(query{true, what, obj}) {
		return true
	}
	return false
}

// Remove drops the messages that Has would find.
func (h *Handler) Remove(what int, obj any) {
	h.mustExist("Handler.Remove")
	if !matchable(obj) {
		return
	}
	h.looper.queue.lock()
	defer h.looper.queue.unlock()
	h.dropNodes(query{true, what, obj})
}

// RemoveAll drops the messages whose Obj, and the functions whose [Token], is
// obj. With nil it drops all that h has pending: it also cancels [Go],
// [Background] and [Receive], and drops a value given to [Latest].
func (h *Handler) RemoveAll(obj any) {
	h.mustExist("Handler.RemoveAll")
	if !matchable(obj) {
		return
	}
	h.looper.queue.lock()
	defer h.looper.queue.unlock()
	h.dropAll(obj)
}

// Close drops all that h has pending, ends its context, and makes later posts
// fail with [ErrClosed].
func (h *Handler) Close() {
	h.mustExist("Handler.Close")
	h.looper.queue.lock()
	h.closed = true
	h.dropAll(nil)
	cancel := h.cancel
	h.looper.queue.unlock()
	if cancel != nil {
		cancel(ErrClosed)
	}
}

func (h *Handler) dropAll(obj any) {
	h.dropNodes(query{obj: obj})
	if obj == nil { // posts in the lane have no token
		h.looper.queue.lane.dropChain(h.lastPost())
	}
}

// lastPost returns the slot of h's latest post in the lane, or nil if that has
// been reused. The caller holds inbox.mu.
func (h *Handler) lastPost() *slot {
	if h.last == nil || h.last.seq != h.lastSeq {
		return nil
	}
	return h.last
}

func (h *Handler) dropNodes(s query) {
	for n := range h.find(s) {
		h.looper.queue.drop(n)
	}
}

// find yields the nodes that match. Each may be dropped as it comes.
func (h *Handler) find(s query) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		if h.index == nil && h.count > indexCost && h.searched/indexCost > h.count {
			h.index = make(index)
			for n := h.nodes; n != nil; n = n.nextOwn {
				h.index.add(n)
			}
		}
		if h.index != nil && s != (query{}) {
			for _, e := range h.index[s].entries {
				if !e.stale() && !yield(e.node) {
					return
				}
			}
			return
		}
		for n := h.nodes; n != nil; {
			next := n.nextOwn
			h.searched++
			if s.matches(n) && !yield(n) {
				return
			}
			n = next
		}
	}
}

// adopt adds n to the handler's own list, which spares its searches the rest
// of the queue.
func (h *Handler) adopt(n *node) {
	if n.nextOwn = h.nodes; h.nodes != nil {
		h.nodes.prevOwn = n
	}
	h.nodes = n
	h.count++
	h.peak = max(h.peak, h.count)
	if h.index != nil {
		h.index.add(n)
	}
}

func (h *Handler) disown(n *node) {
	if h.count--; h.count <= h.peak/4 { // maps do not shrink
		h.index, h.peak, h.searched = nil, h.count, 0
	} else if h.index != nil {
		h.index.remove(n)
	}
	if n.nextOwn != nil {
		n.nextOwn.prevOwn = n.prevOwn
	}
	if n.prevOwn != nil {
		n.prevOwn.nextOwn = n.nextOwn
	} else {
		h.nodes = n.nextOwn
	}
}

func (h *Handler) deliver(m Message) {
	if (h.intercept == nil || !h.intercept(m)) && h.handle != nil {
		h.handle(m)
	}
}

func (h *Handler) code() code {
	if h.handle != nil {
		return engine.CodeOf(h.handle)
	}
	return engine.CodeOf(h.intercept)
}
