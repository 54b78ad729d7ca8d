package window

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// signalGrace is how long an app has to exit after a signal before the next
// one kills it. Some tools send theirs twice at once.
const signalGrace = time.Second

// exitOnSignal makes SIGINT and SIGTERM end the app. The function it returns
// undoes that, and reports whether one came.
func (r *Runner) exitOnSignal() (finish func() (came bool)) {
	signals, done, result := make(chan os.Signal, 1), make(chan struct{}), make(chan bool)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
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
