package monkey

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"time"
)

// An explorer makes up the sessions of a run, and learns from each for the next.
//
// Steps that are all equally likely seldom make the few orders in which a race shows. So:
//   - Each session has habits of its own: controls that it favours or shuns, how often it repeats
//     a step, and how long it keeps jobs waiting.
//   - Moves that are untried, or have been seen to start jobs or change the screen, are likelier.
//   - Some sessions begin with the steps that once led to a control or a job that is seldom seen.
//
// It is for the loop thread of one session after another. Nothing in it ranges over a map.
type explorer struct {
	Config
	lastID    int
	records   map[string]*record // by the move's key
	landmarks []*landmark
	landmark  map[string]*landmark // by the key of the control, or the job's site
}

// A record says what came of a move.
type record struct{ tries, changes, jobs int }

// A landmark is a control or a job, and the shortest known way to it.
type landmark struct {
	steps       []step
	sessions    int // that have got there, or have tried to
	lastSession int
}

func newExplorer(c Config) *explorer {
	return &explorer{Config: c, records: map[string]*record{}, landmark: map[string]*landmark{}}
}

// A walk is the plan of one random session.
type walk struct {
	*explorer
	*rand.Rand
	session int // counted from 1

	// Its habits. Those that are numbers are chances.
	fussy      bool    // it favours some controls and shuns others
	repeats    float64 // of doing the last input again
	answers    float64 // of a step for a job, if one is waiting
	startsSoon float64 // of starting a job's work as soon as it is there
	rests      float64
	tastes     map[string]float64 // by the key of the control
	words      []string

	prefix  rerun
	queued  []step // come next, if they still can
	taken   []step
	input   step    // the last that the user took
	record  *record // of the last step, if that was a move
	jobs    int     // how many there were before the last step
	picture uint64  // of the screen before it
	worked  bool    // a job has been started since the last rest
}

func (e *explorer) newWalk(i int) *walk {
	w := &walk{explorer: e, Rand: rand.New(rand.NewPCG(e.Seed, uint64(i))), session: i + 1, tastes: map[string]float64{}}
	w.fussy = w.chance(0.6)
	w.repeats = pick(w, 0.05, 0.1, 0.15, 0.3, 0.7)
	w.answers = pick(w, 0.08, 0.2, 0.3, 0.5, 0.8)
	w.startsSoon = pick(w, 0, 0, 0.3, 0.9)
	w.rests = pick(w, 0.02, 0.05, 0.15)
	if w.chance(0.5) {
		w.prefix.steps = w.wayToLandmark()
	}
	return w
}

func (w *walk) chance(p float64) bool { return w.Float64() < p }

func pick[T any](w *walk, from ...T) T { return from[w.IntN(len(from))] }

// pickWeighted returns an index of weights, of which there must be one at least.
func (w *walk) pickWeighted(weights []float64) int {
	var sum float64
	for _, weight := range weights {
		sum += weight
	}
	at := w.Float64() * sum
	for i, weight := range weights {
		if at -= weight; at < 0 {
			return i
		}
	}
	return len(weights) - 1
}

// wayToLandmark returns the steps to one that is seldom reached. It leaves some out, to find shorter ways.
func (w *walk) wayToLandmark() []step {
	far := slices.DeleteFunc(slices.Clone(w.landmarks), func(l *landmark) bool { return len(l.steps) == 0 })
	if len(far) == 0 {
		return nil
	}
	weights := make([]float64, len(far))
	for i, l := range far {
		weights[i] = 1 / float64(l.sessions*l.sessions)
	}
	l := far[w.pickWeighted(weights)]
	l.sessions, l.lastSession = l.sessions+1, w.session
	skipsIdle := w.chance(0.8)
	return slices.DeleteFunc(slices.Clone(l.steps), func(st step) bool { return st.idle && skipsIdle || w.chance(0.3/float64(len(l.steps))) })
}

func (w *walk) reached(key string) {
	l := w.landmark[key]
	if l == nil {
		l = &landmark{steps: slices.Clone(w.taken)}
		w.landmark[key], w.landmarks = l, append(w.landmarks, l)
	} else if len(w.taken) < len(l.steps) {
		l.steps = slices.Clone(w.taken)
	}
	if l.lastSession != w.session {
		l.sessions, l.lastSession = l.sessions+1, w.session
	}
}

func (w *walk) next(s *Session, on *screen) (step, bool) {
	newJobs := w.learn(s, on)
	if len(w.taken) >= max(w.Steps-1, 1) { // the last is the rest that ends a session
		return step{}, false
	}
	st, ok := w.prefix.next(s, on)
	if !ok {
		st = w.choose(s, on, newJobs)
		w.lastID++
		st.id = w.lastID
	}
	if st.verb == verbRest {
		w.worked = false
	}
	w.taken = append(w.taken, st)
	return st, true
}

// learn notes what the last step has done, and returns the jobs that it has started.
func (w *walk) learn(s *Session, on *screen) (newJobs []*job) {
	all, picture := s.allJobs(), on.picture()
	newJobs = all[w.jobs:]
	changed := picture != w.picture
	if n := len(w.taken); n > 0 {
		last := &w.taken[n-1]
		last.idle = !changed && len(newJobs) == 0 && !last.isJob() && last.verb != verbRest && last.verb != verbWait
	}
	if r := w.record; r != nil {
		r.tries++
		if len(newJobs) > 0 {
			r.jobs++
		}
		if changed || len(newJobs) > 0 {
			r.changes++
		}
	}
	w.record, w.jobs, w.picture, w.worked = nil, len(all), picture, w.worked || len(newJobs) > 0

	for _, j := range newJobs {
		w.reached(j.site)
	}
	for _, c := range on.controls {
		if c.Usable && !c.passive() {
			w.reached(c.key())
		}
	}
	return newJobs
}

// picture returns a hash of what a screen reader is told, apart from the focus and the caret.
func (s *screen) picture() uint64 {
	h := fnv.New64a()
	for _, c := range s.controls {
		_, _ = fmt.Fprint(h, c.Role, c.Name, c.State, c.Usable) // a hash takes all
		if c.Range != nil {
			_, _ = fmt.Fprint(h, c.Range.Value)
		}
		if c.Text != nil {
			_, _ = fmt.Fprint(h, len(c.Text.Content), shorten(c.Text.Content))
		}
	}
	return h.Sum64()
}

// choose makes up a step.
func (w *walk) choose(s *Session, on *screen, newJobs []*job) step {
	for len(w.queued) > 0 {
		st, ok := adapt(w.queued[0], s, on)
		if w.queued = w.queued[1:]; ok {
			return st
		}
	}
	waiting, canRest := s.waiting(), !s.activity.restless
	timer, hasTimer := s.nextTimer()
	untilTimer := timer.Due.Sub(s.loop.Now())
	answers, rests := w.answers, w.rests
	if len(on.root.Layers()) > 0 { // results that arrive behind a dialog or a menu are the ones that programs forget
		answers = max(answers, 0.35)
	}
	if !w.worked {
		rests /= 3
	}
	left := w.Steps - 1 - len(w.taken)

	switch {
	case len(w.taken) == 0 && len(waiting) > 0 && canRest && w.chance(0.5): // let the program load
		return step{verb: verbRest}
	case len(waiting) > 1 && left == 1 && w.chance(0.6): // before the closing rest answers the older ones
		return step{verb: verbFinish, job: waiting[len(waiting)-1].jobName}
	case len(newJobs) > 0 && !newJobs[0].Started() && w.chance(w.startsSoon):
		return step{verb: verbStart, job: newJobs[0].jobName}
	case len(waiting) > 0 && w.chance(answers):
		return w.answer(waiting, canRest)
	case hasTimer && untilTimer < 10*time.Second && w.chance(0.3):
		return step{verb: verbWait, duration: untilTimer.Truncate(50*time.Millisecond) + 50*time.Millisecond}
	case canRest && w.chance(rests):
		return step{verb: verbRest}
	case w.chance(0.04):
		return step{verb: verbWait, duration: pick[time.Duration](w, 100, 300, 600, 1000) * time.Millisecond}
	}
	if w.input.verb != "" && w.chance(w.repeats) {
		if st, ok := adapt(w.input, s, on); ok {
			return st
		}
	}
	w.input = w.move(on)
	return w.input
}

// answer returns a step for one of the jobs that are waiting.
func (w *walk) answer(waiting []*job, canRest bool) step {
	last := len(waiting) - 1
	i := pick(w, 0, last, last, w.IntN(last+1), w.IntN(last+1))
	j := waiting[i]
	if !j.Started() && w.chance(0.2) {
		return step{verb: verbStart, job: j.jobName}
	}
	// It overtakes older jobs. Look at the damage before more input repairs it.
	if i > 0 && canRest && w.chance(0.3) {
		w.queued = append(w.queued, step{verb: verbRest})
	}
	return step{verb: verbFinish, job: j.jobName}
}
