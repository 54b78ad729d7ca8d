package sdlloop_test

import (
	"context"
	"log"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/sdlloop"
)

// A scene is the part of a program that the move leaves as it was.
type scene struct{ moving bool }

func (*scene) handle(sdl.Event) {}
func (*scene) draw(time.Time)   {}

func run(ctx context.Context, window *sdl.Window, scene *scene) error {
	loop, err := sdlloop.New(window, sdlloop.Config{
		OnEvent: scene.handle,
		Draw:    func(f choreographer.Frame) (more bool) { scene.draw(f.Time); return scene.moving },
	})
	if err != nil {
		return err
	}
	return loop.Run(ctx)
}

func Example() {
	if err := sdl.Init(sdl.INIT_VIDEO); err != nil {
		log.Fatal(err)
	}
	defer sdl.Quit()
	window, err := sdl.CreateWindow("Example", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, 320, 240, 0)
	if err == nil {
		err = run(context.Background(), window, new(scene))
	}
	if err != nil {
		log.Print(err)
	}
}
