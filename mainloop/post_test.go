package mainloop_test

// The order of plain, timed, front and async messages, of barriers and of idle
// handlers is pinned by the traces in internal/test/conformance.

import (
	"math"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

func TestContradictoryOptionsAreRefused(t *testing.T) {
	r := newRig(t, Config{})
	for _, c := range []struct {
		cause string
		opts  []Option
	}{
		{"more than one", []Option{After(1), At(r.Now())}},
		{"more than one", []Option{Front(), After(0)}},
		{"more than one", []Option{After(1), After(1)}},
		{"Every with Front", []Option{Front(), Every(ms)}},
		{"positive period", []Option{Every(0)}},
		{"positive period", []Option{Every(-ms)}},
		{"twice", []Option{Token(1), Token(2)}},
	} {
		task, err := r.Post(r.note("refused"), c.opts...)
		require.ErrorIs(t, err, ErrInvalid)
		require.ErrorContains(t, err, c.cause)
		require.Zero(t, task)
	}
	require.ErrorIs(t, errOf(r.Post(nil)), ErrInvalid)
	require.ErrorIs(t, errOf(NewHandler(nil, HandlerConfig{}).Send(Message{}, Token(1))), ErrInvalid)
	require.ErrorIs(t, r.Call(t.Context(), nothing, Every(ms)), ErrInvalid)
	require.ErrorIs(t, r.Call(t.Context(), nil), ErrInvalid)
	require.PanicsWithValue(t, "mainloop: AddIdleHandler with a nil function", func() { r.AddIdleHandler(nil) })
	require.PanicsWithValue(t, "mainloop: BeforePoll with a nil function", func() { r.BeforePoll(nil) })

	r.post(r.note("fine"), Option{}, Async(), Async(), Urgent(), After(ms))
	r.Advance(time.Second)
	r.expect("fine@1")
}

func TestExtremeTimes(t *testing.T) {
	r := newRig(t, Config{})
	r.Busy(ms)
	longest := r.post(r.note("longest"), After(math.MaxInt64))
	r.post(r.note("far"), At(time.Unix(1<<40, 0)))
	r.post(r.note("once"), After(2*ms), Every(math.MaxInt64))
	r.post(r.note("now"))
	r.post(r.note("zero"), At(time.Time{}))
	r.post(r.note("wall"), At(r.Now().Add(5*ms).Round(0)))
	r.Advance(100 * 365 * 24 * time.Hour)
	r.expect("zero@1 now@1 once@3 wall@6")
	require.True(t, longest.Cancel())
}

func TestExtremeTimesOnTheRealClock(t *testing.T) {
	l := start(t, Config{})
	got := make(chan string, 4)
	post(t, l, func() { got <- "longest" }, After(math.MaxInt64))
	post(t, l, func() { got <- "zero" }, At(time.Time{}))
	due := l.Now().Add(5 * ms)
	post(t, l, func() { got <- "wall" }, At(due.Round(0)))
	require.Equal(t, "zero", testkit.Receive(t, got))
	require.Equal(t, "wall", testkit.Receive(t, got))
	require.Greater(t, l.Now().Sub(due), -ms)
	awaitDump(t, l, "asleep\npending messages: 1")
}

func TestNothingRunsEarly(t *testing.T) {
	l := start(t, Config{})
	late := make(chan time.Duration)
	for i := range 50 {
		due := l.Now().Add(time.Duration(i) * 37 * time.Microsecond)
		post(t, l, func() { late <- l.Now().Sub(due) }, At(due))
		require.GreaterOrEqual(t, testkit.Receive(t, late), time.Duration(0))
	}
}

func TestEveryStaysOnItsGrid(t *testing.T) {
	r := newRig(t, Config{})
	runs := 0
	var task Task
	task = r.post(func() {
		runs++
		require.Equal(t, time.Duration(runs)*10*ms, r.Now().Sub(r.start))
		r.Busy(3 * ms)
		if runs == 1000 {
			require.True(t, task.Cancel())
		}
	}, Every(10*ms))
	r.Advance(time.Minute)
	require.Equal(t, 1000, runs)
	require.False(t, task.Cancel())
}

func TestEveryRunsOnceAfterAStall(t *testing.T) {
	r := newRig(t, Config{})
	r.post(r.note("tick"), After(2*ms), Every(10*ms))
	r.post(func() { r.Busy(40 * ms) }, After(5*ms))
	r.Advance(65 * ms)
	r.expect("tick@2 tick@45 tick@52 tick@62")
}

func TestUrgentOvertakesTheBacklogInOrder(t *testing.T) {
	r := newRig(t, Config{})
	r.post(func() { r.note("a")(); r.Busy(2 * ms) })
	r.post(r.note("b"))
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	r.post(r.note("later"), Urgent(), After(ms))
	r.post(r.note("u1"), Urgent())
	r.post(r.note("u2"), Urgent())
	r.post(r.note("front"), Front())
	r.RunUntilIdle()
	r.expect("front@0 u1@0 u2@0 a@0 later@2 b@2")
}

func TestUrgentWorkCannotStarveTheRest(t *testing.T) {
	r := newRig(t, Config{})
	order := ""
	for range 20 {
		r.post(func() { order += "o"; r.Busy(ms) })
		r.post(func() { order += "U"; r.Busy(ms) }, Urgent())
	}
	r.RunUntilIdle()
	require.Equal(t, "UUUUUUUUooooUUUUUUUUooooUUUUoooooooooooo", order)
}

func TestHeldWorkDoesNotCountAsStarved(t *testing.T) {
	r := newRig(t, Config{})
	b := r.PostSyncBarrier()
	r.post(r.note("held"))
	r.post(func() { r.Busy(20 * ms); b.Remove() }, Urgent())
	for range 20 {
		r.post(func() { r.Busy(ms) }, Urgent())
	}
	r.RunUntilIdle()
	r.expect("held@28")
}

func TestMaxPending(t *testing.T) {
	const limit = 10_000 // more than one credit of the lane
	r := newRig(t, Config{MaxPending: limit})
	ran := 0
	count := func() { ran++ }
	timer := r.post(count, After(ms))
	for range limit - 1 {
		r.post(count)
	}
	for _, opt := range [][]Option{nil, {Front()}, {Async()}} {
		_, err := r.Post(count, opt...)
		require.ErrorIs(t, err, ErrFull)
		require.ErrorContains(t, err, "MaxPending is 10000")
	}
	require.True(t, r.PostSyncBarrier().Remove())
	timer.Cancel()
	r.post(count)
	for range 1024 {
		r.post(count, Urgent())
	}
	require.ErrorIs(t, errOf(r.Post(count, Urgent())), ErrFull)
	r.RunUntilIdle()
	require.Equal(t, limit+1024, ran)
	r.post(count)
}

func TestStaleHandlesAreHarmless(t *testing.T) {
	r := newRig(t, Config{})
	require.False(t, Task{}.Cancel() || Barrier{}.Remove() || Hook{}.Remove())
	var stale []Task
	ran := 0
	for range 4 { // slots and nodes come round again
		var fresh []Task
		for range 300 {
			fresh = append(fresh, r.post(func() { ran++ }), r.post(func() { ran++ }, Async()))
		}
		for _, task := range stale {
			require.False(t, task.Cancel())
		}
		r.RunUntilIdle()
		stale = append(stale, fresh...)
	}
	require.Equal(t, len(stale), ran)

	b, h := r.PostSyncBarrier(), r.BeforePoll(nothing)
	require.True(t, b.Remove() && h.Remove())
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	require.False(t, b.Remove() || h.Remove())
	require.False(t, r.IsIdle())
}

func TestAClosureIsLetGoAtOnce(t *testing.T) {
	for name, end := range map[string]func(*rig, *Handler, Task){
		"run":       func(r *rig, _ *Handler, _ Task) { r.Advance(time.Hour) },
		"cancel":    func(_ *rig, _ *Handler, task Task) { task.Cancel() },
		"RemoveAll": func(_ *rig, h *Handler, _ Task) { h.RemoveAll(nil) },
		"Close":     func(_ *rig, h *Handler, _ Task) { h.Close() },
		"Quit":      func(r *rig, _ *Handler, _ Task) { _ = r.Quit() },
	} {
		for _, opts := range [][]Option{nil, {After(time.Hour)}} {
			t.Run(name, func(t *testing.T) {
				r := newRig(t, Config{})
				h := NewHandler(nil, HandlerConfig{})
				r.post(nothing)
				fn, freed := testkit.Closure()
				task := post(t, h, fn, opts...)
				require.False(t, freed())
				end(r, h, task)
				require.True(t, freed())
				require.False(t, task.Cancel())
			})
		}
	}
}

func TestPostingAllocatesNothing(t *testing.T) {
	l := prepare(t, Config{})
	h := NewHandler(l, HandlerConfig{Handle: func(Message) {}})
	l.BeforePoll(nothing)
	l.AddIdleHandler(func() bool { return true })
	round := func() {
		for range 1000 {
			_, _ = l.Post(nothing)
		}
		_, _ = h.Post(nothing, Urgent(), Token(h))
		_, _ = h.Send(Message{What: 1, Obj: h})
		timer, _ := l.Post(nothing, After(time.Hour), Every(time.Hour))
		l.PostSyncBarrier().Remove()
		for !l.IsIdle() {
			_ = l.RunOnce(0)
		}
		timer.Cancel()
	}
	round()
	require.Zero(t, testing.AllocsPerRun(50, round))
}

func TestMemoryPerTimerAndAfterAFlood(t *testing.T) {
	const n = 200_000
	r := newRig(t, Config{})
	base := testkit.HeapBytes()
	for i := range n {
		r.post(nothing, After(time.Duration(1+i*7919%n)))
	}
	require.LessOrEqual(t, (testkit.HeapBytes()-base)/n, 160)
	for range n {
		r.post(nothing)
	}
	r.Busy(time.Second)
	r.RunUntilIdle()
	require.Less(t, testkit.HeapBytes()-base, 1<<20)
	runtime.KeepAlive(r)
}

func TestCancelledPostsDoNotPileUpBehindABarrier(t *testing.T) {
	r := newRig(t, Config{})
	b := r.PostSyncBarrier()
	r.post(r.note("held"))
	base := testkit.HeapBytes()
	for range 200_000 {
		r.post(nothing).Cancel()
	}
	require.Less(t, testkit.HeapBytes()-base, 1<<20)
	b.Remove()
	r.RunUntilIdle()
	r.expect("held@0")
}

func TestAPostNeverOvertakesATimerThatIsDue(t *testing.T) {
	l := prepare(t, Config{})
	for range 2000 {
		fired, due := false, time.Now().Add(5*time.Microsecond)
		post(t, l, func() { fired = true }, At(due))
		for time.Now().Before(due) {
			post(t, l, nothing)
		}
		post(t, l, func() { require.True(t, fired) })
		for !l.IsIdle() {
			require.NoError(t, l.RunOnce(0))
		}
	}
}

func TestManyBarriers(t *testing.T) {
	r := newRig(t, Config{})
	base := testkit.HeapBytes()
	barriers := make([]Barrier, testkit.Many)
	testkit.Scales(t, func(i int) { barriers[i] = r.PostSyncBarrier() })
	r.post(r.note("between"))
	last := r.PostSyncBarrier()
	r.post(r.note("behind"))
	require.True(t, barriers[1].Remove())
	require.Contains(t, dump(t, r.Looper), "barriers: 100000\n")
	testkit.Scales(t, func(i int) { require.Equal(t, i != 1, barriers[i].Remove()) })
	require.Less(t, testkit.HeapBytes()-base, 1<<20)
	r.RunUntilIdle()
	r.expect("between@0")
	last.Remove()
	r.RunUntilIdle()
	r.expect("behind@0")
}

func TestStarvationEndsWithASleep(t *testing.T) {
	r := newRig(t, Config{})
	waiting := r.post(nothing)
	r.post(func() { r.Busy(2 * ms); waiting.Cancel() }, Urgent())
	r.post(r.note("ordinary"), After(100*ms))
	r.post(r.note("urgent"), After(100*ms), Urgent())
	r.Advance(time.Second)
	r.expect("urgent@100 ordinary@100")
}

// The loop's reading of the clock may be older than the poster's.
func TestAnUrgentPostAtNowGoesNext(t *testing.T) {
	l := prepare(t, Config{})
	left, pending, overtaken, last := 20_000, false, 0, l.Now()
	urgent := func() { pending = false }
	var ordinary func()
	ordinary = func() {
		// After a pause of the process, ordinary work may be having its fair share.
		if left--; left == 0 || l.Now().Sub(last) > 4*ms {
			require.NoError(t, l.Quit())
			return
		}
		last = l.Now()
		if pending {
			overtaken++
		}
		post(t, l, ordinary)
		if !pending {
			pending = true
			post(t, l, urgent, Urgent(), At(l.Now()))
		}
	}
	post(t, l, ordinary)
	require.NoError(t, l.Run(t.Context()))
	require.Zero(t, overtaken)
}
