package main

import (
	"log"
	"strconv"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

// receive shows every number that a goroutine can send, beside an animation.
func receive(app *uiloop.App) {
	const frameCount = 180
	label, square := widget.NewLabel("0"), new(mover)
	open(app, 320, 160, widget.NewColumn(label, square), func(frames *choreographer.Choreographer) {
		c, received := make(chan int, 1024), 0
		go func() {
			for i := 0; ; i++ {
				c <- i
			}
		}()
		_, err := mainloop.Receive(label.Handler(), c, func(v int, _ bool) {
			if v != received {
				log.Fatal("values were lost")
			}
			received++
			label.SetText(strconv.Itoa(v))
		})
		meter.Check(err)

		start, drawn := time.Now(), 0
		everyFrame(frames, func(f choreographer.Frame) {
			square.step(f)
			if drawn++; drawn == frameCount {
				took := time.Since(start)
				meter.Report("rate", float64(received)/took.Seconds())
				meter.Report("kept", min(1, frameCount/float64(took/f.Interval)))
				app.Exit(nil)
			}
		})
	})
}
