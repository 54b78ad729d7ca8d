package mainloop_test

import (
	"context"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

func TestBackgroundResults(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	r := newRig(t, Config{MaxPending: 1})
	r.post(nothing) // a full queue does not matter
	h := NewHandler(nil, HandlerConfig{})
	run := func(work func()) (value int, err error) {
		require.NoError(t, errOf(Background(t.Context(), h, func(context.Context) (int, error) {
			assert.False(t, r.IsCurrent())
			work()
			return 7, nil
		}, func(v int, e error) {
			require.True(t, r.IsCurrent())
			value, err = v, e
		})))
		r.WaitBackground()
		r.RunUntilIdle()
		return value, err
	}
	value, err := run(nothing)
	require.NoError(t, err)
	require.Equal(t, 7, value)
	var p *PanicError
	require.ErrorAs(t, errOf(run(explode)), &p)
	require.ErrorContains(t, errOf(run(runtime.Goexit)), "Goexit")
	require.ErrorIs(t, errOf(Background[int](t.Context(), h, nil, nil)), ErrInvalid)
}

func TestEndingABackgroundJob(t *testing.T) {
	for name, end := range map[string]func(*rig, *Handler, Task){
		"Cancel":     func(r *rig, _ *Handler, task Task) { require.True(r.t, task.Cancel()) },
		"Close":      func(_ *rig, h *Handler, _ Task) { h.Close() },
		"QuitSafely": func(r *rig, _ *Handler, _ Task) { require.NoError(r.t, r.QuitSafely()) },
	} {
		t.Run(name, func(t *testing.T) {
			defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
			r := newRig(t, Config{})
			h, started := NewHandler(nil, HandlerConfig{}), make(chan struct{})
			task, err := Background(t.Context(), h, func(ctx context.Context) (int, error) {
				close(started)
				<-ctx.Done()
				return 0, nil
			}, func(int, error) { t.Error("done ran") })
			require.NoError(t, err)
			testkit.Receive(t, started)
			end(r, h, task)
			r.WaitBackground()
			r.RunUntilIdle()
			require.False(t, task.Cancel())
		})
	}
}

func TestBackgroundLeavesAProcessorFree(t *testing.T) {
	for procs, slots := range map[int]int32{1: 1, 4: 3} {
		t.Run("", func(t *testing.T) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(procs))
			r := newRig(t, Config{})
			h, gate := NewHandler(nil, HandlerConfig{}), make(chan struct{})
			var running atomic.Int32
			var results []error
			submit := func(ctx context.Context) {
				require.NoError(t, errOf(Background(ctx, h, func(context.Context) (int, error) {
					assert.LessOrEqual(t, running.Add(1), slots)
					<-gate
					running.Add(-1)
					return 0, nil
				}, func(_ int, err error) { results = append(results, err) })))
			}
			for range 20 {
				submit(t.Context())
			}
			testkit.Await(t, "the slots are full", func() bool { return running.Load() == slots })

			ctx, cancel := context.WithCancel(t.Context())
			submit(ctx)
			cancel()
			testkit.Await(t, "the cancelled job has left the line", func() bool { r.RunUntilIdle(); return len(results) > 0 })
			require.Equal(t, []error{context.Canceled}, results)

			close(gate)
			r.WaitBackground()
			r.RunUntilIdle()
			require.Len(t, results, 21)
		})
	}
}
