package mainloop_test

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

// endings are the ways to end a handler's work. cause is its context's afterwards.
var endings = []struct {
	name  string
	end   func(*Handler, Task)
	cause error
}{
	{"Cancel", func(_ *Handler, task Task) { task.Cancel() }, nil},
	{"RemoveAll", func(h *Handler, _ Task) { h.RemoveAll(nil) }, nil},
	{"Close", func(h *Handler, _ Task) { h.Close() }, ErrClosed},
	{"Quit", func(h *Handler, _ Task) { _ = h.Looper().Quit() }, ErrQuit},
	{"QuitSafely", func(h *Handler, _ Task) { _ = h.Looper().QuitSafely() }, ErrQuit},
}

func TestAHandlersContextEndsWithIt(t *testing.T) {
	for _, e := range endings {
		t.Run(e.name, func(t *testing.T) {
			newRig(t, Config{})
			for _, early := range []bool{true, false} {
				h := NewHandler(nil, HandlerConfig{})
				if early {
					require.NoError(t, h.Context().Err())
				}
				e.end(h, Task{})
				require.Equal(t, e.cause, context.Cause(h.Context()))
				require.Same(t, h.Context(), h.Context())
			}
		})
	}
	t.Run("Run's context", func(t *testing.T) {
		r := newRig(t, Config{})
		own := NewHandler(nil, HandlerConfig{}).Context()
		ctx, cancel := context.WithCancel(t.Context())
		r.post(cancel)
		require.ErrorIs(t, r.Run(ctx), context.Canceled)
		require.Error(t, own.Err())
	})
}

func sleepFor(d time.Duration) func(context.Context) (int, error) {
	return func(context.Context) (int, error) {
		time.Sleep(d)
		return 7, nil
	}
}

func TestGoWaitsSideBySide(t *testing.T) {
	inBubble(t, Config{MaxPending: 1}, func(t *testing.T, r *rig) {
		r.post(nothing, After(time.Hour)) // a full queue does not matter
		h := NewHandler(nil, HandlerConfig{})
		for range 5 {
			require.NoError(t, errOf(Go(t.Context(), h, sleepFor(100*ms), func(v int, err error) { r.note(fmt.Sprint(v, err))() })))
		}
		r.Advance(time.Second)
		r.expect("7 <nil>@100 7 <nil>@100 7 <nil>@100 7 <nil>@100 7 <nil>@100")
	})
}

func TestGoReportsFailures(t *testing.T) {
	r := newRig(t, Config{})
	h := NewHandler(nil, HandlerConfig{})
	run := func(ctx context.Context, work func()) (result error) {
		require.NoError(t, errOf(Go(ctx, h, func(context.Context) (int, error) { work(); return 0, nil }, func(_ int, err error) { result = err })))
		r.WaitBackground()
		r.RunUntilIdle()
		return result
	}
	var p *PanicError
	require.ErrorAs(t, run(t.Context(), explode), &p)
	require.ErrorContains(t, run(t.Context(), runtime.Goexit), "Goexit")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, run(ended, explode), context.Canceled)

	var noContext context.Context
	work, done, c, fn := sleepFor(0), func(int, error) {}, make(chan int, 1), func(int, bool) {}
	for _, err := range []error{
		errOf(Go(noContext, h, work, done)), errOf(Go(ended, nil, work, done)), errOf(Go(ended, h, nil, done)), errOf(Go(ended, h, work, nil)),
		errOf(Receive(nil, c, fn)), errOf(Receive(h, nil, fn)), errOf(Receive(h, c, nil)),
	} {
		require.ErrorIs(t, err, ErrInvalid)
	}
	c <- 1
	h.Close()
	require.ErrorIs(t, errOf(Go(t.Context(), h, work, done)), ErrClosed)
	require.ErrorIs(t, errOf(Receive(h, c, fn)), ErrClosed)
	require.NoError(t, r.Quit())
	require.ErrorIs(t, errOf(Go(t.Context(), h, work, done)), ErrQuit)
	require.ErrorIs(t, errOf(Receive(h, c, fn)), ErrQuit)
	require.Len(t, c, 1)
	r.WaitBackground()
}

func TestEndingGo(t *testing.T) {
	for _, e := range endings {
		t.Run(e.name, func(t *testing.T) {
			inBubble(t, Config{}, func(t *testing.T, r *rig) {
				h, stopped := NewHandler(nil, HandlerConfig{}), false
				task, err := Go(context.Background(), h, func(ctx context.Context) (int, error) {
					<-ctx.Done()
					stopped = true
					return 0, nil
				}, func(int, error) { t.Error("done ran") })
				require.NoError(t, err)
				e.end(h, task)
				r.RunUntilIdle()
				require.True(t, stopped)
				require.False(t, task.Cancel())
			})
		})
	}
}

func TestLatestDeliversTheNewestValue(t *testing.T) {
	r := newRig(t, Config{MaxPending: 1})
	h := NewHandler(nil, HandlerConfig{})
	var set func(int)
	set = Latest(h, func(v int) {
		if r.note(fmt.Sprint(v))(); v == 99 {
			set(100)
		}
	})
	for i := range 100 {
		set(i)
	}
	require.Contains(t, dump(t, r.Looper), "pending messages: 1\n")
	r.post(r.note("post")) // the value does not count
	r.RunUntilIdle()
	r.expect("99@0 post@0 100@0")

	set(1)
	h.RemoveAll(nil)
	r.RunUntilIdle()
	r.post(nothing) // nor does a full queue matter
	set(2)
	h.RemoveAll("a token")
	r.RunUntilIdle()
	r.expect("2@0")

	set(3)
	h.Close()
	set(4)
	r.RunUntilIdle()
	r.expect("")
	require.NoError(t, r.Close())
	set(5)

	require.PanicsWithValue(t, "mainloop: Latest with a nil handler; a view has none until it is attached", func() { Latest(nil, func(int) {}) })
	require.PanicsWithValue(t, "mainloop: Latest with a nil function", func() { Latest[int](h, nil) })
}

func TestLatestAllocatesAndKeepsNothing(t *testing.T) {
	r := newRig(t, Config{OnPanic: func(*PanicError) {}})
	h := NewHandler(nil, HandlerConfig{})
	setText := Latest(h, func([4]string) {})
	assert.Equal(t, testing.AllocsPerRun(100, r.RunUntilIdle), testing.AllocsPerRun(100, func() {
		setText([4]string{"first"})
		setText([4]string{"second"})
		r.RunUntilIdle()
	}))

	set := Latest(h, func(func()) { explode() }) // and it outlives a panic
	for _, end := range []func(){r.RunUntilIdle, r.RunUntilIdle, h.Close, nothing} {
		value, freed := testkit.Closure()
		set(value)
		end()
		assert.True(t, freed())
	}
	runtime.KeepAlive(set)
}

func TestLatestInvalidatesTwiceAFrameAtMost(t *testing.T) {
	for _, async := range []bool{false, true} {
		inBubble(t, Config{}, func(t *testing.T, r *rig) {
			invalidate, _ := r.redrawer()
			h, shown, perFrame := NewHandler(nil, HandlerConfig{Async: async}), 0, map[time.Duration]int{}
			var set func(int)
			set = Latest(h, func(v int) {
				frame := r.Now().Sub(r.start) / (10 * ms)
				perFrame[frame]++
				require.LessOrEqual(t, perFrame[frame], 2, "async: %v", async)
				if shown = v; v < 800 {
					set(v) // the worst case: set while fn runs, ahead of its barrier
				}
				invalidate()
			})
			require.NoError(t, errOf(Go(t.Context(), h, func(context.Context) (int, error) {
				for i := range 950 {
					time.Sleep(100 * time.Microsecond)
					set(i + 1)
				}
				return 0, nil
			}, func(int, error) { r.note(fmt.Sprint("done after ", shown))() })))
			r.Advance(time.Second)
			r.expect("done after 950@100")
		})
	}
}

func TestLatestOfAnAsyncHandlerWaitsOnlyForAFrameThatItHasPassed(t *testing.T) {
	r := newRig(t, Config{})
	invalidate, _ := r.redrawer()
	set := Latest(NewHandler(nil, HandlerConfig{Async: true}), func(v int) { r.note(fmt.Sprint(v))() })
	twoValues := func() {
		set(1)
		r.RunUntilIdle()
		set(2)
		r.Advance(15 * ms)
	}
	invalidate()
	twoValues()
	r.expect("1@0 2@10")
	invalidate()
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	twoValues()
	r.expect("1@15 2@15")
}

// filled returns a channel that holds the numbers from 0 up to n.
func filled(n int) chan int {
	c := make(chan int, n)
	for i := range n {
		c <- i
	}
	return c
}

func TestReceivePassesBarriersAndSleeps(t *testing.T) {
	inBubble(t, Config{MaxPending: 1}, func(t *testing.T, r *rig) {
		r.PostSyncBarrier() //uivet:ignore never removed, on purpose
		c := make(chan string)
		task, err := Receive(NewHandler(nil, HandlerConfig{}), c, func(v string, ok bool) { r.note(fmt.Sprint(v, ok))() })
		require.NoError(t, err)
		r.post(nothing)
		go func() {
			c <- "a"
			c <- "b"
			time.Sleep(time.Second)
			c <- "c"
			close(c)
		}()
		r.Advance(500 * ms)
		_, due := r.NextDue()
		require.False(t, due)
		r.Advance(time.Minute)
		r.expect("atrue@0 btrue@0 ctrue@1000 false@1000")
		require.False(t, task.Cancel())
	})
}

func TestReceiveTakesTurnsAndReadsNothingAhead(t *testing.T) {
	for _, work := range []time.Duration{0, ms} {
		t.Run(work.String(), func(t *testing.T) {
			r := newRig(t, Config{})
			c, next, seenAt := filled(1000), 0, 0
			require.NoError(t, errOf(Receive(NewHandler(nil, HandlerConfig{}), c, func(v int, _ bool) {
				require.Equal(t, next, v)
				next++
				require.Len(t, c, 1000-next)
				r.Busy(work)
			})))
			r.post(func() { seenAt = next })
			r.RunUntilIdle()
			require.Equal(t, 1000, next)
			require.Equal(t, map[time.Duration]int{0: 64, ms: 1}[work], seenAt)
		})
	}
}

func TestEndingReceive(t *testing.T) {
	for _, e := range endings {
		t.Run(e.name+" inside", func(t *testing.T) {
			inBubble(t, Config{}, func(t *testing.T, r *rig) {
				h, c := NewHandler(nil, HandlerConfig{}), filled(10)
				close(c)
				var task Task
				task, _ = Receive(h, c, func(v int, _ bool) {
					if r.note(fmt.Sprint(v))(); v == 1 {
						e.end(h, task)
					}
				})
				r.RunUntilIdle()
				r.expect("0@0 1@0")
				require.Len(t, c, 8)
			})
		})
		t.Run(e.name+" while it waits", func(t *testing.T) {
			inBubble(t, Config{}, func(t *testing.T, r *rig) {
				h, c := NewHandler(nil, HandlerConfig{}), make(chan int, 1)
				task, _ := Receive(h, c, func(int, bool) { t.Error("it ran") })
				r.RunUntilIdle()
				e.end(h, task)
				c <- 1
				r.RunUntilIdle()
				require.Len(t, c, 1)
				require.False(t, task.Cancel())
			})
		})
	}
}

func TestReceiveOutlivesAPanicButNotRunsContext(t *testing.T) {
	r := newRig(t, Config{OnPanic: func(*PanicError) {}})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	require.NoError(t, errOf(Receive(NewHandler(nil, HandlerConfig{}), filled(10), func(v int, _ bool) {
		if r.note(fmt.Sprint(v))(); v < 2 {
			explode()
		}
		cancel()
	})))
	require.ErrorIs(t, r.Run(ctx), context.Canceled)
	r.expect("0@0 1@0 2@0")
}

func onResult(int, error) {}
func onProgress(int)      {}
func onValue(int, bool)   {}

func TestReportsNameTheUsersFunction(t *testing.T) {
	r := newRig(t, Config{})
	r.Observe(Observer{Begin: func(d Dispatch) { r.note(d.Name)() }})
	h := NewHandler(nil, HandlerConfig{})
	require.NoError(t, errOf(Go(t.Context(), h, sleepFor(0), onResult)))
	r.WaitBackground()
	Latest(h, onProgress)(1)
	require.NoError(t, errOf(Receive(h, filled(1), onValue)))
	require.Regexp(t, `(?s)onResult.*onProgress.*onValue`, dump(t, r.Looper))
	r.RunUntilIdle()
	r.expect("mainloop_test.onResult@0 mainloop_test.onProgress@0 mainloop_test.onValue@0")
}
