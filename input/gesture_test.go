package input_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
)

// play feeds a recogniser through a Queue. A step is an event, or a time to wait.
func play(t *testing.T, handle func(input.Event) bool, steps ...any) {
	t.Helper()
	r := newRig(t)
	r.then = func(e input.Event) { handle(e) }
	for _, step := range steps {
		switch step := step.(type) {
		case time.Duration:
			r.Advance(step)
		case input.Event:
			r.Push(step)
		case func():
			step()
		}
	}
	r.Advance(time.Second)
	assert.True(t, r.asleep())
}

type calls []string

func (c *calls) point(name string) func(input.Point) {
	return func(p input.Point) { *c = append(*c, fmt.Sprintf("%s %.0f", name, p.X)) }
}

func (c *calls) end(cancelled bool) { *c = append(*c, fmt.Sprint("end cancelled=", cancelled)) }

func TestTap(t *testing.T) {
	down, up := touch(1, input.Press, 0), touch(1, input.Release, 0)
	for name, c := range map[string]struct {
		steps []any
		want  calls
	}{
		"single":           {[]any{down, 50 * ms, up}, calls{"tap 0"}},
		"within slop":      {[]any{down, touch(1, input.Move, 8), touch(1, input.Release, 8)}, calls{"tap 8"}},
		"out and back":     {[]any{down, touch(1, input.Move, 9), touch(1, input.Move, 0), up}, nil},
		"double":           {[]any{down, up, 300 * ms, down, 200 * ms, up}, calls{"double 0"}},
		"triple":           {[]any{down, up, down, up, down, up}, calls{"double 0", "tap 0"}},
		"too slow":         {[]any{down, up, 401 * ms, down, up}, calls{"tap 0", "tap 0"}},
		"too far":          {[]any{down, up, touch(1, input.Press, 99), touch(1, input.Release, 99)}, calls{"tap 0", "tap 99"}},
		"nearly long":      {[]any{down, 399 * ms, up}, calls{"tap 0"}},
		"long":             {[]any{down, 400 * ms, up}, calls{"long 0"}},
		"tap, then long":   {[]any{down, up, down, 400 * ms, up}, calls{"tap 0", "long 0"}},
		"focus lost":       {[]any{down, input.Focus{}, time.Second, up}, nil},
		"second finger":    {[]any{down, touch(2, input.Press, 0), time.Second, up}, nil},
		"secondary button": {[]any{input.Pointer{Kind: input.Press, Button: input.ButtonSecondary}}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			var got calls
			tap := input.Tap{OnTap: got.point("tap"), OnDoubleTap: got.point("double"), OnLongPress: got.point("long")}
			play(t, tap.Handle, c.steps...)
			assert.Equal(t, c.want, got)
		})
	}
}

func TestTapAloneDoesNotWait(t *testing.T) {
	var got calls
	tap := input.Tap{OnTap: got.point("tap")}
	play(t, tap.Handle, mouse(input.Press, 1), time.Second, mouse(input.Release, 1), func() { assert.Len(t, got, 1) })
}

func TestTapResetDropsWhatIsOwed(t *testing.T) {
	var got calls
	tap := input.Tap{OnTap: got.point("tap"), OnDoubleTap: got.point("double")}
	play(t, tap.Handle, mouse(input.Press, 1), mouse(input.Release, 1), tap.Reset)
	assert.Empty(t, got)
}

func TestDrag(t *testing.T) {
	down := mouse(input.Press, 0)
	to := func(x float32) input.Pointer { return mouse(input.Move, x) }
	up := func(x float32) input.Pointer { return mouse(input.Release, x) }
	const ended, cancelled = "end cancelled=false", "end cancelled=true"
	for name, c := range map[string]struct {
		axes  input.Axes
		steps []any
		want  calls
	}{
		"within slop": {steps: []any{down, to(8), interval, up(8)}},
		"other axis":  {axes: input.Vertical, steps: []any{down, to(50), interval, up(50)}},
		"rests first": {steps: []any{down, to(9), 20 * ms, to(11), 50 * ms, up(11)}, want: calls{"start 0", "drag 9", "drag 2", ended}},
		"fling":       {steps: []any{down, 5 * ms, to(5), 5 * ms, to(10), up(10)}, want: calls{"start 0", "drag 10", ended, "fling 1000"}},
		"too fast":    {steps: []any{down, 5 * ms, to(-500), up(-500)}, want: calls{"start 0", "drag -500", ended, "fling -8000"}},
		"focus lost":  {steps: []any{down, 5 * ms, to(50), input.Focus{}, up(50)}, want: calls{"start 0", "drag 50", cancelled}},
		"other hand":  {steps: []any{down, touch(1, input.Press, 0), touch(1, input.Move, 50), touch(1, input.Release, 50)}},
	} {
		t.Run(name, func(t *testing.T) {
			var got calls
			drag := input.Drag{Axes: c.axes, OnStart: got.point("start"), OnDrag: got.point("drag"), OnEnd: got.end, OnFling: got.point("fling")}
			play(t, drag.Handle, append([]any{ms}, c.steps...)...)
			assert.Equal(t, c.want, got)
			assert.False(t, drag.Dragging())
		})
	}
}

func TestPinch(t *testing.T) {
	var got calls
	pinch := input.Pinch{OnEnd: got.end, OnPinch: func(c input.Point, factor float32) {
		got = append(got, fmt.Sprint(c.X, " x", factor))
	}}
	play(t, pinch.Handle,
		touch(1, input.Press, 0), touch(2, input.Press, 100), touch(3, input.Press, 7),
		touch(2, input.Move, 108), 50*ms, // within slop
		touch(2, input.Move, 200), touch(3, input.Move, 70), 50*ms,
		func() { assert.True(t, pinch.Pinching()) },
		touch(1, input.Move, 100), 50*ms,
		touch(1, input.Move, 200), 50*ms, // on one spot
		touch(1, input.Release, 200), touch(2, input.Move, 0))
	assert.Equal(t, calls{"100 x2", "150 x0.5", "200 x0.08", "end cancelled=false"}, got)
}

func TestVelocity(t *testing.T) {
	start := time.Unix(1, 0)
	// stamp says when a sample made at a time is read.
	for name, stamp := range map[string]func(time.Duration) time.Duration{
		"true stamps":    func(d time.Duration) time.Duration { return d },
		"shared stamps":  func(d time.Duration) time.Duration { return (d + 15*ms).Truncate(16 * ms) },
		"nearly shared":  func(d time.Duration) time.Duration { return (d + 15*ms).Truncate(16*ms) + d/1000 },
		"one slow frame": func(d time.Duration) time.Duration { return (d + 159*ms).Truncate(160 * ms) },
	} {
		t.Run(name, func(t *testing.T) {
			var v input.VelocityTracker
			v.Add(input.Pointer{Kind: input.Press, Time: start})
			for i := 1; i <= 160; i++ {
				v.Add(input.Pointer{Kind: input.Move, Time: start.Add(stamp(time.Duration(i) * ms)), Position: input.Point{X: float32(i), Y: float32(-2 * i)}})
			}
			got := v.Velocity(start.Add(161 * ms))
			assert.InEpsilon(t, 1000, got.X, 0.01)
			assert.InEpsilon(t, -2000, got.Y, 0.01)
			assert.Zero(t, v.Velocity(start.Add(210*ms)), "it has stopped")
		})
	}
}

func TestVelocityNeedsTwoMeasuredMoments(t *testing.T) {
	var v input.VelocityTracker
	at := time.Unix(1, 0)
	v.Add(input.Pointer{Kind: input.Press, Time: at})
	v.Add(input.Pointer{Kind: input.Move, Time: at, Position: input.Point{X: 90}})
	v.Add(input.Pointer{Kind: input.Move, Time: at.Add(9 * ms), Position: input.Point{X: 99}, Resampled: true})
	assert.Zero(t, v.Velocity(at.Add(9*ms)))
}
