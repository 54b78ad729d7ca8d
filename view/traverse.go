package view

import (
	"image"

	"github.com/uiloop/uiloop/choreographer"
)

// layoutPasses is how often one traversal lays out: once, and once more for
// requests made meanwhile.
const layoutPasses = 2

// frameState is the part of a Root that a traversal uses.
type frameState struct {
	image      *image.RGBA                        // nil until the first traversal
	lend       func(size image.Point) *image.RGBA // may be nil; see seam.Lend
	canvas     Canvas
	damage     region
	allDamaged bool // there is no need to track more
	shift      shift
	probe      probe
	changed    region   // what the latest traversal presented
	overlay    *overlay // nil while it is off

	binding    *Base                  // the row that a list is binding, or nil
	overScene  func()                 // nil unless the root is transparent; see seam.Overlay
	unbarred   choreographer.Callback // the traversal of such a root
	scheduled  bool
	traversing bool
	drawing    bool
	broken     bool   // the latest traversal ended in a panic, so no cache is trusted
	watcher    func() // nil unless a screen reader listens
}

// schedule asks for a traversal. One that is under way asks for the next as it ends.
func (r *Root) schedule() {
	r.redescribe()
	if r.traversing || r.closed {
		return
	}
	was := r.scheduled
	if r.scheduled = true; r.overScene == nil {
		r.traverser.Schedule()
		return
	}
	if !was { // with no barrier, or a score that changes in every step would hold the program's messages to the frame rate
		r.unbarred = r.frames.Post(choreographer.Traversal, r.traverse)
	}
	r.overScene()
}

func (r *Root) unschedule() {
	r.traverser.Unschedule()
	r.unbarred.Cancel()
}

func (r *Root) damageEverything() {
	r.damage, r.shift, r.allDamaged = region{}, shift{}, true
	r.schedule()
}

func (r *Root) redoEverything() {
	r.top.relayoutAll(r.scale)
	r.damageEverything()
}

func (r *Root) traverse(choreographer.Frame) {
	finished := false
	r.scheduled, r.traversing = false, true
	defer func() { r.endTraversal(finished) }()
	if r.broken {
		r.redoEverything()
	}
	if !r.top.frame.Empty() {
		for range layoutPasses {
			r.layout()
			r.refreshHover()
			if !r.top.wantsLayout() {
				break
			}
		}
		r.draw()
		r.notify()
	}
	finished = true
}

func (r *Root) endTraversal(finished bool) {
	r.traversing, r.drawing = false, false
	r.popStack(0)
	if finished {
		r.broken = false
		if !r.top.frame.Empty() && (r.top.wantsLayout() || r.reveal.view != nil || r.allDamaged || r.damage.n > 0) {
			r.schedule()
		}
		return
	}
	// After a panic there is one more try, which puts up no barrier until its
	// frame. If that fails too, the tree waits for its next change.
	if !r.broken {
		r.frames.Post(choreographer.Animation, func(choreographer.Frame) { r.schedule() })
	}
	r.broken, r.allDamaged = true, false
	r.resumeLater()
}

// layout makes one pass.
func (r *Root) layout() {
	defer r.unhold(r.hold())
	r.arrange()
	r.applyReveal()
	r.followAnchors()
}

func (r *Root) arrange() {
	if r.top.wantsLayout() {
		r.top.measure(Tight(r.top.rect.Size()))
		r.top.arrange()
	}
}

// draw brings the image up to date, and presents what has changed.
func (r *Root) draw() {
	defer r.unhold(r.hold())
	r.drawing, r.changed = true, region{}
	overlay := r.overlay
	overlay.erase(r)
	r.changed.add(r.applyShift())
	if r.allDamaged {
		r.fitImage()
		r.damage = region{}
		r.damage.add(r.image.Rect)
	}
	// What is invalidated from here on is for the next frame.
	damage := r.damage
	r.damage, r.allDamaged = region{}, false
	for _, px := range damage.list() {
		r.paint(px, nil)
		r.changed.add(px)
	}
	overlay.draw(r, &damage)
	if r.changed.n > 0 && r.host.Present != nil && !r.closed {
		r.host.Present(r.image, r.changed.list())
	}
}

// fitImage gives the image the window's size. Dragging a window's corner does
// so in every frame, so the memory is kept unless it is far too much.
func (r *Root) fitImage() {
	frame := r.top.frame
	if r.image != nil && r.image.Rect == frame {
		return
	}
	r.changed = region{}
	if r.lend != nil {
		if lent := r.lend(frame.Max); lent != nil {
			r.image, r.canvas.bgra = lent, true
			return
		}
	}
	if r.canvas.bgra {
		r.image, r.canvas.bgra = nil, false
	}
	var pix []byte
	switch n := 4 * area(frame); {
	case r.image == nil:
		pix = make([]byte, n)
	case n > cap(r.image.Pix) || n < cap(r.image.Pix)/2:
		pix = make([]byte, n, n+n/4)
	default:
		pix = r.image.Pix[:n]
	}
	r.image = &image.RGBA{Pix: pix, Stride: 4 * frame.Dx(), Rect: frame}
}

// giveBack lets go of pixels that were lent. A traversal that is under way goes on in others.
func (r *Root) giveBack() {
	if r.lend = nil; r.canvas.bgra && r.traversing {
		r.image = image.NewRGBA(r.image.Rect)
		r.canvas.image = r.image
	}
}
