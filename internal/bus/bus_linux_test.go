package bus

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"net"
	"path/filepath"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyUnixSocketsAreDialled(t *testing.T) {
	assert.Equal(t, []string{"/a b", "@c"}, sockets("tcp:path=x;unix:path=/a%20b,guid=1;unix:guid=2,abstract=c"))
}

func TestABusThatEndsInTheMiddleOfAMessage(t *testing.T) {
	var whole bytes.Buffer
	require.NoError(t, (&dbus.Message{Type: dbus.TypeMethodReply, Body: []any{":1.1"}, Headers: map[dbus.HeaderField]dbus.Variant{
		dbus.FieldReplySerial: dbus.MakeVariant(uint32(1)), dbus.FieldSignature: dbus.MakeVariant(dbus.SignatureOf("")),
		dbus.FieldDestination: dbus.MakeVariant(":1.1"),
	}}).EncodeTo(&whole, binary.BigEndian))
	bus, err := net.Listen("unix", filepath.Join(t.TempDir(), "b"))
	require.NoError(t, err)
	defer func() { _ = bus.Close() }()
	for n := range whole.Len() + 1 {
		go func() {
			c, _ := bus.Accept()
			defer func() { _ = c.Close() }()
			in := bufio.NewReader(c)
			for _, answer := range []string{"REJECTED EXTERNAL\r\n", "OK 0\r\n", ""} {
				_, _ = in.ReadString('\n')
				_, _ = io.WriteString(c, answer)
			}
			_, _ = dbus.DecodeMessage(in) // Hello
			_, _ = c.Write(whole.Bytes()[:n])
		}()
		c, err := Dial(t.Context(), "unix:path="+bus.Addr().String())
		if assert.Equal(t, n == whole.Len(), err == nil, "after %d bytes: %v", n, err); err == nil {
			c.Close()
		}
	}
}
