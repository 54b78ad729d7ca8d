package view

// OnContextMenu has fn called, with a point of the view, when the user asks for a
// menu on it, or on a descendant that has no such function. The user asks with the
// secondary button, the Menu key or Shift+F10, if no view handles that. A nil fn removes it.
func (b *Base) OnContextMenu(fn func(at Point)) {
	b.enter()
	b.onContextMenu = fn
}

// contextMenu returns the call that answers a request on b, at p in the window, or nil.
func (r *Root) contextMenu(b *Base, p Point) func() {
	for ; b != nil; b = b.parent {
		if fn := b.onContextMenu; fn != nil && r.usable(b) {
			return func() { RunCallback(b, fn, func() { fn(r.toLocal(b, p)) }) }
		}
	}
	return nil
}

// A SelectionRevealer is a view that keeps the focus itself while the user selects among its
// descendants, as a list does with its rows. The Menu key then asks for a menu on the selected one.
type SelectionRevealer interface {
	// RevealSelected scrolls the selected descendant into sight and returns it, or returns nil.
	RevealSelected() View
}

// contextMenuAtFocus is contextMenu for a request by keyboard.
func (r *Root) contextMenuAtFocus() func() {
	b := r.focus.view
	if b == nil {
		return nil
	}
	if b == r.textInput.editor {
		return r.contextMenu(b, logicalPoint(r.textInput.caret.Max, r.scale))
	}
	if s, ok := b.self.(SelectionRevealer); ok {
		var selected View
		r.asHandler(func() { selected = s.RevealSelected() })
		if r.traversal.layoutNow(); !isNil(selected) && selected.base().within(b) {
			b = selected.base()
		}
	}
	return r.contextMenu(b, logicalRect(b.visibleArea(), r.scale).Center())
}
