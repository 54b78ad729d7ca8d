// Package lab is the demo's Loop lab: a live timeline of the loop, and ways to
// make trouble for it. It is for the loop thread.
package lab

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const (
	awakeFor     = 8 * time.Second // after the user's last move
	figuresEvery = 250 * time.Millisecond
)

// A Lab is the page. It watches the loop only while it is attached.
type Lab struct {
	*widget.Flex
	log     kit.Log
	spend   func(time.Duration)                      // keeps the thread busy
	compute func(ctx context.Context, end time.Time) // keeps a goroutine busy

	stage    *stage
	timeline *timeline
	reports  *reports
	state    *widget.Label
	figures  struct{ frames, missed, duration, latency *widget.Label }
	strict   *widget.Checkbox
	reserve  *widget.Checkbox
	backlog  *widget.ProgressBar

	// These are set while it is attached.
	frames   *choreographer.Choreographer
	looper   *mainloop.Looper
	hooks    []mainloop.Hook
	reserved mainloop.Hook

	running     view.Animation
	sleepAt     time.Time
	figuresAt   time.Time
	floodLeft   int
	crowdLeft   int
	barrierLost bool
}

// New returns a Lab.
func New(log kit.Log) *Lab {
	l := &Lab{log: log, stage: new(stage), timeline: new(timeline), reports: newReports(), state: kit.Note("")}
	l.spend, l.compute = l.spin, compute
	tile := func(caption string, figure **widget.Label) view.View {
		*figure = kit.Text("–", widget.RoleTitle, widget.ToneNormal)
		c := kit.NewCard(kit.Note(caption), *figure)
		c.SetSpacing(2)
		c.SetPadding(widget.Insets{Left: kit.Large, Top: kit.Medium, Right: kit.Small, Bottom: kit.Medium})
		return c
	}
	f := &l.figures
	chart := kit.NewCard(kit.Ends(kit.Strong("Timeline"), l.state), l.stage, l.timeline, newLegend())
	l.Flex = kit.Column(kit.Large,
		chart,
		kit.NewGrid(400, []int{1, 2}, l.newExperiments(), l.reports),
		kit.NewGrid(120, []int{2, 4},
			tile("Frames", &f.frames), tile("Missed", &f.missed),
			tile("Frame time, p99", &f.duration), tile("Latency, p50", &f.latency)))
	l.SetWeight(chart, 1)
	chart.SetWeight(l.timeline, 1)
	return l
}

// Attached implements [view.Attacher].
func (l *Lab) Attached() {
	l.frames = l.Root().Choreographer()
	l.looper = l.frames.Looper()
	l.frames.SetStrictOrder(l.strict.Checked())
	watchdog, err := l.looper.Watch(mainloop.WatchdogConfig{
		Stall: stallAfter, Barrier: stuckAfter, Late: lateAfter, Starved: starvedAfter, Pending: -1,
		OnIncident: func(i mainloop.Incident) {
			// This is the watchdog's goroutine. The post fails only if the page has gone.
			_, _ = l.Post(func() {
				l.reports.show(i)
				l.log("watchdog: %v", i)
			}, mainloop.Urgent())
		},
	})
	if err != nil {
		l.reports.title.SetText("There is no watchdog: " + err.Error())
	}
	l.hooks = append(l.hooks, watchdog, l.looper.Observe(mainloop.Observer{Begin: l.timeline.begin, End: l.timeline.end}))
	l.timeline.restart(l.looper.Now())
	l.wake()
}

// Detached implements [view.Detacher].
func (l *Lab) Detached() {
	for _, h := range l.hooks {
		h.Remove()
	}
	l.frames.SetStrictOrder(false)
	l.reserved.Remove()
	l.reserve.SetChecked(false)
	l.reports.clear()
	l.hooks, l.floodLeft, l.crowdLeft = nil, 0, 0
}

// HandleEvent implements [view.View]: whatever the user does keeps the lab awake.
func (l *Lab) HandleEvent(e input.Event) bool {
	if p, ok := e.(input.Pointer); !ok || p.Kind == input.Move || p.Kind == input.Press {
		l.wake()
	}
	return false
}

func (l *Lab) wake() {
	l.sleepAt = l.looper.Now().Add(awakeFor)
	if l.running.Running() {
		return
	}
	l.state.SetText("● Live")
	l.state.SetTone(widget.ToneSuccess)
	l.stage.resume()
	l.running = l.Animate(l.step)
}

func (l *Lab) step(f choreographer.Frame) (more bool) {
	l.stage.advance(f.Time)
	l.timeline.advance(f.Time)
	l.backlog.SetValue(float64(l.floodLeft) / floodTasks)
	if f.Time.After(l.figuresAt) {
		l.figuresAt = f.Time.Add(figuresEvery)
		l.showFigures(l.frames.Stats())
	}
	if f.Time.Before(l.sleepAt) || l.floodLeft > 0 {
		return true
	}
	l.state.SetText("Asleep until you move the pointer")
	l.state.SetTone(widget.ToneMuted)
	l.log("lab: asleep")
	return false
}

func (l *Lab) showFigures(s choreographer.Stats) {
	millis := func(d time.Duration) string {
		if d == 0 {
			return "–"
		}
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	l.figures.frames.SetText(strconv.Itoa(s.Frames))
	l.figures.missed.SetText(strconv.Itoa(s.Missed))
	l.figures.duration.SetText(millis(s.Duration.P99))
	l.figures.latency.SetText(millis(s.Latency.P50))
}
