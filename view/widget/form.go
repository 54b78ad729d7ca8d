package widget

import (
	"slices"

	"github.com/uiloop/uiloop/view"
)

// A Form is a grid of labels, and of the fields that they name. The labels get the
// width of the widest, up to half of the form's, and the fields the rest. A field
// that is hidden, or removed by [view.RemoveChild], takes its label with it. As a
// window's content it keeps the padding that a [Flex] would. The zero value is an empty form.
//
// Its methods are for the loop thread once it is attached.
type Form struct {
	view.Base
	rows []formRow
	left float32 // where the fields start, by the latest Measure
}

type formRow struct {
	label *Label
	field view.View
}

// NewForm returns an empty Form.
func NewForm() *Form { return new(Form) }

// Add puts a row at the end, and names field by the label, unless that is empty.
// It refuses what [view.AddChild] does.
func (f *Form) Add(label string, field view.View) {
	f.dropRemoved()
	row := formRow{NewLabel(label), field}
	view.AddChild(f, field)
	view.InsertChild(f, row.label, field)
	if f.rows = append(f.rows, row); label != "" {
		view.BaseOf(field).SetNamedBy(row.label)
	}
}

// dropRemoved forgets the rows whose fields have been taken out.
func (f *Form) dropRemoved() {
	f.rows = slices.DeleteFunc(f.rows, func(row formRow) bool {
		if p := view.BaseOf(row.field).Parent(); p != nil && view.BaseOf(p) == &f.Base {
			return false
		}
		view.RemoveChild(f, row.label)
		return true
	})
}

// Measure implements [view.View].
func (f *Form) Measure(c view.Constraints) view.Size {
	f.dropRemoved()
	in := contentPadding(&f.Base)
	c = c.Shrink(in.size())
	f.measureLabels(c.Max.W / 2)
	width := c.Min.W
	for _, row := range f.rows {
		width = max(width, f.left+view.Measure(row.field, view.Loose(view.Size{W: max(0, c.Max.W-f.left), H: view.Unbounded()})).W)
	}
	return in.around(view.Size{W: width, H: f.arrange(view.Rect{W: width}, func(view.View, view.Rect) {})})
}

// Layout implements [view.View].
func (f *Form) Layout(s view.Size) {
	f.arrange(contentPadding(&f.Base).inside(s), view.Place)
}

func (f *Form) measureLabels(limit float32) {
	f.left = 0
	for _, row := range f.rows {
		row.label.SetHidden(view.BaseOf(row.field).Hidden() || row.label.Text() == "")
		if w := view.Measure(row.label, view.Loose(view.Size{W: limit, H: view.Unbounded()})).W; w > 0 {
			f.left = max(f.left, w+f.gap())
		}
	}
}

func (f *Form) gap() float32 { return 1.5 * f.Theme().Spacing }

func (f *Form) arrange(room view.Rect, place func(view.View, view.Rect)) (height float32) {
	t, y, width := f.Theme(), room.Y, max(0, room.W-f.left)
	for _, row := range f.rows {
		if view.BaseOf(row.field).Hidden() {
			continue
		}
		label := view.Measure(row.label, view.Loose(view.Size{W: max(0, f.left-f.gap()) + roundoff, H: view.Unbounded()}))
		field := view.Measure(row.field, horizontal.withMain(unlimited(), width, width))
		// The label is level with the field's first line, and the lower of them is centred.
		drop := (min(field.H, t.ControlHeight) - label.H) / 2
		labelY, fieldY := y+max(0, drop), y+max(0, -drop)
		place(row.label, view.Rect{X: room.X, Y: labelY, W: label.W, H: label.H})
		place(row.field, view.Rect{X: room.X + f.left, Y: fieldY, W: width, H: field.H})
		height = max(labelY+label.H, fieldY+field.H) - room.Y
		y = room.Y + height + t.Spacing
	}
	return height
}
