package widget

import (
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// What the widgets tell a screen reader. Flex, Stack, Box and Form only arrange others, and say nothing.

func click(do func()) []view.Action { return []view.Action{{Name: "click", Do: do}} }

// when returns s if it holds, and otherwise no state.
func when(holds bool, s view.State) view.State {
	if holds {
		return s
	}
	return 0
}

// Describe implements [view.Describer]. An empty label is left out.
func (l *Label) Describe() view.Description {
	s := l.Text()
	if s == "" {
		return view.Description{}
	}
	d := view.Description{Role: view.RoleLabel, State: when(l.live, view.StateLive), Text: &view.Text{Content: s[:textedit.GraphemeStart(s, text.MaxLength)]}}
	if l.role == RoleHeading {
		d.Role = view.RoleHeading
	}
	return d
}

// Describe implements [view.Describer]. An image with no name is decoration, and is left out.
func (m *Image) Describe() view.Description {
	if view.NameOf(m) == "" {
		return view.Description{}
	}
	return view.Description{Role: view.RoleImage}
}

// Describe implements [view.Describer].
func (b *Button) Describe() view.Description {
	b.CheckThread()
	return view.Description{Role: view.RoleButton, Actions: click(b.click)}
}

// Describe implements [view.Describer].
func (b *Checkbox) Describe() view.Description {
	return view.Description{Role: view.RoleCheckbox, State: when(b.Checked(), view.StateChecked), Actions: click(b.toggle)}
}

// Describe implements [view.Describer].
func (s *Slider) Describe() view.Description {
	return view.Description{Role: view.RoleSlider, Range: &view.Range{Value: s.Value(), Min: s.lo, Max: s.hi, Step: s.step, Set: s.change}}
}

// Describe implements [view.Describer].
func (p *ProgressBar) Describe() view.Description {
	if p.CheckThread(); p.indeterminate {
		return view.Description{Role: view.RoleProgress, State: view.StateBusy}
	}
	return view.Description{Role: view.RoleProgress, Range: &view.Range{Value: p.value, Max: 1}}
}

// Describe implements [view.Describer]. A Scroll with nothing to scroll is left out.
func (s *Scroll) Describe() view.Description {
	if s.CheckThread(); !s.scroll.canScroll() {
		return view.Description{}
	}
	return view.Description{Role: view.RoleScroll}
}

// Describe implements [view.Describer].
func (l *List) Describe() view.Description {
	rows := &view.Rows{Count: l.Count(), First: l.rows.first, Selected: l.Selected(), Reveal: func(index int) {
		if first, end := l.Visible(); index <= first || index >= end-1 {
			l.ScrollTo(index)
		}
	}}
	if l.selection.on {
		rows.Select = l.pick
	}
	return view.Description{Role: view.RoleList, Rows: rows}
}
