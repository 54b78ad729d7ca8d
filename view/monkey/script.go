package monkey

import (
	"fmt"
	"slices"
	"strings"
)

// A script is the plan of Config.Script.
//
// It has to pass once the bug is mended, and a cure often takes a step away: the button is
// disabled the second time, or there is no second job. So such a step is skipped. But a script
// that names a view which the program no longer has would pass whatever it did, and is stale.
type script struct {
	steps []step // those yet to take

	seen    map[target]bool // the views that have been there, each with no rank
	skipped []string
	noView  *step  // the first whose view had not been there at all
	instead string // lists the views that were there for it
	noJob   *step  // the first whose job was not there
}

func (p *script) next(s *Session, on *screen) (step, bool) {
	if p.seen == nil {
		p.seen = map[target]bool{}
	}
	counts := map[target]int{}
	for _, c := range on.controls { // whether or not they can be used
		t := target{role: c.role, name: c.name}
		counts[t]++
		t.nth = counts[t]
		p.seen[t] = true
	}
	for len(p.steps) > 0 {
		st := p.steps[0]
		p.steps = p.steps[1:]
		switch {
		case st.isJob():
			waiting := s.waiting()
			if i := slices.IndexFunc(waiting, func(j *job) bool { return j.number == st.job.number }); i >= 0 {
				st.job = waiting[i].jobName
				return st, true
			}
			if p.noJob == nil {
				p.noJob = &st
			}
		case st.target.role == "" || on.find(st.target) != nil:
			return st, true
		case len(p.skipped) == 0 && !p.seen[st.target] && !isItem(st.target, on):
			p.noView, p.instead = &st, listControls(on)
		}
		p.skipped = append(p.skipped, st.String())
	}
	return step{}, false
}

// isItem reports whether t may name an item of a list. Those come from the data, which a cure may change.
func isItem(t target, on *screen) bool {
	return (t.role == "row" || t.role == "cell") && slices.ContainsFunc(on.controls, func(c *control) bool { return c.Rows != nil })
}

// stale says why steps do not fit the program, or returns nil. p has taken them, and has passed with outcome o.
func (r *runner) stale(steps []step, p *script, o outcome) error {
	switch {
	case p.noView != nil && (o.jobs == 0 || !r.showsWhenPatient(steps[:p.noView.id-1], p.noView.target)):
		return fmt.Errorf("step %d, `%v`: there is no %v; there are:%s", p.noView.id, p.noView, p.noView.target, p.instead)
	case p.noJob != nil && o.jobs == 0:
		return fmt.Errorf("step %d, `%v`: the program has started no job", p.noJob.id, p.noJob)
	}
	return nil
}

// showsWhenPatient reports whether steps lead to t if the user waits for all work before each of them.
// If so, the program still has that view, and a cure keeps it back, as by opening no dialog during a refresh.
func (r *runner) showsWhenPatient(steps []step, t target) bool {
	var patient script
	for _, st := range steps {
		if !st.isJob() && st.verb != verbRest {
			patient.steps = append(patient.steps, step{verb: verbRest}, st)
		}
	}
	patient.steps = append(patient.steps, step{verb: verbRest})
	// A session that has failed may have hung, and then its plan is still in use.
	return r.session(&patient).failure == nil && patient.seen[t]
}

func listControls(on *screen) string {
	const most = 40
	var b strings.Builder
	for i, c := range on.controls {
		if i == most {
			fmt.Fprintf(&b, "\n\tand %d more", len(on.controls)-most)
			break
		}
		fmt.Fprintf(&b, "\n\t%v", c.target)
	}
	return b.String()
}

// A rerun is the plan that takes some of an earlier session's steps, as far as they still make sense.
type rerun struct{ steps []step }

func (p *rerun) next(s *Session, on *screen) (step, bool) {
	for len(p.steps) > 0 {
		st, ok := adapt(p.steps[0], s, on)
		if p.steps = p.steps[1:]; ok {
			return st, true
		}
	}
	return step{}, false
}

// renumber makes the remaining steps find the jobs of a step whose id has changed.
func (p *rerun) renumber(from, to int) {
	for i := range p.steps {
		if job := &p.steps[i].job; job.step == from {
			job.step = to
		}
	}
}

// adapt finds the control or the job of a step that was taken at another time.
func adapt(st step, s *Session, on *screen) (_ step, ok bool) {
	switch {
	case st.isJob():
		waiting := slices.DeleteFunc(s.waiting(), func(j *job) bool { return j.site != st.job.site })
		if len(waiting) == 0 {
			return st, false
		}
		i := slices.IndexFunc(waiting, func(j *job) bool { return j.step == st.job.step && j.ordinal == st.job.ordinal })
		if i < 0 {
			i = len(waiting) - 1
		}
		st.job = waiting[i].jobName
	case st.target.role != "":
		c := on.findLike(st.target)
		if c == nil {
			return st, false
		}
		st.target = c.target
	}
	return st, true
}
