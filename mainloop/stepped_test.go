package mainloop

import (
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/engine"
)

const clockStep = 15625 * time.Microsecond

// prepareStepped returns a looper whose real clock moves only when the test adds to now.
func prepareStepped(t *testing.T, counter func() instant) (l *Looper, now *atomic.Int64) {
	l, err := Prepare(Config{})
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, l.Close()) })
	now = new(atomic.Int64)
	l.clock = engine.NewSteppedClock(func() instant { return instant(now.Load()) }, counter)
	l.queue.clock = l.clock
	return l, now
}

func TestAPostNeverOvertakesATimerOnASteppedClock(t *testing.T) {
	for name, counter := range map[string]func() instant{"alone": nil, "with a counter": func() instant { return 0 }} {
		t.Run(name, func(t *testing.T) {
			l, now := prepareStepped(t, counter)
			fired, overtaken := false, 0
			check := func() {
				if !fired {
					overtaken++
				}
			}
			for range 200 {
				fired = false
				_, err := l.Post(func() { fired = true }, After(clockStep))
				require.NoError(t, err)
				_, before := l.Post(func() {})
				now.Add(int64(clockStep))
				_, after := l.Post(check)
				require.NoError(t, before)
				require.NoError(t, after)
				for !l.IsIdle() {
					require.NoError(t, l.RunOnce(0))
				}
			}
			require.Zero(t, overtaken)
		})
	}
}
