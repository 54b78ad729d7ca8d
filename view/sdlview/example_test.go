package sdlview_test

import (
	"context"
	"log"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view/sdlview"
	"github.com/uiloop/uiloop/view/widget"
)

func run(window *sdl.Window, renderer *sdl.Renderer) error {
	var layer *sdlview.Layer
	loop, err := sdlloop.New(window, sdlloop.Config{Draw: func(choreographer.Frame) (more bool) {
		drawScene(renderer)
		if err := layer.Draw(renderer); err != nil {
			log.Print(err)
		}
		renderer.Present()
		return false
	}})
	if err != nil {
		return err
	}
	defer loop.Close()
	quit := widget.NewButton("Quit", func() { loop.Exit(nil) })
	corner := widget.NewStack(quit)
	corner.SetAlign(quit, widget.AlignEnd, widget.AlignStart)
	if layer, err = sdlview.New(loop, corner); err != nil {
		return err
	}
	return loop.Run(context.Background())
}

func drawScene(r *sdl.Renderer) { _ = r.Clear() }

func Example() {
	window, renderer, err := sdl.CreateWindowAndRenderer(320, 240, 0)
	if err == nil {
		defer sdl.Quit()
		err = run(window, renderer)
	}
	if err != nil {
		log.Print(err)
	}
}
