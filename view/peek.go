package view

import (
	"image"

	"github.com/uiloop/uiloop/internal/access/peek"
)

func init() {
	peek.Watch = func(r peek.Root, changed func()) { r.(*Root).watcher = changed }
	peek.AtRoot = func(root peek.Root) peek.RootState {
		r := root.(*Root)
		return peek.RootState{Size: r.top.frame.Size(), Active: r.active, Visible: !r.unseen}
	}
	peek.AtView = func(v peek.View) peek.ViewState {
		b := v.(View).base()
		return peek.ViewState{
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
