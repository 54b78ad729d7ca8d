package choreographer_test

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	. "github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
)

func TestABacklogFreezesOnlyStrictOrder(t *testing.T) {
	const tasks = 100_000 // of 50 µs: five seconds
	for _, senders := range []int{1, 8} {
		for _, strict := range []bool{false, true} {
			t.Run(fmt.Sprint(senders, strict), func(t *testing.T) {
				r := newRig(t)
				r.c.SetStrictOrder(strict)
				next, done := make([]int, senders), 0
				send := func(s int) {
					for i := range tasks / senders {
						r.post(func() {
							if next[s] == i {
								next[s]++
								done++
							}
							r.Busy(50 * time.Microsecond)
						})
					}
				}
				var wg sync.WaitGroup
				for s := 1; s < senders; s++ {
					wg.Go(func() { send(s) })
				}
				send(0)
				wg.Wait()

				r.animate(func(Frame) { r.Busy(ms) })
				key, shown := r.start.Add(1234*ms), time.Time{}
				screen := r.c.NewTraverser(func(Frame) { shown = r.Now() })
				r.post(screen.Schedule, mainloop.Urgent(), mainloop.At(key))
				r.Advance(4 * time.Second)
				if strict {
					require.Zero(t, r.c.Stats().Frames)
				} else {
					require.GreaterOrEqual(t, r.c.Stats().Frames, 399)
					require.Zero(t, r.c.Stats().Missed)
					require.WithinDuration(t, key, shown, 10*ms)
				}
				r.Advance(2 * time.Second)
				require.Equal(t, tasks, done)
			})
		}
	}
}

func TestSlowFramesInTwoWindowsStarveNothing(t *testing.T) {
	r := newRig(t)
	var drawn [2]int
	for i, c := range []*Choreographer{r.c, New(r.Looper, Config{Interval: 10 * ms})} {
		var traverser *Traverser
		traverser = c.NewTraverser(func(Frame) {
			drawn[i]++
			traverser.Schedule()
			r.Busy(25 * ms)
		})
		traverser.Schedule()
	}
	ticks, tasks := 0, 0
	r.post(func() { ticks++ }, mainloop.Every(100*ms))
	for range 100 {
		r.post(func() { tasks++; r.Busy(ms) })
	}
	r.Advance(2 * time.Second)
	require.Equal(t, 100, tasks)
	require.GreaterOrEqual(t, ticks, 12)
	require.Greater(t, drawn[0], 30)
	require.InDelta(t, drawn[0], drawn[1], 1)
}

func TestAnInputFloodStarvesNothing(t *testing.T) {
	r := newRig(t)
	var flood func()
	flood = func() {
		r.post(flood, mainloop.Urgent())
		r.Busy(ms / 10)
	}
	flood()
	r.animate(func(Frame) {})
	r.post(func() { r.note("timer") }, mainloop.After(500*ms))
	r.Advance(time.Second)
	r.expect("timer@508.1")
	require.GreaterOrEqual(t, r.c.Stats().Frames, 99)
}

func TestSlackFillsTheGapsOfAnEndlessAnimation(t *testing.T) {
	r := newRig(t)
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	r.animate(func(f Frame) { r.frame(f); r.Busy(3 * ms) })
	units := 22
	r.c.PostSlack(func(deadline time.Time) bool {
		r.note(fmt.Sprint("until", r.millis(deadline)))
		for ; units > 0 && r.Now().Before(deadline); units-- {
			r.Busy(ms)
		}
		return units > 0
	})
	r.Advance(40 * ms)
	r.expect("until10@0 f10@10 until20@13 f20@20 until30@23 f30@30 f40@40")
}

func TestSlackRunsInSlicesWithNoFrames(t *testing.T) {
	r := newRig(t)
	calls := 0
	work := func(name string) func(time.Time) bool {
		return func(deadline time.Time) bool {
			r.note(name)
			r.post(func() { r.note("message") })
			r.Busy(deadline.Sub(r.Now()))
			calls++
			return calls < 2
		}
	}
	r.c.PostSlack(work("a"))
	r.c.PostSlack(work("b"))
	require.True(t, r.c.PostSlack(work("cancelled")).Cancel())
	r.RunUntilIdle()
	r.expect("a@0 message@4 b@4 message@8 a@8 message@12")
	r.expectAsleep()
	require.Zero(t, r.c.Stats().Frames)
}

func TestSlackThatFindsNothingToDoDoesNotSpin(t *testing.T) {
	r := newRig(t)
	calls := 0
	r.c.PostSlack(func(time.Time) bool { calls++; return true })
	r.Advance(10 * ms)
	require.Equal(t, 300, calls)

	calls = 0
	r.animate(func(Frame) {})
	r.Advance(time.Second)
	require.InDelta(t, 100, calls, 1)
}

func TestSlackGoesOnWhenItsFrameIsCancelled(t *testing.T) {
	r := newRig(t)
	frame := r.c.Post(Input, r.frame)
	r.Advance(9500 * time.Microsecond)
	r.c.PostSlack(func(time.Time) bool { r.note("slack"); return false })
	r.RunUntilIdle()
	r.expect("")
	frame.Cancel()
	r.RunUntilIdle()
	r.expect("slack@9.5")
}
