package x11

// #include "x11.h"
import "C"

import (
	"encoding/binary"
	"fmt"
	"image"
	"math/bits"
	"unsafe"

	"github.com/uiloop/uiloop/internal/platform"
)

func (w *window) Lend(size image.Point, keep bool) *image.RGBA {
	if keep {
		return w.lent
	}
	if w.takeBack(); !w.fitCanvas(size) || !w.format().isBGRA() {
		return nil
	}
	w.lent = &image.RGBA{Pix: w.pixels(), Stride: int(w.canvas.image.bytes_per_line), Rect: image.Rectangle{Max: size}}
	return w.lent
}

// takeBack empties the lent image, so that the borrower cannot reach its memory.
func (w *window) takeBack() {
	if w.lent != nil {
		*w.lent, w.lent = image.RGBA{}, nil
	}
}

func (w *window) Present(img *image.RGBA, damage []image.Rectangle) error {
	size, own := img.Rect.Max, img == w.lent
	if whole := [...]image.Rectangle{img.Rect}; !own && (w.canvas == nil || size != image.Pt(int(w.canvas.image.width), int(w.canvas.image.height))) {
		if w.takeBack(); !w.fitCanvas(size) {
			return w.canvasError(size)
		}
		damage = whole[:]
	}
	format := w.format()
	if format.masks[0] == 0 {
		return w.GenericWindow.Present(img, damage) // a screen with a palette
	}
	w.rects = w.rects[:0]
	for _, r := range damage {
		if r = r.Intersect(img.Rect); !r.Empty() {
			if !own {
				format.copy(w.pixels(), int(w.canvas.image.bytes_per_line), img, r)
			}
			w.rects = append(w.rects, C.SDL_Rect{x: C.int(r.Min.X), y: C.int(r.Min.Y), w: C.int(r.Dx()), h: C.int(r.Dy())})
		}
	}
	if len(w.rects) > 0 {
		C.ux_canvas_put(w.canvas, w.xid, &w.rects[0], C.int(len(w.rects)))
	}
	return nil
}

// fitCanvas reports whether it could give the canvas this size.
func (w *window) fitCanvas(size image.Point) bool {
	if w.canvas == nil || !C.ux_canvas_reshape(w.canvas, C.int(size.X), C.int(size.Y)) {
		w.freeCanvas()
		w.canvas = C.ux_canvas_new(w.xid, C.int(size.X), C.int(size.Y))
	}
	return w.canvas != nil
}

func (w *window) pixels() []byte {
	to := w.canvas.image
	return unsafe.Slice((*byte)(unsafe.Pointer(to.data)), int(to.bytes_per_line)*int(to.height))
}

func (w *window) format() pixelFormat {
	to := w.canvas.image
	return pixelFormat{int(to.bits_per_pixel) / 8, [3]uint32{uint32(to.red_mask), uint32(to.green_mask), uint32(to.blue_mask)}}
}

// canvasError is nil for a window that has been destroyed: a notice is on its way.
func (w *window) canvasError(size image.Point) error {
	if !C.ux_state_of(w.xid).viewable {
		return nil
	}
	return fmt.Errorf("no memory for %dx%d pixels", size.X, size.Y)
}

func (w *window) freeCanvas() {
	if w.takeBack(); w.canvas != nil {
		C.ux_canvas_free(w.canvas)
		w.canvas = nil
	}
}

// A pixelFormat says where red, green and blue are in a pixel of some bytes.
type pixelFormat struct {
	bytes int
	masks [3]uint32
}

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

func (f pixelFormat) isBGRA() bool {
	return littleEndian && f == pixelFormat{4, [3]uint32{0xff0000, 0xff00, 0xff}}
}

func (f pixelFormat) copy(to []byte, stride int, from *image.RGBA, r image.Rectangle) {
	if f.isBGRA() {
		platform.CopyBGRA(to, stride, from, r)
		return
	}
	var levels [3][256]uint32
	for i, mask := range f.masks {
		shift := bits.TrailingZeros32(mask)
		for v := range uint32(256) {
			levels[i][v] = (v*(mask>>shift) + 127) / 255 << shift
		}
	}
	opaque, first := ^(f.masks[0] | f.masks[1] | f.masks[2]), 0
	if !littleEndian {
		first = 4 - f.bytes
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		in, out := from.Pix[from.PixOffset(r.Min.X, y):], to[y*stride+r.Min.X*f.bytes:]
		for x := range r.Dx() {
			var pixel [4]byte
			binary.NativeEndian.PutUint32(pixel[:], opaque|levels[0][in[4*x]]|levels[1][in[4*x+1]]|levels[2][in[4*x+2]])
			copy(out[x*f.bytes:], pixel[first:first+f.bytes])
		}
	}
}
