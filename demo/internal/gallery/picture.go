package gallery

import (
	"image"
	"image/color"
	"math"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func picture() view.View {
	img := widget.NewImage(dusk(616, 280))
	img.SetName("Hills under a setting sun")
	return filled("Image", "Any image.Image, scaled smoothly.", img)
}

// dusk paints hills under a setting sun, with rounded corners.
func dusk(width, height int) image.Image {
	rgb := func(r, g, b uint8) color.NRGBA { return color.NRGBA{R: r, G: g, B: b, A: 0xff} }
	hills := [...]color.NRGBA{rgb(0x8f, 0x62, 0xb8), rgb(0x55, 0x48, 0xa6), rgb(0x28, 0x2c, 0x6e)}
	img, w, h := image.NewNRGBA(image.Rect(0, 0, width, height)), float64(width), float64(height)
	for px := range width {
		x := float64(px) + 0.5
		var ridges [len(hills)]float64
		for i := range ridges {
			n := float64(i)
			ridges[i] = h * (0.58 + 0.13*n + 0.07*math.Sin(x/w*(7-n)+2*n) + 0.025*math.Sin(x/w*17+n))
		}
		for py := range height {
			// Mixing by the distance to an edge, in pixels, smooths that edge.
			y := float64(py) + 0.5
			c := view.Mix(rgb(0x4a, 0x6a, 0xe8), rgb(0xff, 0xb0, 0x8a), float32(y/h*1.6))
			c = view.Mix(c, rgb(0xff, 0xf1, 0xcf), float32(h*0.17-math.Hypot(x-w*0.68, y-h*0.46)))
			for i, ridge := range ridges {
				if y > ridge {
					c = view.Mix(c, hills[i], float32(y-ridge))
				}
			}
			const radius = 12
			corner := math.Hypot(max(0, radius-min(x, w-x)), max(0, radius-min(y, h-y)))
			c.A = uint8(0xff * max(0, min(radius+0.5-corner, 1)))
			img.SetNRGBA(px, py, c)
		}
	}
	return img
}
