package main

import (
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

type circle struct {
	center   view.Point
	diameter float32
}

// A canvas holds every state of a drawing, for undo and redo.
type canvas struct {
	view.Base
	history    [][]circle
	now        int      // index in history
	shown      []circle // that state, or a copy that a dialog is changing
	selected   int      // index in shown, or -1
	undo, redo *widget.Button
}

func circles() view.View {
	c := &canvas{history: [][]circle{nil}}
	c.undo, c.redo = widget.NewButton("Undo", func() { c.goTo(c.now - 1) }), widget.NewButton("Redo", func() { c.goTo(c.now + 1) })
	c.goTo(0)
	c.SetName("Canvas")
	widget.SetContextMenu(c, func(at view.Point) []widget.MenuItem {
		if c.pointAt(at); c.selected < 0 {
			return nil
		}
		return []widget.MenuItem{{Text: "Adjust diameter…", OnChoose: c.adjuster(c.selected)}}
	})
	box := widget.NewBox(c)
	box.SetCard(true)
	page := widget.NewColumn(widget.NewRow(c.undo, c.redo), box)
	page.SetWeight(box, 1)
	return page
}

func (c *canvas) goTo(state int) {
	c.now, c.shown, c.selected = state, slices.Clone(c.history[state]), -1
	c.undo.SetEnabled(state > 0)
	c.redo.SetEnabled(state < len(c.history)-1)
	c.Invalidate()
}

// commit makes what is shown the latest state, if it differs.
func (c *canvas) commit() {
	if !slices.Equal(c.shown, c.history[c.now]) {
		c.history = append(c.history[:c.now+1], c.shown)
		c.goTo(c.now + 1)
	}
}

// pointAt selects the circle around p whose centre is nearest.
func (c *canvas) pointAt(p view.Point) {
	c.selected = -1
	for i, o := range c.shown {
		if d := p.Sub(o.center).Len(); d < o.diameter/2 && (c.selected < 0 || d < p.Sub(c.shown[c.selected].center).Len()) {
			c.selected = i
		}
	}
	c.Invalidate()
}

func (c *canvas) adjuster(i int) func() {
	return func() {
		slider := widget.NewSlider(8, 200, func(d float64) {
			c.shown[i].diameter = float32(d)
			c.Invalidate()
		})
		slider.SetName("Diameter")
		slider.SetValue(float64(c.shown[i].diameter))
		check(widget.ShowDialog(c, widget.DialogConfig{
			Title: "Adjust diameter", Content: slider, Buttons: []string{"Done"}, OnClose: func(int) { c.commit() },
		}))
	}
}

func (c *canvas) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	if !ok || e.Kind != input.Move && e.Button != input.ButtonPrimary {
		return false
	}
	if c.pointAt(e.Position); e.Kind == input.Press && c.selected < 0 {
		c.shown = append(c.shown, circle{e.Position, 40})
		c.commit()
	}
	return true
}

func (c *canvas) Draw(to *view.Canvas) {
	for i, o := range c.shown {
		r := view.Rect{}.Add(o.center).Inset(-o.diameter/2, -o.diameter/2)
		if i == c.selected {
			to.FillRoundRect(r, r.W, c.Theme().Selection)
		}
		to.StrokeRoundRect(r, r.W, 1, c.Theme().Text)
	}
}
