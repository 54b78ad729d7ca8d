package view

// Reveal scrolls a part of the view into sight after the next layout, by asking
// each ancestor that is a [Revealer].
func (b *Base) Reveal(part Rect) {
	if r := b.enter(); r != nil {
		r.traversal.requestReveal(reveal{view: b, part: part})
	}
}

// CancelReveal withdraws a request to reveal one of the view's descendants that is still
// waiting for the layout. A container calls it when the program scrolls it, so that the later call wins.
func (b *Base) CancelReveal() {
	if r := b.enter(); r != nil && r.traversal.reveal.view != b && r.traversal.reveal.view.within(b) {
		r.traversal.reveal = reveal{}
	}
}

// A reveal is a request to scroll something into sight. The latest wins.
type reveal struct {
	view  *Base
	part  Rect
	whole bool // the part is the view's bounds, which are not known before layout
}

func (t *traversal) requestReveal(v reveal) {
	for b := v.view.parent; b != nil; b = b.parent {
		if _, ok := b.self.(Revealer); ok {
			t.reveal = v
			t.schedule()
			return
		}
	}
}

func (t *traversal) applyReveal() {
	b, part := t.reveal.view, t.reveal.part
	if b != nil && t.reveal.whole {
		part = b.bounds()
	}
	t.reveal = reveal{}
	b.revealNow(part)
}

func (b *Base) revealNow(part Rect) {
	for b != nil && b.parent != nil {
		part, b = part.Add(b.rect.Min()), b.parent
		if v, ok := b.self.(Revealer); ok {
			part = v.Reveal(part)
		}
	}
}
