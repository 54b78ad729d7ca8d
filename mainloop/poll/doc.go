// Package poll waits for file descriptors, timed calls and wake-ups. It is
// the counterpart of Android's native Looper, and the part of a mainloop
// Looper that sleeps.
//
// One goroutine calls [Poller.PollOnce] again and again. Each call waits, then
// runs the timed calls that are due, then the callbacks of the descriptors
// that are ready. All other methods are safe from any goroutine, callbacks
// included: none runs under a lock.
//
// On Linux a Poller is an epoll set with an eventfd and a timerfd, so waits
// have nanosecond precision on any kernel that Go supports. On Windows it is an
// event and a high-resolution waitable timer. On other systems, or with the
// build tag uiloop_portable, it is a channel and a timer of Go's. Only Linux's
// can watch a descriptor; the others fail with [errors.ErrUnsupported].
package poll
