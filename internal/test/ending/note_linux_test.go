package ending

import (
	"image/color"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
	"github.com/uiloop/uiloop/view"
)

func TestTheRecipeForUnsavedWork(t *testing.T) {
	for name, c := range map[string]struct {
		keys  []string // in the dialog; without any, it gets SIGHUP there
		saved bool
	}{
		"Save":    {[]string{"enter"}, true},
		"Discard": {[]string{"tab", "space"}, false},
		"SIGHUP":  {nil, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, err := headless.Start(headless.Config{Kind: headless.Openbox})
			require.NoError(t, err)
			defer d.Close()
			path := filepath.Join(t.TempDir(), "note")
			p, err := headless.Run(d.Command(note, path))
			require.NoError(t, err)
			defer p.Kill()
			w, err := d.Window("Note")
			require.NoError(t, err)
			w.Focus()
			corner := w.At(5, 470)
			page := color.RGBA(view.LightTheme().Background)
			require.NoError(t, d.WaitPixel(corner, page))

			d.Type("milk")
			w.RequestClose()
			require.NoError(t, headless.Until("the dialog to dim the page", func() bool { return d.Pixel(corner) != page }))
			if d.Key(c.keys...); c.keys == nil {
				p.Signal(syscall.SIGHUP)
			}
			require.NoError(t, p.Wait())
			assert.NotContains(t, p.Output(), "ERROR")
			text, err := os.ReadFile(path)
			if c.saved {
				assert.Equal(t, "milk", string(text))
			} else {
				assert.ErrorIs(t, err, os.ErrNotExist)
			}
		})
	}
}
