package input

import "time"

const (
	// maxBatch is how many moves of one pointer wait for a frame before they
	// are delivered without one, as they must be while frames are paused.
	maxBatch = 1024

	// A finger is shown where it was resampleLag before the frame, so that there
	// is usually a sample on either side of that moment. The figures are Android's.
	resampleLag = 5 * time.Millisecond
	// Samples closer than minGap, or further apart than maxGap, say too
	// little about speed to predict from.
	minGap, maxGap = 2 * time.Millisecond, 20 * time.Millisecond
	maxPrediction  = 8 * time.Millisecond
)

// A track is one pointer: what it holds, and its moves that wait for a frame.
type track struct {
	source    Source
	id        int
	buttons   Buttons
	modifiers Modifiers // of the newest move

	waiting    []Sample
	history    []Sample  // backs the History of the last event made
	prev, last Sample    // the two newest measurements delivered
	shown      time.Time // the Time of the last event made
	estimated  bool      // the last event made was resampled
}

func (t *track) add(e Pointer) {
	t.waiting = append(t.waiting, e.History...)
	t.waiting = append(t.waiting, Sample{e.Time, e.Position})
	t.modifiers = e.Modifiers
}

// restart forgets the way by which the pointer came to s.
func (t *track) restart(s Sample) {
	t.prev, t.last, t.shown, t.estimated = s, s, s.Time, false
}

// cancel lets go of all that the pointer holds.
func (t *track) cancel(at time.Time) Pointer {
	t.buttons = 0
	return Pointer{Time: at, Kind: Cancel, Source: t.source, ID: t.id, Position: t.last.Position}
}

// all merges every waiting move. If none waits but the last event was an
// estimate, it corrects that, so that a finger never rests on a guess.
func (t *track) all() (Pointer, bool) {
	switch n := len(t.waiting); {
	case n > 0:
		t.consume(n)
		return t.event(t.last, t.history[:n-1], false), true
	case t.estimated:
		e := t.event(Sample{t.shown, t.last.Position}, nil, false)
		e.Resampled = true // the place is measured, but not at this time
		return e, true
	}
	return Pointer{}, false
}

// forFrame merges the moves that belong in the frame at the given time.
func (t *track) forFrame(frame time.Time) (Pointer, bool) {
	if t.source != Touch || len(t.waiting) == 0 {
		return t.all()
	}
	at := frame.Add(-resampleLag)
	n := 0
	for n < len(t.waiting) && !t.waiting[n].Time.After(at) {
		n++
	}
	if n == 0 {
		return Pointer{}, false
	}
	t.consume(n)
	if s, ok := t.estimate(at); ok {
		return t.event(s, t.history, true), true
	}
	return t.event(t.last, t.history[:n-1], false), true
}

// estimate returns where the finger was at a time after its last delivered sample.
func (t *track) estimate(at time.Time) (Sample, bool) {
	from, to := t.prev, t.last
	if len(t.waiting) > 0 {
		from, to = t.last, t.waiting[0]
	}
	gap := to.Time.Sub(from.Time)
	if gap < minGap || gap > maxGap {
		return Sample{}, false
	}
	if limit := to.Time.Add(min(gap/2, maxPrediction)); at.After(limit) {
		at = limit
	}
	k := float32(at.Sub(from.Time)) / float32(gap)
	return Sample{at, from.Position.Add(to.Position.Sub(from.Position).Mul(k))}, true
}

// consume moves the n oldest waiting samples to the history.
func (t *track) consume(n int) {
	t.history = append(t.history[:0], t.waiting[:n]...)
	t.waiting = t.waiting[:copy(t.waiting, t.waiting[n:])]
	for _, s := range t.history[max(0, n-2):] {
		t.prev, t.last = t.last, s
	}
}

func (t *track) event(s Sample, history []Sample, estimated bool) Pointer {
	t.shown, t.estimated = s.Time, estimated
	if len(history) == 0 {
		history = nil
	}
	return Pointer{
		Time: s.Time, Kind: Move, Source: t.source, ID: t.id, Position: s.Position,
		Buttons: t.buttons, Modifiers: t.modifiers, History: history, Resampled: estimated,
	}
}
