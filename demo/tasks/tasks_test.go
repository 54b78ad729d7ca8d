package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// open hosts a task at the size of its window.
func open(t *testing.T, name string) *viewtest.Host {
	t.Helper()
	task := tasks[name]
	return viewtest.New(t, task.build(), viewtest.Config{Width: float32(task.window.Width), Height: float32(task.window.Height)})
}

func field(h *viewtest.Host, name string) *widget.TextField { return h.Find(name).(*widget.TextField) }

func enabled(h *viewtest.Host, name string) bool { return view.BaseOf(h.Find(name)).Enabled() }

func fill(h *viewtest.Host, name, text string) {
	h.MustClick(h.Find(name))
	h.Key('a', input.ModCtrl)
	h.Key(input.KeyBackspace)
	h.Type(text)
}

func TestCounter(t *testing.T) {
	h := open(t, "counter")
	h.MustClick(h.Find("Count"))
	h.Type(" ")
	fill(h, "Total", "9")
	assert.Equal(t, "2", field(h, "Total").Text())
}

func TestTemperatureConverter(t *testing.T) {
	h := open(t, "temperature")
	fill(h, "Celsius", "100")
	assert.Equal(t, "212", field(h, "Fahrenheit").Text())
	h.Type("x")
	assert.True(t, field(h, "Celsius").Invalid())
	assert.Equal(t, "212", field(h, "Fahrenheit").Text())
	fill(h, "Fahrenheit", "31.999")
	assert.Equal(t, "0", field(h, "Celsius").Text())
	assert.False(t, field(h, "Celsius").Invalid())
}

func TestFlightBooker(t *testing.T) {
	h := open(t, "flight")
	assert.False(t, enabled(h, "Return date"))
	h.MustClick(h.Find("Flight"))
	h.MustClick(h.Find("return flight"))
	h.Type("\t31.02.2027")
	assert.True(t, field(h, "Start date").Invalid())
	assert.False(t, enabled(h, "Book"))
	fill(h, "Start date", "01.04.2027")
	assert.False(t, enabled(h, "Book"), "back before the start")
	h.Type("\t08.04.2027\t\n")
	h.Find("You have booked a return flight on 01.04.2027, coming back on 08.04.2027.")
	h.Type("\n")
	assert.Same(t, h.Find("Book"), h.Root().Focus())
}

func TestTimer(t *testing.T) {
	h := open(t, "timer")
	h.Advance(3 * time.Second)
	h.Find("3.0 s")
	assert.InDelta(t, 0.2, h.Find("Elapsed time").(*widget.ProgressBar).Value(), 0.01)
	h.Settle()
	h.Find("15.0 s")
	h.Type("\t")
	h.Key(input.KeyEnd)
	h.Advance(2 * time.Second)
	h.Find("17.0 s")
	h.Key(input.KeyHome)
	h.Settle()
	assert.Equal(t, 1.0, h.Find("Elapsed time").(*widget.ProgressBar).Value())
	h.MustClick(h.Find("Reset"))
	h.Settle()
	h.Find("0.0 s")
}

func TestCRUD(t *testing.T) {
	h := open(t, "crud")
	list := h.Find("People").(*widget.List)
	assert.False(t, enabled(h, "Update") || enabled(h, "Delete"))
	fill(h, "Filter prefix", "t")
	h.MustClick(h.Find("Tisch, Roman"))
	fill(h, "Name", "Rita")
	h.MustClick(h.Find("Update"))
	h.Find("Tisch, Rita")
	fill(h, "Surname", "Taub")
	h.MustClick(h.Find("Create"))
	h.MustClick(h.Find("Tisch, Rita"))
	h.MustClick(h.Find("Delete"))
	h.Find("Taub, Rita")
	assert.Equal(t, 1, list.Count())
	fill(h, "Filter prefix", "")
	assert.Equal(t, 3, list.Count())
	assert.False(t, enabled(h, "Delete"))
}

func TestCircleDrawer(t *testing.T) {
	h := open(t, "circles")
	c := h.Find("Canvas").(*canvas)
	h.MustClick(c)
	h.RightClick(c)
	h.MustClick(h.Find("Adjust diameter…"))
	h.Key(input.KeyPageUp)
	h.Key(input.KeyEnd)
	assert.EqualValues(t, 200, c.shown[0].diameter, "at once")
	h.MustClick(h.Find("Done"))
	h.MustClick(h.Find("Undo"))
	assert.EqualValues(t, 40, c.shown[0].diameter, "as one step")
	h.MustClick(h.Find("Undo"))
	assert.Empty(t, c.shown)
	h.MustClick(h.Find("Redo"))
	h.ClickAt(view.Point{X: 50, Y: 100})
	assert.Len(t, c.shown, 2)
	assert.False(t, enabled(h, "Redo"))
	h.CheckRedraw()
}
