//go:build linux && wine

package wine

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/ending"
)

func TestTheEndOfTheSessionAsksAndThenSaves(t *testing.T) {
	for name, game := range map[string]bool{"uiloop": false, "sdlloop": true} {
		t.Run(name, func(t *testing.T) {
			t.Cleanup(func() { require.NoError(t, errors.Join(stopKeeper(), keepWine())) }) // it ends with the session
			dir := t.TempDir()
			p := run(t, "saver", "-dir", "Z:"+dir, fmt.Sprint("-game=", game))
			p.window("saver")
			p.expect("ready")
			display.Type("m")
			p.expect("typed m")

			p.ask("veto", "vetoing")
			require.Error(t, endSession(), "the session goes on")
			assert.Equal(t, "false", p.expect("asked"))
			display.Type("i")
			p.expect("typed mi")

			require.NoError(t, endSession())
			_ = p.Wait() // wine kills it, unless it exits first
			assert.Equal(t, 2, strings.Count(p.Output(), "asked"))
			ending.AssertSaved(t, dir, "mi", game)
		})
	}
}

// endSession ends every program of the prefix, unless one refuses.
func endSession() error { return wineCommand("wine", "wineboot", "--end-session", "--shutdown").Run() }
