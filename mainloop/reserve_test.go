package mainloop_test

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

// withProcs sets GOMAXPROCS for a test that runs a crowd.
func withProcs(t *testing.T, n int) {
	if testing.Short() {
		t.Skip("a crowd of goroutines is slow under emulation and the race detector")
	}
	before := runtime.GOMAXPROCS(n)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}

// crowd starts n goroutines that compute until stop is called or the test ends.
func crowd(t *testing.T, n int) (stop func()) {
	var stopped atomic.Bool
	var all sync.WaitGroup
	all.Add(n)
	for range n {
		go func() {
			defer all.Done()
			for !stopped.Load() {
			}
		}()
	}
	stop = func() {
		stopped.Store(true)
		all.Wait()
	}
	t.Cleanup(stop)
	return stop
}

func awaitProcsOver(t *testing.T, n int) {
	t.Helper()
	testkit.Await(t, "GOMAXPROCS is raised", func() bool { return runtime.GOMAXPROCS(0) > n })
}

// requireProcsStay watches GOMAXPROCS for longer than a reserve takes to act.
func requireProcsStay(t *testing.T, n int) {
	t.Helper()
	for range 10 {
		time.Sleep(10 * ms)
		require.Equal(t, n, runtime.GOMAXPROCS(0))
	}
}

func TestAReserveLastsAsLongAsTheCrowd(t *testing.T) {
	withProcs(t, 1)
	l := start(t, Config{})
	l.ReserveProcessor()
	stop := crowd(t, 3)
	flush(t, l)
	awaitProcsOver(t, 3)
	stop()
	testkit.Await(t, "GOMAXPROCS is given back", func() bool { return runtime.GOMAXPROCS(0) == 1 })
}

func TestTheLastReserveGivesTheSettingBack(t *testing.T) {
	withProcs(t, 1)
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	a, b := start(t, Config{}), start(t, Config{})
	first, second, third := a.ReserveProcessor(), a.ReserveProcessor(), b.ReserveProcessor()
	defer crowd(t, 2)()
	flush(t, a)
	awaitProcsOver(t, 2)

	require.True(t, first.Remove())
	require.False(t, first.Remove())
	require.NoError(t, a.Close())
	require.False(t, second.Remove())
	require.Equal(t, Hook{}, a.ReserveProcessor())
	require.Greater(t, runtime.GOMAXPROCS(0), 2)

	require.NoError(t, b.Close())
	require.Equal(t, 1, runtime.GOMAXPROCS(0))
	require.False(t, third.Remove())
}

func TestAReserveYieldsToTheProgram(t *testing.T) {
	withProcs(t, 1)
	l := start(t, Config{})
	first := l.ReserveProcessor()
	crowd(t, 3)
	flush(t, l)
	awaitProcsOver(t, 3)
	runtime.GOMAXPROCS(2)
	flush(t, l)
	requireProcsStay(t, 2)

	second := l.ReserveProcessor()
	awaitProcsOver(t, 3)
	first.Remove()
	second.Remove()
	require.Equal(t, 2, runtime.GOMAXPROCS(0))
}

func TestAReserveLeavesBackgroundItsSlots(t *testing.T) {
	withProcs(t, 2)
	l := start(t, Config{})
	l.ReserveProcessor()
	crowd(t, 2)
	flush(t, l)
	awaitProcsOver(t, 2)

	h, done := NewHandler(l, HandlerConfig{}), make(chan int32)
	var atWork atomic.Int32
	for range 3 {
		require.NoError(t, errOf(Background(t.Context(), h, func(context.Context) (int32, error) {
			atWork.Add(1)
			defer atWork.Add(-1)
			time.Sleep(20 * ms) // time for another to start, if it can
			return atWork.Load(), nil
		}, func(n int32, _ error) { go func() { done <- n }() })))
	}
	require.Equal(t, [...]int32{1, 1, 1}, [...]int32{testkit.Receive(t, done), testkit.Receive(t, done), testkit.Receive(t, done)})
}

func TestOneJobBesideATimerIsNoCrowd(t *testing.T) {
	withProcs(t, 2)
	l := start(t, Config{})
	l.ReserveProcessor()
	crowd(t, 1)
	for range 200 {
		time.Sleep(ms)
		require.Equal(t, 2, runtime.GOMAXPROCS(0))
	}
}

func TestAReserveDoesNothingOnAVirtualClockOrInABubble(t *testing.T) {
	withProcs(t, 1)
	r, l := newRig(t, Config{}), start(t, Config{})
	hook := r.ReserveProcessor()
	crowd(t, 2)
	inBubble(t, Config{}, func(_ *testing.T, r *rig) { r.ReserveProcessor() })
	synctest.Test(t, func(*testing.T) { l.ReserveProcessor() })
	r.RunUntilIdle()
	flush(t, l)
	requireProcsStay(t, 1)
	require.True(t, hook.Remove())
}

func TestRaceReservesComeAndGo(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	l, before := start(t, Config{}), runtime.GOMAXPROCS(0)
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			for range 50 {
				hook := l.ReserveProcessor()
				flush(t, l)
				hook.Remove()
			}
		})
	}
	all.Wait()
	require.Equal(t, before, runtime.GOMAXPROCS(0))
	require.NoError(t, l.Close())
}
