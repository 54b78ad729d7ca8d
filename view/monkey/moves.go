package monkey

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A move is a kind of input that the user could give now. What is typed, or where a drag goes, is chosen later.
type move struct {
	verb    verb
	control *control // nil for a key, or for the window's own moves
	chord   chord
	group   string  // moves that a session favours or shuns together
	weight  float64 // how likely it is, if nothing has been learnt; a button's click has 10
}

// A moveName is the same for moves that do the same job, in any session.
type moveName struct{ key, group string }

func (m move) key() string {
	if m.verb == verbPress {
		return m.chord.String() + " " + m.group
	}
	return string(m.verb) + " " + m.group
}

// key is the same for controls that do the same job, in any session and for any data.
func (c *control) key() string {
	switch list := c.list(); {
	case c.lastRow():
		return "last row of " + list.Name
	case list != nil && c.Role == view.RoleRow:
		return "row of " + list.Name
	case list != nil:
		return fmt.Sprint(c.role, c.Index, " of ", list.Name)
	case c.passive():
		return fmt.Sprint(c.role, c.Index)
	}
	return c.role + " " + strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return -1
		}
		return r
	}, c.name)
}

// lastRow reports whether c is the row that is the first to go when a list shrinks.
func (c *control) lastRow() bool { return c.IsRow() && c.Index == c.Parent.Count()-1 }

// passive reports whether c is only there to be read, or to group others. It may still have a context menu.
func (c *control) passive() bool {
	switch c.Role {
	case view.RoleLabel, view.RoleHeading, view.RoleImage, view.RoleProgress, view.RoleGroup, view.RoleDialog, view.RoleMenu, view.RoleSeparator,
		view.RoleMenuBar, view.RoleTabList, view.RoleTooltip:
		return len(c.Actions) == 0 && !c.Focusable && isWidget(c.view) && (c.Range == nil || c.Range.Set == nil)
	}
	return false
}

func (c *control) editable() bool {
	if c.Text != nil && c.Text.Select != nil {
		return c.Text.Replace != nil
	}
	_, ok := c.View.(view.TextEditor)
	return ok || c.Role == view.RoleField || c.Role == view.RolePassword
}

// clickable reports whether a click does the same anywhere on c.
func (c *control) clickable() bool {
	switch c.Role {
	case view.RoleButton, view.RoleCheckbox, view.RoleRadio, view.RoleTab, view.RoleLink, view.RoleSelect, view.RoleMenuItem:
		return true
	}
	return false
}

type weights struct{ click, double, right, modified, hover, drag, scroll, write float64 }

// weights says what users do with such a control. For a role that it does not know, it goes by
// what the control says can be done with it, and failing that tries everything.
func (c *control) weights() weights {
	switch {
	case c.role == roleWindow:
		return weights{click: 0.5, right: 0.2, hover: 0.1, drag: 0.1, scroll: 0.1}
	case c.passive():
		return weights{click: 0.1, right: 0.2, hover: 0.05}
	case c.editable():
		w := weights{write: 5, click: 0.6, double: 0.2, right: 0.3, hover: 0.1, drag: 0.2, scroll: 0.1}
		if c.Text != nil && c.Text.Content == "" || c.State&view.StateInvalid != 0 {
			w.write *= 3
		}
		return w
	case c.Role == view.RoleColumnHeader:
		return weights{click: 4, drag: 2, double: 0.3, right: 0.2, hover: 0.2}
	case c.Role == view.RoleCell: // its row is a control too
		return weights{click: 1, double: 0.3, right: 0.2}
	case c.State&(view.StateCheckable|view.StateChecked) == view.StateCheckable: // more depends on a tick than on none
		return weights{click: 16, double: 0.4, right: 0.1, hover: 0.3}
	case c.clickable():
		return weights{click: 10, double: 0.4, right: 0.1, hover: 0.3}
	case c.lastRow():
		return weights{click: 10, double: 2, right: 1, modified: 0.5, hover: 0.3, drag: 0.3}
	case c.IsRow() && c.Parent.Rows.Toggle != nil: // several can be selected
		return weights{click: 8, double: 2, right: 1, modified: 4, hover: 0.3, drag: 0.3}
	case c.list() != nil:
		return weights{click: 8, double: 2, right: 1, modified: 0.5, hover: 0.3, drag: 0.3}
	case c.Range != nil && c.Range.Set != nil:
		return weights{click: 3, drag: 5, double: 0.2, hover: 0.2, scroll: 0.2}
	case c.Rows != nil, c.Role == view.RoleScroll:
		return weights{scroll: 2, drag: 0.5, click: 0.3, right: 0.2}
	case c.Text != nil && c.Text.Select != nil:
		return weights{click: 1, double: 0.3, right: 0.3, drag: 0.5, scroll: 0.3}
	case c.role == roleView:
		return weights{click: 2.5, double: 0.3, right: 0.3, hover: 0.5, drag: 0.7, scroll: 0.3}
	}
	return weights{click: 8, double: 1, right: 1, modified: 0.2, hover: 1, drag: 2, scroll: 0.7}
}

// moves returns all that the user could do.
func (s *screen) moves() []move {
	moves := []move{{verb: verbResize, weight: 0.2}, {verb: verbSwitch, weight: 0.2}}
	// While a popup is open, a click on anything else only closes it.
	popup := slices.ContainsFunc(s.controls, func(c *control) bool { return c.Anchor != nil && c.Usable && !s.covered(c) })
	for _, c := range s.controls {
		if !c.Usable || (c.Showing || popup) && s.covered(c) || c.Bounds.Empty() {
			continue
		}
		w, group := c.weights(), c.key()
		if c.view != nil && view.BaseOf(c.view).TooltipView() != nil {
			w.hover++
		}
		add := func(v verb, weight float64) {
			if weight > 0 {
				moves = append(moves, move{verb: v, control: c, group: group, weight: weight})
			}
		}
		add(verbClick, w.click)
		add(verbDoubleClick, w.double)
		add(verbRightClick, w.right)
		add(verbCtrlClick, w.modified)
		add(verbShiftClick, w.modified)
		add(verbHover, w.hover)
		add(verbDrag, w.drag)
		add(verbScroll, w.scroll)
		add(verbType, w.write)
		add(verbFill, w.write)
	}
	return append(moves, s.keys()...)
}

func (s *screen) covered(c *control) bool {
	_, ok := s.reach(c)
	return !ok
}

// focus returns the control that has the keyboard focus, or nil.
func (s *screen) focus() *control {
	for _, c := range s.controls {
		if c.Node == s.tree.Focus {
			return c
		}
	}
	return nil
}

// keys returns the keys worth pressing: the shortcuts, and those that suit the view with the focus.
func (s *screen) keys() (moves []move) {
	for _, c := range s.shortcuts {
		moves = append(moves, move{verb: verbPress, chord: c, group: c.String(), weight: 4})
	}
	group, focus := "keys", s.focus()
	if focus != nil {
		group = focus.key()
	}
	add := func(weight float64, m input.Modifiers, codes ...input.KeyCode) {
		for _, code := range codes {
			moves = append(moves, move{verb: verbPress, chord: chord{code, m}, group: group, weight: weight})
		}
	}
	add(0.5, 0, input.KeyTab, input.KeyEnter)
	add(0.1, input.ModShift, input.KeyTab)
	add(0.03, input.ModCtrl, input.KeyTab)
	add(0.03, 0, input.KeyF2, input.KeyF5, input.KeyF10, input.KeyMenu)
	add(0.03, input.ModShortcut, 'a', 's', 'z', input.KeyEnter)
	add(0.3+1.5*float64(min(len(s.root.Layers()), 1)), 0, input.KeyEscape)
	navigation := []input.KeyCode{input.KeyUp, input.KeyDown, input.KeyLeft, input.KeyRight, input.KeyHome, input.KeyEnd, input.KeyPageUp, input.KeyPageDown}
	switch {
	case focus == nil || focus.clickable():
		add(0.2, 0, input.KeySpace)
		add(0.05, 0, input.KeyDelete)
		add(0.08, 0, navigation...)
	case focus.editable():
		add(1+4*float64(min(len(focus.Actions), 1)), 0, input.KeyEnter)
		add(1.5, 0, input.KeyBackspace)
		add(0.1, 0, append(navigation, input.KeyDelete)...)
		add(0.05, input.ModShift, navigation...)
		add(0.05, input.ModShortcut, input.KeyLeft, input.KeyRight, input.KeyHome, input.KeyEnd, input.KeyBackspace)
		add(0.15, input.ModShortcut, 'a', 'c', 'v', 'x', 'y', 'z')
	default:
		add(0.4, 0, append(navigation, input.KeyEnter, input.KeySpace, input.KeyDelete)...)
		add(0.1, input.ModShift, input.KeyUp, input.KeyDown, input.KeyEnd)
		add(0.1, 0, 'a', '1', '+', '-', input.KeyBackspace)
	}
	return moves
}

// move makes a step of one of moves, of which there must be some.
func (w *walk) move(s *Session, on *screen, moves []move) step {
	jobsWaiting := len(s.waiting()) > 0
	keys, alike, passive := make([]string, len(moves)), map[string]int{}, 0
	for i, m := range moves {
		keys[i] = m.key()
		if alike[keys[i]]++; m.verb == verbClick && m.control.passive() {
			passive++
		}
	}
	weights := make([]float64, len(moves))
	for i, m := range moves {
		// Twenty rows get more clicks than one button does, but not twenty times as many.
		weights[i] = m.learnt(w.records[keys[i]], jobsWaiting) * w.taste(m.group) / math.Pow(float64(alike[keys[i]]), 0.75)
		if m.control != nil && m.control.passive() {
			weights[i] *= min(1, 4/float64(passive))
		}
	}
	i := w.pickWeighted(weights)
	st := w.fillIn(moves[i], on)
	st.move = moveName{keys[i], moves[i].group}
	return st
}

// learnt returns m's weight, given what has come of it so far.
func (m move) learnt(r record, jobsWaiting bool) float64 {
	if r.tries == 0 {
		return max(3*m.weight, 0.6)
	}
	// A move that does something only now and then, as when a row is selected, still counts for much.
	does := func(e effect) float64 { return math.Sqrt(float64(r.atLeast[e]) / float64(r.tries)) }
	c, weight := m.control, m.weight
	// One that seemed unlikely may be the only way to something: a context menu, or a key of the
	// program's own. On buttons and fields, such moves do only what a click or typing does.
	switch {
	case m.verb == verbPress:
		weight = max(weight, 0.4*does(changesOthers), 1.5*does(opensLayer))
	case m.verb == verbClick && c.Rows != nil: // it lands on a row, which has moves of its own
	case c != nil && !c.clickable() && !c.editable() && c.role != roleWindow:
		weight = max(weight, 1.5*does(changesOthers), 3*does(opensLayer))
	}
	factor := 0.25 + 0.75/math.Sqrt(float64(r.tries)) + 0.15*does(changesItself) + 0.5*does(changesOthers)
	if c != nil && c.Role == view.RoleRow && m.verb == verbClick { // other moves depend on the selection
		factor = max(factor, does(changesItself))
	}
	jobs, layers := does(startsJob), math.Sqrt(float64(r.atLeast[opensLayer]-r.atLeast[startsJob])/float64(r.tries))
	if jobsWaiting {
		return weight * (factor + 1.5*jobs + 3*layers)
	}
	return weight * (factor + 3*jobs + layers)
}

// taste returns how much this session likes a group of moves.
func (w *walk) taste(group string) float64 {
	if !w.fussy {
		return 1
	}
	if w.tastes[group] == 0 {
		w.tastes[group] = pick(w, 0.1, 0.1, 1, 1, 1, 4)
	}
	return w.tastes[group]
}

// fillIn makes a step of m.
func (w *walk) fillIn(m move, on *screen) step {
	st, c := step{verb: m.verb, key: m.chord}, m.control
	if c != nil {
		st.target = c.target
	}
	anywhere := func() *spot {
		along := func() int {
			return pick(w, 0, 100, w.IntN(101), w.IntN(101), w.IntN(101), w.IntN(101), w.IntN(101), w.IntN(101))
		}
		return &spot{along(), along()}
	}
	switch m.verb {
	case verbPress, verbSwitch:
	case verbResize:
		st.width, st.height = int(w.Width*pick[float32](w, 0.5, 0.8, 1, 1.3))+1, int(w.Height*pick[float32](w, 0.5, 0.8, 1, 1.3))+1
	case verbScroll:
		st.notches = pick(w, 1, 3, 3, 10, 100, 10_000, 10_000, -1, -3, -10, -10_000)
	case verbType:
		for st.text == "" {
			st.text = w.word(c, on)
		}
	case verbFill:
		st.text = w.word(c, on)
	case verbDrag:
		st.at, st.to = anywhere(), anywhere()
		if r := c.Bounds; w.chance(0.4) || min(r.Dx(), r.Dy()) < 12 { // and far, from something thin
			st.to.x += (w.IntN(401) - 200) * 100 / r.Dx()
			st.to.y += (w.IntN(401) - 200) * 100 / r.Dy()
		}
	default:
		switch {
		case c.Role == view.RoleTab && w.chance(0.2): // where it may have a cross
			st.at = &spot{75 + w.IntN(21), 50}
		case !c.clickable() && w.chance(0.7) && (c.list() == nil || w.chance(0.4)):
			st.at = anywhere()
		}
	}
	return st
}
