package monkey

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/uiloop/uiloop/view"
)

// An effect is the most that a step was seen to do.
type effect uint8

const (
	changesNothing effect = iota
	changesItself         // only the control that it was aimed at, or that has the focus
	changesOthers
	opensLayer
	startsJob
)

// A record says what has come of a move.
type record struct {
	tries   int
	atLeast [startsJob + 1]int // how many had that effect, or a greater one
}

// A landmark is something that a session has reached, and the shortest known way there.
// It is a control, a move with an effect, or one of those beside a job that is waiting or has just ended.
type landmark struct {
	steps       []step
	job         bool   // the last step starts one
	control     string // the key of the control that it is, if it is one
	sessions    int    // that have got there, or have tried to
	lastSession int
}

// A moment is what a step is compared with, to learn its effect.
type moment struct {
	looks   []appearance
	layers  int
	jobs    int      // started so far
	waiting []string // the sites of those that wait, each once
	gates   int      // how many start and finish steps those jobs still wait for
}

// An appearance is what a screen reader is told of a control, apart from the focus and the caret.
type appearance struct {
	role, name string
	state      view.State
	usable     bool
	value      float64
	text       string
}

// modalLayer is what a dialog adds to a moment's layers, so that it counts as more than the menus that it replaces.
const modalLayer = 10

// A scene is a moment in brief. Steps that lead from a scene back to it are probably needless.
type scene struct {
	hash    uint64
	layered bool
}

func (m moment) scene() scene {
	h := fnv.New64a()
	_, _ = fmt.Fprint(h, m.waiting, m.gates) // a hash takes all
	for _, a := range m.looks {
		_, _ = fmt.Fprint(h, a.name, a.state, a.usable, a.value, len(a.text), shorten(a.text))
	}
	return scene{h.Sum64(), m.layers > 0}
}

func momentOf(s *Session, on *screen) moment {
	m := moment{jobs: len(s.allJobs())}
	for _, c := range on.controls {
		a := appearance{role: c.role, name: c.Name, state: c.State, usable: c.Usable}
		if c.Range != nil {
			a.value = c.Range.Value
		}
		if c.Text != nil {
			a.text = c.Text.Content
		}
		if c.Role != view.RoleTooltip && c.Role != view.RoleProgress { // these change by themselves
			m.looks = append(m.looks, a)
		}
	}
	for _, l := range on.root.Layers() {
		if l.Modal() {
			m.layers += modalLayer
		} else if view.InfoOf(l.Content()).Usable {
			m.layers++
		}
	}
	for _, j := range s.waiting() {
		m.gates++
		if !j.Started() {
			m.gates++
		}
		if !slices.Contains(m.waiting, j.site) {
			m.waiting = append(m.waiting, j.site)
		}
	}
	return m
}

// effectSince returns what has happened between two moments.
func (m moment) effectSince(before moment) effect {
	switch {
	case m.jobs > before.jobs:
		return startsJob
	case m.layers > before.layers:
		return opensLayer
	case len(m.looks) != len(before.looks):
		return changesOthers
	}
	e := changesNothing
	for i, now := range m.looks {
		switch was := before.looks[i]; {
		case now == was:
		case now.name != was.name || now.usable != was.usable:
			return changesOthers
		default:
			e = changesItself
		}
	}
	return e
}

// learn notes what the last step has done, and returns the jobs that it has started.
func (w *walk) learn(s *Session, on *screen) (newJobs []*job) {
	now, before := momentOf(s, on), w.before
	newJobs = s.allJobs()[before.jobs:now.jobs]
	w.before, w.worked = now, w.worked || len(newJobs) > 0
	if n := len(w.taken); n > 0 {
		last := &w.taken[n-1]
		last.effect = now.effectSince(before)
		w.learnFrom(*last, before, on)
		// Time has passed and a job has started, though no other job's result can have started it.
		if (last.verb == verbWait || last.verb == verbRest) && len(newJobs) > 0 && len(before.waiting) == 0 && w.input.verb != "" {
			w.debounced[w.input.move.group] = true
		}
	}
	for _, j := range newJobs {
		w.reached("job " + j.site).job = true
	}
	for _, c := range on.controls {
		if c.Usable && !c.passive() && !c.inFieldMenu() {
			w.reached(c.key()).control = c.key()
		}
		if c.lastRow() && c.State&view.StateSelected != 0 {
			w.reached(fmt.Sprint(c.key(), " selected beside ", now.waiting))
		}
	}
	return newJobs
}

// inFieldMenu reports whether c is in the menu that every text field has.
func (c *control) inFieldMenu() bool {
	if c.Role != view.RoleMenuItem || c.Parent.Anchor == nil {
		return false
	}
	return c.Parent.Anchor.Text != nil
}

func (w *walk) learnFrom(last step, before moment, on *screen) {
	if last.verb == verbFinish && last.effect >= changesItself {
		// A result has arrived behind a dialog or a menu, or ahead of another.
		for _, c := range on.controls {
			if before.layers > 0 && c.Usable && c.clickable() && !on.covered(c) && !c.inFieldMenu() {
				w.reached(fmt.Sprint(last.job.site, " ended before ", c.key()))
				break
			}
		}
		for _, site := range w.before.waiting {
			w.reached(fmt.Sprint(last.job.site, " ended ahead of ", site))
		}
	}
	if last.move.key == "" {
		return
	}
	w.used[last.move.group] = w.used[last.move.group] || last.verb != verbHover
	r := w.records[last.move.key]
	r.tries++
	for e := range last.effect + 1 {
		r.atLeast[e]++
	}
	w.records[last.move.key] = r
	if last.effect >= changesOthers {
		for _, site := range before.waiting {
			w.reached(fmt.Sprint(site, " waited for ", last.move.group, last.effect))
		}
	}
}

// reached notes that the steps so far lead to a landmark.
func (w *walk) reached(key string) *landmark {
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
	return l
}

// opening returns the first steps of a session: the way to a landmark that is seldom
// reached, at times with the start of a job before its last step.
func (w *walk) opening() []step {
	steps := w.wayTo(func(*landmark) bool { return true })
	if len(steps) == 0 {
		return nil
	}
	at := len(steps) - 1
	for at > 0 && steps[at].from.layered {
		at--
	}
	if !w.chance(0.15) && (steps[len(steps)-1].effect != opensLayer || w.chance(0.4)) {
		return steps
	}
	return slices.Insert(steps, at, w.wayTo(func(l *landmark) bool { return l.job && len(l.steps) <= 3 })...)
}

// unused reports whether l is a control that no session has aimed at.
func (w *walk) unused(l *landmark) bool { return l.control != "" && !w.used[l.control] }

// wayTo returns the steps to one of the landmarks that fit. It leaves some out, to find shorter ways.
func (w *walk) wayTo(fits func(*landmark) bool) []step {
	far := slices.DeleteFunc(slices.Clone(w.landmarks), func(l *landmark) bool { return len(l.steps) == 0 || !fits(l) })
	if len(far) == 0 {
		return nil
	}
	weights := make([]float64, len(far))
	for i, l := range far {
		if weights[i] = 1 / float64(l.sessions*l.sessions); w.unused(l) {
			weights[i] = 2 / float64(l.sessions)
		}
	}
	l := far[w.pickWeighted(weights)]
	l.sessions, l.lastSession = l.sessions+1, w.session
	if w.unused(l) {
		w.queued = append(w.queued, w.oneOf(func(m move) bool { return m.group == l.control }))
	}

	if w.chance(0.2) {
		return slices.Clone(l.steps)
	}
	var steps []step
	for _, st := range l.steps {
		// A key may depend on a step that only moved the focus.
		if i := slices.IndexFunc(steps, func(earlier step) bool { return earlier.from == st.from }); i >= 0 && (st.verb != verbPress || w.chance(0.3)) {
			steps = steps[:i]
		}
		steps = append(steps, st)
	}
	return slices.DeleteFunc(steps, func(st step) bool {
		return st.effect == changesItself && w.records[st.move.key].atLeast[changesOthers] == 0 && w.chance(0.1) || w.chance(0.15/float64(len(l.steps)))
	})
}
