// Package mainloop runs messages on one thread, in a known order, and sleeps
// when there are none. It follows Android's Looper, Handler and MessageQueue,
// and needs neither SDL nor cgo.
//
// A [Looper] belongs to one goroutine, locked to its thread: the loop thread.
// [Prepare] makes one for the caller, [PrepareMain] one that cannot be quit,
// and [Start] one on a thread of its own. Only [Looper.Run] and
// [Looper.RunOnce] must be called on the loop thread. All else is safe from
// any goroutine and from inside any callback: none runs under a lock.
//
// # Order
//
// Messages run by due time, first in, first out on a tie, and never early.
// Options and barriers change that:
//
//   - [After], [At] and [Every] set the due time.
//   - A sync barrier blocks the messages behind it, but not [Async] ones.
//   - [Urgent] messages are async and overtake a backlog, though they cannot
//     starve it. Input and frames travel this way.
//   - [Front] goes ahead of everything.
//
// A [Handler] adds messages that are data, and finds and drops its own posts.
// [Looper.Call] posts and waits.
//
// # Goroutines
//
// [Go] runs work that waits, and [Background] work that computes, off the loop
// thread, and both bring the result back. [Latest] carries progress, and
// [Receive] the values of a channel. All of them end with their handler, and so
// does [Handler.Context]. [Looper.ReserveProcessor] keeps the loop quick when other
// goroutines compute on every processor.
//
// # A turn
//
// The loop runs its poll hooks, waits, runs the callbacks of ready file
// descriptors, runs messages for a millisecond at most, and, if it has run out
// of them, gives the idle handlers a round. With nothing due, the wait has no
// timeout.
//
// # When something is slow
//
// [Looper.Watch] reports stalls, starvation, leaked barriers and throttled work,
// [Looper.Dump] shows the queue, [Looper.Observe] sees every dispatch, and
// [Looper.Record] makes a timeline. While the Go execution tracer is on, each
// dispatch is a region in it.
//
// Package looptest runs this same loop on a virtual clock.
package mainloop
