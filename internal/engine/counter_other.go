//go:build !windows

package engine

// systemSteps is nil, since Go's clock is fine enough here.
var systemSteps *stepped
