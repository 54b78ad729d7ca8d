package view

import (
	"errors"
	"fmt"
	"slices"

	"github.com/uiloop/uiloop/mainloop"
)

// A Layer is a view on a raised sheet over a [Root]'s content: a popup or a modal
// layer. What lies under it goes on with its timers, posts and animations.
//
// When it opens, the focus goes to the view in it that has asked for that, or else
// to the first that is focusable. When it closes, the focus goes back. Keys that are
// down at either moment do nothing more until they are pressed again.
//
// Its methods are for the loop thread only.
type Layer struct {
	root    *Root
	sheet   sheet // a child of root.top, and the parent of content
	content View
	anchor  View
	modal   bool
	config  PopupConfig

	returnTo *Base // gets the focus back; may be nil or gone
	placed   bool  // until then, an anchor that is out of sight is scrolled to
	closed   bool
}

// PopupConfig says where a popup goes. With the zero value that is under its anchor.
type PopupConfig struct {
	// At, if not nil, is the point of the anchor at which a corner of the popup goes.
	At *Point
	// Submenu puts the popup beside its anchor, and leaves the popup that holds the
	// anchor open to the pointer.
	Submenu bool
	// OnClose is called exactly once, when the popup has gone for any reason.
	OnClose func()
}

// OpenPopup shows content next to anchor, and keeps it there and inside the window.
// Where it does not fit it goes to the other side, or else is measured with the room
// that there is. What then does not fit is cut off, so put content that may be too
// tall in a widget.Scroll.
//
// Escape closes it, and so does a press outside it, which does nothing else. It also
// closes when the focus leaves the window or moves to a view under it, when a layer
// opens that is not anchored in it, and when anchor is detached, hidden, disabled or
// scrolled out of sight. If nothing in it takes the focus, that stays where it is.
//
// It is for the loop thread. It returns [ErrDetached] if anchor is, and another error
// if anchor can get no input or content is one that [AddChild] refuses.
func OpenPopup(anchor, content View, c PopupConfig) (*Layer, error) {
	if c.At != nil {
		c.At = new(*c.At)
	}
	return open(&Layer{anchor: anchor, content: content, config: c})
}

// OpenModal shows content in the middle of over's window, and dims the rest, which
// gets no input, shortcuts included. It goes on top of any other modal layer.
// Content that may be too tall for the window belongs in a widget.Scroll.
// Escape closes it, unless a view in it takes that key, and so does detaching over.
// If onClose is not nil it is called exactly once, when the layer has gone.
//
// It is for the loop thread. It returns [ErrDetached] if over is, and another error
// if content is one that [AddChild] refuses.
func OpenModal(over, content View, onClose func()) (*Layer, error) {
	return open(&Layer{anchor: over, content: content, modal: true, config: PopupConfig{OnClose: onClose}})
}

func open(l *Layer) (*Layer, error) {
	if isNil(l.anchor) {
		return nil, errors.New("view: cannot open a layer over a nil view")
	}
	anchor := l.anchor.base()
	r := anchor.enter()
	switch {
	case r == nil:
		return nil, ErrDetached
	case r.closed:
		return nil, fmt.Errorf("view: cannot open a layer: %w", mainloop.ErrClosed)
	case !l.modal && !r.usable(anchor):
		return nil, fmt.Errorf("view: cannot open a popup at a %T that is hidden, disabled or under a modal layer", l.anchor)
	}
	if err := l.sheet.canAdopt(l.content); err != nil {
		return nil, err
	}
	l.root, l.sheet.layer = r, l
	AddChild(&l.sheet, l.content)

	defer r.notify()
	defer r.unhold(r.hold())
	r.closePopupsOver(anchor)
	if l.returnTo = r.focus; r.focus == nil {
		l.returnTo = r.tabFrom
	}
	r.layers = append(r.layers, l)
	r.top.adopt(&l.sheet, nil)
	r.revoke()
	if !l.closed && !r.focus.within(&l.sheet.Base) {
		r.focusFirst(l)
	}
	if l.modal || r.focus != l.returnTo {
		r.muteKeys()
	}
	return l, nil
}

// Content returns the view that the layer shows.
func (l *Layer) Content() View { return l.content }

// Anchor returns the view that the layer was opened at or over.
func (l *Layer) Anchor() View { return l.anchor }

// Modal reports whether [OpenModal] made the layer.
func (l *Layer) Modal() bool { return l.modal }

// Close removes the layer, after those that are anchored in it. Its content is
// then free to be used again. It may be called more than once, and on a nil Layer.
// Inside an event handler, OnClose follows when that has returned.
func (l *Layer) Close() {
	if l == nil || l.root == nil {
		return
	}
	r := l.root
	if r.checkThread(); l.closed {
		return
	}
	l.closed = true
	defer r.notify()
	defer r.unhold(r.hold())
	for _, above := range slices.Backward(r.Layers()) {
		if above.anchor.base().within(&l.sheet.Base) {
			above.Close()
		}
	}
	l.leave()
	r.top.disown(&l.sheet.Base)
	l.sheet.disown(l.content.base())
	if l.config.OnClose != nil {
		r.notices = append(r.notices, notice{call: l.config.OnClose})
	}
}

// leave takes the layer off the stack, and gives the focus back.
func (l *Layer) leave() {
	r, sheet, back := l.root, &l.sheet.Base, l.returnTo
	i := slices.Index(r.layers, l)
	r.layers, l.returnTo = slices.Delete(r.layers, i, i+1), nil
	if i < len(r.layers) {
		if above := r.layers[i]; above.returnTo == nil || above.returnTo.within(sheet) {
			above.returnTo = back
		}
		return
	}
	if r.focus != nil && !r.focus.within(sheet) {
		return
	}
	r.muteKeys()
	if back != nil && r.usable(back) {
		r.setFocus(back)
		return
	}
	r.setFocus(nil)
	if back != nil && back.root.Load() == r {
		r.tabFrom = back
	} else if i > 0 {
		r.focusFirst(r.layers[i-1])
	}
}

// Layers returns the layers that are open, the lowest first.
func (r *Root) Layers() []*Layer {
	r.checkThread()
	return slices.Clone(r.layers)
}

// content returns the view under the layers, or nil.
func (r *Root) content() *Base {
	if b := r.top.first; b != nil && !b.isSheet() {
		return b
	}
	return nil
}

// topLayer returns nil if none is open.
func (r *Root) topLayer() *Layer {
	if len(r.layers) == 0 {
		return nil
	}
	return r.layers[len(r.layers)-1]
}

// level returns the index of the layer that holds b, or -1 if none does.
func (r *Root) level(b *Base) int {
	return slices.IndexFunc(r.layers, func(l *Layer) bool { return b.within(&l.sheet.Base) })
}

// covered reports whether a modal layer lies over b.
func (r *Root) covered(b *Base) bool {
	return slices.ContainsFunc(r.layers[r.level(b)+1:], (*Layer).Modal)
}

// popupsOver returns the popups at the top of the stack, down to the layer that holds b.
func (r *Root) popupsOver(b *Base) (popups []*Layer) {
	for _, l := range slices.Backward(r.layers[r.level(b)+1:]) {
		if l.modal {
			break
		}
		popups = append(popups, l)
	}
	return popups
}

func (r *Root) closePopupsOver(b *Base) {
	for _, l := range r.popupsOver(b) {
		l.Close()
	}
}

// closeSoon is Close for the moments at which no user code may run.
func (l *Layer) closeSoon() { l.root.notices = append(l.root.notices, notice{call: l.Close}) }

// revokeLayers closes the layers whose anchors have gone.
func (r *Root) revokeLayers() {
	for _, l := range slices.Backward(r.layers) {
		if a := l.anchor.base(); a.root.Load() != r || !l.modal && a.outermost((*Base).shut) != nil {
			l.closeSoon()
		}
	}
}
