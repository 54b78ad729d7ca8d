package widget

import (
	"cmp"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// Widths of a Table's columns, at the usual text scale.
const (
	minColumnWidth     = 40  // the least that the user can make one
	minSharedWidth     = 80  // the least that one with no width of its own gets
	naturalColumnWidth = 160 // what such a one asks for
	edgeBreadth        = 8   // of the strip that resizes one
	sortMarkRoom       = 15
)

// A tableHeader is the row of a Table's titles. It knows where the columns are, and which one sorts.
type tableHeader struct {
	view.Base
	table, body *view.Base
	sortBy      func(column int)
	columns     []*columnTitle
	ends        []float32 // of each column, from the start of the first
	offset      float32   // how far the columns are scrolled
	sort        tableSort
}

func (h *tableHeader) init(table, body view.View, sortBy func(column int)) {
	h.table, h.body, h.sortBy, h.sort = view.BaseOf(table), view.BaseOf(body), sortBy, unsorted
}

func (h *tableHeader) add(title string, width float32, align Align, sorts bool) {
	c := &columnTitle{header: h, index: len(h.columns), title: title, width: width, align: align, sorts: sorts}
	c.edge.column = c
	c.edge.SetCursor(view.CursorResizeX)
	var firstEdge view.View // the edges lie over the titles
	if len(h.columns) > 0 {
		firstEdge = &h.columns[0].edge
	}
	view.InsertChild(h, c, firstEdge)
	view.AddChild(h, &c.edge)
	h.columns, h.ends = append(h.columns, c), append(h.ends, 0)
}

// setSort reports whether that is a change.
func (h *tableHeader) setSort(s tableSort) (changed bool) {
	if changed = s != h.sort; changed {
		h.sort = s
		h.Invalidate()
	}
	return changed
}

func (h *tableHeader) naturalWidth() (width float32) {
	for _, c := range h.columns {
		width += cmp.Or(c.width, naturalColumnWidth)
	}
	return width * h.Appearance().TextScale
}

// arrange shares room among the columns. The last takes what is left over.
func (h *tableHeader) arrange(room float32) {
	scale, left, sharing := h.Appearance().TextScale, room, float32(0)
	for _, c := range h.columns {
		if left -= c.width * scale; c.width == 0 {
			sharing++
		}
	}
	var end float32
	changed := false
	for i, c := range h.columns {
		if c.width > 0 {
			end += c.width * scale
		} else {
			end += max(left/sharing, minSharedWidth*scale)
		}
		if i == len(h.columns)-1 && end < room+0.5 {
			end = room
		}
		changed, h.ends[i] = changed || end != h.ends[i], end
	}
	if changed {
		h.RequestLayout()
		h.body.RequestLayout()
	}
}

// width returns that of all the columns.
func (h *tableHeader) width() float32 {
	if len(h.ends) == 0 {
		return 0
	}
	return h.ends[len(h.ends)-1]
}

// span returns a column's place in a row. It has no height.
func (h *tableHeader) span(column int) view.Rect {
	if column == 0 {
		return view.Rect{W: h.ends[0]}
	}
	return view.Rect{X: h.ends[column-1], W: h.ends[column] - h.ends[column-1]}
}

// origin returns where a row starts, in the header or the body.
func (h *tableHeader) origin() view.Point { return view.Point{X: -h.offset} }

// columnAt returns the nearest column to a point of the header or the body.
func (h *tableHeader) columnAt(x float32) int {
	column, _ := slices.BinarySearch(h.ends, x+h.offset)
	return max(0, min(column, len(h.ends)-1))
}

// resize gives a column a width. Those before it keep theirs from now on, so that its edge goes where it is put.
func (h *tableHeader) resize(column int, width float32) {
	scale := h.Appearance().TextScale
	for i, c := range h.columns[:column] {
		c.width = h.span(i).W / scale
	}
	h.columns[column].width = max(minColumnWidth, width/scale)
	h.arrange(h.Bounds().W)
}

func (h *tableHeader) scrollTo(offset float32) {
	h.offset = offset
	h.Layout(h.Bounds().Size())
}

func (h *tableHeader) Measure(c view.Constraints) view.Size { return c.Min }

func (h *tableHeader) Layout(size view.Size) {
	for i, c := range h.columns {
		r := h.span(i).Add(h.origin())
		r.H = size.H
		view.Place(c, r)
		edge := view.Rect{X: r.Max().X - edgeBreadth/2, W: edgeBreadth, H: size.H}
		if i == len(h.columns)-1 {
			edge.X -= edgeBreadth / 2 // or half of it would be out of reach
		}
		view.Place(&c.edge, edge)
	}
}

func (h *tableHeader) DrawOver(c *view.Canvas) {
	r := h.Bounds()
	c.FillRect(view.Rect{Y: r.H - 1, W: r.W, H: 1}, h.Theme().Border)
}

// A columnTitle heads one column.
type columnTitle struct {
	view.Base
	header  *tableHeader
	index   int
	title   string
	width   float32 // at the usual text scale; 0 for a share
	align   Align
	sorts   bool
	presser presser
	edge    columnEdge
	mark    view.Path
}

func (c *columnTitle) DefaultName() string { return c.title }

func (c *columnTitle) sort() { c.header.sortBy(c.index) }

func (c *columnTitle) Describe() view.Description {
	h, d := c.header, view.Description{Role: view.RoleColumnHeader}
	if c.sorts {
		d.Actions = []view.Action{{Name: "click", Do: c.sort, Key: input.KeyDown, Modifiers: input.ModAlt}}
	}
	if h.sort.column == c.index {
		d.State = when(!h.sort.descending, view.StateAscending) | when(h.sort.descending, view.StateDescending)
	}
	return d
}

func (c *columnTitle) Draw(canvas *view.Canvas) {
	t, h, r := c.Theme(), c.header, c.Bounds()
	ink, room := textInk(&c.Base), r.Inset(cellPadding, 0)
	if c.sorts && c.Hovered() {
		canvas.FillRect(r, tint(&c.Base, t.Surface, c.presser.pressed()))
	} else if h.sort.column != c.index && c.Enabled() {
		ink = t.TextMuted
	}
	if h.sort.column != c.index {
		drawCellText(&c.Base, canvas, c.title, c.align, room, ink)
		return
	}
	// The mark goes on the side that leaves the title in line with the cells.
	if room.W -= sortMarkRoom; c.align == AlignEnd {
		room.X += sortMarkRoom
	}
	title := drawCellText(&c.Base, canvas, c.title, c.align, room, ink)
	mark, x := &upMark, title.Max().X+sortMarkRoom*2/3
	if c.align == AlignEnd {
		x = title.X - sortMarkRoom*2/3
	}
	if h.sort.descending {
		mark = &downMark
	}
	canvas.StrokePath(mark.path(&c.mark, view.Point{X: x, Y: r.H / 2}), 1.5, ink)
}

func (c *columnTitle) HandleEvent(event input.Event) bool {
	if !c.sorts {
		return false
	}
	handled, clicked := c.presser.handle(&c.Base, c.Bounds().W, event)
	if clicked {
		c.sort()
	}
	return handled
}

// A columnEdge is the strip at the end of a title that resizes its column.
type columnEdge struct {
	view.Base
	column  *columnTitle
	resizer resizer
	start   float32 // the column's width when the drag began
}

func (e *columnEdge) Draw(c *view.Canvas) {
	t, r := e.Theme(), e.Bounds()
	if e.Hovered() || e.resizer.grip.held {
		c.FillRect(r.Inset(r.W/2-1, 0), t.Outline)
	} else if e.column.index < len(e.column.header.columns)-1 {
		c.FillRect(view.Rect{X: r.W / 2, Y: r.H / 4, W: 1, H: r.H / 2}, t.Border)
	}
}

func (e *columnEdge) HandleEvent(event input.Event) bool {
	p, ok := event.(input.Pointer)
	if !ok {
		return false
	}
	h, column := e.column.header, e.column.index
	distance, ok := e.resizer.follow(&e.Base, horizontal, p)
	if ok && p.Kind == input.Press {
		e.start = h.span(column).W
	} else if ok && e.start+distance != h.span(column).W {
		h.resize(column, e.start+distance)
	}
	return ok
}
