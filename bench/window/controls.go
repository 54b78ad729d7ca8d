package main

import (
	"fmt"
	"strconv"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/bench/internal/scene"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A board holds the grid of controls. It takes the keys, and marks its far corner.
type board struct {
	view.Base
	grid  view.View
	onKey func()
}

func (b *board) Measure(c view.Constraints) view.Size { return view.Measure(b.grid, c) }

func (b *board) Layout(s view.Size) { view.Place(b.grid, view.Rect{W: s.W, H: s.H}) }

func (b *board) DrawOver(c *view.Canvas) {
	r := b.Bounds()
	c.FillRect(view.Rect{X: r.W - scene.MarkSide, Y: r.H - scene.MarkSide, W: scene.MarkSide, H: scene.MarkSide}, scene.Mark)
}

func (*board) FocusRing() (view.Rect, float32) { return view.Rect{}, 0 }

func (b *board) HandleEvent(e input.Event) bool {
	key, ok := e.(input.Key)
	if ok && key.Kind == input.Press {
		b.onKey()
	}
	return ok
}

func control(i int) view.View {
	text := "Item " + strconv.Itoa(i)
	switch i % 4 {
	case 0:
		return widget.NewLabel(text)
	case 1:
		return widget.NewButton(text, nil)
	case 2:
		return widget.NewCheckbox(text, nil)
	}
	field := widget.NewTextField(nil)
	field.SetText(text)
	return field
}

// controls changes its theme at each key. On the cue it reports how long its frames have taken.
func controls(app *uiloop.App) {
	const margin = scene.GridMargin
	grid := widget.NewColumn()
	grid.SetSpacing(scene.GridGap)
	grid.SetPadding(widget.Insets{Left: margin, Top: margin, Right: margin, Bottom: margin})
	for y := range scene.GridRows {
		row := widget.NewRow()
		row.SetSpacing(scene.GridGap)
		for x := range scene.GridColumns {
			cell := control(y*scene.GridColumns + x)
			row.Add(cell)
			row.SetWeight(cell, 1)
		}
		grid.Add(row)
		grid.SetWeight(row, 1)
	}
	theme, next := view.LightTheme(), view.DarkTheme()
	b := &board{grid: grid, onKey: func() {
		theme, next = next, theme
		app.SetTheme(theme)
	}}
	view.AddChild(b, grid)
	b.SetFocusable(true)
	meter.Check(app.SetScale(scene.WideScale))
	open(app, scene.WideWidth, scene.WideHeight, b, func(frames *choreographer.Choreographer) {
		b.RequestFocus()
		var took []time.Duration
		frames.OnFrame(func(r choreographer.Report) { took = append(took, r.Duration) })
		onCue(app, func() {
			meter.Report("p50", meter.Percentile(took, 50))
			meter.Report("p99", meter.Percentile(took, 99))
			fmt.Println("done")
			app.Exit(nil)
		})
	})
}
