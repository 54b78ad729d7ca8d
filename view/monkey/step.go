package monkey

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/uiloop/uiloop/input"
)

// A verb is the first word of a step.
type verb string

const (
	verbClick       verb = "click"
	verbDoubleClick verb = "double-click"
	verbRightClick  verb = "right-click"
	verbCtrlClick   verb = "ctrl-click"
	verbShiftClick  verb = "shift-click"
	verbHover       verb = "hover"
	verbDrag        verb = "drag"
	verbScroll      verb = "scroll"
	verbType        verb = "type"
	verbFill        verb = "fill"
	verbPress       verb = "press"
	verbResize      verb = "resize"
	verbSwitch      verb = "switch"
	verbWait        verb = "wait"
	verbStart       verb = "start"
	verbFinish      verb = "finish"
	verbRest        verb = "rest"
)

const allVerbs = "click, double-click, right-click, ctrl-click, shift-click, hover, drag, scroll, type, fill, press, " +
	"resize, switch, wait, start, finish, rest"

// A step is one thing that the user or the scheduler does. The verb says which fields count.
type step struct {
	verb          verb
	target        target
	at, to        *spot // nil for wherever the target can be reached
	text          string
	key           chord
	notches       int
	width, height int
	duration      time.Duration
	job           jobName

	// A script has none of these, or has them only as a remark.
	id                int           // unique in a run, and not 0
	started, finished []jobName     // while it was taken
	hit               target        // the innermost control under the pointer; zero if it was not used
	move              moveName      // zero unless the user took it
	took              time.Duration // on the session's clock
	effect            effect
	from              scene
}

// lastRestID is the id of the rest that ends a session.
const lastRestID = -1

// A spot is a point of a view, in per cent of the part that is in sight. A drag may end outside it.
type spot struct{ x, y int }

func (p *spot) String() string { return fmt.Sprintf("%d%%,%d%%", p.x, p.y) }

// A chord is a key with its modifiers.
type chord struct {
	code      input.KeyCode
	modifiers input.Modifiers
}

func (c chord) String() string {
	s := strings.TrimPrefix(c.modifiers.String()+"+", "+") + c.code.String()
	if strings.ContainsAny(s, "\"`;()") {
		return quote(s)
	}
	return s
}

// quote returns s in a form that can stand in a raw string.
func quote(s string) string { return strings.ReplaceAll(strconv.Quote(s), "`", `\x60`) }

func (st step) isJob() bool { return st.verb == verbStart || st.verb == verbFinish }

// String returns the step as a script has it, with no remark.
func (st step) String() string {
	switch st.verb {
	case verbDrag:
		return fmt.Sprintf("drag %v from %v to %v", st.target, st.at, st.to)
	case verbScroll:
		return fmt.Sprintf("scroll %v by %d", st.target, st.notches)
	case verbType:
		return fmt.Sprintf("type %s into %v", quote(st.text), st.target)
	case verbFill:
		return fmt.Sprintf("fill %v with %s", st.target, quote(st.text))
	case verbPress:
		return fmt.Sprint("press ", st.key)
	case verbResize:
		return fmt.Sprintf("resize to %dx%d", st.width, st.height)
	case verbSwitch:
		return "switch windows"
	case verbWait:
		return fmt.Sprint("wait ", st.duration)
	case verbStart, verbFinish:
		return fmt.Sprintf("%s job %d", st.verb, st.job.number)
	case verbRest:
		return "rest"
	}
	if st.at != nil {
		return fmt.Sprintf("%s %v at %v", st.verb, st.target, st.at)
	}
	return fmt.Sprintf("%s %v", st.verb, st.target)
}

// formatSteps returns a script, with remarks on the jobs.
func formatSteps(steps []step, separator string) string {
	if len(steps) == 0 { // the program failed as it started, which any script shows
		return string(verbRest)
	}
	var b strings.Builder
	for i, st := range steps {
		if i > 0 {
			b.WriteString(separator)
		}
		b.WriteString(st.String())
		var remarks []string
		if st.isJob() {
			remarks = append(remarks, "from "+st.job.site)
		}
		if len(st.finished) > 0 {
			remarks = append(remarks, "finishes "+listJobs(st.finished, "from"))
		}
		if len(st.started) > 0 {
			remarks = append(remarks, "starts "+listJobs(st.started, "at"))
		}
		if len(remarks) > 0 {
			b.WriteString(" (" + strings.Join(remarks, ", ") + ")")
		}
	}
	return b.String()
}

// listJobs names the jobs of each line that started some, as in "jobs 1, 2 at app.go:12".
func listJobs(jobs []jobName, preposition string) string {
	const most = 4
	var sites, groups []string
	for _, j := range jobs {
		if !slices.Contains(sites, j.site) {
			sites = append(sites, j.site)
		}
	}
	for _, site := range sites {
		var numbers []string
		for _, j := range jobs {
			if j.site == site {
				numbers = append(numbers, strconv.Itoa(j.number))
			}
		}
		group := "jobs " + strings.Join(numbers, ", ")
		if n := len(numbers); n == 1 {
			group = "job " + numbers[0]
		} else if n > most {
			group = fmt.Sprintf("%d jobs", n)
		}
		groups = append(groups, group+" "+preposition+" "+site)
	}
	return strings.Join(groups, " and ")
}
