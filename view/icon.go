package view

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"golang.org/x/exp/shiny/iconvg"
)

// NewIconBitmap draws an icon in the IconVG format into a square Bitmap, whose side is in
// pixels. The first colour of the icon's palette, which is the only one that most icons
// use, becomes ink. It is safe from any goroutine. For our controls, use widget.Icon.
func NewIconBitmap(iconVG []byte, side int, ink color.NRGBA) (*Bitmap, error) {
	if side < 1 || side > MaxPixels {
		return nil, fmt.Errorf("view: an icon's side may be 1 to %d pixels, not %d", MaxPixels, side)
	}
	img, err := renderIcon(iconVG, side, ink)
	if err != nil {
		return nil, fmt.Errorf("view: not a valid IconVG icon: %w", err)
	}
	return &Bitmap{source: img, scaled: img}, nil
}

// renderIcon draws an icon in the middle of a square.
func renderIcon(data []byte, side int, ink color.NRGBA) (img *image.RGBA, err error) {
	defer func() {
		if v := recover(); v != nil { // the rasterizer trusts the coordinates
			err = fmt.Errorf("it cannot be drawn: %v", v)
		}
	}()
	m, err := iconvg.DecodeMetadata(data)
	if err != nil {
		return nil, err
	}
	w, h := m.ViewBox.AspectRatio()
	if !(w > 0 && h > 0) {
		return nil, errors.New("its view box is empty")
	}
	m.Palette[0] = color.RGBAModel.Convert(ink).(color.RGBA)
	pixels := func(length float32) int { return max(1, int(float32(side)*length/max(w, h))) }
	size := image.Pt(pixels(w), pixels(h))
	picture := image.NewRGBA(image.Rectangle{Max: size})
	var z iconvg.Rasterizer
	z.SetDstImage(picture, picture.Rect, draw.Over)
	if err := iconvg.Decode(&z, data, &iconvg.DecodeOptions{Palette: &m.Palette}); err != nil {
		return nil, err
	}
	img = image.NewRGBA(image.Rect(0, 0, side, side))
	draw.Draw(img, picture.Rect.Add(img.Rect.Max.Sub(size).Div(2)), picture, image.Point{}, draw.Src)
	return img, nil
}
