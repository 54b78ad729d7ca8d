package sdlinput

import (
	"context"
	"os"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/input/sdlinput/internal/virtualpad"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

// These tests use SDL's dummy driver. Those on real displays are in internal/test/e2e.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"SDL_VIDEODRIVER": "dummy", "DBUS_SESSION_BUS_ADDRESS": "disabled:"} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// A rig is a source, and a record of what it has delivered.
type rig struct {
	*Source
	t      *testing.T
	window *sdl.Window
	id     uint32
	events []sdl.Event
	inputs []input.Event
	then   func() // runs after each event, if set
}

func newRig(t *testing.T, l *mainloop.Looper, c Config) *rig {
	t.Helper()
	require.NoError(t, sdl.Init(sdl.INIT_VIDEO))
	t.Cleanup(sdl.Quit)
	r := &rig{t: t}
	var err error
	r.window, err = sdl.CreateWindow("", 0, 0, 200, 100, 0)
	require.NoError(t, err)
	r.id, err = r.window.GetID()
	require.NoError(t, err)
	sdl.FlushEvents(sdl.FIRSTEVENT, sdl.LASTEVENT)
	c.OnEvent = func(e sdl.Event, _ time.Time) {
		if r.events = append(r.events, e); r.then != nil {
			r.then()
		}
	}
	c.OnInput = func(id uint32, e input.Event) {
		assert.Equal(t, r.id, id)
		r.inputs = append(r.inputs, e)
	}
	r.Source, err = Attach(l, r.window, c)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, r.Close()) })
	return r
}

// padded gives an event the 56 bytes that go-sdl2 copies.
type padded[E any] struct {
	event E
	_     [56]byte
}

// queue puts an event in SDL's own queue.
func queue[E any, P interface {
	*E
	sdl.Event
}](t *testing.T, e E) {
	t.Helper()
	_, err := sdl.PushEvent(P(&(&padded[E]{event: e}).event))
	require.NoError(t, err)
}

// flood is more events than a source posts to its looper at once.
const flood = 1024

func user(code int) sdl.UserEvent { return sdl.UserEvent{Type: sdl.USEREVENT, Code: int32(code)} }

func (r *rig) assertCodes(n int) {
	r.t.Helper()
	require.Len(r.t, r.events, n)
	for i, e := range r.events {
		require.EqualValues(r.t, i, e.(*sdl.UserEvent).Code)
	}
}

func TestEventsAreCopiesThatPassABarrierAndABacklog(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	_, err := l.Post(func() { r.assertCodes(200) })
	require.NoError(t, err)
	l.PostSyncBarrier() //uivet:ignore never removed, on purpose
	for i := range 200 {
		queue(t, user(i))
	}
	l.RunUntilIdle()
	r.assertCodes(200)
	_, wakes := l.NextDue()
	assert.False(t, wakes, "the dummy driver needs no timer")
}

func TestAFloodOfInputStarvesNeitherFramesNorOrdinaryWork(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	frames, ticks := 0, 0
	redraw := choreographer.New(l.Looper, choreographer.Config{}).NewTraverser(func(choreographer.Frame) { frames++ })
	r.then = func() {
		l.Busy(200 * time.Microsecond)
		redraw.Schedule()
	}
	_, err := l.Post(func() { ticks++ }, mainloop.Every(10*time.Millisecond))
	require.NoError(t, err)
	for i := range 5000 { // a second's worth
		queue(t, user(i))
	}
	l.RunUntilIdle()
	r.assertCodes(5000)
	assert.Greater(t, frames, 55)
	assert.Greater(t, ticks, 25)
}

func TestSlowFramesDoNotThrottleCheapInput(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	r.then = func() { l.Busy(2 * time.Microsecond) }
	sent := 0
	for range 2 { // windows, so that a frame is always due
		var redraw *choreographer.Traverser
		redraw = choreographer.New(l.Looper, choreographer.Config{}).NewTraverser(func(choreographer.Frame) {
			l.Busy(25 * time.Millisecond)
			for range 200 { // 8,000 a second
				queue(t, user(sent))
				sent++
			}
			redraw.Schedule()
		})
		redraw.Schedule()
	}
	l.Advance(2 * time.Second)
	assert.Greater(t, sent, 10_000)
	assert.Less(t, sent-len(r.events), 1000, "events waiting")
}

func TestAFullLooperDropsNothing(t *testing.T) {
	l, err := mainloop.Prepare(mainloop.Config{MaxPending: 8})
	require.NoError(t, err)
	defer func() { _ = l.Close() }()
	r := newRig(t, l, Config{})
	var blockers []mainloop.Task
	for {
		task, err := l.Post(func() {}, mainloop.Urgent(), mainloop.After(time.Hour))
		if err != nil {
			require.ErrorIs(t, err, mainloop.ErrFull)
			break
		}
		blockers = append(blockers, task)
	}
	require.ErrorIs(t, r.Push(new(user(0))), mainloop.ErrFull)
	const n = 5000
	for i := range n {
		queue(t, user(i))
		if i == 10 {
			require.NoError(t, l.RunOnce(0))
		}
	}
	require.NoError(t, l.RunOnce(0))
	assert.Empty(t, r.events)
	assert.True(t, sdl.HasEvent(sdl.USEREVENT), "the rest is left with SDL")

	// Room for one, made where it wakes nobody.
	time.AfterFunc(20*time.Millisecond, func() { blockers[len(blockers)-1].Cancel() })
	ctx, stop := context.WithTimeout(t.Context(), 30*time.Second)
	defer stop()
	l.BeforePoll(func() {
		if len(r.events) == n {
			stop()
		}
	})
	require.ErrorIs(t, l.Run(ctx), context.Canceled)
	r.assertCodes(n)
}

func TestPushCopiesAndKeepsOrder(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	pushed := make(chan struct{})
	go func() {
		defer close(pushed)
		e := user(0)
		for ; e.Code < 100; e.Code++ {
			assert.NoError(t, r.Push(&e))
		}
	}()
	<-pushed
	l.RunUntilIdle()
	r.assertCodes(100)
	require.ErrorIs(t, r.Push(nil), mainloop.ErrInvalid)
	require.ErrorIs(t, r.Push((*sdl.UserEvent)(nil)), mainloop.ErrInvalid)
}

func TestPushWaitsBehindAFlood(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	const n = flood
	for i := range n {
		queue(t, user(i))
	}
	r.then = sync.OnceFunc(func() { require.NoError(t, r.Push(new(user(n)))) })
	l.RunUntilIdle()
	r.assertCodes(n + 1)
}

func TestOnlyASafeQuitDeliversTheRestOfAFlood(t *testing.T) {
	const n = flood
	for want, quit := range map[int]func(*mainloop.Looper) error{
		n: (*mainloop.Looper).QuitSafely,
		1: (*mainloop.Looper).Quit,
	} {
		t.Run(strconv.Itoa(want), func(t *testing.T) {
			l := looptest.New(t)
			r := newRig(t, l.Looper, Config{})
			for i := range n {
				queue(t, user(i))
			}
			r.then = func() { require.NoError(t, quit(l.Looper)) }
			require.NoError(t, l.Run(t.Context()))
			r.assertCodes(want)
		})
	}
}

func TestCloseDropsWhatIsQueued(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{Controllers: true})
	l.RunUntilIdle()
	require.NoError(t, r.Push(new(user(0))))
	require.NoError(t, r.Close())
	queue(t, user(1))
	l.RunUntilIdle()
	assert.Empty(t, r.events)
	require.ErrorIs(t, r.Push(new(user(2))), mainloop.ErrClosed)
	_, wakes := l.NextDue()
	assert.False(t, wakes)
}

func TestMisuseIsRefused(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	attach := func(l *mainloop.Looper, w *sdl.Window) error {
		s, err := Attach(l, w, r.config)
		if err == nil {
			err = s.Close()
		}
		return err
	}
	require.ErrorIs(t, attach(nil, r.window), mainloop.ErrInvalid)
	require.ErrorIs(t, attach(l.Looper, nil), mainloop.ErrInvalid)
	_, err := Attach(l.Looper, r.window, Config{})
	require.ErrorIs(t, err, mainloop.ErrInvalid)
	require.ErrorContains(t, attach(l.Looper, r.window), "already attached")

	elsewhere := make(chan error)
	go func() {
		elsewhere <- attach(l.Looper, r.window)
		elsewhere <- r.Close()
	}()
	require.ErrorIs(t, <-elsewhere, mainloop.ErrWrongThread)
	require.ErrorIs(t, <-elsewhere, mainloop.ErrWrongThread)

	require.NoError(t, l.Close())
	require.ErrorIs(t, attach(l.Looper, r.window), mainloop.ErrQuit)
	require.NoError(t, attach(looptest.New(t).Looper, r.window), "a source whose looper has ended is in nobody's way")
}

func nextWake(l *looptest.Loop) time.Duration {
	l.RunUntilIdle()
	due, ok := l.NextDue()
	if !ok {
		return 0
	}
	return due.Sub(l.Now())
}

func TestAControllerIsPolledOnlyWhileOpen(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{Controllers: true})
	sdl.SetHint(sdl.HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1")
	require.NoError(t, sdl.InitSubSystem(sdl.INIT_JOYSTICK))
	assert.Equal(t, time.Second, nextWake(l))

	index, err := virtualpad.Attach()
	require.NoError(t, err)
	assert.Equal(t, time.Second, nextWake(l))
	pad := sdl.JoystickOpen(index)
	require.NotNil(t, pad)
	assert.Equal(t, platform.DevicePeriod, nextWake(l))

	require.NoError(t, virtualpad.Press(pad))
	l.Advance(platform.DevicePeriod)
	var types []uint32
	for _, e := range r.events {
		types = append(types, e.GetType())
	}
	assert.Subset(t, types, []uint32{sdl.JOYDEVICEADDED, sdl.JOYBUTTONDOWN})

	pad.Close()
	assert.Equal(t, time.Second, nextWake(l))
}
