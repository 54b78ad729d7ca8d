// Package widgetonly has a view, but does not import package view.
package widgetonly

import (
	"context"
	"time"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

type clock struct{ *widget.Label }

func (c clock) Attached() {
	time.Sleep(time.Second) // want `in a view's Attached method`
}

// The handler may be a worker's.
func Load(h *mainloop.Handler) {
	mainloop.Go(h.Context(), h, func(context.Context) (int, error) { return 0, nil }, func(int, error) { time.Sleep(time.Second) })
	h.Post(func() { time.Sleep(time.Second) })
}

func Show(h *mainloop.Handler, label *widget.Label) {
	mainloop.Go(h.Context(), h, func(context.Context) (int, error) { return 0, nil }, func(int, error) {
		time.Sleep(time.Second) // want `in the done of mainloop.Go`
		label.SetText("")
	})
}
