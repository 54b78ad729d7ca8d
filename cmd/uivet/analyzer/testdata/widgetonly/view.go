// Package widgetonly has a view, but does not import package view.
package widgetonly

import (
	"time"

	"github.com/uiloop/uiloop/view/widget"
)

type clock struct{ *widget.Label }

func (c clock) Attached() {
	time.Sleep(time.Second) // want `in a view's Attached method`
}
