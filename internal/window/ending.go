package window

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// An Ending is the ways in which a program's run ends: by [Ending.Exit], its
// context, SIGINT or SIGTERM. The zero value is ready for one run.
type Ending struct {
	mu   sync.Mutex
	exit *exitError              // guarded by mu; nil until the first Exit
	stop context.CancelCauseFunc // guarded by mu; nil until Run
}

// An exitError carries Run's result, which may be nil, as the cause of its context's end.
type exitError struct{ result error }

func (*exitError) Error() string { return "uiloop: the app has exited" }

// Exit makes Run return err, even if that has yet to be called. Only the first
// call counts. It is safe from any goroutine.
func (e *Ending) Exit(err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.exit == nil {
		e.exit = &exitError{err}
	}
	if e.stop != nil {
		e.stop(e.exit)
	}
}

// Run calls run with a context that any ending ends, and which it must return the cause of.
func (e *Ending) Run(ctx context.Context, run func(context.Context) error) error {
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	e.mu.Lock()
	if e.stop = stop; e.exit != nil {
		stop(e.exit)
	}
	e.mu.Unlock()
	signalled := e.exitOnSignal()
	defer signalled()

	err := run(running)
	if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.result
	}
	if ctx.Err() != nil && errors.Is(err, context.Cause(ctx)) && signalled() {
		return nil // the caller's context has raced us for the same signal
	}
	return err
}

// signalGrace is how long an app has to exit after a signal before the next
// one kills it. Some tools send theirs twice at once.
const signalGrace = time.Second

// exitOnSignal makes SIGINT and SIGTERM end the app. The function it returns
// undoes that, and reports whether one came.
func (e *Ending) exitOnSignal() (finish func() (came bool)) {
	signals, done, result := make(chan os.Signal, 1), make(chan struct{}), make(chan bool)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		came := false
		select {
		case <-done:
		case <-signals:
			came = true
			e.Exit(nil)
			select {
			case <-done:
			case <-time.After(signalGrace):
			}
		}
		signal.Stop(signals)
		result <- came || len(signals) > 0
	}()
	return sync.OnceValue(func() bool {
		close(done)
		return <-result
	})
}
