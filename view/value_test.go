package view_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestTweenFollowsTheFrameTimeAndThenSleeps(t *testing.T) {
	b := sized(0, 0)
	h := host(t, b)
	var v view.Value
	v.MoveTo(b, 60, view.Tween{Duration: 60 * viewtest.FrameInterval, Easing: view.Linear})
	h.Frame()
	assert.InDelta(t, 1, v.Get(), 1e-6)
	assert.InDelta(t, 60, v.Velocity(), 1e-3)
	assert.InDelta(t, 60, v.Target(), 0)
	assert.Equal(t, 2, b.draws)

	h.Loop().Busy(20*viewtest.FrameInterval + time.Millisecond)
	h.Loop().RunUntilIdle()
	assert.InDelta(t, 21, v.Get(), 1e-6, "missed frames are not made up for")

	h.Advance(40 * viewtest.FrameInterval)
	assert.InDelta(t, 60, v.Get(), 0)
	assert.False(t, v.Moving())
	assertAsleep(t, h)
}

func TestEasingsRiseFromZeroToOne(t *testing.T) {
	for quarter, ease := range map[float64]func(float64) float64{
		0.25: view.Linear, 1.0 / 64: view.EaseIn, 37.0 / 64: view.EaseOut, 1.0 / 16: view.EaseInOut,
	} {
		assert.Equal(t, []float64{0, quarter, 1}, []float64{ease(0), ease(0.25), ease(1)})
		assert.Less(t, ease(0.5), ease(0.51))
	}
}

func TestSpringMatchesItsEquationAndComesToRest(t *testing.T) {
	b := new(box)
	h := host(t, b)
	for _, damping := range []float64{0.3, 1, 2} {
		var v view.Value
		spring := view.Spring{Stiffness: 200, Damping: damping}
		var x, speed, target float64
		for frame := range 20 {
			if frame%10 == 0 { // the second target finds it moving
				target += 100
				v.MoveTo(b, target, spring)
			}
			h.Frame()
			for range 10_000 {
				dt := viewtest.FrameInterval.Seconds() / 10_000
				speed += dt * (200*(target-x) - 2*damping*math.Sqrt(200)*speed)
				x += dt * speed
			}
			assert.InDelta(t, x, v.Get(), 0.05)
		}
		h.Settle()
		assert.InDelta(t, 200, v.Get(), 0)
	}
	assert.Panics(t, func() { new(view.Value).MoveTo(b, 1, view.Spring{Damping: -1}) })
	assert.Panics(t, func() { new(view.Value).MoveTo(b, math.NaN(), view.Spring{}) })
}

func TestValueRetargetedInEveryFrameStillAdvances(t *testing.T) {
	b := new(box)
	h := host(t, b)
	var v view.Value
	for range 10 {
		h.Root().Choreographer().Post(choreographer.Input, func(choreographer.Frame) { v.MoveTo(b, 100, view.Spring{}) })
		h.Frame()
	}
	assert.Greater(t, v.Get(), 70.0)
}

func TestFlingGoesAsFarAndAsLongAsAndroids(t *testing.T) {
	b := new(box)
	h := host(t, b)
	for _, c := range []struct{ speed, distance, seconds float64 }{{1000, 194, 0.56}, {4000, 2157, 1.54}, {-8000, -7186, 2.57}} {
		const from = 3e7 // past where float32 could count pixels
		var steps []float64
		v := view.Value{OnChange: func(x float64) { steps = append(steps, math.Abs(x-from)) }}
		v.Set(from)
		start := h.Loop().Now()
		v.Fling(b, c.speed, 0, math.Inf(1))
		h.Settle()
		assert.InEpsilon(t, c.distance, v.Get()-from, 0.005)
		assert.InDelta(t, c.seconds, h.Loop().Now().Sub(start).Seconds(), 0.03)
		assert.InEpsilon(t, math.Abs(c.speed)/60, steps[0], 0.05)
		assert.True(t, slices.IsSorted(steps))
	}
}

func TestFlingStopsAtItsBound(t *testing.T) {
	b := new(box)
	h := host(t, b)
	var v view.Value
	v.Fling(b, 8000, 0, 200)
	h.Advance(3 * viewtest.FrameInterval)
	assert.InDelta(t, 200, v.Get(), 0)
	assertAsleep(t, h)
}

func TestDetachingFinishesAMoveAndHaltsAFling(t *testing.T) {
	b := new(box)
	col := columnOf(b)
	h := host(t, col)
	var move, fling view.Value
	move.MoveTo(b, 100, view.Tween{Duration: time.Hour})
	fling.Fling(b, 1000, 0, 1000)
	h.Frame()
	at := fling.Get()
	view.RemoveChild(col, b)
	assert.Equal(t, []float64{100, at}, []float64{move.Get(), fling.Get()})
	assert.False(t, move.Moving() || fling.Moving())

	move.MoveTo(b, 5, view.Spring{})
	assert.InDelta(t, 5, move.Get(), 0)
}

func TestAnimationsAskForNoFramesWhenHiddenOrStopped(t *testing.T) {
	b := new(box)
	page := columnOf(b)
	h := host(t, columnOf(page))
	steps := 0
	a := b.Animate(func(choreographer.Frame) bool { steps++; return true })
	h.Frame()
	page.SetHidden(true)
	h.Frame()
	assertAsleep(t, h)
	page.SetHidden(false)
	h.Frame()
	assert.Equal(t, 2, steps)

	b.Animate(func(choreographer.Frame) bool { return a.Stop() })
	h.Advance(3 * viewtest.FrameInterval)
	assert.False(t, a.Stop())
	assert.True(t, b.Animate(func(choreographer.Frame) bool { return true }).Stop())
	assertAsleep(t, h)
}
