package input_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

const (
	ms       = time.Millisecond
	interval = 16 * ms
)

// rig is a Queue on a virtual clock, and what it has delivered.
type rig struct {
	*looptest.Loop
	*input.Queue
	frames *choreographer.Choreographer
	got    []input.Event
	then   func(input.Event)
}

func newRig(t looptest.T) *rig {
	r := &rig{Loop: looptest.New(t)}
	r.frames = choreographer.New(r.Looper, choreographer.Config{Interval: interval})
	r.Queue = input.NewQueue(r.frames, func(e input.Event) {
		if p, ok := e.(input.Pointer); ok {
			p.History = slices.Clone(p.History)
			e = p
		}
		r.got = append(r.got, e)
		if r.then != nil {
			r.then(e)
		}
	})
	return r
}

// log returns what was delivered since the last call, in brief.
func (r *rig) log() (lines []string) {
	for _, e := range r.got {
		switch e := e.(type) {
		case input.Pointer:
			lines = append(lines, fmt.Sprint(e.Kind, " ", e.Position.X))
		case input.Key:
			lines = append(lines, fmt.Sprint(e.Kind, " ", e.Code))
		default:
			lines = append(lines, fmt.Sprintf("%T", e))
		}
	}
	r.got = nil
	return lines
}

func (r *rig) asleep() bool {
	_, due := r.NextDue()
	return !due
}

func mouse(k input.Kind, x float32) input.Pointer {
	e := input.Pointer{Kind: k, Position: input.Point{X: x}}
	if k == input.Press || k == input.Release {
		e.Button = input.ButtonPrimary
	}
	return e
}

func touch(id int, k input.Kind, x float32) input.Pointer {
	e := mouse(k, x)
	e.Source, e.ID = input.Touch, id
	return e
}

func key(k input.Kind, c input.KeyCode) input.Key { return input.Key{Kind: k, Code: c} }

func TestMovesArriveOncePerFrameInTheInputPhase(t *testing.T) {
	r := newRig(t)
	r.Advance(ms)
	var beforeAnimation int
	r.frames.Post(choreographer.Animation, func(choreographer.Frame) { beforeAnimation = len(r.got) })
	start := r.Now()
	for x := range 3 {
		r.Push(mouse(input.Move, float32(x)))
		r.Advance(ms)
	}
	require.Empty(t, r.got)
	r.Advance(interval)

	assert.Equal(t, 1, beforeAnimation)
	assert.Equal(t, []input.Event{input.Pointer{
		Time: start.Add(2 * ms), Kind: input.Move, Position: input.Point{X: 2},
		History: []input.Sample{{Time: start}, {Time: start.Add(ms), Position: input.Point{X: 1}}},
	}}, r.got)
	assert.True(t, r.asleep())
}

func TestFastMouseIsMergedAndClicksStayInPlace(t *testing.T) {
	r := newRig(t)
	const moves, clickEvery = 8000, 500
	for i := range moves {
		r.Push(mouse(input.Move, float32(i)))
		if i%clickEvery == 0 {
			r.Push(mouse(input.Press, float32(i)))
			r.Push(mouse(input.Release, float32(i)))
		}
		r.Advance(time.Second / moves)
	}
	r.Advance(interval)

	var next float32
	var merged, clicks int
	for _, e := range r.got {
		p := e.(input.Pointer)
		if p.Kind != input.Move {
			clicks++
			require.Equal(t, next-1, p.Position.X, "a click follows the move that led to it")
			continue
		}
		merged++
		for _, s := range append(p.History, input.Sample{Position: p.Position}) {
			require.Equal(t, next, s.Position.X)
			next++
		}
	}
	assert.EqualValues(t, moves, next)
	assert.Equal(t, 2*moves/clickEvery, clicks)
	assert.LessOrEqual(t, merged, int(time.Second/interval)+1+moves/clickEvery)
}

func TestTapsWithinOneSlowFrameAllArriveInOrder(t *testing.T) {
	r := newRig(t)
	r.frames.SetVsync(r.Now(), 200*ms)
	for range 2 {
		r.Push(key(input.Press, 'a'))
		r.Push(key(input.Release, 'a'))
	}
	for range 2 {
		r.Push(touch(1, input.Press, 5))
		r.Push(touch(1, input.Release, 5))
	}
	assert.Equal(t, []string{
		"Press A", "Release A", "Press A", "Release A", "Press 5", "Release 5", "Press 5", "Release 5",
	}, r.log())
}

func TestEveryOtherEventFlushesEarlierMoves(t *testing.T) {
	for _, e := range []input.Event{
		key(input.Press, 'a'), input.Text{Text: "a"}, input.Composition{}, input.Wheel{},
		input.Drop{}, input.Focus{}, mouse(input.Press, 1), mouse(input.Leave, 1), touch(1, input.Press, 1),
	} {
		t.Run(fmt.Sprintf("%T", e), func(t *testing.T) {
			r := newRig(t)
			r.Push(mouse(input.Move, 1))
			r.Push(e)
			require.Len(t, r.got, 2)
			assert.IsType(t, e, r.got[1])
			assert.Equal(t, "Move 1", r.log()[0])
			assert.True(t, r.asleep(), "no frame is left booked")
		})
	}
}

func TestLosingFocusCancelsAllThatIsHeld(t *testing.T) {
	r := newRig(t)
	r.Push(key(input.Press, input.KeyAlt))
	r.Push(key(input.Press, 'a'))
	r.Push(mouse(input.Press, 1))
	r.Push(touch(7, input.Press, 9))
	r.log()
	r.Push(mouse(input.Move, 2))
	r.Push(input.Focus{})
	assert.Equal(t, []string{"Move 2", "Cancel A", "Cancel Alt", "Cancel 2", "Cancel 9", "input.Focus"}, r.log())

	r.Push(input.Key{Kind: input.Press, Code: 'a', Repeat: true})
	r.Push(input.Text{Text: "a"})
	r.Push(key(input.Release, 'a'))
	r.Push(touch(7, input.Move, 10))
	r.Push(touch(7, input.Release, 10))
	r.Push(mouse(input.Move, 3))
	r.Push(mouse(input.Release, 3))
	require.Len(t, r.got, 1)
	assert.Zero(t, r.got[0].(input.Pointer).Buttons, "the drag has become a hover")

	r.log()
	r.Push(input.Text{Text: "committed by an input method"})
	assert.Equal(t, []string{"input.Text"}, r.log())
}

func TestReleaseMatchesItsPressAcrossALayoutChange(t *testing.T) {
	r := newRig(t)
	r.Push(input.Key{Kind: input.Press, Code: 'q', Scancode: 20})
	r.Push(input.Key{Kind: input.Release, Code: 'a', Scancode: 20})
	assert.Equal(t, []string{"Press Q", "Release Q"}, r.log())
}

func TestUnbufferedMovesArriveOneByOne(t *testing.T) {
	r := newRig(t)
	r.Push(mouse(input.Move, 1))
	r.SetUnbuffered(true)
	r.Push(mouse(input.Move, 2))
	r.Push(mouse(input.Move, 3))
	assert.Equal(t, []string{"Move 1", "Move 2", "Move 3"}, r.log())
	assert.True(t, r.asleep())
}

func TestMovesDoNotPileUpWhileFramesArePaused(t *testing.T) {
	r := newRig(t)
	r.frames.SetPaused(true)
	for i := range 2048 {
		r.Push(mouse(input.Move, float32(i)))
	}
	assert.Equal(t, []string{"Move 1023", "Move 2047"}, r.log())
}

func TestTouchDragIsResampledToEvenSteps(t *testing.T) {
	r := newRig(t)
	start := r.Now()
	r.Push(touch(1, input.Press, 0))
	for range 50 { // one unit a millisecond, sampled out of step with the frames
		r.Advance(7 * ms)
		r.Push(touch(1, input.Move, float32(r.Now().Sub(start)/ms)))
	}
	steady := r.got[2:]
	require.Greater(t, len(steady), 15)
	for i := 1; i < len(steady); i++ {
		a, b := steady[i-1].(input.Pointer), steady[i].(input.Pointer)
		assert.True(t, b.Resampled)
		assert.InDelta(t, 16, b.Position.X-a.Position.X, 0.01)
	}

	r.Advance(time.Second)
	assert.EqualValues(t, 350, r.got[len(r.got)-1].(input.Pointer).Position.X, "it rests where the finger does")
	assert.True(t, r.asleep())
}

func TestPredictionIsBoundedAndTakenBack(t *testing.T) {
	r := newRig(t)
	r.Advance(ms)
	r.Push(touch(1, input.Press, 0))
	r.Advance(4 * ms)
	r.Push(touch(1, input.Move, 40))
	r.Advance(time.Second)
	assert.Equal(t, []string{"Press 0", "Move 60", "Move 40"}, r.log())
}

func TestFingersAreMergedApart(t *testing.T) {
	r := newRig(t)
	r.Advance(ms)
	r.Push(touch(1, input.Press, 0))
	r.Push(touch(2, input.Press, 100))
	r.log()
	for _, i := range []float32{0, 1, 2} {
		r.Push(touch(1, input.Move, i))
		r.Push(touch(2, input.Move, 100+i))
	}
	r.Advance(time.Second)
	assert.Equal(t, []string{"Move 2", "Move 102"}, r.log())
}

func TestKeyHurriesTheFrameItAsksFor(t *testing.T) {
	r := newRig(t)
	r.Advance(10*interval + ms)
	drawn := false
	r.then = func(input.Event) {
		r.frames.Post(choreographer.Traversal, func(choreographer.Frame) { drawn = true })
	}
	r.Push(key(input.Press, 'a'))
	r.RunUntilIdle()
	assert.True(t, drawn)
}

func TestPushAndCloseFromInsideDeliver(t *testing.T) {
	r := newRig(t)
	r.Push(mouse(input.Press, 1))
	r.then = func(e input.Event) {
		switch e := e.(type) {
		case input.Pointer:
			if e.Kind == input.Move {
				r.Push(input.Focus{})
			}
		case input.Focus:
			r.Push(input.Text{})
			r.Close()
		}
	}
	r.Push(mouse(input.Move, 2))
	r.Push(key(input.Press, 'a'))
	r.Push(mouse(input.Move, 3))
	assert.Equal(t, []string{"Press 1", "Move 2", "Press A", "Cancel A", "Cancel 2", "input.Focus"}, r.log())
	assert.True(t, r.asleep())
}

func TestQueueOutlivesAPanicInDeliver(t *testing.T) {
	r := newRig(t)
	r.then = func(input.Event) { panic("boom") }
	assert.Panics(t, func() { r.Push(key(input.Press, 'a')) })
	r.then = nil
	r.Push(key(input.Release, 'a'))
	assert.Equal(t, []string{"Press A", "Release A"}, r.log())
}

func TestQueueMisuse(t *testing.T) {
	r := newRig(t)
	assert.PanicsWithValue(t, "input: Queue.Push needs an event by value, not *input.Key", func() { r.Push(&input.Key{}) })
	assert.Panics(t, func() { input.NewQueue(r.frames, nil) })
	recovered := make(chan any)
	go func() {
		defer func() { recovered <- recover() }()
		r.Push(input.Text{})
	}()
	assert.Contains(t, <-recovered, "off the loop thread")
}

func TestEveryPressEndsExactlyOnce(t *testing.T) {
	kinds := rapid.SampledFrom([]input.Kind{input.Press, input.Release, input.Move, input.Cancel})
	testkit.Check(t, "100", func(t *rapid.T) {
		r := newRig(t)
		for range rapid.IntRange(0, 60).Draw(t, "steps") {
			k, n := kinds.Draw(t, "kind"), rapid.IntRange(0, 2).Draw(t, "which")
			switch rapid.IntRange(0, 4).Draw(t, "what") {
			case 0:
				r.Push(input.Pointer{Kind: k, Button: 1 << n})
			case 1:
				r.Push(touch(n, k, 0))
			case 2:
				r.Push(input.Key{Kind: max(k%input.Move, input.Press), Code: input.KeyCode('a' + n), Repeat: k == input.Move})
			case 3:
				r.Push(input.Focus{Focused: n > 0})
			case 4:
				r.Advance(time.Duration(n) * 7 * ms)
			}
		}
		r.Push(input.Focus{})

		held := map[string]input.Buttons{}
		for _, e := range r.got {
			var who string
			var kind input.Kind
			button := input.ButtonPrimary
			switch e := e.(type) {
			case input.Pointer:
				who, kind, button = fmt.Sprint(e.Source, e.ID), e.Kind, e.Button
			case input.Key:
				if who, kind = e.Code.String(), e.Kind; e.Repeat {
					require.NotZero(t, held[who])
					continue
				}
			}
			switch kind {
			case input.Press:
				require.Zero(t, held[who]&button)
				held[who] |= button
			case input.Release:
				require.NotZero(t, held[who]&button)
				held[who] &^= button
			case input.Cancel:
				require.NotZero(t, held[who])
				held[who] = 0
			default:
			}
		}
		for who, buttons := range held {
			require.Zero(t, buttons, who)
		}
		require.True(t, r.asleep())
	})
}

func TestNames(t *testing.T) {
	assert.Equal(t, "Ctrl+Shift F12 Enter É Space Unknown KeyCode(-1) Leave Kind(0)", fmt.Sprint(
		input.ModShift|input.ModCtrl, input.KeyF12, input.KeyEnter, input.KeyCode('é'), input.KeySpace,
		input.KeyUnknown, input.KeyCode(-1), input.Leave, input.Kind(0)))
}

func TestTheFrameOfAKeyGivesABacklogAMillisecond(t *testing.T) {
	const task = 100 * time.Microsecond
	for name, c := range map[string]struct {
		tasks  int
		before func(*rig) // once the frame has been asked for
		after  func(*rig) // once the key has been pushed
		want   time.Duration
	}{
		"a short one is done first": {tasks: 5, want: 5 * task},
		"a long one is overtaken":   {tasks: 500, want: ms},
		"hurried already":           {tasks: 500, before: func(r *rig) { r.frames.Hurry() }, want: ms},
		"a later key adds no time": {tasks: 500, want: ms, after: func(r *rig) {
			r.Busy(5 * task)
			r.Push(input.Text{Text: "a"})
		}},
		"strict":      {tasks: 500, before: func(r *rig) { r.frames.SetStrictOrder(true) }, want: 500 * task},
		"made strict": {tasks: 500, after: func(r *rig) { r.frames.SetStrictOrder(true) }, want: 500 * task},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			for range c.tasks {
				_, err := r.Post(func() { r.Busy(task) })
				require.NoError(t, err)
			}
			start, waits := r.Now(), []time.Duration(nil)
			r.frames.Post(choreographer.Traversal, func(choreographer.Frame) { waits = append(waits, r.Now().Sub(start)) })
			if c.before != nil {
				c.before(r)
			}
			r.Push(input.Key{Kind: input.Press, Code: 'a'})
			if c.after != nil {
				c.after(r)
			}
			r.RunUntilIdle()
			assert.Equal(t, []time.Duration{c.want}, waits)
			_, pending := r.NextDue()
			assert.False(t, pending, "a wake-up is left")
		})
	}
}
