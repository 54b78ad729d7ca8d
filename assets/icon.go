package assets

import (
	_ "embed" // for go:embed
	"image"
	"image/draw"
	"image/png"
	"strings"
)

//go:embed icon.png
var icon string

// Icon returns a new copy of the default window icon, 64 pixels square.
func Icon() *image.NRGBA {
	src, err := png.Decode(strings.NewReader(icon))
	if err != nil {
		panic("assets: the embedded icon is damaged: " + err.Error())
	}
	if img, ok := src.(*image.NRGBA); ok {
		return img
	}
	dst := image.NewNRGBA(src.Bounds())
	draw.Draw(dst, dst.Rect, src, image.Point{}, draw.Src)
	return dst
}
