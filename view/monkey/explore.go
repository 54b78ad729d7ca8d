package monkey

import (
	"math/rand/v2"
	"slices"
	"time"
)

// An explorer makes up the sessions of a run, and learns from each for the next.
//
// Steps that are all equally likely seldom make the few orders in which a race shows. So:
//   - Each session has habits of its own: controls that it favours or shuns, how often it repeats
//     a step, and how long it keeps jobs waiting.
//   - Moves that are untried, or have been seen to start jobs or open dialogs, are likelier.
//   - Now and then it follows a routine of several steps, such as filling in a form.
//   - Most sessions begin with the steps that once led to a landmark that is seldom reached.
//
// It is for the loop thread of one session after another. Nothing in it ranges over a map.
type explorer struct {
	Config
	lastID    int
	records   map[string]record // by the move's key
	used      map[string]bool   // by the key of the control
	debounced map[string]bool   // by the key of the control: a job has followed its use, after a pause
	landmarks []*landmark
	landmark  map[string]*landmark // by what was reached
}

func newExplorer(c Config) *explorer {
	return &explorer{Config: c, records: map[string]record{}, used: map[string]bool{}, debounced: map[string]bool{},
		landmark: map[string]*landmark{}}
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
	delays     float64            // of making a new job the slow one
	tastes     map[string]float64 // by the key of the control
	words      []string

	prefix    rerun
	queued    []intent // come next
	taken     []step
	input     step   // the last that the user took
	before    moment // just before the last step
	slow      *job   // waits while all others are answered; nil if there is none
	slowUntil int    // the number of steps at which its wait ends
	worked    bool   // a job has been started since the last rest
}

func (e *explorer) newWalk(i int) *walk {
	w := &walk{explorer: e, Rand: rand.New(rand.NewPCG(e.Seed, uint64(i))), session: i + 1, tastes: map[string]float64{}}
	w.fussy = w.chance(0.6)
	w.repeats = pick(w, 0.05, 0.1, 0.15, 0.3, 0.7)
	w.answers = pick(w, 0.08, 0.2, 0.3, 0.5, 0.8)
	w.startsSoon = pick(w, 0, 0, 0.3, 0.9)
	w.delays = pick(w, 0, 0.3, 0.9)
	w.rests = pick(w, 0.02, 0.05, 0.15)
	if w.chance(0.7) {
		w.prefix.steps = w.opening()
	}
	for _, st := range w.prefix.steps { // these have been shown to matter
		w.tastes[st.move.group] = 3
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

func (w *walk) next(s *Session, on *screen) (step, bool) {
	newJobs := w.learn(s, on)
	if len(w.taken) >= max(w.Steps-1, 1) { // the last is the rest that ends a session
		return step{}, false
	}
	if w.slow != nil && !w.slow.released.IsZero() {
		w.slow = nil
	}
	if w.slow == nil && len(newJobs) > 0 && w.chance(w.delays) {
		w.slow, w.slowUntil = pick(w, newJobs...), len(w.taken)+3+w.IntN(14)
	}
	// A step from another session gets a new id too, since the prefix may have it twice.
	w.lastID++
	st, ok := w.prefix.next(s, on)
	if ok {
		w.prefix.renumber(st.id, w.lastID)
	} else {
		st = w.choose(s, on, newJobs)
	}
	st.id = w.lastID
	if st.verb == verbRest {
		w.worked = false
	} else if st.move.key != "" {
		w.input = st
	}
	st.from = w.before.scene()
	w.taken = append(w.taken, st)
	return st, true
}

// choose makes up a step.
func (w *walk) choose(s *Session, on *screen, newJobs []*job) step {
	if len(w.queued) == 0 {
		w.queued = w.routine(s, on)
	}
	for len(w.queued) > 0 {
		st, ok := w.queued[0](s, on)
		if w.queued = w.queued[1:]; ok {
			return st
		}
	}
	waiting, canRest := s.waiting(), !s.activity.restless
	untilTimer, hasTimer := w.pastTimer(s, on)
	answers, rests, waits := w.answers, w.rests, 0.04
	if w.slow != nil && len(w.taken) >= w.slowUntil {
		return step{verb: verbFinish, job: w.slow.jobName}
	}
	if w.before.layers > 0 { // results that arrive behind a dialog or a menu are the ones that programs forget
		answers, waits = max(answers, 0.3), 0.12
	} else if w.slow != nil {
		waiting = slices.DeleteFunc(waiting, func(j *job) bool { return j == w.slow })
		answers, canRest = max(answers, 0.6), false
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
		return w.answer(waiting)
	case hasTimer && w.chance(0.3):
		return untilTimer
	case canRest && w.chance(rests):
		return step{verb: verbRest}
	case w.chance(waits):
		return step{verb: verbWait, duration: w.pause(s)}
	}
	if w.input.verb != "" && w.chance(w.repeats) {
		if st, ok := adapt(w.input, s, on); ok {
			return st
		}
	}
	return w.move(s, on, on.moves())
}

// pause returns a time to wait: a moment, or until a timer such as a periodic refresh has run.
func (w *walk) pause(s *Session) time.Duration {
	timers := s.timers()
	// Not while something moves, since every frame of the wait would be drawn.
	if len(timers) > 0 && len(s.waiting()) == 0 && !slices.ContainsFunc(timers, isFrame) && w.chance(0.7) {
		return justOver(min(pick(w, timers...).Due.Sub(s.loop.Now()), 5*time.Minute))
	}
	return time.Duration(pick(w, 100, 300, 600, 1000, 1000, 3000)) * time.Millisecond
}

// justOver returns a round time that is a little more than d.
func justOver(d time.Duration) time.Duration {
	unit := 50 * time.Millisecond
	if d > 2*time.Second {
		unit = time.Second
	}
	return d.Truncate(unit) + unit
}

// answer returns a step for one of the jobs that are waiting.
func (w *walk) answer(waiting []*job) step {
	last := len(waiting) - 1
	i := pick(w, 0, last, last, w.IntN(last+1), w.IntN(last+1))
	j := waiting[i]
	if !j.Started() && w.chance(0.2) {
		return step{verb: verbStart, job: j.jobName}
	}
	// It overtakes older jobs. Look at the damage before more input repairs it.
	if i > 0 && w.chance(0.3) {
		w.queued = append(w.queued, restNow)
	}
	return step{verb: verbFinish, job: j.jobName}
}
