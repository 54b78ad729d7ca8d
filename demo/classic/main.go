// Classic is a small go-sdl2 game with its own renderer, on sdlloop: a fixed
// step, and a pause menu of views over the scene.
//
// The arrows move the bat, and Escape or the space bar pauses. With -before it
// runs the loop that such a game would otherwise have, with no menu.
package main

import (
	"context"
	"errors"
	"flag"
	"log"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/sdlview"
)

func main() {
	polling := flag.Bool("before", false, "poll and delay, as a plain go-sdl2 program does")
	flag.Parse()
	loop := play
	if *polling {
		loop = before
	}
	if err := run(loop); err != nil {
		log.Fatal(err)
	}
}

func run(loop func(*sdl.Window, *sdl.Renderer) error) error {
	if err := sdl.Init(sdl.INIT_VIDEO); err != nil {
		return err
	}
	defer sdl.Quit()
	window, err := sdl.CreateWindow("Classic", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, width, height, sdl.WINDOW_RESIZABLE|sdl.WINDOW_ALLOW_HIGHDPI)
	if err != nil {
		return err
	}
	defer func() { _ = window.Destroy() }()
	renderer, err := sdl.CreateRenderer(window, -1, 0)
	if err != nil {
		return err
	}
	defer func() { _ = renderer.Destroy() }()
	if err := renderer.SetLogicalSize(width, height); err != nil {
		return err
	}
	return loop(window, renderer)
}

// A program is the game and its menu, on a loop.
type program struct {
	loop     *sdlloop.Loop
	window   *sdl.Window
	renderer *sdl.Renderer
	game     *game
	menu     *menu
	layer    *sdlview.Layer
}

func play(window *sdl.Window, renderer *sdl.Renderer) (err error) {
	p := &program{window: window, renderer: renderer}
	if p.loop, err = sdlloop.New(window, sdlloop.Config{OnEvent: p.handle, Draw: p.draw}); err != nil {
		return err
	}
	defer p.loop.Close()
	p.game = newGame(p.loop.KeyDown)
	p.menu = newMenu(p.game, func() { p.setPlaying(true) }, func() { p.loop.Exit(nil) })
	if p.layer, err = sdlview.New(p.loop, p.menu); err != nil {
		return err
	}
	p.layer.Root().SetTheme(view.DarkTheme())
	p.setPlaying(true)
	return p.loop.Run(context.Background())
}

func (p *program) setPlaying(on bool) {
	p.game.play(p.loop.Choreographer(), on)
	p.menu.follow(p.game)
	p.loop.Redraw()
}

func (p *program) handle(event sdl.Event) {
	switch e := event.(type) {
	case *sdl.KeyboardEvent:
		if e.Type == sdl.KEYDOWN && e.Repeat == 0 && (e.Keysym.Sym == sdl.K_ESCAPE || e.Keysym.Sym == sdl.K_SPACE) {
			p.setPlaying(!p.game.playing)
		}
	case *sdl.WindowEvent:
		if e.Event == sdl.WINDOWEVENT_MINIMIZED && p.window.GetFlags()&sdl.WINDOW_MINIMIZED != 0 {
			p.setPlaying(false)
		}
	}
}

func (p *program) draw(choreographer.Frame) (more bool) {
	p.menu.follow(p.game)
	if err := errors.Join(p.game.draw(p.renderer), p.layer.Draw(p.renderer)); err != nil {
		p.loop.Exit(err)
	}
	p.renderer.Present()
	return p.game.playing
}
