package platform

/*
#include <stddef.h>
#include <stdint.h>

typedef uint32_t four_pixels __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint32_t one_pixel __attribute__((aligned(1), may_alias));

#define SWAP_RED_AND_BLUE(p) (((p) & 0xff00ff00) | ((p) >> 16 & 0xff) | ((p) & 0xff) << 16)

static void swap_rows(uint8_t *to, size_t to_stride, const uint8_t *from, size_t from_stride, int w, int h) {
	for (; h > 0; h--, to += to_stride, from += from_stride) {
		const uint8_t *in = from;
		uint8_t *out = to;
		int left = w;
		for (; left >= 4; left -= 4, in += 16, out += 16) {
			*(four_pixels *)out = SWAP_RED_AND_BLUE(*(const four_pixels *)in);
		}
		for (; left > 0; left--, in += 4, out += 4) {
			*(one_pixel *)out = SWAP_RED_AND_BLUE(*(const one_pixel *)in);
		}
	}
}
*/
import "C"

import (
	"image"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
)

// CopyBGRA copies r, which is not empty, to the same place in pixels whose bytes
// are B, G, R, A. SDL_ConvertPixels would go byte by byte.
func CopyBGRA(to []byte, stride int, from *image.RGBA, r image.Rectangle) {
	_ = to[(r.Max.Y-1)*stride+4*r.Max.X-1]
	C.swap_rows((*C.uint8_t)(&to[r.Min.Y*stride+4*r.Min.X]), C.size_t(stride),
		(*C.uint8_t)(&from.Pix[from.PixOffset(r.Min.X, r.Min.Y)]), C.size_t(from.Stride), C.int(r.Dx()), C.int(r.Dy()))
}

func copyToSurface(to *sdl.Surface, from *image.RGBA, r image.Rectangle) error {
	pix, stride, format := to.Pixels(), int(to.Pitch), to.Format.Format
	if sdl.BYTEORDER == sdl.LIL_ENDIAN && (format == sdl.PIXELFORMAT_RGB888 || format == sdl.PIXELFORMAT_ARGB8888) {
		CopyBGRA(pix, stride, from, r)
		return nil
	}
	return sdl.ConvertPixels(int32(r.Dx()), int32(r.Dy()),
		uint32(sdl.PIXELFORMAT_RGBA32), unsafe.Pointer(&from.Pix[from.PixOffset(r.Min.X, r.Min.Y)]), from.Stride,
		format, unsafe.Pointer(&pix[r.Min.Y*stride+r.Min.X*to.BytesPerPixel()]), stride)
}
