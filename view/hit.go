package view

import (
	"cmp"
	"image"
	"slices"
)

// ViewAt returns the innermost view that a press would reach at p, which is in the
// window's logical units. It returns nil if there is none.
func (r *Root) ViewAt(p Point) View {
	r.checkThread()
	if b := r.pointer.leafAt(p); b != nil && !b.isSheet() {
		return b.self
	}
	return nil
}

// leafAt returns the innermost view under at that can get input, or nil.
func (p *pointer) leafAt(at Point) *Base { return last(p.pathAt(nil, at)) }

// pathAt appends the views under at, the outermost first, up to the first that is
// disabled. It appends none where a layer keeps the pointer away.
func (p *pointer) pathAt(dst []*Base, at Point) []*Base {
	path, _ := p.pathAndLeafAt(dst, at)
	return path
}

// pathAndLeafAt is like pathAt, and also returns the innermost view, even if that is disabled.
func (p *pointer) pathAndLeafAt(dst []*Base, at Point) (path []*Base, leaf *Base) {
	path, leaf = p.pathIgnoringLayers(dst, at)
	if leaf != nil && !p.root.layers.admitsPointer(cmp.Or(last(path), leaf)) {
		return slices.Delete(path, 0, len(path)), nil
	}
	return path, leaf
}

func (p *pointer) pathIgnoringLayers(dst []*Base, at Point) (path []*Base, leaf *Base) {
	r := p.root
	px := pixelAt(at, r.scale)
	if !px.In(r.top.frame) {
		return dst, nil
	}
	r.asHandler(func() { dst, _ = p.hitChildren(dst, &r.top, px, at) })
	upTo := func(stops func(*Base) bool) {
		if i := slices.IndexFunc(dst, stops); i >= 0 {
			dst = slices.Delete(dst, i, len(dst))
		}
	}
	upTo(func(b *Base) bool { return b.root.Load() != r }) // a HitTest has removed it
	leaf = last(dst)
	upTo(func(b *Base) bool { return b.disabled })
	return dst, leaf
}

// hitChildren looks for the topmost child of b at px, in b's own pixels.
func (p *pointer) hitChildren(path []*Base, b *Base, px image.Point, at Point) (_ []*Base, found bool) {
	start := len(p.stack)
	defer func() { p.stack = slices.Delete(p.stack, start, len(p.stack)) }()
	p.stack = b.appendOverlapping(p.stack, image.Rectangle{px, px.Add(image.Pt(1, 1))})
	for i := len(p.stack) - 1; i >= start; i-- {
		c := p.stack[i]
		if c.hidden || c.parent != b || p.root.tooltip.isSheet(c) {
			continue
		}
		if path, found = p.hitChildren(append(path, c), c, px.Sub(c.frame.Min), at); found {
			return path, true
		}
		if p.hits(c, at) {
			return path, true
		}
		path = slices.Delete(path, len(path)-1, len(path))
	}
	return path, false
}

// hits reports whether at, which is within b's bounds, is a part of b.
func (p *pointer) hits(b *Base, at Point) (hit bool) {
	v, ok := b.self.(HitTester)
	if !ok {
		return true
	}
	p.root.runMethod(b, methodHitTest, func() { hit = v.HitTest(p.root.toLocal(b, at)) })
	return hit
}

func last(path []*Base) *Base {
	if len(path) == 0 {
		return nil
	}
	return path[len(path)-1]
}
