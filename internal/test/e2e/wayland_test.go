package e2e

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// Weston draws no title bars. A libdecor plugin does, if one is installed.
func TestTheFirstClickArrivesWithOrWithoutATitleBar(t *testing.T) {
	t.Parallel()
	for name, env := range map[string][]string{"installed plugins": nil, "no plugin": {"LIBDECOR_PLUGIN_DIR=" + t.TempDir()}} {
		t.Run(name, func(t *testing.T) {
			p := start(t, on(t, headless.Weston), "app", env...)
			p.d.Click(p.open("a").Min.Add(image.Pt(5, 6)))
			assert.Equal(t, "5 6 false", p.expect("pointer Release"))
		})
	}
}
