package view

import (
	"image"

	"github.com/uiloop/uiloop/internal/seam"
)

func init() {
	seam.Watch = func(r seam.Root, changed func()) { r.(*Root).watcher = changed }
	seam.AtRoot = func(root seam.Root) seam.RootState {
		r := root.(*Root)
		return seam.RootState{Size: r.top.frame.Size(), Active: r.active}
	}
	seam.AtView = func(v seam.View) seam.ViewState {
		b := v.(*Base)
		return seam.ViewState{
			Bounds:  image.Rectangle{Max: b.frame.Size()}.Add(b.origin()),
			Showing: !b.visibleArea().Empty(), Usable: b.root.Load().usable(b),
			Focusable: b.focusable, TabStop: b.tabStop(),
		}
	}
}

// redescribe tells any watcher that a [Description] may have changed. r may be nil.
func (r *Root) redescribe() {
	if r != nil && r.watcher != nil {
		r.watcher()
	}
}
