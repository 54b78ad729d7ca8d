package lab

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

type rig struct {
	*viewtest.Host
	lab  *Lab
	page *widget.Stack
	log  strings.Builder
}

// newRig shows the lab through a small window, since drawing it is not the point.
func newRig(t *testing.T) *rig {
	r := new(rig)
	r.lab = New(func(format string, args ...any) { fmt.Fprintf(&r.log, format+"\n", args...) })
	r.page = widget.NewStack(r.lab)
	r.Host = viewtest.New(t, widget.NewScroll(r.page), viewtest.Config{Width: 400, Height: 60})
	r.lab.spend = r.Loop().Busy
	return r
}

// The controls, in Tab order.
const flood, block, leak, strict = 0, 1, 2, 3

func (r *rig) activate(control int) {
	r.lab.strict.RequestFocus()
	r.Frame()
	for range strict - control {
		r.Key(input.KeyTab, input.ModShift)
	}
	r.Key(input.KeySpace)
}

func (r *rig) total(s series) (sum time.Duration) {
	for _, slot := range r.lab.timeline.slots {
		sum += slot[s]
	}
	return sum
}

func (r *rig) report(p mainloop.Problem) string {
	row := r.lab.reports.rows[p]
	return row.outcome.Text() + "; " + row.detail.Text()
}

func (r *rig) missed() int { return r.Root().Choreographer().Stats().Missed }

func TestFloodCostsNoFrames(t *testing.T) {
	r := newRig(t)
	r.activate(flood)
	r.Advance(time.Second)
	assert.Contains(t, r.report(mainloop.LateDelivery), "happening now")
	assert.InDelta(t, 1.0/3, r.lab.backlog.Value(), 0.05)
	r.Advance(time.Second)
	assert.Regexp(t, `^recovered .*; Culprit: lab\.\(\*Lab\)\.flood`, r.report(mainloop.LateDelivery))
	assert.Zero(t, r.missed())
	assert.InEpsilon(t, floodTasks*taskTime, r.total(messages), 0.01)
}

func TestFloodFreezesFramesInStrictOrder(t *testing.T) {
	r := newRig(t)
	r.activate(strict)
	r.activate(flood)
	r.Advance(2 * time.Second)
	assert.InDelta(t, 90, r.missed(), 2)
	assert.Equal(t, fmt.Sprint(r.missed()), r.lab.figures.missed.Text())
}

func TestBlockIsReportedWithItsLine(t *testing.T) {
	r := newRig(t)
	r.activate(block)
	r.Advance(time.Second)
	assert.Regexp(t, `^recovered after 800ms; Culprit: .*block.* \(experiments.go:\d+\)$`, r.report(mainloop.Stall))
}

func TestLeakedBarrierIsReportedAndRemoved(t *testing.T) {
	r := newRig(t)
	r.activate(leak)
	r.Advance(time.Second)
	assert.Regexp(t, `^happening now, 200 queued; Culprit: .*leak .*experiments.go`, r.report(mainloop.StuckBarrier))
	assert.Greater(t, r.total(barriers), time.Second, "it is charted while it stands")
	assert.Zero(t, r.total(messages))
	r.Advance(time.Second)
	assert.Contains(t, r.report(mainloop.StuckBarrier), "recovered")
	assert.Positive(t, r.total(messages))
	assert.Zero(t, r.missed())
}

func TestTimelineSortsWorkIntoItsLanes(t *testing.T) {
	r := newRig(t)
	spend := func(ms int) { r.Loop().Busy(time.Duration(ms) * time.Millisecond) }
	_, err := r.lab.Post(func() { spend(1) }, mainloop.Urgent())
	require.NoError(t, err)
	_, err = r.lab.Post(func() { spend(40) })
	require.NoError(t, err)
	r.lab.PostSlack(func(time.Time) bool { spend(2); return false })
	r.lab.stage.Animate(func(choreographer.Frame) bool { spend(3); return false })
	r.Advance(time.Second)
	for s, want := range map[series]int64{inputs: 1, messages: 40, idleWork: 2, animationPhase: 3, traversalPhase: 0} {
		assert.Equal(t, want, r.total(s).Milliseconds(), "series %d", s)
	}
}

func TestLabSleepsUntilThePointerMoves(t *testing.T) {
	r := newRig(t)
	r.Settle()
	assert.Equal(t, "lab: asleep\n", r.log.String())
	r.Advance(time.Hour)
	r.Move(view.Point{X: 30, Y: 30})
	before := r.Presents()
	r.Advance(time.Second)
	assert.InDelta(t, 60, r.Presents()-before, 1)
}

func TestLeavingMidExperimentLeavesNothingBehind(t *testing.T) {
	r := newRig(t)
	r.activate(leak)
	r.activate(flood)
	r.page.Remove(r.lab)
	r.Settle()
	assert.Equal(t, "flood: queued\nbarrier: removed\n", r.log.String())
	r.page.Add(r.lab)
	r.Settle()
	assert.Zero(t, r.lab.backlog.Value())
}

func TestOneCrowdRunsAtATimeAndEndsWithThePage(t *testing.T) {
	r := newRig(t)
	var started atomic.Int32
	r.lab.compute = func(ctx context.Context, _ time.Time) {
		started.Add(1)
		<-ctx.Done()
	}
	r.lab.reserve.RequestFocus()
	r.Key(input.KeySpace)
	r.Key(input.KeyTab, input.ModShift)
	r.Key(input.KeySpace)
	r.Key(input.KeySpace)
	size, reserved := r.lab.crowdLeft, r.lab.reserved
	require.NotZero(t, reserved)
	r.page.Remove(r.lab)
	r.Loop().WaitBackground()
	assert.Equal(t, "reserve: true\ncrowd: started\n", r.log.String())
	assert.EqualValues(t, size, started.Load())
	assert.False(t, reserved.Remove(), "the reserve has gone already")
	assert.False(t, r.lab.reserve.Checked())
}

func TestStarvedIsShownWithItsCrowd(t *testing.T) {
	r := newRig(t)
	r.lab.reports.show(mainloop.Incident{Problem: mainloop.Starved, Waiting: 31, At: "lab.compute (/src/lab/experiments.go:9)"})
	assert.Equal(t, "happening now, 31 goroutines waiting; Culprit: lab.compute (experiments.go:9)", r.report(mainloop.Starved))
}
