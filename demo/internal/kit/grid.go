package kit

import (
	"slices"

	"github.com/uiloop/uiloop/view"
)

// A Grid has as many equal columns as fit its width. The cells of a row are as
// tall as the tallest, and those of a short last row share its whole width.
type Grid struct {
	view.Base
	cells    []view.View
	minWidth float32
	columns  []int
}

// NewGrid returns a Grid that takes the greatest of the rising column counts
// at which a cell gets minWidth, or else the first.
func NewGrid(minWidth float32, columns []int, cells ...view.View) *Grid {
	g := &Grid{cells: cells, minWidth: minWidth, columns: columns}
	for _, cell := range cells {
		view.AddChild(g, cell)
	}
	return g
}

// Measure implements [view.View].
func (g *Grid) Measure(c view.Constraints) view.Size {
	return view.Size{W: c.Max.W, H: g.arrange(c.Max.W, func(view.View, view.Rect) {})}
}

// Layout implements [view.View].
func (g *Grid) Layout(s view.Size) { g.arrange(s.W, view.Place) }

func (g *Grid) arrange(width float32, place func(view.View, view.Rect)) (height float32) {
	share := func(n int) float32 { return max(0, (width+Large)/float32(n)-Large) }
	columns := g.columns[0]
	for _, n := range g.columns {
		if share(n) >= g.minWidth {
			columns = n
		}
	}
	var y float32
	for row := range slices.Chunk(g.cells, columns) {
		r := view.Rect{Y: y, W: share(len(row))}
		for _, cell := range row {
			c := view.Constraints{Min: view.Size{W: r.W}, Max: view.Size{W: r.W, H: view.Unbounded()}}
			r.H = max(r.H, view.Measure(cell, c).H)
		}
		for _, cell := range row {
			place(cell, r)
			r.X += r.W + Large
		}
		y += r.H + Large
	}
	return y - Large
}

// A Flow is a row that wraps, as words do.
type Flow struct {
	view.Base
	gap view.Size
}

// NewFlow returns a Flow with a gap between neighbours in a line.
func NewFlow(gap float32, children ...view.View) *Flow {
	f := &Flow{gap: view.Size{W: gap, H: Small}}
	for _, child := range children {
		view.AddChild(f, child)
	}
	return f
}

// Measure implements [view.View].
func (f *Flow) Measure(c view.Constraints) view.Size {
	return f.arrange(c.Max.W, func(view.View, view.Rect) {})
}

// Layout implements [view.View].
func (f *Flow) Layout(s view.Size) { f.arrange(s.W+0.5, view.Place) } // rounding must not wrap it again

func (f *Flow) arrange(width float32, place func(view.View, view.Rect)) (used view.Size) {
	var at view.Point
	for child := range f.Children() {
		s := view.Measure(child, view.Loose(view.Size{W: width, H: view.Unbounded()}))
		if at.X > 0 && at.X+s.W > width {
			at = view.Point{Y: used.H + f.gap.H}
		}
		place(child, view.Rect{X: at.X, Y: at.Y, W: s.W, H: s.H})
		used = view.Size{W: max(used.W, at.X+s.W), H: max(used.H, at.Y+s.H)}
		at.X += s.W + f.gap.W
	}
	return used
}
