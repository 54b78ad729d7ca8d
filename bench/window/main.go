// Window measures one piece of work in a uiloop window.
//
// Usage:
//
//	window [flags] fling|fling4k|creep|controls|label|backlog|receive|frames|input|fd|crowd|text|table|flingtable
package main

import (
	"context"
	"flag"
	"log"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/bench/internal/scene"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view"
)

var (
	strict  = flag.Bool("strict", false, "use Android's order")
	animate = flag.Bool("animate", false, "backlog, crowd: show an animation")
	posters = flag.Int("posters", 0, "backlog: the goroutines that post it; 0 is the loop itself")
	workers = flag.Int("workers", 0, "crowd: the goroutines that compute")
	garbage = flag.Bool("garbage", false, "crowd: they also allocate")
	reserve = flag.Bool("reserve", false, "crowd: reserve a processor for the loop")
	labels  = flag.Int("labels", 100, "label: the size of the tree")
	fanOut  = flag.Int("fanout", 0, "label: the children of each column; 0 puts all in one")
)

var works = map[string]func(*uiloop.App){
	"fling": func(app *uiloop.App) { list(app, scene.Width, scene.Height, scene.Fling()) },
	"fling4k": func(app *uiloop.App) {
		meter.Check(app.SetScale(scene.WideScale))
		list(app, scene.WideWidth, scene.WideHeight, scene.Fling())
	},
	"controls":   controls,
	"creep":      func(app *uiloop.App) { list(app, scene.Width, scene.Height, scene.Creep()) },
	"label":      label,
	"backlog":    backlog,
	"receive":    receive,
	"frames":     slowFrames,
	"input":      slowInput,
	"fd":         readyFd,
	"crowd":      crowd,
	"text":       document,
	"table":      sortTable,
	"flingtable": flingTable,
}

func main() {
	flag.Parse()
	work := works[flag.Arg(0)]
	if work == nil {
		log.Fatalf("no work is named %q", flag.Arg(0))
	}
	defer meter.Profile()()
	meter.Check(uiloop.Run(context.Background(), uiloop.Config{StrictOrder: *strict}, func(app *uiloop.App) error {
		work(app)
		return nil
	}))
}

// open shows content, and calls then once the first frame is on the screen.
func open(app *uiloop.App, width, height int, content view.View, then func(*choreographer.Choreographer)) {
	w, err := app.NewWindow(uiloop.WindowConfig{Title: "Hello", Width: width, Height: height}, content)
	meter.Check(err)
	w.Choreographer().Post(choreographer.Commit, func(choreographer.Frame) {
		post(app, func() { then(w.Choreographer()) })
	})
}

func post(app *uiloop.App, fn func()) {
	_, err := app.Looper().Post(fn)
	meter.Check(err)
}

// everyFrame calls step in each frame from now on.
func everyFrame(frames *choreographer.Choreographer, step func(choreographer.Frame)) {
	var again func(choreographer.Frame)
	again = func(f choreographer.Frame) {
		step(f)
		frames.Post(choreographer.Animation, again)
	}
	frames.Post(choreographer.Animation, again)
}

// spin keeps the processor busy, as real work would.
func spin(d time.Duration) {
	for start := time.Now(); time.Since(start) < d; {
	}
}
