package choreographer_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

// step returns a function that logs "<name><step time>@<now>".
func (r *rig) step(name string) func(time.Time) {
	return func(at time.Time) { r.note(fmt.Sprint(name, r.millis(at))) }
}

func TestStepsKeepTheirRateAtAnyFrameRate(t *testing.T) {
	for _, hz := range []time.Duration{30, 60, 144} {
		t.Run(fmt.Sprint(int(hz)), func(t *testing.T) {
			r := newRig(t)
			r.c.SetVsync(r.start, time.Second/hz)
			last, steps := r.start, 0
			r.c.Step(10*ms, func(at time.Time) {
				require.Equal(t, last.Add(10*ms), at)
				last = at
				steps++
			})
			r.animate(func(f Frame) {
				require.Less(t, f.Time.Sub(last), 10*ms, "a step that was due has not run")
				r.Busy(time.Second / hz / 2)
			})
			r.Advance(2 * time.Second)
			r.RunUntilIdle() // the last frame ran past the end
			require.Equal(t, int(r.Now().Sub(r.start)/(10*ms)), steps)
		})
	}
}

func TestStepsPassBarriersAndPausesAndAskForNoFrame(t *testing.T) {
	r := newRig(t)
	a, b := r.c.Step(4*ms, r.step("a")), r.c.Step(6*ms, r.step("b"))
	barrier := r.PostSyncBarrier()
	r.Advance(8 * ms)
	r.c.SetPaused(true)
	r.Advance(4 * ms)
	r.expect("a4@4 b6@6 a8@8 a12@12 b12@12")
	require.Zero(t, r.c.Stats().Frames)

	require.True(t, a.Cancel())
	require.False(t, a.Cancel())
	r.Advance(6 * ms)
	r.expect("b18@18")
	require.True(t, b.Cancel())
	barrier.Remove()
	r.expectAsleep()
}

func TestDueStepsRunBeforeAFrameAndJoinIt(t *testing.T) {
	for _, strict := range []bool{false, true} {
		t.Run(fmt.Sprint(strict), func(t *testing.T) {
			r := newRig(t)
			r.c.SetStrictOrder(strict)
			r.c.Post(Animation, r.frame)
			r.c.Step(10*ms, func(at time.Time) {
				r.step("s")(at)
				r.c.Post(Input, func(Frame) { r.note("joined") })
			})
			r.Busy(25 * ms)
			r.RunUntilIdle()
			r.expect("s10@25 s20@25 joined@25 joined@25 f20@25")
		})
	}
}

func TestStepsMakeUpAQuarterOfASecond(t *testing.T) {
	for _, c := range []struct {
		period, stall time.Duration
		steps         int
		first         float64
	}{
		{10 * ms, 250 * ms, 25, 10},
		{10 * ms, time.Hour, 25, 3_599_760},
		{200 * ms, 410 * ms, 2, 200},
		{time.Second, 3900 * ms, 1, 3000},
	} {
		t.Run(fmt.Sprint(c.period, c.stall), func(t *testing.T) {
			r := newRig(t)
			var at []float64
			r.c.Step(c.period, func(t time.Time) { at = append(at, r.millis(t)) })
			r.Busy(c.stall)
			r.RunUntilIdle()
			require.Len(t, at, c.steps)
			require.Equal(t, c.first, at[0])
			r.Advance(c.period)
			require.Len(t, at, c.steps+1)
		})
	}
}

func TestStepsSlowerThanTheirPeriodFreezeNothing(t *testing.T) {
	r := newRig(t)
	r.c.Step(5*ms, func(time.Time) { r.Busy(20 * ms) })
	frames, posts := 0, 0
	r.animate(func(Frame) { frames++ })
	r.post(func() { posts++ }, mainloop.Every(ms))
	r.Advance(3 * time.Second)
	assert.GreaterOrEqual(t, frames, 10)
	assert.GreaterOrEqual(t, posts, 10)
}

func TestStepsOvertakeABacklogAndLeaveTheLoopIdle(t *testing.T) {
	r := newRig(t)
	r.c.Step(10*ms, r.step("s"))
	for range 25 {
		r.post(func() { r.Busy(ms) })
	}
	r.AddIdleHandler(func() bool { r.note("idle"); return false })
	r.Advance(30 * ms)
	r.expect("s10@10 s20@20 idle@25 s30@30")
}

func TestEndingSteps(t *testing.T) {
	for name, end := range map[string]func(*rig, Callback){
		"Cancel": func(r *rig, c Callback) { require.True(r.t, c.Cancel()) },
		"Close":  func(r *rig, _ Callback) { r.c.Close() },
		"Quit":   func(r *rig, _ Callback) { require.NoError(r.t, r.QuitSafely()) },
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			var c Callback
			r.c.Post(Animation, func(Frame) {}) // so that the steps run in a frame
			c = r.c.Step(10*ms, func(at time.Time) {
				r.step("s")(at)
				end(r, c)
			})
			r.Busy(50 * ms)
			r.Advance(time.Second)
			r.expect("s10@50")
			r.expectAsleep()
			require.False(t, c.Cancel())
		})
	}
}

func panickingStep(time.Time) { panic("in a step") }

func TestAStepIsReportedByNameAndOutlivesAPanic(t *testing.T) {
	panics, seen := 0, ""
	l := looptest.NewWith(t, mainloop.Config{OnPanic: func(*mainloop.PanicError) { panics++ }})
	l.Observe(mainloop.Observer{Begin: func(d mainloop.Dispatch) { seen = d.String() }})
	c := New(l.Looper, Config{})
	c.Step(ms, panickingStep)
	l.Advance(3 * ms)
	assert.Equal(t, 3, panics)
	assert.Contains(t, seen, "[step] choreographer_test.panickingStep")

	assert.PanicsWithValue(t, "choreographer: Step with a nil function", func() { c.Step(ms, nil) })
	assert.PanicsWithValue(t, "choreographer: Step needs a positive period, not 0s", func() { c.Step(0, panickingStep) })
	c.Close()
	assert.Zero(t, c.Step(ms, panickingStep))
}

func TestAStepAllocatesNothing(t *testing.T) {
	r := newRig(t)
	r.c.Step(ms, func(time.Time) {})
	one := testing.AllocsPerRun(100, func() { r.Advance(ms) })
	assert.Equal(t, one, testing.AllocsPerRun(100, func() { r.Advance(100 * ms) }))
}
