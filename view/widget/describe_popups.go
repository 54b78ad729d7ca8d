package widget

import "github.com/uiloop/uiloop/view"

// Describe implements [view.Describer]. The options are its rows, whether or not the popup is open.
func (s *Select) Describe() view.Description {
	return view.Description{
		Role: view.RoleSelect,
		Text: &view.Text{Content: s.Text()},
		Rows: &view.Rows{Count: len(s.options), Names: s.options, Selected: s.Selected(), Select: func(index int) {
			s.popup.Close()
			s.change(index)
		}},
		State: view.StateHasPopup | when(s.popup != nil, view.StateExpanded),
		Actions: click(func() {
			if s.popup == nil {
				s.open()
			} else {
				s.popup.Close()
			}
		}),
	}
}

func (l *optionList) Describe() view.Description {
	d := l.List.Describe()
	d.Rows.Names, d.Rows.Select = l.owner.options, l.choose
	d.Rows.Reveal = func(i int) { l.Reveal(l.rowRect(i)) }
	return d
}

// Describe implements [view.Describer].
func (b *MenuButton) Describe() view.Description {
	d := b.Button.Describe()
	d.State = view.StateHasPopup | when(b.menu != nil, view.StateExpanded)
	if b.menu != nil {
		d.Actions = click(b.menu.layer.Close)
	}
	return d
}

func (m *menu) Describe() view.Description { return view.Description{Role: view.RoleMenu} }

func (r *menuRow) Describe() view.Description {
	d := view.Description{Role: view.RoleMenuItem, Actions: click(func() { r.menu.choose(r, true) })}
	switch item := r.item; {
	case len(item.Items) > 0:
		d.State = view.StateHasPopup | when(r.menu.sub != nil && r.menu.sub.opener == r, view.StateExpanded)
		return d
	case item.Checked != nil:
		d.State = view.StateCheckable | when(*item.Checked, view.StateChecked)
	}
	d.Actions[0].Key, d.Actions[0].Modifiers = r.item.Key, r.item.Modifiers
	return d
}

func (s *separator) Describe() view.Description { return view.Description{Role: view.RoleSeparator} }

// Describe has a dialog's message spoken as it opens, although the focus is on a button.
func (p *dialogPanel) Describe() view.Description {
	d := view.Description{Role: view.RoleDialog}
	if p.body != nil {
		if message, ok := p.body.content.(*Label); ok {
			d.Hint = message.Text()
		}
	}
	return d
}
