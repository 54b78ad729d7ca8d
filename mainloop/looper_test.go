package mainloop_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

func TestALooperBelongsToOneGoroutine(t *testing.T) {
	require.Nil(t, Current())
	require.ErrorIs(t, errOf(Prepare(Config{MaxPending: -1})), ErrInvalid)
	require.ErrorIs(t, errOf(Start(Config{MaxPending: -1})), ErrInvalid)
	l := prepare(t, Config{Name: "first"})
	require.Same(t, l, Current())
	require.True(t, l.IsCurrent())
	require.ErrorIs(t, errOf(Prepare(Config{})), ErrAlreadyPrepared)
	require.ErrorContains(t, errOf(PrepareMain(Config{})), `"first"`)

	require.Nil(t, testkit.Elsewhere(t, Current))
	require.False(t, testkit.Elsewhere(t, l.IsCurrent))
	require.ErrorIs(t, testkit.Elsewhere(t, func() error { return l.Run(t.Context()) }), ErrWrongThread)
	require.ErrorIs(t, testkit.Elsewhere(t, func() error { return l.RunOnce(0) }), ErrWrongThread)

	var nested [2]error
	post(t, l, func() { nested = [2]error{l.Run(t.Context()), l.RunOnce(0)} })
	post(t, l, func() { require.NoError(t, l.Quit()) })
	require.NoError(t, l.Run(t.Context()))
	require.ErrorIs(t, nested[0], ErrRunning)
	require.ErrorIs(t, nested[1], ErrRunning)
	require.Nil(t, Current())
	testkit.Receive(t, l.Done())
}

func TestOnlyItsOwnerEndsTheMainLooper(t *testing.T) {
	l, err := PrepareMain(Config{})
	require.NoError(t, err)
	require.Same(t, l, testkit.Elsewhere(t, Main))
	require.ErrorIs(t, testkit.Elsewhere(t, func() error { return errOf(PrepareMain(Config{})) }), ErrAlreadyPrepared)
	require.ErrorIs(t, l.Quit(), ErrQuitNotAllowed)
	require.ErrorIs(t, l.QuitSafely(), ErrQuitNotAllowed)
	require.ErrorIs(t, testkit.Elsewhere(t, l.Close), ErrWrongThread)

	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("enough")
	post(t, l, func() { require.ErrorIs(t, l.Close(), ErrRunning) })
	post(t, l, func() { cancel(cause) })
	post(t, l, func() { t.Error("a dispatch started after the cancel") }, Async())
	l.AddIdleHandler(func() bool { t.Error("an idle round started after the cancel"); return false })
	require.Same(t, cause, l.Run(ctx))
	require.Nil(t, Main())

	l, err = PrepareMain(Config{})
	require.NoError(t, err)
	require.NoError(t, l.Close())
	require.Nil(t, Main())
}

func TestCancelWakesASleepingLoop(t *testing.T) {
	l := prepare(t, Config{})
	ctx, cancel := context.WithCancel(t.Context())
	post(t, l, func() {
		go func() {
			awaitDump(t, l, "asleep")
			cancel()
		}()
	})
	require.ErrorIs(t, l.Run(ctx), context.Canceled)
}

func TestAfterAQuit(t *testing.T) {
	r := newRig(t, Config{})
	r.post(r.note("once more"), After(0), Every(ms))
	require.NoError(t, r.QuitSafely())
	require.ErrorIs(t, errOf(r.Post(nothing)), ErrQuit)
	require.ErrorIs(t, r.Call(t.Context(), nothing), ErrQuit)
	require.ErrorIs(t, errOf(r.Watch(WatchdogConfig{})), ErrQuit)
	require.Zero(t, r.PostSyncBarrier())
	require.Zero(t, r.BeforePoll(nothing))
	require.Zero(t, r.AddIdleHandler(func() bool { return true }))
	require.ErrorIs(t, r.RunOnce(-1), ErrQuit)
	r.expect("once more@0")
	require.ErrorIs(t, r.RunOnce(-1), ErrQuit)
	require.NoError(t, r.Run(t.Context()))
}

func TestCloseWaitsForASafeQuit(t *testing.T) {
	l := start(t, Config{})
	release, ran := block(t, l), false
	post(t, l, func() { ran = true })
	require.NoError(t, l.QuitSafely())
	go release()
	require.NoError(t, l.Close())
	require.True(t, ran)
	require.Equal(t, -1, l.Fd())
}

func TestCloseFromInsideAndFromElsewhere(t *testing.T) {
	l := start(t, Config{})
	post(t, l, func() { assert.NoError(t, l.Close()) })
	testkit.Receive(t, l.Done())

	l = prepare(t, Config{})
	require.NoError(t, testkit.Elsewhere(t, l.Close))
	testkit.Receive(t, l.Done())
	require.Nil(t, Current())
	prepare(t, Config{})
}

func TestRunOnce(t *testing.T) {
	l := prepare(t, Config{})
	began := l.Now()
	require.NoError(t, l.RunOnce(5*ms))
	require.GreaterOrEqual(t, l.Now().Sub(began), 5*ms)

	runs := 0
	post(t, l, func() { runs++ }, After(2*ms))
	require.NoError(t, l.RunOnce(-1))
	require.Equal(t, 1, runs)

	var endless func()
	endless = func() { runs++; post(t, l, endless) }
	post(t, l, endless)
	require.NoError(t, l.RunOnce(0))
	require.Greater(t, runs, 1)
}

func TestHooksRunLastBeforeASleepAndWhileBusy(t *testing.T) {
	r := newRig(t, Config{})
	last, polled := "", r.Now()
	r.BeforePoll(func() { last, polled = "hook", r.Now() })
	r.AddIdleHandler(func() bool { last = "idle"; r.note("idle")(); return true })
	for range 100 {
		r.post(func() {
			require.Less(t, r.Now().Sub(polled), ms)
			last = "message"
			r.Busy(ms / 10)
		})
	}
	r.Advance(time.Second)
	require.Equal(t, "hook", last)
	r.expect("idle@10") // and the hooks began no other round
}

func TestAPostFromAHookPreventsTheSleep(t *testing.T) {
	l := start(t, Config{})
	awaitDump(t, l, "asleep")
	done, left := make(chan struct{}), 1000
	l.BeforePoll(func() {
		if left--; left > 0 {
			post(t, l, nothing)
		} else if left == 0 {
			l.BeforePoll(func() { _ = l.Quit(); close(done) })
		}
	})
	testkit.Receive(t, done)
}

func TestIdleHandlersThatPanicOrAreRemoved(t *testing.T) {
	logger, logged := newLogger()
	r := newRig(t, Config{Logger: logger})
	var third Hook
	r.AddIdleHandler(func() bool { r.note("first")(); panic("boom") })
	r.AddIdleHandler(func() bool { r.note("second")(); third.Remove(); return true })
	third = r.AddIdleHandler(func() bool { r.note("third")(); return true })
	r.post(nothing, After(ms))
	r.Advance(ms)
	r.expect("first@0 second@0 second@1")
	require.Contains(t, logged.String(), "panic=boom")
}

func TestOnPanicKeepsTheLoopRunning(t *testing.T) {
	var caught []*PanicError
	r := newRig(t, Config{OnPanic: func(e *PanicError) { caught = append(caught, e) }})
	r.post(explode, Every(ms))
	r.post(r.note("alive"), After(2*ms))
	r.Advance(2 * ms)
	r.expect("alive@2")
	require.Len(t, caught, 2)
	require.ErrorIs(t, caught[0], errBoom)
	require.Contains(t, string(caught[0].Stack), "explode")
}

var errBoom = errors.New("boom")

func explode() { panic(errBoom) }

func TestCall(t *testing.T) {
	l := start(t, Config{})
	var onThread bool
	require.NoError(t, l.Call(t.Context(), func() { onThread = l.IsCurrent() }))
	require.True(t, onThread)

	var p *PanicError
	require.ErrorAs(t, l.Call(t.Context(), explode), &p)
	require.Equal(t, errBoom, p.Value)

	inline := false
	require.NoError(t, l.Call(t.Context(), func() {
		defer l.PostSyncBarrier().Remove()
		assert.NoError(t, l.Call(t.Context(), func() { inline = true }, After(time.Hour)))
	}))
	require.True(t, inline)
}

func TestCallBeforeRun(t *testing.T) {
	l := prepare(t, Config{})
	result := make(chan error, 1)
	go func() { result <- l.Call(t.Context(), func() { _ = l.Quit() }) }()
	awaitDump(t, l, "pending messages: 1")
	require.NoError(t, l.Run(t.Context()))
	require.NoError(t, testkit.Receive(t, result))
}

func TestCallThatIsNotNilNeverRuns(t *testing.T) {
	for want, end := range map[error]func(*Looper, context.CancelFunc){
		context.Canceled: func(_ *Looper, cancel context.CancelFunc) { cancel() },
		ErrQuit:          func(l *Looper, _ context.CancelFunc) { _ = l.Quit() },
	} {
		l := start(t, Config{})
		release := block(t, l)
		ctx, cancel := context.WithCancel(t.Context())
		result := make(chan error)
		go func() { result <- l.Call(ctx, func() { t.Error("it ran") }) }()
		awaitDump(t, l, "pending messages: 1")
		end(l, cancel)
		require.ErrorIs(t, testkit.Receive(t, result), want)
		release()
		require.NoError(t, l.QuitSafely())
		testkit.Receive(t, l.Done())
		cancel()
	}
}

func TestCallOutlastsItsContextOnceStarted(t *testing.T) {
	l := start(t, Config{})
	ctx, cancel := context.WithCancel(t.Context())
	finished := false
	require.NoError(t, l.Call(ctx, func() {
		cancel()
		for range 100 {
			runtime.Gosched()
		}
		finished = true
	}))
	require.True(t, finished)
}

func TestACircleOfCallsIsRefused(t *testing.T) {
	a, b, c := start(t, Config{Name: "a"}), start(t, Config{Name: "b"}), start(t, Config{Name: "c"})
	var called, closed error
	require.NoError(t, a.Call(t.Context(), func() {
		assert.NoError(t, b.Call(t.Context(), func() {
			assert.NoError(t, c.Call(t.Context(), func() {
				called, closed = a.Call(t.Context(), nothing), a.Close()
			}))
		}))
	}))
	require.ErrorIs(t, called, ErrDeadlock)
	require.ErrorContains(t, called, `"c" would wait for "a"`)
	require.ErrorIs(t, closed, ErrDeadlock)
}

func TestCallingBackAfterACallIsNoCircle(t *testing.T) {
	a, b := start(t, Config{}), start(t, Config{})
	result := make(chan error, 1)
	for range 500 {
		post(t, a, func() {
			assert.NoError(t, b.Call(t.Context(), func() {
				post(t, b, func() { result <- a.Call(t.Context(), nothing) })
			}))
		})
		require.NoError(t, testkit.Receive(t, result))
	}
}

func TestLogDispatch(t *testing.T) {
	logger, logged := newLogger()
	r := newRig(t, Config{Name: "ui", Logger: logger, LogDispatch: true})
	r.post(nothing)
	r.Busy(3 * ms)
	r.RunUntilIdle()
	require.Equal(t, 1, strings.Count(logged.String(), "\n"))
	require.Regexp(t, `looper=ui what="message mainloop_test.nothing \(.*helper_test.go:\d+\)" late=3ms took=0s`, logged.String())
}

func TestACallEndsIfAnObserverEndsTheLoopBeforeIt(t *testing.T) {
	l := prepare(t, Config{})
	l.Observe(Observer{Begin: func(Dispatch) { panic("observer") }})
	result := make(chan error)
	go func() { result <- l.Call(context.Background(), nothing) }()
	require.Panics(t, func() { _ = l.Run(context.Background()) })
	require.ErrorIs(t, testkit.Receive(t, result), ErrQuit)
}

func TestNoHookOrIdleHandlerStartsAfterACancel(t *testing.T) {
	for _, add := range []func(*rig, func()){
		func(r *rig, fn func()) { r.BeforePoll(fn) },
		func(r *rig, fn func()) { r.AddIdleHandler(func() bool { fn(); return true }) },
	} {
		r := newRig(t, Config{})
		ctx, cancel := context.WithCancel(t.Context())
		add(r, cancel)
		add(r, r.note("second"))
		require.ErrorIs(t, r.Run(ctx), context.Canceled)
		r.expect("")
	}
}

func TestRunOnceEndsWithTheHooks(t *testing.T) {
	r := newRig(t, Config{})
	r.BeforePoll(r.note("hook"))
	r.post(r.note("message"))
	require.NoError(t, r.RunOnce(0))
	r.expect("hook@0 message@0 hook@0")
}

func TestRunOnceSaysWhenItHasClosedTheLooper(t *testing.T) {
	r := newRig(t, Config{})
	r.post(func() { r.Busy(2 * ms); assert.NoError(t, r.Close()) })
	r.post(nothing)
	require.NoError(t, r.QuitSafely())
	require.ErrorIs(t, r.RunOnce(0), ErrQuit)
	testkit.Receive(t, r.Done())
}
