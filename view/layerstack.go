package view

import "slices"

// A layerStack is a root's open layers.
type layerStack struct {
	root *Root
	open []*Layer // the lowest first
}

// Layers returns the layers that are open, the lowest first. A tooltip that is showing is the last.
func (r *Root) Layers() []*Layer {
	r.checkThread()
	layers := slices.Clone(r.layers.open)
	if l := r.tooltip.layer; l != nil {
		layers = append(layers, l)
	}
	return layers
}

// top returns nil if no layer is open.
func (s *layerStack) top() *Layer {
	if len(s.open) == 0 {
		return nil
	}
	return s.open[len(s.open)-1]
}

// indexOf returns the index of the layer that b is in, or -1 for the root's content.
func (s *layerStack) indexOf(b *Base) int {
	return slices.IndexFunc(s.open, func(l *Layer) bool { return b.within(&l.sheet.Base) })
}

// above returns the layers that lie over b, the lowest first.
func (s *layerStack) above(b *Base) []*Layer { return s.open[s.indexOf(b)+1:] }

// blocks reports whether a modal layer lies over b.
func (s *layerStack) blocks(b *Base) bool { return slices.ContainsFunc(s.above(b), (*Layer).Modal) }

// admitsPointer reports whether the pointer can reach b: nothing lies over it but
// submenus, and popups in whose Bar it is.
func (s *layerStack) admitsPointer(b *Base) bool {
	return !slices.ContainsFunc(s.above(b), func(l *Layer) bool { return !l.config.Submenu && !l.inBar(b) })
}

// popupsOver returns the popups over b, from the top of the stack down to the first modal layer.
func (s *layerStack) popupsOver(b *Base) (popups []*Layer) {
	for _, l := range slices.Backward(s.above(b)) {
		if l.modal {
			break
		}
		popups = append(popups, l)
	}
	return popups
}

func (s *layerStack) closePopupsOver(b *Base) {
	for _, l := range s.popupsOver(b) {
		l.Close()
	}
}

// push puts l on top, and moves the focus into it.
func (s *layerStack) push(l *Layer) {
	r := s.root
	r.tooltip.dismiss()
	s.closePopupsOver(l.anchor.base())
	if l.returnTo, l.tabFrom = r.focus.view, r.focus.origin(); l.returnTo == nil && l.tabFrom.gapIn == nil {
		l.returnTo = l.tabFrom.view
	}
	s.open = append(s.open, l)
	r.top.adopt(&l.sheet, nil)
	r.revoke()
	if !l.closed && !r.focus.view.within(&l.sheet.Base) {
		r.focus.tabInto(l)
	}
	if l.modal || r.focus.view != l.returnTo {
		r.keyboard.mute()
	}
}

// remove takes l off the stack, and gives the focus back.
func (s *layerStack) remove(l *Layer) {
	r, sheet, back, from := s.root, &l.sheet.Base, l.returnTo, l.tabFrom
	i := slices.Index(s.open, l)
	s.open = slices.Delete(s.open, i, i+1)
	l.setReturn(nil)
	if i < len(s.open) {
		if above := s.open[i]; above.returnTo == nil || above.returnTo.within(sheet) {
			above.returnTo, above.tabFrom = back, from
		}
		return
	}
	if r.focus.view != nil && !r.focus.view.within(sheet) {
		return
	}
	r.keyboard.mute()
	if back != nil && r.usable(back) {
		r.focus.set(back)
		return
	}
	r.focus.set(nil)
	if r.focus.tabFrom = from; i > 0 && (from.view == nil || from.gapIn != nil) {
		r.focus.tabInto(s.open[i-1])
	}
}

// revoke closes the layers whose anchors have gone.
func (s *layerStack) revoke() {
	for _, l := range slices.Backward(s.open) {
		if a := l.anchor.base(); a.root.Load() != s.root || !l.modal && a.outermost((*Base).inert) != nil {
			l.closeSoon()
		}
	}
}

// followAnchors brings each layer to its anchor, once that has been laid out.
func (s *layerStack) followAnchors() {
	for i := 0; i < len(s.open); i++ {
		l := s.open[i]
		if a := l.anchor.base(); !l.modal && a.root.Load() == s.root {
			if !l.placed && a.outOfSight() {
				a.revealNow(a.bounds())
			}
			if l.placed = true; a.outOfSight() {
				l.closeSoon()
			}
		}
		l.place()
		s.root.traversal.arrange()
	}
	if l := s.root.tooltip.layer; l != nil {
		l.place()
		s.root.traversal.arrange()
	}
}

// noteMove has the popups that are anchored in b follow it, even if its move damaged nothing.
func (s *layerStack) noteMove(b *Base) {
	for _, l := range s.open {
		if !l.modal && l.anchor.base().within(b) {
			s.root.traversal.schedule()
		}
	}
}
