package pick

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

func TestTheMainThreadRule(t *testing.T) {
	defer func(real func() bool) { onFirstThread = real }(onFirstThread)
	onFirstThread = func() bool { return false }
	l := looptest.New(t).Looper

	t.Setenv("SDL_VIDEODRIVER", "cocoa")
	_, err := Start(l)
	require.ErrorIs(t, err, mainloop.ErrWrongThread)
	require.ErrorContains(t, err, "func main")
	_, err = Join(l, false)
	require.ErrorIs(t, err, mainloop.ErrWrongThread)

	t.Setenv("SDL_VIDEODRIVER", "dummy")
	d, err := Start(l)
	require.NoError(t, err)
	d.Quit()
}
