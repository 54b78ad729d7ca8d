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
			return func() { fn(r.toLocal(b, p)) }
		}
	}
	return nil
}

// contextMenuAtFocus is contextMenu for a request by keyboard.
func (r *Root) contextMenuAtFocus() func() {
	switch b := r.focus.view; b {
	case nil:
		return nil
	case r.textInput.editor:
		return r.contextMenu(b, logicalPoint(r.textInput.caret.Max, r.scale))
	default:
		return r.contextMenu(b, logicalRect(b.visibleArea(), r.scale).Center())
	}
}
