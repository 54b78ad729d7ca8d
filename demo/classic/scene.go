package main

import (
	"errors"
	"math"
	"time"

	"github.com/veandco/go-sdl2/sdl"
)

const (
	width, height = 480, 240
	side          = 40  // of the square
	speed         = 200 // pixels a second
)

// scene is the part of the program that the move leaves as it was.
type scene struct {
	renderer *sdl.Renderer
	x, y     float64 // the square's centre
	moving   bool
	quit     bool
	drawn    time.Time // the last frame, or zero just after a start or a stop
}

func (s *scene) handle(event sdl.Event) {
	switch e := event.(type) {
	case *sdl.QuitEvent:
		s.quit = true
	case *sdl.MouseButtonEvent:
		s.x, s.y = float64(e.X), float64(e.Y)
	case *sdl.KeyboardEvent:
		if e.Type != sdl.KEYDOWN || e.Repeat != 0 {
			return
		}
		switch e.Keysym.Sym {
		case sdl.K_ESCAPE:
			s.quit = true
		case sdl.K_SPACE:
			s.moving, s.drawn = !s.moving, time.Time{}
		}
	}
}

func (s *scene) draw(now time.Time) error {
	if s.moving && !s.drawn.IsZero() {
		s.x = math.Mod(s.x+speed*now.Sub(s.drawn).Seconds(), width)
	}
	s.drawn = now
	r := s.renderer
	defer r.Present()
	return errors.Join(
		r.SetDrawColor(0x20, 0x24, 0x30, 0xff), r.Clear(),
		r.SetDrawColor(0xff, 0xa0, 0x20, 0xff), r.FillRect(&sdl.Rect{X: int32(s.x) - side/2, Y: int32(s.y) - side/2, W: side, H: side}),
	)
}
