package desktop

import (
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop/internal/test/buses"
)

// These fakes misbehave on demand. The real services are tested in internal/test/portal.

// startBus leads the package to a private bus. The test must leave no goroutine.
func startBus(t *testing.T) *buses.Session {
	before := goleak.IgnoreCurrent()
	t.Cleanup(func() { goleak.VerifyNone(t, before) })
	s := buses.Start(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", s.Address)
	t.Setenv("PATH", t.TempDir()) // so that no real xdg-open runs
	return s
}

// noLeak returns a check that the goroutines started since have ended, while the bus and the fakes still run.
func noLeak(t *testing.T) (check func()) {
	before := goleak.IgnoreCurrent()
	return func() {
		goleak.VerifyNone(t, before, goleak.IgnoreAnyFunction("github.com/godbus/dbus/v5.(*Conn).handleCall"))
	}
}

func shortenPatience(t *testing.T) {
	usual := patience
	t.Cleanup(func() { patience = usual })
	patience = 200 * time.Millisecond
}

type methods = map[string]any

// serve puts a fake service on the bus, with methods by interface. Closing the connection kills it.
func serve(t *testing.T, s *buses.Session, name string, path dbus.ObjectPath, interfaces map[string]methods) *dbus.Conn {
	conn, err := dbus.Connect(s.Address)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	for iface, table := range interfaces {
		require.NoError(t, conn.ExportMethodTable(table, path, iface))
	}
	_, err = conn.RequestName(name, dbus.NameFlagDoNotQueue)
	require.NoError(t, err)
	return conn
}

// A fakePortal hands each request to the test, and replies once the test has accepted it.
type fakePortal struct {
	*dbus.Conn
	requests chan *fakeRequest
}

type fakeRequest struct {
	method, parent, subject string
	options                 vardict
	handle                  dbus.ObjectPath
	accept                  func()
}

func startPortal(t *testing.T, s *buses.Session) *fakePortal {
	p := &fakePortal{requests: make(chan *fakeRequest, 10)}
	method := func(name string) any {
		return func(sender dbus.Sender, parent, subject string, options vardict) (dbus.ObjectPath, *dbus.Error) {
			accepted := make(chan struct{})
			token, _ := options["handle_token"].Value().(string)
			delete(options, "handle_token")
			handle := portal().path + dbus.ObjectPath("/request/"+strings.ReplaceAll(string(sender[1:]), ".", "_")+"/"+token)
			p.requests <- &fakeRequest{name, parent, subject, options, handle, func() { close(accepted) }}
			select {
			case <-accepted:
			case <-t.Context().Done():
			}
			return handle, nil
		}
	}
	p.Conn = serve(t, s, portalName, portal().path, map[string]methods{
		"org.freedesktop.portal.FileChooser": {"OpenFile": method("OpenFile"), "SaveFile": method("SaveFile")},
		"org.freedesktop.portal.OpenURI":     {"OpenURI": method("OpenURI")},
	})
	return p
}

// respond sends the response even before the reply, which is the earliest that it can come.
func (p *fakePortal) respond(t *testing.T, r *fakeRequest, code uint32, uris ...string) {
	require.NoError(t, p.Emit(r.handle+"_other", requestInterface+".Response", uint32(1), vardict{}))
	require.NoError(t, p.Emit(r.handle, requestInterface+".Response", code, vardict{"uris": dbus.MakeVariant(uris)}))
	r.accept()
}

// begin runs fn on another goroutine.
func begin(fn func() error) <-chan error {
	result := make(chan error, 1)
	go func() { result <- fn() }()
	return result
}
