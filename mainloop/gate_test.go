package mainloop_test

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

type jobStarter = func(context.Context, *mainloop.Handler, func(context.Context) (int, error), func(int, error)) (mainloop.Task, error)

// A gateRig has a loop whose jobs are gated, and notes what they do.
type gateRig struct {
	*looptest.Loop
	t            *testing.T
	jobs         []*mainloop.GatedJob
	worked, done []int
}

func withGate(t *testing.T, fn func(*testing.T, *gateRig)) {
	r := new(gateRig)
	looptest.TestWith(t, mainloop.Config{GateJob: func(j *mainloop.GatedJob) { r.jobs = append(r.jobs, j) }}, func(t *testing.T, loop *looptest.Loop) {
		r.Loop, r.t = loop, t
		fn(t, r)
	})
}

func (r *gateRig) add(start jobStarter, takes time.Duration) mainloop.Task {
	n := len(r.jobs)
	task, err := start(context.Background(), mainloop.NewHandler(r.Looper, mainloop.HandlerConfig{}), func(context.Context) (int, error) {
		r.worked = append(r.worked, n)
		time.Sleep(takes)
		return n, nil
	}, func(n int, _ error) { r.done = append(r.done, n) })
	require.NoError(r.t, err)
	return task
}

func TestAGatedJobWaitsBeforeItsWorkAndBeforeItsResult(t *testing.T) {
	for _, start := range []jobStarter{mainloop.Go[int], mainloop.Background[int]} {
		withGate(t, func(t *testing.T, r *gateRig) {
			r.add(start, 0)
			r.add(start, 0)
			r.Advance(time.Hour)
			require.Empty(t, r.worked)
			require.False(t, r.jobs[1].Started())

			for _, i := range []int{1, 0} {
				require.True(t, r.jobs[i].Start())
				r.RunUntilIdle()
				require.True(t, r.jobs[i].Started() && r.jobs[i].Returned())
			}
			require.False(t, r.jobs[0].Start())
			require.Equal(t, []int{1, 0}, r.worked)
			require.Empty(t, r.done)

			for _, i := range []int{0, 0, 1} {
				r.jobs[i].Deliver()
			}
			r.RunUntilIdle()
			require.Equal(t, []int{0, 1}, r.done)
		})
	}
}

func TestGatedJobsTakeNoSlotsAndCanBeLetThroughEarly(t *testing.T) {
	withGate(t, func(t *testing.T, r *gateRig) {
		n := runtime.GOMAXPROCS(0) + 1
		for i := range n {
			r.add(mainloop.Background[int], time.Second)
			r.jobs[i].Deliver()
			r.jobs[i].Start()
			r.RunUntilIdle()
			require.False(t, r.jobs[i].Returned())
		}
		r.Advance(time.Second)
		require.Len(t, r.done, n)
	})
}

func TestCancellingAGatedJobActsAsOnAnyOther(t *testing.T) {
	withGate(t, func(t *testing.T, r *gateRig) {
		require.True(t, r.add(mainloop.Go[int], 0).Cancel())
		require.True(t, r.add(mainloop.Background[int], 0).Cancel())
		require.Error(t, r.jobs[0].Context().Err())
		late := r.add(mainloop.Go[int], 0)
		for _, j := range r.jobs {
			j.Start()
			r.RunUntilIdle()
		}
		require.True(t, late.Cancel())
		for _, j := range r.jobs {
			j.Deliver()
		}
		r.RunUntilIdle()
		require.Equal(t, []int{0, 2}, r.worked)
		require.Empty(t, r.done)
	})
}

func TestPendingListsBarriersAndThenTimers(t *testing.T) {
	loop := looptest.New(t)
	for _, opts := range [][]mainloop.Option{nil, {mainloop.After(time.Hour)}, {mainloop.Every(time.Second), mainloop.Async()}} {
		_, err := loop.Post(func() {}, opts...)
		require.NoError(t, err)
	}
	loop.PostSyncBarrier() //uivet:ignore never removed, on purpose
	pending := loop.Pending()
	require.Len(t, pending, 3)
	require.Equal(t, mainloop.KindBarrier, pending[0].Kind)
	require.Contains(t, pending[0].Origin, "gate_test.go")
	require.Equal(t, time.Second, pending[1].Period)
	require.Equal(t, time.Hour, pending[2].Due.Sub(loop.Now()))
	require.Zero(t, pending[2].Period)
}
