package choreographer_test

// Phase order and the grid under StrictOrder are pinned by the traces in
// internal/test/conformance.

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

const ms = time.Millisecond

// A rig is a choreographer at 100 Hz on a virtual loop, with a log.
type rig struct {
	*looptest.Loop
	c     *Choreographer
	t     *testing.T
	start time.Time
	log   []string
}

func newRig(t *testing.T) *rig {
	l := looptest.New(t)
	return &rig{Loop: l, c: New(l.Looper, Config{Interval: 10 * ms}), t: t, start: l.Now()}
}

func (r *rig) millis(t time.Time) float64 { return float64(t.Sub(r.start)) / float64(ms) }

func (r *rig) note(name string) { r.log = append(r.log, fmt.Sprintf("%s@%v", name, r.millis(r.Now()))) }

// frame logs "f<frame time>@<now>".
func (r *rig) frame(f Frame) { r.note(fmt.Sprint("f", r.millis(f.Time))) }

func (r *rig) post(fn func(), opts ...mainloop.Option) {
	_, err := r.Post(fn, opts...)
	assert.NoError(r.t, err)
}

// animate calls fn in every frame from now on.
func (r *rig) animate(fn func(Frame)) {
	var step func(Frame)
	step = func(f Frame) {
		r.c.Post(Animation, step)
		fn(f)
	}
	r.c.Post(Animation, step)
}

func (r *rig) expect(want string) {
	r.t.Helper()
	require.Equal(r.t, want, strings.Join(r.log, " "))
	r.log = nil
}

func (r *rig) expectAsleep() {
	r.t.Helper()
	_, due := r.NextDue()
	require.False(r.t, due)
	require.True(r.t, r.IsIdle())
}

func TestFrameFields(t *testing.T) {
	r := newRig(t)
	var got Frame
	r.c.Post(Input, func(f Frame) { got = f })
	r.Busy(34 * ms)
	r.RunUntilIdle()
	require.Equal(t, Frame{Time: r.start.Add(30 * ms), Deadline: r.start.Add(40 * ms), Interval: 10 * ms, Skipped: 2}, got)

	New(r.Looper, Config{}).Post(Input, func(f Frame) { got = f })
	r.Advance(time.Second)
	require.Equal(t, r.start.Add(34*ms+time.Second/60), got.Time)
}

func TestNoFrameThatNobodyNeeds(t *testing.T) {
	r := newRig(t)
	r.expectAsleep()
	first, delayed := r.c.Post(Input, r.frame), r.c.PostDelayed(Input, time.Hour, r.frame)
	require.True(t, first.Cancel() && delayed.Cancel())
	r.expectAsleep()

	var doomed Callback
	r.c.Post(Input, func(Frame) { doomed.Cancel(); r.c.Post(Commit, r.frame) })
	doomed = r.c.Post(Input, r.frame)
	require.False(t, first.Cancel() || delayed.Cancel() || Callback{}.Cancel())
	r.Advance(10 * ms)
	r.expect("f10@10")
	r.expectAsleep()
}

func TestMisuse(t *testing.T) {
	r := newRig(t)
	traverser := r.c.NewTraverser(r.frame)
	for want, misuse := range map[string]func(){
		"nil looper":                       func() { New(nil, Config{}) },
		"Post with a nil function":         func() { r.c.Post(Input, nil) },
		"unknown phase Phase(4)":           func() { r.c.Post(Commit+1, r.frame) },
		"unknown phase Phase(-1)":          func() { r.c.PostDelayed(-1, ms, r.frame) },
		"PostSlack with a nil function":    func() { r.c.PostSlack(nil) },
		"OnFrame with a nil function":      func() { r.c.OnFrame(nil) },
		"NewTraverser with a nil function": func() { r.c.NewTraverser(nil) },
		"Schedule called off the loop":     traverser.Schedule,
	} {
		require.Contains(t, testkit.Elsewhere(t, func() (v any) {
			defer func() { v = recover() }()
			misuse()
			return "no panic"
		}), want)
	}
	r.expectAsleep()
	require.NoError(t, r.Quit())
	require.Zero(t, r.c.Post(Input, r.frame))
}

func TestSetVsyncMovesTheGrid(t *testing.T) {
	r := newRig(t)
	r.animate(r.frame)
	r.c.SetVsync(r.start.Add(time.Hour+3*ms), 20*ms)
	r.Advance(30 * ms)
	r.c.SetVsync(r.start.Add(24*ms), 0) // the last frame's own vsync, measured better
	r.Advance(20 * ms)
	r.expect("f3@3 f23@23 f44@44")
}

func TestJitteryVsyncsNeitherDoubleNorSkipAFrame(t *testing.T) {
	r := newRig(t)
	var times []time.Time
	r.animate(func(f Frame) { times = append(times, f.Time) })
	r.Advance(10 * ms)
	for i := range 1000 {
		r.Advance(1013 * time.Microsecond)
		r.c.SetVsync(r.start.Add(time.Duration(i*7%11-5)*100*time.Microsecond), 10*ms)
	}
	require.Len(t, times, 102)
	for i := 1; i < len(times); i++ {
		require.InDelta(t, 10*ms, times[i].Sub(times[i-1]), float64(ms))
	}
}

func TestHurry(t *testing.T) {
	r := newRig(t)
	r.Advance(3 * ms)
	r.c.Hurry() // no frame is wanted
	r.expectAsleep()

	r.post(func() { r.note("older") })
	r.c.NewTraverser(r.frame).Schedule()
	r.c.Hurry()
	r.post(func() { r.note("newer") }, mainloop.Async())
	r.RunUntilIdle()
	r.expect("older@3 f0@3 newer@3")
	r.expectAsleep()

	r.c.Post(Input, r.frame)
	r.c.Hurry() // this interval has had its frame
	r.Advance(20 * ms)
	r.expect("f10@10")

	for range 100 {
		r.post(func() { r.Busy(ms) })
	}
	r.c.Post(Input, r.frame)
	r.c.Hurry()
	r.RunUntilIdle()
	r.expect("f30@30")
	require.Equal(t, 3, r.c.Stats().Frames)
}

func TestPause(t *testing.T) {
	r := newRig(t)
	r.c.NewTraverser(r.frame).Schedule()
	r.c.PostDelayed(Input, 15*ms, r.frame)
	r.c.PostSlack(func(time.Time) bool { r.note("slack"); return false })
	r.post(func() { r.note("held") })
	r.c.SetPaused(true)
	r.c.NewTraverser(r.frame).Schedule()
	r.c.Hurry()
	r.RunUntilIdle()
	r.expect("held@0")
	r.expectAsleep()

	r.Advance(101 * ms)
	r.c.SetPaused(false)
	r.post(func() { r.note("held") })
	r.Advance(time.Second)
	r.expect("slack@101 f110@110 f110@110 f110@110 held@110")
	r.expectAsleep()
}

func TestPauseOrCloseInMidFrame(t *testing.T) {
	r := newRig(t)
	r.c.Post(Input, func(Frame) { r.c.SetPaused(true) })
	r.c.NewTraverser(r.frame).Schedule()
	r.Advance(25 * ms)
	r.expectAsleep()
	r.c.SetPaused(false)
	r.Advance(10 * ms)
	r.expect("f30@30")

	fn, freed := testkit.Closure()
	delayed := r.c.PostDelayed(Input, time.Hour, func(Frame) { fn() })
	r.c.Post(Input, func(Frame) { r.c.Close() })
	traverser := r.c.NewTraverser(r.frame)
	traverser.Schedule()
	r.c.OnFrame(func(Report) { r.note("report") })
	r.Advance(10 * ms)
	traverser.Schedule()
	r.expect("")
	r.expectAsleep()
	require.True(t, freed())
	require.False(t, delayed.Cancel())
	require.Zero(t, r.c.Post(Input, r.frame))
}

func TestFramesIgnoreMaxPending(t *testing.T) {
	l := looptest.NewWith(t, mainloop.Config{MaxPending: 1})
	c, frames := New(l.Looper, Config{}), 0
	c.NewTraverser(func(Frame) { frames++ }).Schedule()
	_, err := l.Post(func() {}, mainloop.After(time.Hour))
	require.NoError(t, err)
	c.PostDelayed(Input, 100*ms, func(Frame) { frames++ })
	l.Advance(time.Second)
	require.Equal(t, 2, frames)
}

func TestAFrameAllocatesNothing(t *testing.T) {
	r := newRig(t)
	traverser := r.c.NewTraverser(func(Frame) {})
	r.animate(func(Frame) { traverser.Schedule() })
	r.c.OnFrame(func(Report) {})
	r.c.PostSlack(func(time.Time) bool { r.Busy(3 * ms); return true })
	require.Zero(t, testing.AllocsPerRun(100, func() { r.Advance(10 * ms) }))
}

func TestRacePostsFromOtherGoroutines(t *testing.T) {
	l, err := mainloop.Start(mainloop.Config{})
	require.NoError(t, err)
	c := New(l, Config{Interval: ms / 4})
	traverser := c.NewTraverser(func(Frame) {})
	var last time.Time
	var posters, outcomes sync.WaitGroup
	for p := range Commit + 1 {
		posters.Go(func() {
			for i := range 1000 {
				outcomes.Add(1)
				cb := c.PostDelayed(p, time.Duration(i%3), func(f Frame) {
					assert.False(t, f.Time.Before(last))
					last = f.Time
					traverser.Schedule()
					outcomes.Done()
				})
				if runtime.Gosched(); i%2 == 0 && cb.Cancel() {
					outcomes.Done()
				}
			}
		})
	}
	for i := range 1000 {
		c.SetPaused(i%2 == 0)
		c.SetVsync(time.Now(), 0)
		c.SetStrictOrder(i%3 == 0)
		c.Hurry()
		c.PostSlack(func(time.Time) bool { return true }).Cancel()
		runtime.Gosched()
	}
	posters.Wait()
	testkit.Elsewhere(t, func() bool { outcomes.Wait(); return true })
	testkit.Await(t, "no barrier stands", l.IsIdle)
	require.NoError(t, l.Close())
}

func TestNoCallbackStartsAfterACancel(t *testing.T) {
	r := newRig(t)
	ctx, cancel := context.WithCancel(t.Context())
	r.c.Post(Input, func(Frame) { cancel() })
	r.c.Post(Input, r.frame)
	r.c.NewTraverser(r.frame).Schedule()
	require.ErrorIs(t, r.Run(ctx), context.Canceled)
	r.expect("")
}

func TestManyTraversersAndWatchers(t *testing.T) {
	r := newRig(t)
	base := testkit.HeapBytes()
	traversed, told := 0, 0
	watchers := make([]Callback, testkit.Many)
	testkit.Scales(t, func(i int) {
		watchers[i] = r.c.OnFrame(func(Report) { told++ })
		r.c.NewTraverser(func(Frame) { traversed++ }).Schedule()
	})
	r.Advance(10 * ms)
	testkit.Scales(t, func(i int) { require.True(t, watchers[i].Cancel()) })
	require.Equal(t, [2]int{testkit.Many, testkit.Many}, [2]int{traversed, told})
	require.Less(t, testkit.HeapBytes()-base, 1<<20)
	r.expectAsleep()
}

func TestSetVsyncCanUndoAHurry(t *testing.T) {
	r := newRig(t)
	r.animate(r.frame)
	r.Advance(10 * ms)
	r.c.SetVsync(r.start.Add(16*ms), 0)
	r.Advance(6 * ms)
	r.expect("f10@10 f16@16")

	r.c.SetPaused(true)
	r.Advance(11 * ms)
	r.c.SetPaused(false)
	r.c.Hurry()
	r.c.SetVsync(r.start.Add(28*ms), 0) // the interval now begins at 18, which had its frame
	r.Advance(5 * ms)
	r.expect("f28@28")
}

func TestADelayedCallbackOvertakesABacklog(t *testing.T) {
	r := newRig(t)
	r.c.PostDelayed(Animation, 15*ms, r.frame)
	for range 100 {
		r.post(func() { r.Busy(ms) })
	}
	r.RunUntilIdle()
	r.expect("f20@20")
}

func TestSlackMakesWayForAHurriedFrame(t *testing.T) {
	r := newRig(t)
	r.c.PostSlack(func(time.Time) bool { r.note("slack"); return false })
	r.c.Post(Input, r.frame)
	r.c.Hurry()
	r.RunUntilIdle()
	r.expect("f0@0 slack@0")
}
