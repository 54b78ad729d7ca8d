package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// OnContextMenu has fn called, with a point of the view, when the user asks for a
// menu on it or on a descendant that has no such function: by a press of the
// secondary button, the Menu key or Shift+F10 that no view handles. Nil takes that back.
func (b *Base) OnContextMenu(fn func(at Point)) {
	b.enter()
	b.onContextMenu = fn
}

// contextMenu returns the call that answers a request on b, at p in the window, or nil.
func (r *Root) contextMenu(b *Base, p Point) func() {
	for ; b != nil; b = b.parent {
		if fn := b.onContextMenu; fn != nil && r.usable(b) {
			return func() {
				defer r.unhold(r.hold())
				fn(r.toLocal(b, p))
			}
		}
	}
	return nil
}

// layerKeyAction returns what a Press that is no shortcut does about layers, or nil.
func (r *Root) layerKeyAction(e input.Key) func() {
	b := r.focus
	switch {
	case r.escapes(e):
		return func() {
			r.muteKeys()
			r.topLayer().Close()
		}
	case b != nil && (e.Code == input.KeyMenu && e.Modifiers == 0 || e.Code == input.KeyF10 && e.Modifiers == input.ModShift):
		at := logicalRect(b.visibleArea(), r.scale).Center()
		if b == r.editor {
			at = logicalPoint(r.caret.Max, r.scale)
		}
		return r.contextMenu(b, at)
	}
	return nil
}

// escapes reports whether e is one that closes the top layer.
func (r *Root) escapes(e input.Key) bool {
	return len(r.layers) > 0 && e.Kind == input.Press && e.Code == input.KeyEscape && e.Modifiers == 0
}

// reaches reports whether b may act on e: it is in the layer that keys go to, or above it.
// While a layer is open, Escape is for that alone.
func (r *Root) reaches(e input.Key, b *Base) bool {
	if r.escapes(e) {
		return r.level(b) == len(r.layers)-1
	}
	return r.level(b) >= r.level(r.keyTarget())
}

// A downKey is a key that is down, whether or not its Press was handled.
type downKey struct {
	code     input.KeyCode
	scancode int
	muted    bool
}

// muteKeys keeps the keys that are down from acting on what has just got the focus.
func (r *Root) muteKeys() {
	for i := range r.down {
		r.down[i].muted = true
	}
	r.muteText = r.inKeyPress
}

// muted keeps track of the keys, and reports whether e comes of one that is muted.
func (r *Root) muted(event input.Event) bool {
	muteText := r.muteText
	r.muteText = false
	switch e := event.(type) {
	case input.Text:
		return muteText
	case input.Key:
		i := slices.IndexFunc(r.down, func(k downKey) bool { return k.scancode == e.Scancode && (k.scancode != 0 || k.code == e.Code) })
		muted := i >= 0 && r.down[i].muted
		if e.Repeat {
			r.muteText = muted
			return muted
		}
		if i >= 0 {
			r.down = slices.Delete(r.down, i, i+1)
		}
		if e.Kind == input.Press {
			r.down = append(r.down, downKey{code: e.Code, scancode: e.Scancode})
			return false
		}
		return muted && r.heldKeyOf(e) < 0
	}
	return false
}

// pointable reports whether the pointer can work what is in b, a child of the top:
// it is the top layer, or a popup under its open submenus.
func (r *Root) pointable(b *Base) bool {
	return !slices.ContainsFunc(r.layers[r.level(b)+1:], func(l *Layer) bool { return !l.config.Submenu })
}

// dismiss closes the popups that a press at p is outside of, and reports whether there were any.
func (r *Root) dismiss(p Point) bool {
	if l := r.topLayer(); l == nil || l.modal {
		return false
	}
	under := &r.top
	if path := r.hitAny(nil, p); len(path) > 0 {
		under = path[0]
	}
	if i := r.level(under); i >= 0 && !r.layers[i].modal && r.pointable(under) {
		return false
	}
	r.setPointing(true)
	r.closePopupsOver(under)
	return true
}

// focusFirst gives the focus to the first view of l that takes it, if there is one.
func (r *Root) focusFirst(l *Layer) {
	sheet := &l.sheet.Base
	for b := sheet.following(); b != sheet && b.within(sheet); b = b.following() {
		if b.focusable && r.usable(b) {
			r.tabTo(b)
			return
		}
	}
}
