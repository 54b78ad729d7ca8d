package window

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/uiloop/uiloop/mainloop"
)

// exitSignals checks RunConfig.ExitSignals, and returns a copy or the default.
func exitSignals(signals []os.Signal) ([]os.Signal, error) {
	if signals == nil {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}, nil
	}
	for _, s := range signals {
		if _, ok := s.(syscall.Signal); !ok || s == os.Kill {
			return nil, fmt.Errorf("ExitSignals has the signal %v, which cannot be caught: %w", s, mainloop.ErrInvalid)
		}
	}
	return slices.Clone(signals), nil
}

// signalGrace is how long an app has to exit after a signal before the next
// one kills it. Some tools send theirs twice at once.
const signalGrace = time.Second

// exitOnSignal makes the exit signals end the app. The function it returns
// undoes that, and reports whether one came.
func (r *Runner) exitOnSignal() (finish func() (came bool)) {
	signals, done, result := make(chan os.Signal, 1), make(chan struct{}), make(chan bool)
	for _, s := range r.config.ExitSignals {
		if !signal.Ignored(s) { // Notify would undo nohup, or the program's signal.Ignore
			signal.Notify(signals, s)
		}
	}
	go func() {
		came := false
		select {
		case <-done:
		case <-signals:
			came = true
			r.Exit(nil)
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
