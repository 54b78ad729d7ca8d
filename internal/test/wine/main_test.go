//go:build linux && wine

// Package wine tests whole Windows programs under wine, on an Xvfb with real
// input. Run it with "make test-windows".
//
// They are built with go-sdl2's own SDL. To try another, set CGO_CFLAGS and
// CGO_LDFLAGS for it, and UILOOP_SDL_DLL to the path of its SDL2.dll.
package wine

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

const module = "github.com/uiloop/uiloop"

var (
	root, _  = filepath.Abs("../../..")
	prefix   = filepath.Join(root, "out/wine")            // made by .ci/wine
	preload  = filepath.Join(root, "out/wine-preload.so") // likewise; that script says why
	programs = filepath.Join(root, "out/windows")
	dll      = os.Getenv("UILOOP_SDL_DLL")

	// One display serves every test: wine's own processes keep to the first they saw.
	display *headless.Display

	// keeper runs through all the tests, and tells what wine knows of the other programs.
	keeper program
)

func TestMain(m *testing.M) {
	if err := runTests(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runTests(m *testing.M) (err error) {
	if err = buildAll(); err != nil {
		return err
	}
	if display, err = headless.Start(headless.Config{Kind: headless.Openbox}); err != nil {
		return err
	}
	defer display.Close()
	if err := runCommand(wineCommand("wineserver", "-w")); err != nil { // one that had no display
		return err
	}
	// The keeper comes first: a command can fail if it starts while wine is ending after the one before.
	if err := keepWine(); err != nil {
		return err
	}
	// Wine leaves moves and resizes to the window manager unless it is told not to.
	for _, name := range [...]string{"subject", "classic"} {
		twin := "unmanaged-" + name
		err := errors.Join(runCommand(exec.Command("cp", exe(name), exe(twin))),
			setRegistry(`HKCU\Software\Wine\AppDefaults\`+twin+`.exe\X11 Driver`, "/v", "Managed", "/d", "N"))
		if err != nil {
			return err
		}
	}
	m.Run()
	return stopKeeper()
}

// keepWine runs a program with a hidden window. Otherwise wine's own processes
// would end between tests, and start again as the children of some program.
func keepWine() error {
	cmd := wineCommand("wine", exe("subject"), "-hidden")
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	p, err := headless.Run(cmd)
	if err != nil {
		return err
	}
	keeper = program{Process: p, stdin: stdin}
	_, err = p.Expect("started")
	return err
}

// stopKeeper ends the keeper, unless the end of a session has, and waits until wine has gone.
func stopKeeper() error {
	keeper.Kill()
	return runCommand(wineCommand("wineserver", "-w"))
}

func buildAll() error {
	if err := os.RemoveAll(filepath.Join(programs, "SDL2.dll")); err != nil {
		return err
	}
	for _, p := range [...]struct{ exe, pkg, ldflags string }{
		{"hello", "demo/hello", "-H windowsgui"},
		{"demo", "demo", ""},
		{"classic", "demo/classic", ""},
		{"subject", "internal/test/wine/subject", ""},
		{"saver", "internal/test/ending/saver", ""},
	} {
		cmd := exec.Command(filepath.Join(root, ".ci/wine"), "build", "-ldflags", "-w "+p.ldflags, "-o", exe(p.exe))
		if dll == "" {
			cmd.Args = append(cmd.Args, "-tags", "static")
		}
		cmd.Args = append(cmd.Args, module+"/"+p.pkg)
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("building %s: %w\n%s", p.pkg, err, out)
		}
	}
	if dll == "" {
		return nil
	}
	return os.Symlink(dll, filepath.Join(programs, "SDL2.dll"))
}

func exe(name string) string { return filepath.Join(programs, name+".exe") }

func wineCommand(name string, args ...string) *exec.Cmd {
	cmd := display.Command(name, args...)
	cmd.Env = append(cmd.Env, "WINEPREFIX="+prefix, "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml=;winemenubuilder.exe=d",
		"LD_PRELOAD="+preload, "SDL_VIDEODRIVER=windows", "LC_ALL=C.UTF-8")
	return cmd
}

func setRegistry(key string, args ...string) error {
	return runCommand(wineCommand("wine", append([]string{"reg", "add", key, "/f"}, args...)...))
}

// runCommand names the command in its error. It reads no output: wine's own
// processes would inherit the pipe, and keep it open after the command has ended.
func runCommand(cmd *exec.Cmd) error {
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%v: %w", cmd, err)
	}
	return nil
}

// A program is a Windows program that is running.
type program struct {
	*headless.Process
	t     *testing.T
	stdin io.WriteCloser
}

func run(t *testing.T, name string, args ...string) *program {
	t.Helper()
	away()
	cmd := wineCommand("wine", append([]string{exe(name)}, args...)...)
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	process, err := headless.Run(cmd)
	require.NoError(t, err)
	t.Cleanup(func() {
		if t.Failed() {
			out := process.Output()
			t.Logf("its output ends:\n%s", out[max(0, len(out)-2000):])
			screenshot(t, "failed-"+filepath.Base(t.Name()))
		}
		process.Kill()
		display.ButtonUp(headless.Left)
		require.NoError(t, display.Err())
	})
	return &program{process, t, stdin}
}

// away takes the pointer off the windows. Over one, wine wakes now and then to track it.
func away() { display.Move(display.Bounds().Max.Sub(image.Pt(1, 1))) }

func screenshot(t *testing.T, name string) {
	require.NoError(t, headless.SavePNG(filepath.Join(programs, name+".png"), display.Screenshot(display.Bounds())))
}

func (p *program) tell(line string) {
	p.t.Helper()
	_, err := fmt.Fprintln(p.stdin, line)
	require.NoError(p.t, err)
}

func (p *program) expect(prefix string) (rest string) {
	p.t.Helper()
	rest, err := p.Expect(prefix)
	require.NoError(p.t, err)
	return rest
}

func (p *program) ask(command, answer string) string {
	p.t.Helper()
	p.tell(command)
	return p.expect(answer)
}

func (p *program) until(what string, cond func() bool) {
	p.t.Helper()
	require.NoError(p.t, headless.Until(what, cond))
}

func (p *program) find(c color.RGBA) image.Rectangle {
	p.t.Helper()
	r, err := display.Find(c)
	require.NoError(p.t, err)
	return r
}

// window waits for a window, and gives it the keyboard.
func (p *program) window(title string) headless.Window {
	p.t.Helper()
	w, err := display.Window(title)
	require.NoError(p.t, err)
	w.Focus()
	// Wine drops the keys that come before it has given its own focus to the window.
	observer := &program{keeper.Process, p.t, keeper.stdin}
	p.until("wine to focus "+title, func() bool { return strings.TrimSpace(observer.ask("focus", "focus")) == title })
	return w
}

// assertAsleep waits for a second in which no thread of the process wakes.
func (p *program) assertAsleep() {
	p.t.Helper()
	away()
	p.until("a second with no wake-up", func() bool {
		before := p.Usage()
		time.Sleep(time.Second)
		return before.Threads > 0 && p.Usage().Switches == before.Switches
	})
}
