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

	returnTo *Base     // gets the focus back; may be nil or detached
	tabFrom  tabOrigin // where Tab starts if returnTo cannot have it
	placed   bool      // until then, an anchor that is out of sight is scrolled to
	closed   bool
}

// PopupConfig says where a popup goes. With the zero value that is under its anchor.
type PopupConfig struct {
	// At, if not nil, is the point of the anchor at which a corner of the popup goes.
	At *Point
	// Submenu puts the popup beside its anchor, and leaves the popup that holds the
	// anchor open to the pointer.
	Submenu bool
	// Bar, if not nil, is a view that stays open to the pointer, as a menu bar does under its menus.
	// A press on it does not close the popup.
	Bar View
	// DragToClick lets one press of the mouse both open the popup and choose in it, as
	// in a menu. If the user drags onto the popup, or onto one above it, and releases
	// there, the view at that point gets a click. A view that handled the press gets a Cancel.
	DragToClick bool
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
	if heir := r.heirOf(anchor); l.modal && heir != anchor {
		l.anchor = heir.self
	}
	l.root, l.sheet.layer = r, l
	AddChild(&l.sheet, l.content)

	defer r.flush()
	r.asHandler(func() { r.layers.push(l) })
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
	if l == r.tooltip.layer {
		r.tooltip.dismiss()
		return
	}
	l.closed = true
	defer r.flush()
	r.deferred.block()
	defer r.deferred.unblock()
	for _, above := range slices.Backward(r.Layers()) {
		if above.anchor.base().within(&l.sheet.Base) {
			above.Close()
		}
	}
	r.layers.remove(l)
	r.top.disown(&l.sheet.Base)
	l.sheet.disown(l.content.base())
	if fn := l.config.OnClose; fn != nil {
		r.deferred.call(l.anchor.base(), func() { RunCallback(l.content, fn, fn) })
	}
}

// closeSoon is Close for the moments at which no user code may run.
func (l *Layer) closeSoon() { l.root.deferred.call(l.anchor.base(), l.Close) }

// inBar reports whether b is in the popup's [PopupConfig.Bar].
func (l *Layer) inBar(b *Base) bool { return !isNil(l.config.Bar) && b.within(l.config.Bar.base()) }

// setReturn has b get the focus when l closes.
func (l *Layer) setReturn(b *Base) { l.returnTo, l.tabFrom = b, tabOrigin{view: b} }
