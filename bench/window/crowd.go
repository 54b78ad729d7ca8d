package main

import (
	"fmt"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/bench/internal/scene"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view/widget"
)

// crowd starts goroutines that compute at the runner's first SIGUSR1, without
// waking the loop. It measures their work and the frames from the second to the third.
func crowd(app *uiloop.App) {
	if *reserve {
		app.Looper().ReserveProcessor()
	}
	greeting, square := widget.NewLabel("Who is there?"), new(mover)
	greeting.SetMaxLines(1)
	field := widget.NewTextField(func(text string) { greeting.SetText("Hello, " + text) })
	open(app, 320, 160, widget.NewColumn(greeting, field, square), func(frames *choreographer.Choreographer) {
		field.RequestFocus()
		var drawn atomic.Int64
		if *animate {
			everyFrame(frames, func(f choreographer.Frame) {
				square.step(f)
				drawn.Add(1)
			})
		}
		cue := make(chan os.Signal, 1)
		signal.Notify(cue, syscall.SIGUSR1)
		go measureCrowd(cue, &drawn)
		fmt.Println("ready")
	})
}

func measureCrowd(cue <-chan os.Signal, drawn *atomic.Int64) {
	<-cue
	fmt.Println("started")
	all := make([]worker, *workers)
	for i := range all {
		go all[i].run()
	}
	total := func() (units int64) {
		for i := range all {
			units += all[i].units.Load()
		}
		return units
	}
	<-cue
	fmt.Println("measuring")
	start, units, frames := time.Now(), total(), drawn.Load()
	<-cue
	took, units, frames := time.Since(start), total()-units, drawn.Load()-frames
	meter.Report("work", float64(units)/took.Seconds())
	meter.Report("kept", min(1, float64(frames)/float64(max(took/(time.Second/60), 1))))
	fmt.Println("done")
}

// A worker computes for good. Its blocks also keep its count off its neighbour's cache line.
type worker struct {
	units atomic.Int64
	kept  [scene.KeptBlocks][]byte
}

func (w *worker) run() {
	allocates := *garbage
	for x, n := uint64(1), int64(0); x != 0; n++ {
		for range scene.UnitSteps {
			x ^= x << 13
			x ^= x >> 7
			x ^= x << 17
		}
		if allocates {
			w.kept[n%scene.KeptBlocks] = make([]byte, scene.BlockSize)
		}
		w.units.Store(n + 1)
	}
}
