package widget

import "github.com/uiloop/uiloop/view"

// within reports whether v is ancestor or one of its descendants. v may be nil.
func within(v, ancestor view.View) bool {
	for ; v != nil; v = view.BaseOf(v).Parent() {
		if view.BaseOf(v) == view.BaseOf(ancestor) {
			return true
		}
	}
	return false
}

// focusOf returns the view that has the focus in v's window, or nil.
func focusOf(v view.View) view.View {
	if root := view.BaseOf(v).Root(); root != nil {
		return root.Focus()
	}
	return nil
}

// hasFocusIn reports whether v or one of its descendants has the focus.
func hasFocusIn(v view.View) bool { return within(focusOf(v), v) }

// firstFocusable returns the first of v and its descendants that can take the focus, or nil.
func firstFocusable(v view.View) view.View {
	switch info := view.InfoOf(v); {
	case !info.Usable:
		return nil
	case info.Focusable:
		return v
	}
	for child := range view.BaseOf(v).Children() {
		if found := firstFocusable(child); found != nil {
			return found
		}
	}
	return nil
}
