package view

import (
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
	if dst = p.pathIgnoringLayers(dst, at); len(dst) > 0 && !p.root.layers.admitsPointer(last(dst)) {
		return slices.Delete(dst, 0, len(dst))
	}
	return dst
}

func (p *pointer) pathIgnoringLayers(dst []*Base, at Point) []*Base {
	r := p.root
	px := pixelAt(at, r.scale)
	if !px.In(r.top.frame) {
		return dst
	}
	r.asHandler(func() { dst, _ = p.hitChildren(dst, &r.top, px, at) })
	if i := slices.IndexFunc(dst, func(b *Base) bool { return b.disabled || b.root.Load() != r }); i >= 0 {
		return slices.Delete(dst, i, len(dst))
	}
	return dst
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
		if v, ok := c.self.(HitTester); !ok || v.HitTest(p.root.toLocal(c, at)) {
			return path, true
		}
		path = slices.Delete(path, len(path)-1, len(path))
	}
	return path, false
}

func last(path []*Base) *Base {
	if len(path) == 0 {
		return nil
	}
	return path[len(path)-1]
}
