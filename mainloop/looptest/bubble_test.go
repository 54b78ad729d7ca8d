package looptest_test

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

const ms = time.Millisecond

// A journal logs "name@time" on the loop.
type journal struct {
	start time.Time
	lines []string
}

func newJournal() *journal { return &journal{start: time.Now()} }

func (j *journal) note(name string) func() {
	return func() { j.lines = append(j.lines, fmt.Sprint(name, "@", time.Since(j.start))) }
}

func TestOneClockCoversTheLoopItsFramesAndTheGoroutines(t *testing.T) {
	looptest.Test(t, func(t *testing.T, l *looptest.Loop) {
		j := newJournal()
		require.True(t, l.Now().Equal(time.Now()))
		after(t, l, 30*ms, j.note("timer"))
		choreographer.New(l.Looper, choreographer.Config{Interval: 10 * ms}).
			Post(choreographer.Animation, func(choreographer.Frame) { j.note("frame")() })
		ctx, cancel := context.WithTimeout(t.Context(), 50*ms)
		defer cancel()
		go func() {
			after(t, l, 0, j.note("at once"))
			time.Sleep(7 * ms)
			assert.NoError(t, l.Call(ctx, j.note("call")))
			<-time.Tick(23 * ms)
			after(t, l, 0, j.note("tick"))
			<-ctx.Done()
			after(t, l, 0, j.note("deadline"))
		}()
		l.RunUntilIdle()
		require.Equal(t, []string{"at once@0s"}, j.lines)
		l.Advance(50*ms - 1)
		require.Equal(t, []string{"at once@0s", "call@7ms", "frame@10ms", "timer@30ms", "tick@30ms"}, j.lines)
		l.Advance(1)
		require.Equal(t, "deadline@50ms", j.lines[5])

		l.Busy(time.Hour)
		require.Equal(t, time.Hour+50*ms, l.Now().Sub(j.start))
		require.True(t, l.Now().Equal(time.Now()))
	})
}

func TestRunUntilIdleWaitsForAnExchangeWithAGoroutine(t *testing.T) {
	looptest.Test(t, func(t *testing.T, l *looptest.Loop) {
		start, calls := l.Now(), 0
		go func() {
			for range 500 {
				assert.NoError(t, l.Call(t.Context(), func() { calls++ }))
			}
		}()
		l.RunUntilIdle()
		require.Equal(t, 500, calls)
		require.Equal(t, start, l.Now())
	})
}

func TestEachBubbleHasItsOwnBackgroundPool(t *testing.T) {
	slots := max(runtime.GOMAXPROCS(0)-1, 1)
	for range 8 {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			looptest.Test(t, func(t *testing.T, l *looptest.Loop) {
				h, results := mainloop.NewHandler(nil, mainloop.HandlerConfig{}), 0
				for range 20 * slots {
					_, err := mainloop.Background(t.Context(), h, sleep(time.Second), func(int, error) { results++ })
					require.NoError(t, err)
				}
				l.Advance(10 * time.Second)
				require.Equal(t, 10*slots, results)
				l.WaitBackground()
				l.RunUntilIdle()
				require.Equal(t, 20*slots, results)
			})
		})
	}
}

func sleep(d time.Duration) func(context.Context) (int, error) {
	return func(context.Context) (int, error) {
		time.Sleep(d)
		return 0, nil
	}
}

func TestTheEndOfATestLetsSleepingWorkFinish(t *testing.T) {
	var loop *looptest.Loop
	looptest.Test(t, func(t *testing.T, l *looptest.Loop) {
		loop = l
		other, err := mainloop.Start(mainloop.Config{})
		require.NoError(t, err)
		t.Cleanup(func() {
			<-loop.Done()
			assert.NoError(t, other.Close())
		})
		for i, on := range []*mainloop.Looper{l.Looper, other} {
			h := mainloop.NewHandler(on, mainloop.HandlerConfig{})
			_, err := mainloop.Go(t.Context(), h, sleep(time.Duration(i+1)*time.Hour), func(int, error) { t.Error("done ran") })
			require.NoError(t, err)
		}
		l.RunUntilIdle()
	})
}

func TestAnyLooperWorksInABubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, err := mainloop.Start(mainloop.Config{})
		require.NoError(t, err)
		j := newJournal()
		_, err = l.Post(j.note("tick"), mainloop.Every(time.Hour))
		require.NoError(t, err)
		time.Sleep(150 * time.Minute)
		require.NoError(t, l.Call(t.Context(), j.note("call")))
		require.NoError(t, l.Close())
		require.Equal(t, []string{"tick@1h0m0s", "tick@2h0m0s", "call@2h30m0s"}, j.lines)
	})
	looptest.Test(t, func(t *testing.T, l *looptest.Loop) {
		start := l.Now()
		after(t, l, 1<<63-1, func() {})
		require.NoError(t, l.RunOnce(time.Second))
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		require.ErrorIs(t, l.Run(ctx), context.DeadlineExceeded)
		require.Equal(t, time.Minute+time.Second, l.Now().Sub(start))
	})
}

func TestALoopFromNewKeepsItsOwnClockInABubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := looptest.New(t)
		l.Advance(time.Hour)
		require.Equal(t, time.Hour, time.Until(l.Now()))
	})
}

func dozeOff() { time.Sleep(2 * time.Second) }

func TestTheWatchdogSeesASleepInAHandler(t *testing.T) {
	looptest.Test(t, func(t *testing.T, l *looptest.Loop) {
		var all []mainloop.Incident
		_, err := l.Watch(mainloop.WatchdogConfig{OnIncident: func(i mainloop.Incident) { all = append(all, i) }})
		require.NoError(t, err)
		after(t, l, 0, dozeOff)
		l.RunUntilIdle()
		require.Len(t, all, 2)
		assert.Equal(t, []time.Duration{500 * ms, 2 * time.Second}, []time.Duration{all[0].Duration, all[1].Duration})
		assert.Contains(t, all[0].At, "dozeOff")

		l.PostSyncBarrier() //uivet:ignore never removed, on purpose
		l.Advance(time.Second)
		require.Len(t, all, 3)
		assert.Equal(t, mainloop.StuckBarrier, all[2].Problem)
		time.Sleep(100 * 365 * 24 * time.Hour) // which takes for ever if the watchdog ticks
	})
}
