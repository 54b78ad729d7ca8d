// Classic is a go-sdl2 program with its own renderer, moved from PollEvent and
// Delay onto a looper. It uses no views.
//
// The space bar starts and stops a square, a click moves it, and Escape quits.
// With -before it runs the loop that it had before the move.
package main

import (
	"flag"
	"log"

	"github.com/veandco/go-sdl2/sdl"
)

func main() {
	polling := flag.Bool("before", false, "poll and delay, as the program did before the move")
	flag.Parse()
	loop := after
	if *polling {
		loop = before
	}
	if err := run(loop); err != nil {
		log.Fatal(err)
	}
}

func run(loop func(*sdl.Window, *scene) error) error {
	if err := sdl.Init(sdl.INIT_VIDEO); err != nil {
		return err
	}
	window, err := sdl.CreateWindow("Classic", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, width, height, 0)
	if err != nil {
		return err
	}
	renderer, err := sdl.CreateRenderer(window, -1, 0) // no vsync: it would block the thread
	if err != nil {
		return err
	}
	if err := loop(window, &scene{renderer: renderer, x: side, y: height / 2}); err != nil {
		return err // the display may be gone, and then SDL must be left alone
	}
	sdl.Quit()
	return nil
}
