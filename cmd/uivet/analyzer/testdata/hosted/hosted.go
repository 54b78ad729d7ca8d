// Package hosted shows views on a looper from mainloop.Start, which is then their loop thread.
package hosted

import (
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func show(label *widget.Label) {
	l, _ := mainloop.Start(mainloop.Config{})
	l.Post(func() { view.NewRoot(choreographer.New(l, choreographer.Config{}), label, view.RootConfig{}) })
	l.Post(func() { label.SetText("") })
}
