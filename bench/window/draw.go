package main

import (
	"slices"
	"strconv"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/bench/internal/scene"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget"
)

func list(app *uiloop.App, width, height int, scroll *scene.Scroll) {
	newRow := false
	rows := widget.NewList(widget.ListConfig[*widget.Label]{
		Count: scene.Rows, RowHeight: scene.RowHeight,
		NewRow: func() *widget.Label {
			l := widget.NewLabel("")
			l.SetStyle(text.Style{Size: scene.TextSize})
			l.SetMaxLines(1)
			return l
		},
		Bind: func(l *widget.Label, index int) {
			l.SetText(scene.RowText(index))
			newRow = true
		},
	})
	open(app, width, height, rows, func(frames *choreographer.Choreographer) { move(app, frames, rows, scroll, &newRow) })
}

// scrolling is a list, or a table's rows.
type scrolling interface {
	view.View
	ScrollTo(index int)
	Visible() (first, end int)
}

// move scrolls as a touchpad would, which moves rows by an exact distance.
func move(app *uiloop.App, frames *choreographer.Choreographer, rows scrolling, scroll *scene.Scroll, newRow *bool) {
	const notch = 64 // units; Scroll.Frame checks the distance
	rows.ScrollTo(scene.FirstRow)
	var step input.Event = input.Wheel{Delta: input.Point{Y: float32(scroll.Step) / notch}}
	everyFrame(frames, func(choreographer.Frame) { rows.HandleEvent(step) })
	lastTop, lastEnd := 0, 0
	frames.OnFrame(func(r choreographer.Report) {
		top, end := rows.Visible()
		if !scroll.Frame(r.Duration, top, *newRow || top != lastTop || end != lastEnd) {
			app.Exit(nil)
		}
		*newRow, lastTop, lastEnd = false, top, end
	})
}

// label gives one label a new text, of another width, in each frame. The tree
// is in a scroll view, and fills the window whatever its size.
func label(app *uiloop.App) {
	const warmUp, samples = 5, 30
	level := make([]view.View, *labels)
	for i := range level {
		level[i] = widget.NewLabel("Label " + strconv.Itoa(i))
	}
	middle := level[len(level)/2].(*widget.Label)
	for *fanOut > 1 && len(level) > *fanOut {
		var above []view.View
		for children := range slices.Chunk(level, *fanOut) {
			above = append(above, widget.NewColumn(children...))
		}
		level = above
	}
	open(app, 800, 600, widget.NewScroll(widget.NewColumn(level...)), func(frames *choreographer.Choreographer) {
		middle.Reveal(view.Rect{W: 1, H: middle.Bounds().H})
		var took []time.Duration
		var used time.Duration
		everyFrame(frames, func(choreographer.Frame) { middle.SetText("Count " + strconv.Itoa(len(took)*len(took))) })
		frames.OnFrame(func(r choreographer.Report) {
			switch took = append(took, r.Duration); len(took) {
			case warmUp:
				used = meter.CPU(0)
			case warmUp + samples:
				meter.Report("change.cpu", (meter.CPU(0)-used)/samples)
				meter.Report("change", meter.Percentile(took[warmUp:], 50))
				app.Exit(nil)
			}
		})
	})
}
