package mainloop_test

// CI runs the TestRace tests under -race with GOMAXPROCS 1, 2 and 8.

import (
	"context"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

// flavours covers the lane and each track.
var flavours = [][]Option{nil, {Async()}, nil, {After(1)}, nil, {Urgent()}, {Front()}}

func TestRacePostAgainstSleep(t *testing.T) {
	rounds := 100_000
	if testing.Short() {
		rounds = 3000
	}
	l := start(t, Config{})
	ran := make(chan struct{}, 1)
	signal := func() { ran <- struct{}{} }
	for i := range rounds {
		if i%100 == 0 {
			b := l.PostSyncBarrier()
			post(t, l, signal)
			b.Remove()
		} else {
			post(t, l, signal, flavours[i%len(flavours)]...)
		}
		testkit.Receive(t, ran)
	}
}

// A stop that misses the sleeping loop lasts a minute, and one in some thousands would.
func TestStoppingTheWorldDoesNotWaitForASleepingLoop(t *testing.T) {
	if testing.Short() {
		t.Skip("stops the world 100,000 times")
	}
	l := start(t, Config{})
	var m runtime.MemStats
	testkit.Scales(t, func(int) {
		require.NoError(t, l.Call(t.Context(), func() {}))
		runtime.ReadMemStats(&m)
	})
}

func TestRaceEightSendersKeepTheirOrder(t *testing.T) {
	const senders, each = 8, 12_500
	l := start(t, Config{})
	var next [senders]int
	var wg sync.WaitGroup
	for s := range senders {
		wg.Go(func() {
			for i := range each {
				var opts []Option
				if i%5 == 0 {
					opts = []Option{Async()}
				}
				post(t, l, func() {
					if next[s] == i {
						next[s]++
					}
				}, opts...)
			}
		})
	}
	wg.Wait()
	flush(t, l)
	for _, n := range next {
		require.Equal(t, each, n)
	}
	awaitDump(t, l, "asleep\npending messages: 0")
}

func TestRaceCancelAgainstRun(t *testing.T) {
	l := start(t, Config{})
	outcomes := make([]atomic.Int32, 20_000)
	var wg sync.WaitGroup
	for part := range 2 {
		wg.Go(func() {
			for i := part; i < len(outcomes); i += 2 {
				task := post(t, l, func() { outcomes[i].Add(1) }, flavours[i%len(flavours)]...)
				if i%3 == 0 {
					runtime.Gosched()
				}
				if task.Cancel() {
					outcomes[i].Add(1)
				}
			}
		})
	}
	wg.Wait()
	flush(t, l)
	for i := range outcomes {
		require.EqualValues(t, 1, outcomes[i].Load())
	}
}

func TestRacePostAgainstQuit(t *testing.T) {
	for round := range 200 {
		l, safely := start(t, Config{}), round%2 == 0
		var accepted, ran, called, callsRun atomic.Int64
		var wg sync.WaitGroup
		for _, opts := range flavours[:3] {
			wg.Go(func() {
				for {
					if _, err := l.Post(func() { ran.Add(1) }, opts...); err != nil {
						assert.ErrorIs(t, err, ErrQuit)
						return
					}
					accepted.Add(1)
					runtime.Gosched()
				}
			})
		}
		wg.Go(func() {
			for l.Call(t.Context(), func() { callsRun.Add(1) }) == nil {
				called.Add(1)
				runtime.Gosched()
			}
		})
		for accepted.Load() < int64(round) {
			runtime.Gosched()
		}
		if safely {
			require.NoError(t, l.QuitSafely())
		} else {
			require.NoError(t, l.Close())
		}
		wg.Wait()
		testkit.Receive(t, l.Done())
		require.Equal(t, called.Load(), callsRun.Load())
		require.LessOrEqual(t, ran.Load(), accepted.Load())
		if safely {
			require.Equal(t, accepted.Load(), ran.Load())
		}
	}
}

func TestRaceEverythingAgainstClose(t *testing.T) {
	for range 30 {
		l := start(t, Config{})
		h := NewHandler(l, HandlerConfig{})
		var wg sync.WaitGroup
		for _, op := range []func(){
			func() { _, _ = h.Post(nothing); _, _ = h.Send(Message{}, Every(ms)); h.Has(0, nil); h.RemoveAll(nil) },
			func() { l.PostSyncBarrier().Remove(); l.IsIdle(); l.Fd() },
			func() { l.BeforePoll(nothing).Remove(); l.AddIdleHandler(func() bool { return false }) },
			func() { assert.NoError(t, l.Dump(io.Discard)) },
			func() { r := l.Record(10); runtime.Gosched(); _, _ = r.WriteTo(io.Discard); r.Stop() },
			func() { w, _ := l.Watch(WatchdogConfig{Stall: 1, OnIncident: func(Incident) {}}); w.Remove() },
		} {
			wg.Go(func() {
				for range 30 {
					op()
					runtime.Gosched()
				}
			})
		}
		flush(t, l)
		wg.Go(func() { assert.NoError(t, l.Close()) })
		require.NoError(t, l.Close())
		wg.Wait()
		require.Contains(t, dump(t, l), "closed\npending messages: 0\nbarriers: 0\ndescriptors: 0\nidle handlers: 0\npoll hooks: 0")
	}
}

// Each way of ending a handler's work meets Go, Latest and Receive at full speed.
func TestRaceGoroutineWorkAgainstItsEnd(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	for round := range 40 * len(endings) {
		l := start(t, Config{})
		h := NewHandler(l, HandlerConfig{})
		const values = 2000
		c := make(chan int, values)
		var received, shown, results atomic.Int64
		receiving, err := Receive(h, c, func(v int, ok bool) { assert.EqualValues(t, received.Add(1), v) })
		require.NoError(t, err)
		set := Latest(h, func(v int64) { assert.Greater(t, v, shown.Swap(v)) })
		job, err := Go(h.Context(), h, func(ctx context.Context) (int64, error) {
			for i := int64(1); i <= values; i++ {
				set(i)
				if c <- int(i); i%64 == 0 {
					runtime.Gosched()
				}
			}
			return values, nil
		}, func(int64, error) { results.Add(1) })
		require.NoError(t, err)
		for received.Load() <= int64(round) {
			runtime.Gosched()
		}
		cancelled := false
		if e := endings[round%len(endings)]; e.name == "Cancel" {
			cancelled = job.Cancel()
			require.True(t, receiving.Cancel())
		} else {
			e.end(h, Task{})
		}
		atEnd := received.Load()
		require.NoError(t, l.Close())
		require.LessOrEqual(t, received.Load(), atEnd+1)
		require.False(t, cancelled && results.Load() > 0)
		require.Error(t, h.Context().Err())
		testkit.Await(t, "all but one value are received or left", func() bool { return received.Load()+int64(len(c)) >= values-1 })
	}
}

func TestRaceTheLastValueComesBeforeDone(t *testing.T) {
	l := start(t, Config{})
	for round := range 700 {
		h := NewHandler(l, HandlerConfig{Async: round%2 == 0})
		var shown, newest [2]int
		var mu sync.Mutex // so that the newest value holds the news of both
		set := Latest(h, func(v [2]int) { shown = v; runtime.Gosched() })
		done := make(chan bool, 2)
		for w := range 2 {
			require.NoError(t, errOf(Go(t.Context(), h, func(context.Context) (int, error) {
				for i := range 1 + round%7 {
					mu.Lock()
					newest[w] = i + 1
					set(newest)
					mu.Unlock()
				}
				return 1 + round%7, nil
			}, func(last int, _ error) { done <- shown[w] == last })))
		}
		for range 2 {
			require.True(t, testkit.Receive(t, done))
		}
		h.Close()
	}
}

func TestRaceReceiveLosesNoWakeUp(t *testing.T) {
	l := start(t, Config{})
	c, echo := make(chan int), make(chan int, 1)
	require.NoError(t, errOf(Receive(NewHandler(l, HandlerConfig{}), c, func(v int, _ bool) { echo <- v })))
	for i := range 2000 {
		c <- i
		require.Equal(t, i, testkit.Receive(t, echo))
	}
	awaitDump(t, l, "asleep\npending messages: 1")
}
