package xdg

import (
	"crypto/rand"
	"net"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/mainloop/looptest"
)

func TestTheScreenReadersSocketIsNotWatched(t *testing.T) {
	address := &net.UnixAddr{Net: "unix", Name: filepath.Join(t.TempDir(), "bus")}
	bus, err := net.ListenUnix("unix", address)
	require.NoError(t, err)
	defer func() { _ = bus.Close() }()
	for _, local := range []*net.UnixAddr{nil, {Net: "unix", Name: "@uiloop-" + rand.Text()}} {
		c, err := net.DialUnix("unix", local, address)
		require.NoError(t, err)
		defer func() { _ = c.Close() }()
	}
	var b IMEBus
	require.NoError(t, b.Open(looptest.New(t).Looper, func() {}))
	defer b.Close()
	assert.Len(t, b.sockets, 1)
}
