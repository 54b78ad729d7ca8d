package xdg

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyBusSocketsAreWatched(t *testing.T) {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/srv/session,guid=1")
	for addr, want := range map[string]bool{
		"/run/user/1000/bus": true, "@/tmp/dbus-x1Y": true, "/home/u/.cache/ibus/dbus-x1Y": true, "/srv/session": true,
		"/run/dbus/system_bus_socket": false, "@/tmp/.X11-unix/X0": false, "/run/user/1000/wayland-0": false, "": false, "@": false,
	} {
		assert.Equal(t, want, isBus(addr), addr)
	}
}
