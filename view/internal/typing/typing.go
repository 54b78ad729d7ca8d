// Package typing lets viewtest tell the widgets that take typed text although
// they are no editors, and so leave text input off.
package typing

// A Taker is a view that embeds a [Mark].
type Taker interface{ takesText() }

// A Mark makes a [Taker] of what embeds it, with no exported method.
type Mark struct{}

func (Mark) takesText() {}
