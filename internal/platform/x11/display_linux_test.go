package x11

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDesktopScale(t *testing.T) {
	for resources, want := range map[string]float32{
		"": 1, "Xft.dpi:\t144\n": 1.5, "a:\tb\nXft.dpi: 192.0": 2, "Xft.dpi:\tNaN\n": 1, "Xft.dpi:\t0\n": 1,
		"other.Xft.dpi:\t192\n": 1,
	} {
		assert.InDelta(t, want, scaleOf(resources), 0, "%q", resources)
	}
}
