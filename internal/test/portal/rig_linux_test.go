package portal

import (
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/buses"
	"github.com/uiloop/uiloop/internal/test/headless"
)

var wanted = flag.Bool("portal", false, "run the tests, which need the packages that make test-desktop installs")

var binaries string // the folder that the subject is built into

func TestMain(m *testing.M) {
	var err error
	if binaries, err = os.MkdirTemp("", "portal"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(binaries) }()
	m.Run()
}

var subjectPath = sync.OnceValues(func() (string, error) {
	return headless.Build(binaries, "github.com/uiloop/uiloop/internal/test/portal/subject")
})

// A desktop is a private display, bus and home directory.
type desktop struct {
	*headless.Display
	t               *testing.T
	session         *buses.Session
	conn            *dbus.Conn
	home            string
	vars            []string          // for all of its programs
	portal, backEnd *headless.Process // nil until startPortal
}

// newDesktop returns a desktop on which no service runs yet.
func newDesktop(t *testing.T, kind headless.Kind) *desktop {
	if !*wanted {
		t.Skip("make test-desktop runs it")
	}
	display, err := headless.Start(headless.Config{Kind: kind, Height: 1024})
	require.NoError(t, err)
	t.Cleanup(func() {
		assert.NoError(t, display.Err())
		display.Close()
	})
	d := &desktop{Display: display, t: t, session: buses.Start(t), home: t.TempDir()}
	d.conn, err = dbus.Connect(d.session.Address)
	require.NoError(t, err)
	t.Cleanup(func() { _ = d.conn.Close() })

	// The only data that the programs see of the system's has no applications, so the recorder is the only link handler.
	data := filepath.Join(d.home, ".system")
	require.NoError(t, os.Mkdir(data, 0o700))
	for _, name := range []string{"glib-2.0", "icons", "mime"} {
		require.NoError(t, os.Symlink("/usr/share/"+name, filepath.Join(data, name)))
	}
	d.write(".local/share/applications/recorder.desktop",
		"[Desktop Entry]\nType=Application\nName=Recorder\nMimeType=x-scheme-handler/https;\nExec="+d.write(".record", "#!/bin/sh\nprintf '%s\\n' \"$@\" >\"$HOME/.link\"\n")+" %u\n")
	d.write(".config/mimeapps.list", "[Default Applications]\nx-scheme-handler/https=recorder.desktop\n[Added Associations]\nx-scheme-handler/https=recorder.desktop;\n")
	d.write(".config/glib-2.0/settings/keyfile", "")
	d.vars = slices.Concat(d.session.Vars(), []string{
		"HOME=" + d.home, "XDG_CONFIG_HOME=" + d.home + "/.config", "XDG_DATA_HOME=" + d.home + "/.local/share",
		"XDG_DATA_DIRS=" + data, "XDG_CONFIG_DIRS=" + data, "GSETTINGS_BACKEND=keyfile", "NO_AT_BRIDGE=1",
	})
	return d
}

// write makes a file in the home directory, and returns its path.
func (d *desktop) write(name, text string) string {
	path := filepath.Join(d.home, name)
	require.NoError(d.t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(d.t, os.WriteFile(path, []byte(text), 0o700))
	return path
}

func (d *desktop) command(name string, args ...string) *exec.Cmd {
	cmd := d.Command(name, args...)
	cmd.Env = append(cmd.Env, d.vars...)
	return cmd
}

func (d *desktop) until(what string, cond func() bool) {
	d.t.Helper()
	require.NoError(d.t, headless.Until(what, cond))
}

// serve starts a service, and waits for its name on the bus.
func (d *desktop) serve(name string, cmd *exec.Cmd) *headless.Process {
	p := d.session.Run(cmd)
	d.t.Cleanup(func() {
		if out := p.Output(); d.t.Failed() {
			d.t.Logf("the output of %s ends:\n%s", name, out[max(0, len(out)-1000):])
		}
	})
	d.until(name, func() (owned bool) {
		return d.conn.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned) == nil && owned
	})
	return p
}

func (d *desktop) startPortal(backEndVars ...string) {
	// Only GTK's back end is on offer, whichever others are installed.
	gtk, err := os.ReadFile("/usr/share/xdg-desktop-portal/portals/gtk.portal")
	require.NoError(d.t, err)
	backEnds := filepath.Dir(d.write(".portals/gtk.portal", string(gtk)))
	service := func(name, program string, vars ...string) *headless.Process {
		cmd := d.command("/usr/libexec/" + program)
		cmd.Env = slices.Concat(cmd.Env, []string{"XDG_CURRENT_DESKTOP=GNOME", "XDG_DESKTOP_PORTAL_DIR=" + backEnds}, vars)
		return d.serve(name, cmd)
	}
	if d.backEnd == nil {
		service("org.freedesktop.impl.portal.PermissionStore", "xdg-permission-store")
		d.backEnd = service("org.freedesktop.impl.portal.desktop.gtk", "xdg-desktop-portal-gtk", backEndVars...)
	}
	d.portal = service("org.freedesktop.portal.Desktop", "xdg-desktop-portal")
}

// set changes one of the user's settings.
func (d *desktop) set(key, value string) {
	out, err := d.command("gsettings", "set", "org.gnome.desktop.interface", key, value).CombinedOutput()
	require.NoError(d.t, err, "%s", out)
}

type subject struct {
	*headless.Process
	d     *desktop
	stdin io.WriteCloser
}

func (d *desktop) run(args ...string) *subject {
	path, err := subjectPath()
	require.NoError(d.t, err)
	cmd := d.command(path, args...)
	stdin, err := cmd.StdinPipe()
	require.NoError(d.t, err)
	s := &subject{d.session.Run(cmd), d, stdin}
	d.t.Cleanup(func() {
		if d.t.Failed() {
			out := s.Output()
			d.t.Logf("the subject's output ends:\n%s", out[max(0, len(out)-500):])
			_ = headless.SavePNG(filepath.Join(d.t.ArtifactDir(), "failed.png"), d.Screenshot(d.Bounds()))
		}
		assert.NoError(d.t, stdin.Close())
		assert.NoError(d.t, s.Wait())
	})
	s.expect("started")
	return s
}

func (s *subject) tell(command, arg string) {
	_, err := fmt.Fprintf(s.stdin, "%s %q\n", command, arg)
	require.NoError(s.d.t, err)
}

func (s *subject) expect(prefix string) (rest string) {
	s.d.t.Helper()
	rest, err := s.Expect(prefix)
	require.NoError(s.d.t, err)
	return rest
}

func (s *subject) ask(command string) string {
	s.d.t.Helper()
	s.tell(command, "")
	return s.expect(command)
}

// assertNothingLeft waits until package desktop has no goroutine and no connection.
func (s *subject) assertNothingLeft() {
	s.d.t.Helper()
	s.d.until("the goroutines to end", func() bool { return s.ask("goroutines") == "0 0" })
}

// assertAsleep waits for a second in which no thread of the process wakes.
func (s *subject) assertAsleep() {
	s.d.t.Helper()
	s.d.until("a second with no wake-up", func() bool {
		before := s.Usage()
		time.Sleep(time.Second)
		return before.Threads > 0 && s.Usage().Switches == before.Switches
	})
}
