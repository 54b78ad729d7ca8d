package widget

import (
	"fmt"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A RadioGroup is a column of options, of which one is selected. It is one Tab stop,
// and the arrow keys select the next option or the one before.
//
// Give it a name, as a [Form] does, for a screen reader to speak before the options.
// Its methods are for the loop thread once it is attached.
type RadioGroup struct {
	view.Base
	options  []*radio
	selected int // -1 for none
	onChange func(index int)
}

// NewRadioGroup returns a RadioGroup in which the first option is selected.
// It calls onChange when the user selects another.
func NewRadioGroup(options []string, onChange func(index int)) *RadioGroup {
	g := &RadioGroup{onChange: onChange}
	column := NewColumn()
	column.SetSpacing(0)
	column.SetAlign(AlignStart) // the room beside a caption takes no click
	for i, text := range options {
		r := &radio{look: captioned{text: text}, group: g, index: i}
		column.Add(r)
		g.options = append(g.options, r)
	}
	view.AddChild(g, column)
	g.SetSelected(min(0, len(options)-1))
	return g
}

// Selected returns the index of the selected option, or -1.
func (g *RadioGroup) Selected() int {
	g.CheckThread()
	return min(g.selected, len(g.options)-1)
}

// SetSelected selects the option at index, or with -1 none. It panics if there is no such option.
func (g *RadioGroup) SetSelected(index int) {
	if g.CheckThread(); index < -1 || index >= len(g.options) {
		panic(fmt.Sprintf("widget: cannot select option %d of %d", index, len(g.options)))
	}
	g.selected = index
	for i, r := range g.options {
		r.SetFocusable(i == max(index, 0))
		r.Invalidate()
	}
	if len(g.options) > 0 && hasFocusIn(g) {
		g.options[max(index, 0)].RequestFocus()
	}
}

// pick selects on the user's behalf.
func (g *RadioGroup) pick(index int) {
	if index != g.selected {
		g.SetSelected(index)
		callWith(g, g.onChange, index)
	}
}

// Describe implements [view.Describer].
func (g *RadioGroup) Describe() view.Description { return view.Description{Role: view.RoleGroup} }

// HandleEvent implements [view.View].
func (g *RadioGroup) HandleEvent(event input.Event) bool {
	n := len(g.options)
	if n == 0 {
		return false
	}
	at := max(g.selected, 0)
	switch e := event.(type) {
	case input.Focus: // the program has asked for it, on the group
		if e.Focused && g.Focused() {
			g.options[at].RequestFocus()
		}
	case input.Key:
		if e.Kind != input.Press || e.Modifiers != 0 {
			return false
		}
		switch e.Code {
		case input.KeyDown, input.KeyRight:
			g.pick((at + 1) % n)
			return true
		case input.KeyUp, input.KeyLeft:
			g.pick((at + n - 1) % n)
			return true
		}
	}
	return false
}

// A radio is one option of a RadioGroup.
type radio struct {
	view.Base
	look  captioned
	group *RadioGroup
	index int
}

func (r *radio) DefaultName() string { return r.look.text }

func (r *radio) checked() bool { return r.group.selected == r.index }

func (r *radio) Describe() view.Description {
	return view.Description{Role: view.RoleRadio, State: when(r.checked(), view.StateChecked), Actions: click(func() { r.group.pick(r.index) })}
}

func (r *radio) Measure(view.Constraints) view.Size { return r.look.size(&r.Base) }

func (r *radio) FocusRing() (view.Rect, float32) { return r.look.focusRing(&r.Base) }

func (r *radio) Draw(c *view.Canvas) {
	box := r.look.box(&r.Base)
	if mark := r.look.draw(&r.Base, c, box.W/2, r.checked()); r.checked() {
		c.FillRoundRect(box.Inset(box.W*0.3, box.H*0.3), box.W, mark)
	}
}

func (r *radio) HandleEvent(event input.Event) bool {
	handled, clicked := r.look.presser.handle(&r.Base, r.look.used(&r.Base), event)
	if clicked {
		r.RequestFocus()
		r.group.pick(r.index)
	}
	return handled
}
