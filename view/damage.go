package view

import "image"

// Invalidate has the view drawn again in the next traversal. Any number of
// calls give one sync barrier and one traversal, and none if nothing of the view
// is in sight.
func (b *Base) Invalidate() {
	b.enter()
	b.damageAll()
}

// InvalidateRect is like [Base.Invalidate] for a part of the view.
func (b *Base) InvalidateRect(r Rect) {
	if root := b.enter(); root != nil {
		// A pixel more on each side covers anti-aliasing and rounding.
		b.damage(r.snap(root.scale).Inset(-1))
	}
}

func (b *Base) damageAll() { b.damage(image.Rectangle{Max: b.frame.Size()}) }

// damage marks a rectangle of the view's own pixels.
func (b *Base) damage(px image.Rectangle) {
	r := b.root.Load()
	if r.descriptionChanged(); r == nil || r.painter.allDamaged {
		return
	}
	if px = b.onScreen(px); px.Empty() {
		return
	}
	p := &r.painter
	p.damage.add(px)
	// A view that stays put over or under shifted views gets copied along with them.
	if s := &p.shift; s.view != nil && !b.parent.within(s.view) {
		p.damage.add(s.carry(px, s.by))
	}
	r.traversal.schedule()
}

// onScreen returns the part of the window in which px, of the view's own pixels, shows.
func (b *Base) onScreen(px image.Rectangle) image.Rectangle {
	for v := b; v != nil; v = v.parent {
		if px = px.Add(v.frame.Min).Intersect(v.frame); v.hidden || px.Empty() {
			return image.Rectangle{}
		}
	}
	return px
}

// A region is a small set of rectangles, which may overlap. It covers at least
// all that was added to it.
type region struct {
	n     int
	rects [16]image.Rectangle
}

// mergeWaste is how many needless pixels cost less than one more walk of the tree.
const mergeWaste = 1024

func (g *region) list() []image.Rectangle { return g.rects[:g.n] }

func (g *region) add(r image.Rectangle) {
	if r.Empty() {
		return
	}
	for g.n > 0 {
		best, least := 0, 0
		for i, o := range g.list() {
			waste := area(r.Union(o)) - area(r) - area(o) + area(r.Intersect(o))
			if i == 0 || waste < least {
				best, least = i, waste
			}
		}
		if least > mergeWaste && g.n < len(g.rects) {
			break
		}
		r = r.Union(g.rects[best])
		g.n--
		g.rects[best] = g.rects[g.n]
	}
	g.rects[g.n] = r
	g.n++
}

func (g *region) covers(r image.Rectangle) bool {
	for _, o := range g.list() {
		if r.In(o) {
			return true
		}
	}
	return false
}

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

// edges returns four strips of width w that line the inside of r.
func edges(r image.Rectangle, w int) [4]image.Rectangle {
	in := r.Inset(w)
	return [4]image.Rectangle{
		image.Rect(r.Min.X, r.Min.Y, r.Max.X, in.Min.Y),
		image.Rect(r.Min.X, in.Max.Y, r.Max.X, r.Max.Y),
		image.Rect(r.Min.X, in.Min.Y, in.Min.X, in.Max.Y),
		image.Rect(in.Max.X, in.Min.Y, r.Max.X, in.Max.Y),
	}
}
