package raster

// The innermost loops, in plain Go. Where there is assembly, it gives the same bytes.
// Each paints h rows of w pixels, neither of them 0. Strides count elements.

func fillRowsGo(dst []uint32, stride, w, h int, p uint32) {
	first := dst[:w]
	n := min(w, 16)
	for i := range first[:n] {
		first[i] = p
	}
	for ; n < w; n *= 2 {
		copy(first[n:], first[:n])
	}
	for y := 1; y < h; y++ {
		copy(dst[y*stride:], first)
	}
}

// maskRowsGo blends the opaque p into each pixel, by alpha and its cover.
func maskRowsGo(dst []uint32, stride int, cover []byte, coverStride, w, h int, p uint32, alpha uint8) {
	src := spread(p)
	for y := range h {
		in := cover[y*coverStride:][:w]
		out := dst[y*stride:][:w]
		// Blending a pixel by nothing costs less than a mispredicted branch.
		if alpha == 0xff {
			for x, a := range in {
				out[x] = blend(out[x], src, uint64(a))
			}
			continue
		}
		for x, a := range in {
			out[x] = blend(out[x], src, scaleAlpha(uint64(a), uint64(alpha)))
		}
	}
}

// tintRowsGo blends the opaque p into each pixel by alpha.
func tintRowsGo(dst []uint32, stride, w, h int, p uint32, alpha uint8) {
	src := spread(p)
	from, to := uint32(0), blend(0, src, uint64(alpha))
	for y := range h {
		out := dst[y*stride:][:w]
		for x, d := range out {
			if d != from { // most pixels are like their neighbours
				from, to = d, blend(d, src, uint64(alpha))
			}
			out[x] = to
		}
	}
}
