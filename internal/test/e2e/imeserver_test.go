package e2e

import (
	"encoding/json"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb/xproto"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/buses"
	"github.com/uiloop/uiloop/internal/test/headless"
)

// A method is a real input method for Korean, and a way to reach it. On its
// keyboard "rk" is 가, "sk" 나, "ek" 다, "gks" 한 and "rmf" 글.
type method string

const (
	fcitx     method = "fcitx"
	ibus      method = "ibus"
	xim       method = "xim"        // Fcitx as a plain XIM server, which draws the composition itself
	ximInline method = "xim-inline" // the same, but it has the program draw the composition
	ibusXIM   method = "ibus-xim"   // IBus's XIM server, which sends text in a legacy character set
)

// An imeServer runs a method on a display, with a session bus and settings of its own.
type imeServer struct {
	t       *testing.T
	d       *headless.Display
	method  method
	session *buses.Session
	config  string              // the folder of its settings
	popups  bool                // it shows its candidates, for which it has to load fonts
	running []*headless.Process // the one that programs talk to comes first
}

// withMethods runs a test with each of the methods, or with the usual four if none is given. The server is not yet started.
func withMethods(t *testing.T, test func(*testing.T, *imeServer), methods ...method) {
	t.Helper()
	needs(t, layouts)
	t.Parallel()
	if methods == nil {
		methods = []method{fcitx, ibus, xim, ximInline}
	}
	for _, m := range methods {
		t.Run(string(m), func(t *testing.T) {
			s := &imeServer{t: t, d: on(t, headless.Openbox), method: m, session: buses.Start(t), config: t.TempDir()}
			s.configure()
			test(t, s)
		})
	}
}

func (s *imeServer) write(name, text string) {
	name = filepath.Join(s.config, name)
	require.NoError(s.t, os.MkdirAll(filepath.Dir(name), 0o700))
	require.NoError(s.t, os.WriteFile(name, []byte(text), 0o600))
}

func (s *imeServer) configure() {
	s.write("glib-2.0/settings/keyfile", "[org/freedesktop/ibus/engine/hangul]\ninitial-input-mode='hangul'\n")
	s.write("fcitx5/config", "[Behavior]\nActiveByDefault=True\nShowInputMethodInformation=False\n")
	s.write("fcitx5/profile", "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=hangul\n"+
		"[Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=hangul\n[GroupOrder]\n0=Default\n")
	if s.method == ximInline {
		s.write("fcitx5/conf/xim.conf", "UseOnTheSpot=True\n")
	}
}

// commitWholeWords has the engine keep composing until a word ends.
func (s *imeServer) commitWholeWords() {
	s.write("glib-2.0/settings/keyfile", "[org/freedesktop/ibus/engine/hangul]\ninitial-input-mode='hangul'\nword-commit=true\n")
	s.write("fcitx5/conf/hangul.conf", "WordCommit=True\n")
}

// env returns the settings that the server and its clients share.
func (s *imeServer) env() []string {
	name := string(s.method)
	if strings.Contains(name, "xim") {
		name = "other"
	}
	return []string{"DBUS_SESSION_BUS_ADDRESS=" + s.session.Address, "XMODIFIERS=@im=" + name, "XDG_CONFIG_HOME=" + s.config, "LC_ALL=C.UTF-8"}
}

func (s *imeServer) run(name string, args ...string) {
	cmd := s.session.Command(name, args...)
	cmd.Env = slices.Concat(cmd.Env, s.d.Vars(), s.env(), []string{"GSETTINGS_BACKEND=keyfile", "IBUS_COMPONENT_PATH=" + s.config, "NO_AT_BRIDGE=1"})
	s.running = append(s.running, s.session.Run(cmd))
}

// start starts the server, and waits until it serves.
func (s *imeServer) start() {
	s.t.Helper()
	if s.method == ibus || s.method == ibusXIM {
		s.startIBus()
		return
	}
	addons := "keyboard,hangul,xcb,dbus,"
	if s.popups {
		addons += "classicui,"
	}
	if s.method == fcitx {
		addons += "dbusfrontend"
	} else {
		addons += "xim"
	}
	s.run("fcitx5", "--disable=all", "--enable="+addons)
	s.await(s.session.Address, "org.fcitx.Fcitx5", "/controller", "org.fcitx.Fcitx.Controller1.GetConfig", "fcitx://config/addon/hangul") // which loads the engine
}

func (s *imeServer) startIBus() {
	s.t.Helper()
	require.NoError(s.t, os.RemoveAll(filepath.Join(s.config, "ibus")))
	socket := strings.TrimSuffix(s.session.Address, "bus") + "ibus"
	_ = os.Remove(strings.TrimPrefix(socket, "unix:path=")) // a daemon that was killed leaves it
	s.run("ibus-daemon", "--single", "--panel=disable", "--config=disable", "--emoji-extension=disable", "--address="+socket)
	require.NoError(s.t, headless.Until("IBus's address", func() bool {
		files, _ := filepath.Glob(filepath.Join(s.config, "ibus/bus/*[0-9]"))
		return slices.ContainsFunc(files, func(name string) bool {
			text, _ := os.ReadFile(name)
			return strings.Contains(string(text), "IBUS_DAEMON_PID")
		})
	}))
	s.run(ibusProgram(s.t, "ibus-memconf")) // the engine wants a store of settings, though it reads none from there
	s.await(socket, "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus.GetNameOwner", "org.freedesktop.IBus.Config")
	s.run(ibusProgram(s.t, "ibus-engine-hangul"))
	s.await(socket, "org.freedesktop.IBus", "/org/freedesktop/IBus", "org.freedesktop.IBus.SetGlobalEngine", "hangul")
	if s.method == ibusXIM {
		s.run(ibusProgram(s.t, "ibus-x11"), "--server-name=other")
		c := connect(s.t, s.d)
		require.NoError(s.t, headless.Until("the XIM server", func() bool {
			reply, err := xproto.GetSelectionOwner(c.Conn, c.atom("@server=other")).Reply()
			return err == nil && reply.Owner != 0
		}))
	}
}

// ibusProgram finds one of IBus's helpers, which are on no PATH.
func ibusProgram(t *testing.T, name string) string {
	for _, dir := range []string{"/usr/libexec", "/usr/lib/ibus"} {
		if path, err := exec.LookPath(filepath.Join(dir, name)); err == nil {
			return path
		}
	}
	t.Fatalf("there is no %s: install ibus and ibus-hangul", name)
	return ""
}

// await repeats a call until it succeeds.
func (s *imeServer) await(address, name string, path dbus.ObjectPath, method string, args ...any) {
	s.t.Helper()
	conn, err := dbus.Connect(address)
	require.NoError(s.t, err)
	defer func() { _ = conn.Close() }()
	err = headless.Until(name, func() bool { return conn.Object(name, path).Call(method, 0, args...).Err == nil })
	require.NoError(s.t, err, s.running[len(s.running)-1].Output())
}

func (s *imeServer) signal(sig os.Signal) { s.running[0].Signal(sig) }

// end ends the server with a signal.
func (s *imeServer) end(sig os.Signal) {
	s.signal(sig)
	for _, p := range s.running {
		_ = p.Wait() // the engine follows its daemon, with whatever status
	}
	s.running = nil
}

// A typist is the typing subject.
type typist struct{ *program }

// startTypist returns once the form's first field has the keyboard.
func startTypist(t *testing.T, d *headless.Display, env ...string) typist {
	t.Helper()
	p := typist{start(t, d, "typing", env...)}
	p.window("typing").Focus()
	p.find(colors["form"])
	return p
}

func (s *imeServer) typist() typist {
	s.t.Helper()
	return startTypist(s.t, s.d, s.env()...)
}

func (p typist) state() (s typed) {
	p.t.Helper()
	require.NoError(p.t, json.Unmarshal([]byte(p.do("state")), &s))
	return s
}

// expectState waits for all the input so far, and checks the form. The key that it waits by ends a composition.
func (p typist) expectState(want typed) {
	p.t.Helper()
	p.press("")
	assert.Equal(p.t, want, p.state())
}

// where returns the place of a view on the screen.
func (p typist) where(name string) (r image.Rectangle) {
	p.t.Helper()
	require.NoError(p.t, json.Unmarshal([]byte(p.do("where", name)), &r))
	return r.Add(p.window("typing").At(0, 0))
}

func (p typist) click(name string) {
	p.t.Helper()
	r := p.where(name)
	p.d.Click(r.Min.Add(r.Size().Div(2)))
}

// awaitA waits until the first field has a text, and presses no key.
func (p typist) awaitA(text string) {
	p.t.Helper()
	p.until("the text "+text, func() bool { return p.state().A == text })
}

// awaitComposing types until the input method is back, which it does not announce.
func (p typist) awaitComposing() {
	p.t.Helper()
	p.until("it to compose again", func() bool {
		p.do("fill")
		p.press("", "e", "k")
		return p.state().A == "다"
	})
}
