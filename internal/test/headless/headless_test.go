package headless_test

import (
	"image"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestEveryKindStartsAndHoldsAClipboard(t *testing.T) {
	for _, kind := range []headless.Kind{headless.Xvfb, headless.Openbox, headless.Weston} {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			d, err := headless.Start(headless.Config{Kind: kind, Width: 400, Height: 300})
			require.NoError(t, err)
			defer d.Close()
			assert.Equal(t, image.Rect(0, 0, 400, 300), d.Screenshot(image.Rect(0, 0, 999, 999)).Rect)
			d.SetClipboard("héllo")
			assert.Equal(t, "héllo", d.Clipboard())
			d.Type("Hi!")
			require.NoError(t, d.Err())
			d.Key("no such key")
			assert.ErrorContains(t, d.Err(), "no such key")
		})
	}
}

func TestExpectReadsOnAndReportsAnEarlyExit(t *testing.T) {
	p, err := headless.Run(exec.Command("sh", "-c", "echo n 1; echo other; echo n 2; exit 3"))
	require.NoError(t, err)
	for _, want := range []string{"1", "2"} {
		got, err := p.Expect("n")
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err = p.Expect("n")
	require.ErrorContains(t, err, "exit status 3")
	assert.ErrorContains(t, p.Wait(), "other")
}
