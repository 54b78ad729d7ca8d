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
// that names a view which has never been there would pass whatever the program did, and is stale.
type script struct {
	steps []step // those yet to take

	seen    map[target]bool // with no rank
	skipped []string
	missing error // about the first view that has never been there
	noJob   *step // the first whose job was not there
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
			p.missing = fmt.Errorf("step %d, `%v`: there is no %v; there are:%s", st.id, st, st.target, listControls(on))
			return step{}, false
		}
		p.skipped = append(p.skipped, st.String())
	}
	return step{}, false
}

// isItem reports whether t may name an item of a list. Those come from the data, which a cure may change.
func isItem(t target, on *screen) bool {
	return (t.role == "row" || t.role == "cell") && slices.ContainsFunc(on.controls, func(c *control) bool { return c.Rows != nil })
}

// stale says why the script does not fit the program, after a session that has passed. It returns nil if it fits.
func (p *script) stale(o outcome) error {
	if p.missing == nil && p.noJob != nil && o.jobs == 0 {
		return fmt.Errorf("step %d, `%v`: the program has started no job", p.noJob.id, p.noJob)
	}
	return p.missing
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
