package main

import (
	"time"

	"github.com/veandco/go-sdl2/sdl"
)

// before wakes sixty times a second whatever happens, and its game slows down with its frames.
func before(_ *sdl.Window, renderer *sdl.Renderer) error {
	keys := sdl.GetKeyboardState()
	g := newGame(func(key sdl.Scancode) bool { return keys[key] != 0 })
	for {
		for e := sdl.PollEvent(); e != nil; e = sdl.PollEvent() {
			if key, _ := e.(*sdl.KeyboardEvent); e.GetType() == sdl.QUIT || key != nil && key.Keysym.Sym == sdl.K_ESCAPE {
				return nil
			}
		}
		g.step(time.Now())
		g.step(time.Now())
		if err := g.draw(renderer); err != nil {
			return err
		}
		renderer.Present()
		sdl.Delay(16)
	}
}
