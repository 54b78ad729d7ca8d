package lab

import (
	"math"
	"time"

	"github.com/uiloop/uiloop/view"
)

const swingTime = 3 * time.Second

// A stage has a dot that swings to and fro. Its trail marks where it was in
// the last frames, so a missed frame leaves a gap.
type stage struct {
	view.Base
	last    time.Time // of the latest frame; zero after a sleep
	elapsed time.Duration
	trail   []float32 // from 0 to 1, the oldest first
}

func (s *stage) resume() { s.last = time.Time{} }

func (s *stage) advance(now time.Time) {
	if !s.last.IsZero() {
		s.elapsed += now.Sub(s.last)
	}
	s.last = now
	if len(s.trail) == 24 {
		s.trail = s.trail[:copy(s.trail, s.trail[1:])]
	}
	s.trail = append(s.trail, float32(1-math.Cos(2*math.Pi*float64(s.elapsed)/float64(swingTime)))/2)
	s.Invalidate()
}

func (s *stage) Measure(view.Constraints) view.Size { return view.Size{H: 32} }

func (s *stage) Draw(c *view.Canvas) {
	t, r := s.Theme(), s.Bounds()
	drawLane(&s.Base, c, "Animation", r)
	left := labelWidth * s.Appearance().TextScale
	track := view.Rect{X: left, W: r.W - left, H: r.H}.Inset(r.H/2, 0)
	for i, at := range s.trail {
		ink, radius := t.Accent, float32(9)
		if i < len(s.trail)-1 {
			fresh := float32(i+1) / float32(len(s.trail))
			ink.A, radius = uint8(0x90*fresh), 1.5+3*fresh
		}
		c.FillCircle(view.Point{X: track.X + at*track.W, Y: r.H / 2}, radius, ink)
	}
}
