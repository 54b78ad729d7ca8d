package main

import (
	"time"

	"github.com/veandco/go-sdl2/sdl"
)

// before wakes sixty times a second, and an event waits for the next time.
func before(_ *sdl.Window, s *scene) error {
	for !s.quit {
		for e := sdl.PollEvent(); e != nil; e = sdl.PollEvent() {
			s.handle(e)
		}
		if err := s.draw(time.Now()); err != nil {
			return err
		}
		sdl.Delay(16)
	}
	return nil
}
