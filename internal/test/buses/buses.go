// Package buses runs a private session bus for a test, with the accessibility bus and
// registry that a desktop would start. Nothing in it leads to any other bus.
package buses

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// A Session is a session bus. All that it starts ends with the test.
type Session struct {
	Address string
	Daemon  *headless.Process
	// These are nil until Launch.
	Launcher, Registry *headless.Process

	t    testing.TB
	dir  string
	conn *dbus.Conn
}

// Start starts a session bus on which nothing runs, and which can start no service.
func Start(t testing.TB) *Session {
	t.Helper()
	dir, err := os.MkdirTemp("", "buses") // shorter than t.TempDir, for the sockets' sake
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	s := &Session{t: t, dir: dir, Address: "unix:path=" + filepath.Join(dir, "bus")}
	settings := filepath.Join(dir, "bus.conf")
	require.NoError(t, os.WriteFile(settings, []byte(`<busconfig><type>session</type><listen>`+s.Address+`</listen>
		<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`), 0o600))
	s.Daemon = s.Run(s.Command("dbus-daemon", "--nofork", "--print-address", "--config-file="+settings))
	_, err = s.Daemon.Expect("unix:")
	require.NoError(t, err)
	s.conn = s.connect(s.Address)
	return s
}

// Vars returns the settings that lead a program to this session, and keep it from the user's own settings.
func (s *Session) Vars() []string {
	return []string{
		"DBUS_SESSION_BUS_ADDRESS=" + s.Address, "GSETTINGS_BACKEND=memory", "GIO_USE_VFS=local",
		"XDG_CONFIG_HOME=" + s.dir, "XDG_DATA_HOME=" + s.dir, "LC_ALL=C.UTF-8", "LANGUAGE=en",
	}
}

// Command returns a command that runs in the session, with no display.
func (s *Session) Command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Env = slices.Concat(headless.NoDisplayEnv(), s.Vars(), []string{"HOME=" + s.dir, "XDG_RUNTIME_DIR=" + s.dir})
	return cmd
}

// Run starts a program, which ends with the test.
func (s *Session) Run(cmd *exec.Cmd) *headless.Process {
	s.t.Helper()
	p, err := headless.Run(cmd)
	require.NoError(s.t, err)
	s.t.Cleanup(p.Kill)
	return p
}

func (s *Session) connect(address string) *dbus.Conn {
	s.t.Helper()
	conn, err := dbus.Connect(address)
	require.NoError(s.t, err)
	s.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

// Launch starts the accessibility bus and its registry, with accessibility off.
func (s *Session) Launch() {
	s.t.Helper()
	s.Launcher = s.Run(s.Command(helper(s.t, "at-spi-bus-launcher"), "--launch-immediately"))
	s.awaitOwner(s.conn, "org.a11y.Bus")
	bus, err := os.FindProcess(s.BusPid())
	require.NoError(s.t, err)
	s.t.Cleanup(func() { _ = bus.Signal(syscall.SIGKILL) }) // a launcher that is killed leaves it behind
	s.StartRegistry()
}

// StartRegistry starts the registry here, so that the bus does not start one that no test would end.
func (s *Session) StartRegistry() {
	s.t.Helper()
	s.Registry = s.Run(s.Command(helper(s.t, "at-spi2-registryd")))
	s.awaitOwner(s.Connect(), "org.a11y.atspi.Registry")
}

func (s *Session) awaitOwner(conn *dbus.Conn, name string) {
	s.t.Helper()
	require.NoError(s.t, headless.Until(name, func() (owned bool) {
		return conn.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned) == nil && owned
	}))
}

// helper finds one of at-spi2-core's programs, which are on no PATH.
func helper(t testing.TB, name string) string {
	for _, dir := range []string{"/usr/libexec", "/usr/lib", "/usr/lib/at-spi2-core"} {
		if path, err := exec.LookPath(filepath.Join(dir, name)); err == nil {
			return path
		}
	}
	t.Fatalf("there is no %s: install at-spi2-core", name)
	return ""
}

// BusAddress returns the address of the accessibility bus.
func (s *Session) BusAddress() (address string) {
	s.t.Helper()
	require.NoError(s.t, s.conn.Object("org.a11y.Bus", "/org/a11y/bus").Call("org.a11y.Bus.GetAddress", 0).Store(&address))
	require.True(s.t, strings.Contains(address, s.dir), "the accessibility bus is not this session's own: %s", address)
	return address
}

// Connect returns a new connection to the accessibility bus.
func (s *Session) Connect() *dbus.Conn { return s.connect(s.BusAddress()) }

// BusPid returns the process of the accessibility bus, which the launcher has started.
func (s *Session) BusPid() int {
	s.t.Helper()
	var pid uint32
	require.NoError(s.t, s.Connect().BusObject().Call("org.freedesktop.DBus.GetConnectionUnixProcessID", 0, "org.freedesktop.DBus").Store(&pid))
	return int(pid)
}

// Switch turns accessibility on or off, as the desktop's settings would.
func (s *Session) Switch(on bool) {
	s.t.Helper()
	require.NoError(s.t, s.conn.Object("org.a11y.Bus", "/org/a11y/bus").SetProperty("org.a11y.Status.IsEnabled", dbus.MakeVariant(on)))
}
