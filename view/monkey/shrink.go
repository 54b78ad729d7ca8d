package monkey

import (
	"math"
	"slices"
	"unicode/utf8"
)

// maxReruns bounds the work of cutting a failure down. A few dozen usually do.
const maxReruns = 400

// A shrinker looks for fewer and simpler steps that fail in the same way.
type shrinker struct {
	*runner
	best   outcome
	reruns int
}

func (r *runner) shrink(o outcome) outcome {
	s := shrinker{runner: r, best: o}
	if !s.try(o.steps, len(o.steps)) {
		return o // the same steps do not always fail
	}
	for size := len(o.steps) / 2; size > 1; size /= 2 {
		s.dropRuns(size)
	}
	for improved := true; improved; {
		improved = s.dropRuns(1) || s.joinIntoWaits() || s.simplify() || s.dropPairs() || s.aimAtLastRows()
	}
	return s.best
}

// try runs steps, and keeps the result if it is the same failure in no more than most steps.
func (s *shrinker) try(steps []step, most int) bool {
	if s.reruns++; s.reruns > maxReruns {
		return false
	}
	o := s.session(&rerun{steps})
	if o.failure != nil && o.failure.final {
		s.reruns = maxReruns
	}
	if !o.failure.same(s.best.failure) || len(o.steps) > most {
		return false
	}
	s.best = o
	return true
}

// dropRuns tries to do without each run of so many steps.
func (s *shrinker) dropRuns(size int) (improved bool) {
	for end := len(s.best.steps); end > 0; end -= size {
		steps := s.best.steps
		if end = min(end, len(steps)); s.try(slices.Concat(steps[:max(end-size, 0)], steps[end:]), len(steps)-1) {
			improved = true
		}
	}
	return improved
}

// dropPairs finds two steps of which one undoes the other, as opening a dialog and closing it.
func (s *shrinker) dropPairs() bool {
	const farthest = 4
	steps := s.best.steps
	for i := range steps {
		for j := i + 1; j < min(len(steps), i+1+farthest); j++ {
			if s.try(slices.Concat(steps[:i], steps[i+1:j], steps[j+1:]), len(steps)-1) {
				return true
			}
		}
	}
	return false
}

// joinIntoWaits finds steps that only pass the time, as until a debounce ends, and puts one wait in place of two.
func (s *shrinker) joinIntoWaits() (improved bool) {
	for i := len(s.best.steps) - 2; i >= 0; i-- {
		steps := s.best.steps
		if i+2 > len(steps) || steps[i].verb == verbRest || steps[i+1].verb == verbRest {
			continue
		}
		wait := step{verb: verbWait, duration: justOver(steps[i].took + steps[i+1].took), id: steps[i+1].id}
		if s.try(slices.Concat(steps[:i], []step{wait}, steps[i+2:]), len(steps)-1) {
			improved = true
		}
	}
	return improved
}

// aimAtLastRows sees whether fewer steps do if a list's last row is used, since it then need shrink by only one.
func (s *shrinker) aimAtLastRows() bool {
	steps := slices.Clone(s.best.steps)
	for i, st := range steps {
		if st.target.rank == 0 || st.verb != verbClick {
			continue
		}
		steps[i].target = target{role: st.target.role, rank: math.MaxInt}
		for j := range steps {
			end := j + 1
			for end < len(steps) && steps[end].String() == steps[j].String() {
				end++
			}
			if j != i && s.try(slices.Concat(steps[:j], steps[end:]), len(steps)-1) {
				return true
			}
		}
		steps[i] = st
	}
	return false
}

// simplify tries a plainer form of each step.
func (s *shrinker) simplify() (improved bool) {
	for i := 0; i < len(s.best.steps); i++ {
		for _, st := range plainer(s.best.steps[i]) {
			steps := slices.Clone(s.best.steps)
			if steps[i] = st; s.try(steps, len(steps)) {
				improved = true
				break
			}
		}
	}
	return improved
}

// plainer returns the forms of st that are easier to read, the plainest first.
func plainer(st step) (forms []step) {
	add := func(change func(*step)) {
		form := st
		change(&form)
		forms = append(forms, form)
	}
	switch st.verb {
	case verbDrag:
		add(func(st *step) { st.verb = verbClick })
	case verbDoubleClick, verbRightClick, verbCtrlClick, verbShiftClick:
		add(func(st *step) { st.verb = verbClick })
		fallthrough
	case verbClick, verbHover:
		if st.hit.role != "" && st.hit != st.target && st.target.rank == 0 { // a menu's item, say, but not a row's cell
			add(func(st *step) { st.target, st.at = st.hit, nil })
		}
		if st.at != nil {
			add(func(st *step) { st.at = nil })
		}
	case verbType, verbFill:
		if runes := []rune(st.text); len(runes) > 1 && utf8.ValidString(st.text) {
			for _, n := range slices.Compact([]int{1, min(2, len(runes)-1), max(len(runes)/2, min(2, len(runes)-1))}) {
				add(func(st *step) { st.text = string(runes[:n]) })
			}
		}
	}
	return forms
}
