package main

import (
	"fmt"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func timer() view.View {
	var elapsed float64 // in seconds, as the duration is
	var running view.Animation
	var duration *widget.Slider
	gauge, reading := widget.NewProgressBar(), widget.NewLabel("")
	run := func() {
		running.Stop()
		var last time.Time
		running = gauge.Animate(func(f choreographer.Frame) (more bool) {
			if !last.IsZero() {
				elapsed = max(elapsed, min(elapsed+f.Time.Sub(last).Seconds(), duration.Value()))
			}
			last = f.Time
			gauge.SetValue(elapsed / duration.Value())
			reading.SetText(fmt.Sprintf("%.1f s", elapsed))
			return elapsed < duration.Value()
		})
	}
	duration = widget.NewSlider(0, 30, func(float64) { run() })
	duration.SetValue(15)
	form := widget.NewForm()
	form.Add("Elapsed time", gauge)
	form.Add("", reading)
	form.Add("Duration", duration)
	form.Add("", widget.NewButton("Reset", func() {
		elapsed = 0
		run()
	}))
	form.OnAttach(run)
	return form
}
