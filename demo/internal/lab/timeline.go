package lab

import (
	"image/color"
	"math"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

const (
	slotTime   = time.Second / 60
	slotWidth  = 3
	keptSlots  = 512
	labelWidth = 84
	laneGap    = 4
)

// A series is one colour of the timeline.
type series int

const (
	inputs series = iota
	messages
	barriers
	idleWork
	inputPhase
	animationPhase
	traversalPhase
	commitPhase
	numSeries
)

func (s series) color(t *view.Theme) color.NRGBA {
	return [...]color.NRGBA{
		inputs: t.Success, messages: t.Warning, barriers: t.Danger, idleWork: t.Outline,
		inputPhase: t.Success, animationPhase: view.Mix(t.Accent, t.Danger, 0.55), traversalPhase: t.Accent, commitPhase: t.Outline,
	}[s]
}

// phase returns the name of the frame phase that s stands for.
func (s series) phase() string { return choreographer.Phase(s - inputPhase).String() }

var lanes = [...]struct {
	name        string
	first, last series
	height      float32 // as a share
}{
	{"Input", inputs, inputs, 1},
	{"Messages", messages, messages, 1},
	{"Barriers", barriers, barriers, 1},
	{"Frames", inputPhase, commitPhase, 2},
	{"Idle work", idleWork, idleWork, 1},
}

const laneShares = 6

// A slot is how long each series ran in one slotTime.
type slot [numSeries]time.Duration

// A timeline charts the last few seconds of the loop, the present at its right.
// It keeps sums, so a flood costs it no memory.
type timeline struct {
	view.Base
	epoch  time.Time
	slots  [keptSlots]slot // a ring
	newest int             // the number, from the epoch, of the latest slot in use
	shown  int             // the slots before this one are drawn

	nested   bool                 // the message under way has run frame callbacks
	standing map[uint64]time.Time // barriers, and how far each has been counted
}

func (t *timeline) restart(now time.Time) {
	t.epoch, t.slots, t.newest, t.shown, t.standing = now, [keptSlots]slot{}, 0, 0, map[uint64]time.Time{}
}

// slotAt returns the number of the slot that holds a moment, and clears the ring up to it.
func (t *timeline) slotAt(at time.Time) int {
	n := int(at.Sub(t.epoch) / slotTime)
	for i := max(t.newest+1, n-keptSlots+1); i <= n; i++ {
		t.slots[i%keptSlots] = slot{}
	}
	t.newest = max(t.newest, n)
	return n
}

func (t *timeline) add(s series, from, to time.Time) {
	last := t.slotAt(to)
	for n := max(t.slotAt(from), t.newest-keptSlots+1, 0); n <= last; n++ {
		start := t.epoch.Add(time.Duration(n) * slotTime)
		// Never nothing, so that the briefest dispatch leaves a mark.
		t.slots[n%keptSlots][s] += max(1, min(to.Sub(start), slotTime)-max(from.Sub(start), 0))
	}
}

func (t *timeline) begin(d mainloop.Dispatch) {
	if d.Kind == mainloop.KindBarrier {
		t.standing[d.ID] = d.Start
	}
}

func (t *timeline) end(d mainloop.Dispatch) {
	s, from, to := idleWork, d.Start, d.Start.Add(d.Duration)
	switch d.Kind {
	case mainloop.KindBarrier:
		if counted, ok := t.standing[d.ID]; ok {
			from = counted
		}
		delete(t.standing, d.ID)
		s = barriers
	case mainloop.KindFrame:
		t.nested = true
		for p := inputPhase; p <= commitPhase; p++ {
			if d.Detail == p.phase() {
				s = p
			}
		}
	case mainloop.KindMessage:
		if t.nested {
			t.nested = false
			return
		}
		if s = messages; d.Urgent { // as every event from the display is
			s = inputs
		}
	case mainloop.KindIdle:
	default:
		return
	}
	t.add(s, from, to)
}

// advance scrolls the chart up to the present.
func (t *timeline) advance(now time.Time) {
	for id, counted := range t.standing {
		if now.After(counted) {
			t.add(barriers, counted, now)
			t.standing[id] = now
		}
	}
	t.shown = t.slotAt(now)
	t.Invalidate()
}

func (t *timeline) Measure(view.Constraints) view.Size { return view.Size{H: laneShares * 21} }

func (t *timeline) Draw(c *view.Canvas) {
	r := t.Bounds()
	share := (r.H - laneGap*float32(len(lanes)-1)) / laneShares
	for _, lane := range lanes {
		r.H = float32(int(share * lane.height))
		plot := drawLane(&t.Base, c, lane.name, r).Inset(4, 3)
		count := min(int(plot.W/slotWidth), t.shown-max(0, t.newest-keptSlots+1))
		for i := 1; i <= count; i++ {
			bar := view.Rect{X: plot.X + plot.W - float32(i)*slotWidth, Y: plot.Y, W: slotWidth - 1, H: plot.H}
			t.drawSlot(c, &t.slots[(t.shown-i)%keptSlots], lane.first, lane.last, bar)
		}
		r.Y += r.H + laneGap
	}
}

// drawSlot stacks the series from first to last in bar. The height goes by the
// root of the time, so that both microseconds and a whole slot can be seen.
func (t *timeline) drawSlot(c *view.Canvas, busy *slot, first, last series, bar view.Rect) {
	var sum time.Duration
	var drawn float32
	for s := first; s <= last; s++ {
		if busy[s] == 0 {
			continue
		}
		sum += busy[s]
		top := max(drawn+1, bar.H*float32(math.Sqrt(float64(sum)/float64(slotTime))))
		top = min(top, bar.H)
		c.FillRect(view.Rect{X: bar.X, Y: bar.Y + bar.H - top, W: bar.W, H: top - drawn}, s.color(t.Theme()))
		drawn = top
	}
}

// drawLane draws a name and an empty lane in r, and returns the lane.
func drawLane(b *view.Base, c *view.Canvas, name string, r view.Rect) view.Rect {
	l := caption(b, name)
	c.Text(l, view.Point{Y: r.Center().Y - l.LineHeight()/2}, b.Theme().TextMuted)
	r.X = labelWidth * b.Appearance().TextScale
	r.W -= r.X
	c.FillRoundRect(r, 4, b.Theme().Background)
	return r
}

func caption(b *view.Base, s string) *text.Layout {
	return b.Shape(s, text.Params{Style: text.Style{Size: b.Theme().CaptionSize}})
}

// A swatch names the colour of a frame phase.
type swatch struct {
	view.Base
	series series
}

func newLegend() view.View {
	legend := kit.NewFlow(kit.Large, kit.Note("A full bar is 1/60 s. Phases:"))
	for s := inputPhase; s <= commitPhase; s++ {
		view.AddChild(legend, &swatch{series: s})
	}
	return legend
}

func (s *swatch) Measure(view.Constraints) view.Size {
	w, h := caption(&s.Base, s.series.phase()).Size()
	return view.Size{W: w + 14, H: h}
}

func (s *swatch) Draw(c *view.Canvas) {
	c.FillCircle(view.Point{X: 4, Y: s.Bounds().H / 2}, 4, s.series.color(s.Theme()))
	c.Text(caption(&s.Base, s.series.phase()), view.Point{X: 14}, s.Theme().TextMuted)
}
