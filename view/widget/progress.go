package widget

import (
	"math"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view"
)

const (
	progressTrack = 6
	sweepPeriod   = 1400 * time.Millisecond
	sweepLength   = 0.35 // of the track
)

// A ProgressBar shows how much of a job is done, or only that it is under way.
//
// Its methods are for the loop thread once it is attached.
type ProgressBar struct {
	view.Base
	value         float64
	indeterminate bool
	sweep         view.Animation
	start         time.Time // of the sweep
	phase         float64   // of the sweep, from 0 to 1
	drawn         bool      // since the sweep last moved
}

// NewProgressBar returns an empty ProgressBar.
func NewProgressBar() *ProgressBar { return new(ProgressBar) }

// Value returns the part that is done, from 0 to 1.
func (p *ProgressBar) Value() float64 {
	p.CheckThread()
	return p.value
}

// SetValue sets the part that is done. It is held to the range 0 to 1, and
// NaN, as from none done out of none, counts as 0.
func (p *ProgressBar) SetValue(done float64) {
	if math.IsNaN(done) {
		done = 0
	}
	if done = max(0, min(done, 1)); done != p.Value() {
		p.value = done
		p.Invalidate()
	}
}

// SetIndeterminate replaces the value with a sweeping mark. That takes frames
// for as long as it is on and the bar is in sight.
func (p *ProgressBar) SetIndeterminate(on bool) {
	p.CheckThread()
	if on != p.indeterminate {
		p.indeterminate = on
		p.Invalidate()
		view.OutsideBind(p, p.Attached)
	}
}

// Attached implements [view.Attacher].
func (p *ProgressBar) Attached() {
	p.sweep.Stop()
	p.start = time.Time{}
	p.resume()
}

// resume moves the sweep for as long as that gets the bar drawn. Out of sight it
// does not, and the Draw that comes when the bar is back starts it again.
func (p *ProgressBar) resume() {
	if p.drawn = true; !p.indeterminate || p.sweep.Running() {
		return
	}
	p.sweep = p.Animate(func(f choreographer.Frame) (more bool) {
		if p.start.IsZero() {
			p.start = f.Time
		}
		p.phase = float64(f.Time.Sub(p.start)%sweepPeriod) / float64(sweepPeriod)
		p.Invalidate()
		more, p.drawn = p.drawn, false
		return more
	})
}

// Measure implements [view.View].
func (p *ProgressBar) Measure(view.Constraints) view.Size {
	return view.Size{W: trackLength, H: progressTrack}
}

// Draw implements [view.View].
func (p *ProgressBar) Draw(c *view.Canvas) {
	p.resume()
	t, r := p.Theme(), p.Bounds()
	r = r.Inset(0, max(0, r.H-progressTrack)/2)
	c.FillRoundRect(r, progressTrack, t.Control)
	from, to := 0.0, p.value
	if p.indeterminate {
		head := p.phase * (1 + sweepLength)
		from, to = max(0, head-sweepLength), min(1, head)
	}
	on := t.Accent
	if !p.Enabled() {
		on = t.TextDisabled
	}
	r.X, r.W = r.W*float32(from), r.W*float32(to-from)
	c.FillRoundRect(r, progressTrack, on)
}
