package input

import "time"

const (
	horizon  = 100 * time.Millisecond // older samples say nothing of the present speed
	stillFor = 40 * time.Millisecond  // a pointer silent for this long has stopped
	// A window system stamps events when they are read, so a batch shares one
	// stamp, or nearly. Of samples this close only the newest is at its true time.
	sameBatch = 2 * time.Millisecond
)

// A VelocityTracker estimates the speed of one pointer. The zero value is
// ready to use. It is for one goroutine at a time.
type VelocityTracker struct {
	ring  [horizon/sameBatch + 1]Sample
	n     int       // samples ever put in the ring
	batch time.Time // when the newest sample's batch began
}

// Add takes the pointer's next event. A Press starts afresh.
func (v *VelocityTracker) Add(e Pointer) {
	switch e.Kind {
	case Press:
		v.n = 0
		v.add(Sample{e.Time, e.Position})
	case Move:
		for _, s := range e.History {
			v.add(s)
		}
		if !e.Resampled {
			v.add(Sample{e.Time, e.Position})
		}
	default: // a release only repeats the last position, later
	}
}

func (v *VelocityTracker) add(s Sample) {
	if v.n == 0 || s.Time.Sub(v.batch) >= sameBatch {
		v.n++
		v.batch = s.Time
	}
	v.ring[(v.n-1)%len(v.ring)] = s
}

// back returns the sample i places before the newest.
func (v *VelocityTracker) back(i int) Sample { return v.ring[(v.n-1-i)%len(v.ring)] }

// Velocity returns the speed at the given time, in units a second. It is zero
// if the pointer had stopped by then, or was seen at one moment only.
func (v *VelocityTracker) Velocity(at time.Time) Point {
	if v.n < 2 || at.Sub(v.back(0).Time) > stillFor {
		return Point{}
	}
	// A straight line by least squares, with more weight on newer samples.
	// Unlike a curve, it cannot point backwards when the stamps are uneven.
	newest := v.back(0)
	var sw, st, stt, sx, sy, stx, sty float64
	for i := range min(v.n, len(v.ring)) {
		s := v.back(i)
		age := newest.Time.Sub(s.Time)
		// The second sample always counts: after a slow frame it is all there is.
		if i > 1 && (age > horizon || v.back(i-1).Time.Sub(s.Time) > stillFor) {
			break
		}
		t, d := -age.Seconds(), s.Position.Sub(newest.Position)
		w := 1 / (1 + float64(age)/float64(horizon/8))
		w *= w
		sw, st, stt = sw+w, st+w*t, stt+w*t*t
		sx, stx = sx+w*float64(d.X), stx+w*t*float64(d.X)
		sy, sty = sy+w*float64(d.Y), sty+w*t*float64(d.Y)
	}
	spread := sw*stt - st*st
	if spread <= 0 {
		return Point{}
	}
	return Point{float32((sw*stx - st*sx) / spread), float32((sw*sty - st*sy) / spread)}
}
