package e2e

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"os"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view/sdlview"
	"github.com/uiloop/uiloop/view/widget"
)

// The layer of a game is a panel of this size in its corner.
const panelWidth, panelHeight = 150, 100

// gameSubject draws for itself on sdlloop, with the usual deferred calls. RENDER names
// SDL's renderer, or is "context" for bare OpenGL. LOGICAL gives it a logical size.
func gameSubject() error {
	check(sdl.Init(sdl.INIT_VIDEO))
	flags, how := uint32(sdl.WINDOW_RESIZABLE), os.Getenv("RENDER")
	if how == "context" {
		flags |= sdl.WINDOW_OPENGL
	}
	window := must(sdl.CreateWindow("game", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, 2*probeWidth, probeHeight, flags))
	if os.Getenv("LIVE_ON") == "" {
		defer sdl.Quit()
		defer func() { _ = window.Destroy() }()
	}
	var layer *sdlview.Layer
	present := func() { layer.Pixels(); window.GLSwap() }
	if how == "context" {
		defer sdl.GLDeleteContext(must(window.GLCreateContext()))
	} else {
		sdl.SetHint(sdl.HINT_RENDER_DRIVER, how)
		renderer := must(sdl.CreateRenderer(window, -1, 0))
		if os.Getenv("LIVE_ON") == "" {
			defer func() { _ = renderer.Destroy() }()
		}
		if os.Getenv("LOGICAL") != "" {
			check(renderer.SetLogicalSize(30, 30))
		}
		present = func() {
			c := colors["a"]
			_ = errors.Join(renderer.SetDrawColor(c.R, c.G, c.B, c.A), renderer.Clear(), layer.Draw(renderer)) // the screen will tell
			renderer.Present()
		}
	}

	draws, moving, loading := 0, false, os.Getenv("LOADING") != ""
	loop := must(sdlloop.New(window, sdlloop.Config{
		Draw: func(choreographer.Frame) bool {
			if draws++; !loading {
				present()
			}
			return moving
		},
		OnEvent: func(event sdl.Event) {
			switch e := event.(type) {
			case *sdl.KeyboardEvent:
				if e.Type == sdl.KEYDOWN && e.Repeat == 0 {
					fmt.Println("scene", sdl.GetKeyName(e.Keysym.Sym))
				}
			case *sdl.MouseButtonEvent:
				fmt.Println("scene button", e.State)
			}
		},
	}))
	field := widget.NewTextField(func(text string) { fmt.Println("text", text) })
	panel := widget.NewBox(widget.NewColumn(field))
	panel.SetSize(panelWidth, panelHeight)
	panel.SetBackground(color.NRGBA{0, 0, 250, 51})
	corner := widget.NewStack(panel)
	corner.SetAlign(panel, widget.AlignStart, widget.AlignStart)
	layer = must(sdlview.New(loop, corner))

	go commands{
		"hold":     func([]string) string { hold(); return "" },
		"animate":  func([]string) string { moving = true; loop.Redraw(); return "" },
		"minimize": func([]string) string { window.Minimize(); return "" },
		"loaded":   func([]string) string { loading = false; return "" },
		"reshow":   func([]string) string { window.Hide(); window.Show(); return "" },
		"copy":     func(args []string) string { return fmt.Sprint(sdl.SetClipboardText(args[0])) },
		"paste":    func([]string) string { return must(sdl.GetClipboardText()) },
		"draws":    func([]string) string { return fmt.Sprint(draws) },
		"focused":  func([]string) string { return fmt.Sprint(window.GetFlags()&sdl.WINDOW_INPUT_FOCUS != 0) },
		"held":     func([]string) string { return fmt.Sprint(loop.KeyDown(sdl.SCANCODE_W)) },
	}.serve(loop.Looper())
	err := loop.Run(context.Background())
	fmt.Println("returned", err)
	return err
}
