package choreographer_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	. "github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
)

func TestStats(t *testing.T) {
	r := newRig(t)
	const unit = 50 * time.Microsecond
	for i := range 100 {
		r.c.Post(Animation, func(Frame) { r.Busy(ms) })
		r.c.Post(Traversal, func(Frame) { r.Busy(time.Duration(i+1) * unit) })
		r.Advance(r.start.Add(time.Duration(i+1) * 10 * ms).Sub(r.Now()))
	}
	s := r.c.Stats()
	require.Equal(t, Stats{
		Frames:   100,
		Duration: Percentiles{P50: ms + 50*unit, P90: ms + 90*unit, P99: ms + 99*unit},
		Phases:   [4]time.Duration{Animation: ms, Traversal: 101 * unit / 2},
	}, s)
	require.Contains(t, s.String(), "100 frames, 0 missed\nframe time: p50 3.5ms, p90 5.5ms, p99 5.95ms")
	r.c.ResetStats()
	require.Zero(t, r.c.Stats())
}

func TestLatencyRunsFromInputToTheEndOfTheTraversal(t *testing.T) {
	r := newRig(t)
	var latencies []time.Duration
	watcher := r.c.OnFrame(func(rep Report) { latencies = append(latencies, rep.Latency) })
	r.expectAsleep()
	r.c.NoteInput(r.Now()) // it changed nothing
	r.Advance(3 * ms)
	r.animate(func(Frame) {
		r.Busy(2 * ms)
		r.c.Post(Commit, func(Frame) { r.Busy(ms) })
	})
	r.c.NoteInput(r.Now())
	r.Advance(22 * ms)
	require.True(t, watcher.Cancel())
	r.Advance(20 * ms)
	require.Equal(t, []time.Duration{9 * ms, 0}, latencies)
	require.Equal(t, 9*ms, r.c.Stats().Latency.P50)
}

func (r *rig) slowTask()       { r.Busy(35 * ms) }
func (r *rig) slowDraw(Frame)  { r.Busy(25 * ms) }
func (r *rig) briefTask()      { r.Busy(ms / 2) }
func (r *rig) briefDraw(Frame) { r.Busy(2 * ms) }

func TestALateFrameNamesItsCause(t *testing.T) {
	for _, c := range []struct {
		missed int
		blame  string
		cause  func(*rig)
	}{
		{2, `^25ms in the wait to start: message choreographer_test.\(\*rig\).slowTask took 35ms`, func(r *rig) { r.post(r.slowTask) }},
		{2, `^27ms in the traversal phase: frame callback \[traversal\] .*slowDraw took 25ms`, func(r *rig) { r.c.NewTraverser(r.slowDraw).Schedule() }},
		{4, `^40ms in the wait to start: no one dispatch.*among them message .*briefTask`, func(r *rig) {
			r.c.SetStrictOrder(true)
			for range 100 {
				r.post(r.briefTask)
			}
		}},
	} {
		t.Run("", func(t *testing.T) {
			r := newRig(t)
			r.c.Post(Traversal, r.briefDraw)
			c.cause(r)
			r.Advance(time.Second)
			s := r.c.Stats()
			require.Equal(t, c.missed, s.Missed)
			require.Len(t, s.Late, 1)
			require.Regexp(t, c.blame, s.Late[0].Blame)
		})
	}
}

func TestWatchdogNamesTheStalledPhase(t *testing.T) {
	r := newRig(t)
	var got []mainloop.Incident
	_, err := r.Watch(mainloop.WatchdogConfig{Stall: 20 * ms, OnIncident: func(i mainloop.Incident) { got = append(got, i) }})
	require.NoError(t, err)
	r.c.Post(Animation, r.slowDraw)
	r.Advance(time.Second)
	require.Len(t, got, 2)
	require.Regexp(t, `frame callback \[animation\] .*slowDraw`, got[0].Culprit)
}
