package main

import (
	"errors"

	"github.com/veandco/go-sdl2/sdl"
)

func (g *game) draw(r *sdl.Renderer) error {
	return errors.Join(
		r.SetDrawColor(0x10, 0x12, 0x18, 0xff), r.Clear(),
		r.SetDrawColor(0x20, 0x24, 0x30, 0xff), r.FillRect(&sdl.Rect{W: width, H: height}),
		r.SetDrawColor(0x60, 0xc0, 0xff, 0xff), r.FillRect(&sdl.Rect{X: int32(g.bat) - batWidth/2, Y: batTop, W: batWidth, H: 8}),
		r.SetDrawColor(0xff, 0xa0, 0x20, 0xff), r.FillRect(&sdl.Rect{X: int32(g.x) - ballSide/2, Y: int32(g.y) - ballSide/2, W: ballSide, H: ballSide}),
	)
}
