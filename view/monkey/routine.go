package monkey

import (
	"slices"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// An intent is a step of a routine, to be worked out when its turn comes. It returns false if it cannot be taken.
type intent func(*Session, *screen) (step, bool)

// routine returns, now and then, steps that belong together and that chance would seldom put in a row.
func (w *walk) routine(s *Session, on *screen) []intent {
	var last step
	if n := len(w.taken); n > 0 {
		last = w.taken[n-1]
	}
	switch byUser := last.move.key != ""; {
	case last.effect == startsJob && byUser && w.chance(0.1): // twice, in haste
		return []intent{again(last)}
	case last.effect == startsJob && (byUser || last.verb == verbWait) && w.input.verb != "" && w.chance(0.2):
		return w.askAgain(w.input)
	case last.effect == startsJob && byUser && w.chance(0.2):
		return w.meanwhile(s, last)
	case last.verb == verbClick && last.target.role == "row" && w.chance(0.25): // and do something with it
		return []intent{w.oneOf(clicksButton)}
	case last.effect == opensLayer && w.before.layers >= modalLayer && len(s.waiting()) > 0 && w.chance(0.6):
		return w.answerBehindDialog(s, on)
	case last.verb == verbHover && w.chance(0.6): // for a tooltip or a submenu
		return []intent{w.pastTimer}
	case last.effect >= changesOthers && byUser && w.chance(0.03): // as far as it goes
		return slices.Repeat([]intent{again(last)}, 3+w.IntN(12))
	}
	if focus := on.focus(); (last.verb == verbType || last.verb == verbFill) && focus != nil && len(focus.Actions) > 0 && w.chance(0.2) {
		return []intent{w.oneOf(isEnter)}
	}
	if w.chance(0.04) || (len(w.taken) == 0 || last.effect == opensLayer) && w.chance(0.3) {
		return w.fillForm(on)
	}
	return nil
}

// askAgain changes something and makes a second request, whose reply then overtakes the first's.
func (w *walk) askAgain(request step) []intent {
	like := func(st step) intent {
		return w.oneOf(func(m move) bool { return m.group == st.move.group && m.weight >= 1 && m.verb != verbPress })
	}
	intents := []intent{like(request)}
	for _, st := range slices.Backward(w.taken) {
		if request.verb != verbType && request.verb != verbFill && st.id != request.id && st.target.role != "" &&
			(st.effect == changesItself || st.effect == changesOthers) && w.chance(0.8) {
			intents = []intent{like(st), again(request)}
			break
		}
	}
	intents = append(intents, w.pastTimer) // of a debounce
	if w.chance(0.5) {                     // so that the first has read the old state
		intents = slices.Insert(intents, 0, newestJob(verbStart))
	}
	if intents = append(intents, newestJob(verbFinish)); w.chance(0.7) {
		intents = append(intents, restNow)
	}
	return intents
}

// meanwhile does something else from start to finish, while the reply to a request is on its way.
func (w *walk) meanwhile(s *Session, request step) []intent {
	asked := len(s.allJobs())
	later := func(s *Session, on *screen) (step, bool) {
		st, ok := newestJob(verbFinish)(s, on)
		return st, ok && st.job.number > asked
	}
	other := w.oneOf(func(m move) bool { return m.group != request.move.group && clicksButton(m) })
	if request.verb == verbType || request.verb == verbFill {
		other = again(step{verb: verbFill, target: request.target}) // which clears the field
	}
	return []intent{other, later, later, func(s *Session, on *screen) (step, bool) {
		st, ok := restNow(s, on)
		return st, ok && w.before.layers == 0
	}}
}

// answerBehindDialog has results arrive while a dialog is open, and then answers that.
func (w *walk) answerBehindDialog(s *Session, on *screen) []intent {
	intents := []intent{again(step{verb: verbFinish, job: pick(w, s.waiting()...).jobName})}
	if w.chance(0.5) {
		intents = []intent{restNow}
	}
	if form := w.fillForm(on); form != nil {
		return append(intents, form...)
	}
	return append(intents, w.oneOf(submits))
}

// fillForm fills in what is empty, ticks boxes, and submits.
func (w *walk) fillForm(on *screen) (intents []intent) {
	const most = 6
	var fields []intent
	for _, c := range on.controls {
		aimed := func(v verb) intent {
			return w.oneOf(func(m move) bool { return m.verb == v && m.control.target == c.target })
		}
		switch {
		case !c.Usable || c.list() != nil:
		case c.editable() && (c.Text == nil || c.Text.Content == "" || c.State&view.StateInvalid != 0):
			fields = append(fields, aimed(verbFill))
		case c.Role == view.RoleCheckbox && c.State&view.StateChecked == 0 && w.chance(0.7):
			intents = append(intents, aimed(verbClick))
		}
	}
	if intents = append(intents, fields...); len(intents) == 0 || len(intents) > most && w.chance(0.8) {
		return nil
	}
	return append(intents, w.oneOf(submits))
}

func submits(m move) bool { return isEnter(m) || clicksButton(m) }

func clicksButton(m move) bool { return m.verb == verbClick && m.control.Role == view.RoleButton }

func isEnter(m move) bool { return m.chord == chord{code: input.KeyEnter} }

// oneOf is any move that fits.
func (w *walk) oneOf(fits func(move) bool) intent {
	return func(s *Session, on *screen) (step, bool) {
		moves := slices.DeleteFunc(on.moves(), func(m move) bool { return !fits(m) })
		if len(moves) == 0 {
			return step{}, false
		}
		return w.move(s, on, moves), true
	}
}

func again(st step) intent {
	return func(s *Session, on *screen) (step, bool) { return adapt(st, s, on) }
}

func newestJob(v verb) intent {
	return func(s *Session, _ *screen) (step, bool) {
		waiting := s.waiting()
		if len(waiting) == 0 {
			return step{}, false
		}
		return step{verb: v, job: waiting[len(waiting)-1].jobName}, true
	}
}

// pastTimer waits until the next one-off timer has run, if that is soon. The timers of
// package time cannot be seen, so it also waits after input that has had a late job before.
func (w *walk) pastTimer(s *Session, _ *screen) (step, bool) {
	timer, ok := s.nextTimer()
	if n := len(w.taken); !ok && n > 0 && w.debounced[w.taken[n-1].move.group] {
		return step{verb: verbWait, duration: time.Second}, true
	}
	until := timer.Due.Sub(s.loop.Now())
	return step{verb: verbWait, duration: justOver(until)}, ok && until < 10*time.Second
}

func restNow(s *Session, _ *screen) (step, bool) { return step{verb: verbRest}, !s.activity.restless }
