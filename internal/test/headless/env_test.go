package headless_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestNothingOfTheUsersSessionReachesAProgram(t *testing.T) {
	for _, name := range []string{
		"DISPLAY", "WAYLAND_DISPLAY", "XAUTHORITY", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_CURRENT_DESKTOP",
		"DBUS_SESSION_BUS_ADDRESS", "AT_SPI_BUS_ADDRESS", "SESSION_MANAGER", "I3SOCK", "SWAYSOCK",
		"XMODIFIERS", "GTK_IM_MODULE", "SDL_IM_MODULE", "XCOMPOSEFILE", "XKB_DEFAULT_LAYOUT",
		"LANG", "LANGUAGE", "LC_ALL", "GDK_BACKEND", "GDK_SCALE", "XCURSOR_SIZE",
	} {
		t.Setenv(name, "the-users")
	}
	d, err := headless.Start(headless.Config{Width: 100, Height: 100})
	require.NoError(t, err)
	defer d.Close()
	env, err := d.Command("env").Output()
	require.NoError(t, err)
	assert.Contains(t, string(env), "DISPLAY=:")
	assert.NotContains(t, string(env), "the-users")
}
