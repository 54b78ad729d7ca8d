package mainloop

import "fmt"

// Quit drops every message and ends the loop once the running dispatch has
// returned. Later posts fail with [ErrQuit], and a second quit changes nothing.
// The main looper returns [ErrQuitNotAllowed] and runs on. Quit does not wait,
// and is safe from any goroutine.
func (l *Looper) Quit() error { return l.quit(false) }

// QuitSafely is like Quit, but the messages that are due still run, except for
// those that a barrier blocks.
func (l *Looper) QuitSafely() error { return l.quit(true) }

func (l *Looper) quit(safely bool) error {
	if l.main {
		return fmt.Errorf("%w: its owner ends it by cancelling the context given to Run", ErrQuitNotAllowed)
	}
	l.queue.quit(safely)
	return nil
}

// Close quits the looper, waits for a Run or RunOnce in progress to end, and
// releases its resources. Closing again does nothing. Inside a dispatch it
// cannot wait, and the release follows when the dispatch returns. If waiting
// would never end, it returns [ErrDeadlock] after quitting.
//
// Close is safe from any goroutine, but the main looper allows it only on its
// own thread and outside a dispatch.
func (l *Looper) Close() error {
	here := l.IsCurrent()
	if l.main && !isClosed(l.done) {
		if !here {
			return fmt.Errorf("%w: Close: %w", ErrQuitNotAllowed, ErrWrongThread)
		}
		if l.driving {
			return fmt.Errorf("%w: Close inside a dispatch: %w", ErrQuitNotAllowed, ErrRunning)
		}
	}
	l.queue.quit(false)
	l.mu.Lock()
	l.closing = true
	driving := l.driving
	l.mu.Unlock()
	switch {
	case !driving:
		return l.release()
	case here:
		return nil
	}
	caller := Current()
	if err := caller.beginWait(&wait{on: l, done: l.done}); err != nil {
		return err
	}
	defer caller.endWait()
	<-l.done
	return nil
}

// enter begins a Run or RunOnce. It returns ErrQuit if the looper is closed.
func (l *Looper) enter(method string) error {
	if !l.IsCurrent() {
		return fmt.Errorf("%w: %s must be called by the goroutine that prepared %q", ErrWrongThread, method, l.name)
	}
	if l.driving {
		return fmt.Errorf("%w: %s inside a dispatch of %q", ErrRunning, method, l.name)
	}
	l.mu.Lock()
	l.driving = !l.closing && !l.closed
	l.mu.Unlock()
	if !l.driving {
		_ = l.release() // whoever closed it had the error
		return ErrQuit
	}
	return nil
}

// leave ends what enter began, and releases the looper if it has ended or
// is being closed.
func (l *Looper) leave(ended bool) (released bool) {
	l.mu.Lock()
	l.driving = false
	ended = ended || l.closing
	l.mu.Unlock()
	if !ended {
		return false
	}
	if err := l.release(); err != nil {
		l.log().Error("mainloop: closing the looper", "error", err)
	}
	return true
}

// release gives everything back, or waits for the goroutine that is doing so.
// The loop is not running.
func (l *Looper) release() error {
	if l.IsCurrent() {
		l.unbind()
	}
	l.mu.Lock()
	first := !l.closed
	l.closed = true
	l.mu.Unlock()
	if !first {
		<-l.done
		return nil
	}
	defer close(l.done)
	l.queue.abort()
	l.queue.setActivity(&l.queue.running, activity{}) // a panic leaves these set
	l.queue.setActivity(&l.queue.nested, activity{})
	l.hooks.clear()
	l.idlers.clear()
	l.observers.clear()
	l.watchdogs.clear()
	l.reserves.clear()
	l.origins.clear()
	l.recorders.clear()
	mainLooper.CompareAndSwap(l, nil)
	l.mu.Lock()
	defer l.mu.Unlock()
	clear(l.fds)
	return l.poller.Close()
}

// unbind gives the goroutine back as Prepare found it. It is for the loop thread.
func (l *Looper) unbind() {
	if l.bound {
		l.bound = false
		loopers.Delete(l.owner.ID)
		l.owner.UnlockThread()
	}
}
