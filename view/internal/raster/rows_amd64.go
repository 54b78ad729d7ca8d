//go:build gc && !purego

package raster

// These use SSE2, which every amd64 has. They check no bounds.

//go:noescape
func fillRows(dst []uint32, stride, w, h int, p uint32)

//go:noescape
func maskRows(dst []uint32, stride int, cover []byte, coverStride, w, h int, p uint32, alpha uint8)

//go:noescape
func tintRows(dst []uint32, stride, w, h int, p uint32, alpha uint8)
