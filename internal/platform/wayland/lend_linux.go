package wayland

import "image"

// Lend returns a buffer that the compositor is not reading. If that is not the one that was
// lent last and its pixels are to be kept, it first copies the parts in which the two differ.
func (w *window) Lend(size image.Point, keep bool) *image.RGBA {
	last := w.lentBuffer
	b := last
	if b == nil || b.busy {
		b = w.spare(nil)
	}
	w.takeBack()
	if b == nil || keep && last == nil || size != w.State().Pixels || !w.display.registry.shm.valid() {
		return nil
	}
	if b.size != size && w.allocate(b, size) != nil {
		return nil // Present tries again, and reports the error
	}
	stride := 4 * size.X
	if r := b.stale.Intersect(image.Rectangle{Max: size}); keep && b != last {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			from, to := y*stride+4*r.Min.X, y*stride+4*r.Max.X
			copy(b.pix[from:to], last.pix[from:to])
		}
	}
	b.stale = image.Rectangle{}
	w.lentBuffer, w.lent = b, image.RGBA{Pix: b.pix, Stride: stride, Rect: image.Rectangle{Max: size}}
	return &w.lent
}

// takeBack empties the lent image, so that the borrower cannot reach its memory.
func (w *window) takeBack() { w.lentBuffer, w.lent = nil, image.RGBA{} }
