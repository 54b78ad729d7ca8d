//go:build nowayland && novulkan

// Gio shows, with Gio, what demo/hello and ../window show with uiloop.
//
// Usage:
//
//	gio [-lean] hello|creep
//
// The build tags spare Gio the Wayland and Vulkan libraries, which Xvfb has no use for.
package main

import (
	"flag"
	"log"
	"os"
	"time"

	"gioui.org/app"
	"gioui.org/font/gofont"
	"gioui.org/io/key"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/text"
	"gioui.org/widget"
	"gioui.org/widget/material"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/bench/internal/scene"
)

var lean = flag.Bool("lean", false, "use one font and scan for none: the quickest start that Gio allows")

func main() {
	flag.Parse()
	go func() {
		switch flag.Arg(0) {
		case "hello":
			meter.Check(hello(theme()))
		case "creep":
			meter.Check(list(scene.Creep()))
		default:
			log.Fatalf("no work is named %q", flag.Arg(0))
		}
		os.Exit(0)
	}()
	app.Main()
}

func theme() *material.Theme {
	th := material.NewTheme()
	if *lean {
		th.Shaper = text.NewShaper(text.NoSystemFonts(), text.WithCollection(gofont.Regular()))
	} else {
		th.Shaper = text.NewShaper(text.WithCollection(gofont.Collection()))
	}
	th.TextSize = scene.TextSize
	return th
}

func hello(th *material.Theme) error {
	w := new(app.Window)
	w.Option(app.Title("Hello"), app.Size(320, 160))
	var (
		ops      op.Ops
		field    = widget.Editor{SingleLine: true}
		exit     widget.Clickable
		greeting = "Who is there?"
		started  bool
	)
	for {
		switch e := w.Event().(type) {
		case app.DestroyEvent:
			return e.Err
		case app.FrameEvent:
			gtx := app.NewContext(&ops, e)
			if !started {
				started = true
				gtx.Execute(key.FocusCmd{Tag: &field})
			}
			for { // before the layout, so that the label follows in the same frame
				event, ok := field.Update(gtx)
				if !ok {
					break
				}
				if _, changed := event.(widget.ChangeEvent); changed {
					greeting = "Hello, " + field.Text()
				}
			}
			if exit.Clicked(gtx) {
				return nil
			}
			gap := layout.Rigid(layout.Spacer{Height: 16}.Layout)
			layout.UniformInset(16).Layout(gtx, func(gtx layout.Context) layout.Dimensions {
				return layout.Flex{Axis: layout.Vertical}.Layout(gtx,
					layout.Rigid(material.Body1(th, greeting).Layout), gap,
					layout.Rigid(material.Editor(th, &field, "").Layout), gap,
					layout.Rigid(material.Button(th, &exit, "Exit").Layout))
			})
			e.Frame(gtx.Ops)
		}
	}
}

func list(scroll *scene.Scroll) error {
	th := theme()
	w := new(app.Window)
	w.Option(app.Title("List"), app.Size(scene.Width, scene.Height))
	var ops op.Ops
	rows := widget.List{List: layout.List{Axis: layout.Vertical, Position: layout.Position{First: scene.FirstRow}}}
	texts, newRow := map[int]string{}, false // a row's text is made once, as uiloop's Bind does
	row := func(gtx layout.Context, index int) layout.Dimensions {
		if texts[index] == "" {
			texts[index], newRow = scene.RowText(index), true
		}
		gtx.Constraints.Min.Y, gtx.Constraints.Max.Y = scene.RowHeight, scene.RowHeight
		label := material.Body1(th, texts[index])
		label.MaxLines = 1
		return label.Layout(gtx)
	}
	for {
		switch e := w.Event().(type) {
		case app.DestroyEvent:
			return e.Err
		case app.FrameEvent:
			start := time.Now()
			gtx := app.NewContext(&ops, e)
			newRow = false
			rows.Position.Offset += scroll.Step
			material.List(th, &rows).Layout(gtx, scene.Rows, row)
			gtx.Execute(op.InvalidateCmd{})
			e.Frame(gtx.Ops) // on X11 it returns once the frame is presented
			top := rows.Position.First + rows.Position.Offset/scene.RowHeight
			if !scroll.Frame(time.Since(start), top, newRow) {
				return nil
			}
		}
	}
}
