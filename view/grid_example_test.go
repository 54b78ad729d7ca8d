package view_test

import (
	"fmt"
	"math"
	"strconv"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const cellSize = 50

// A Grid shows any number of items, and has views only for those in sight.
type Grid struct {
	view.Base
	count int
	top   int                   // the first line in sight
	cells map[int]*widget.Label // by item
	spare []*widget.Label
	bind  func(cell *widget.Label, item int)
}

func (g *Grid) Measure(c view.Constraints) view.Size { return c.Max }

func (g *Grid) Layout(size view.Size) {
	columns, lines := max(1, int(size.W/cellSize)), int(math.Ceil(float64(size.H/cellSize)))
	first, end := g.top*columns, min((g.top+lines)*columns, g.count)
	for item, cell := range g.cells {
		if item < first || item >= end {
			delete(g.cells, item)
			view.RecycleChild(g, cell)
			g.spare = append(g.spare, cell)
		}
	}
	for item := first; item < end; item++ {
		cell := g.cells[item]
		if cell == nil {
			cell = g.takeCell()
			g.cells[item] = cell
			view.AddChild(g, cell)
			view.Bind(cell, func() { g.bind(cell, item) })
		}
		x, y := (item-first)%columns, (item-first)/columns
		view.Place(cell, view.Rect{X: float32(x * cellSize), Y: float32(y * cellSize), W: cellSize, H: cellSize})
	}
}

func (g *Grid) takeCell() *widget.Label {
	if len(g.spare) == 0 {
		return widget.NewLabel("")
	}
	cell := g.spare[len(g.spare)-1]
	g.spare = g.spare[:len(g.spare)-1]
	return cell
}

func (g *Grid) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Wheel)
	if ok {
		g.top = max(0, g.top+int(e.Delta.Y))
		g.RequestLayout()
	}
	return ok
}

// A grid that uses its cells again, as a list does its rows.
func ExampleRecycleChild() {
	looper, err := mainloop.Prepare(mainloop.Config{})
	if err != nil {
		panic(err)
	}
	defer func() { _ = looper.Close() }()

	grid := &Grid{count: 1_000_000, cells: map[int]*widget.Label{}}
	grid.bind = func(cell *widget.Label, item int) { cell.SetText(strconv.Itoa(item)) }
	root, err := view.NewRoot(choreographer.New(looper, choreographer.Config{}), grid, view.RootConfig{Width: 200, Height: 100})
	if err != nil {
		panic(err)
	}
	defer root.Close()

	for range 3 {
		root.Traverse()
		fmt.Println("cell", view.NameOf(root.ViewAt(view.Point{})), "is first")
		root.Push(input.Wheel{Delta: view.Point{Y: 1000}})
	}
	fmt.Println("views made:", len(grid.cells)+len(grid.spare))
	// Output:
	// cell 0 is first
	// cell 4000 is first
	// cell 8000 is first
	// views made: 8
}
