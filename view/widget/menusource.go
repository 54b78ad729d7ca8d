package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A menuSource asks the program for the items of a MenuButton or a MenuBar, and
// keeps their shortcuts working while no menu is open.
type menuSource struct {
	items     func() []MenuItem
	shortcuts []MenuItem // those that are set on the owner
	afterRun  func()     // called once a shortcut has run its item; may be nil
}

// fetch returns the items as they are now, and brings owner's shortcuts up to date.
func (s *menuSource) fetch(owner view.View) []MenuItem {
	b := view.BaseOf(owner)
	if b.CheckThread(); s.items == nil {
		return nil
	}
	var items []MenuItem
	view.RunCallback(owner, s.items, func() { items = s.items() })
	for _, item := range s.shortcuts {
		b.SetShortcut(item.Key, item.Modifiers, nil)
	}
	s.shortcuts = nil
	eachShortcut(items, false, func(item MenuItem) {
		s.shortcuts = append(s.shortcuts, item)
		b.SetShortcut(item.Key, item.Modifiers, func() { s.run(item.Key, item.Modifiers) })
	})
	return items
}

// run runs the first item with this shortcut that is not disabled.
func (s *menuSource) run(key input.KeyCode, modifiers input.Modifiers) {
	for _, item := range s.shortcuts {
		if item.Key == key && item.Modifiers == modifiers && !item.Disabled {
			if item.run(); s.afterRun != nil {
				s.afterRun()
			}
			return
		}
	}
}
