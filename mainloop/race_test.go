package mainloop_test

// CI runs the TestRace tests under -race with GOMAXPROCS 1, 2 and 8.

import (
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
