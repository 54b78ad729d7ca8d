package e2e

import (
	"encoding/json"
	"flag"
	"fmt"
	"image"
	"image/color"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

const subjectVar = "UILOOP_TEST_SUBJECT"

var onMutter = flag.Bool("mutter", false, "run the tests of mutter, and use it in place of openbox and weston")

func TestMain(m *testing.M) {
	if name := os.Getenv(subjectVar); name != "" {
		os.Exit(runSubject(name))
	}
	// The tests mostly wait, so more of them can run at once than there are processors.
	if err := flag.Set("test.parallel", "6"); err != nil {
		panic(err)
	}
	m.Run()
}

func runSubject(name string) (status int) {
	defer fmt.Println("deferred")
	err := map[string]func() error{"app": appSubject, "raw": rawSubject, "input": inputSubject, "game": gameSubject, "typing": typingSubject, "area": areaSubject}[name]()
	if err != nil {
		fmt.Println("failed", err)
		return 3
	}
	return 0
}

func startDisplay(t *testing.T, c headless.Config) *headless.Display {
	t.Helper()
	if c.Kind.Wayland() {
		needs(t, wayland)
	}
	if c.Kind == headless.Mutter && !*onMutter {
		t.Skip("needs -mutter")
	}
	d, err := headless.Start(c)
	require.NoError(t, err)
	t.Cleanup(func() {
		assert.NoError(t, d.Err())
		d.Close()
	})
	return d
}

// onBoth runs a test on X11 and on Wayland, each with a display of its own.
func onBoth(t *testing.T, test func(*testing.T, *headless.Display)) {
	t.Helper()
	t.Parallel()
	kinds := []headless.Kind{headless.Openbox, headless.Weston}
	if *onMutter {
		kinds = []headless.Kind{headless.Mutter}
	}
	for _, kind := range kinds {
		t.Run(string(kind), func(t *testing.T) {
			test(t, on(t, kind))
		})
	}
}

// onWayland returns a display with weston, or with mutter if that has been asked for.
func onWayland(t *testing.T) *headless.Display {
	t.Helper()
	if *onMutter {
		return on(t, headless.Mutter)
	}
	return on(t, headless.Weston)
}

func on(t *testing.T, kind headless.Kind) *headless.Display {
	t.Helper()
	t.Parallel()
	return startDisplay(t, headless.Config{Kind: kind, Width: 900, Height: 700})
}

// A program is a running process, with checks that end the test if they fail.
type program struct {
	*headless.Process
	t     *testing.T
	d     *headless.Display
	stdin io.WriteCloser
}

func run(t *testing.T, d *headless.Display, cmd *exec.Cmd) *program {
	t.Helper()
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	p, err := headless.Run(cmd)
	require.NoError(t, err)
	t.Cleanup(func() {
		p.Kill()
		if out := p.Output(); t.Failed() {
			t.Logf("the program's output ends:\n%s", out[max(0, len(out)-2000):])
		}
	})
	return &program{p, t, d, stdin}
}

func start(t *testing.T, d *headless.Display, subject string, env ...string) *program {
	t.Helper()
	cmd := d.Command(os.Args[0])
	cmd.Env = append(append(cmd.Env, subjectVar+"="+subject), env...)
	p := run(t, d, cmd)
	p.expect("ready")
	return p
}

func (p *program) expect(prefix string) string {
	p.t.Helper()
	rest, err := p.Expect(prefix)
	require.NoError(p.t, err)
	return rest
}

// tell sends a command and does not wait.
func (p *program) tell(words ...any) {
	p.t.Helper()
	_, err := fmt.Fprintln(p.stdin, words...)
	require.NoError(p.t, err)
}

// do runs a command and returns its result.
func (p *program) do(words ...any) string {
	p.t.Helper()
	p.tell(words...)
	return p.expect(fmt.Sprint("done ", words[0]))
}

// lines returns the rest of every line so far that starts with prefix.
func (p *program) lines(prefix string) (found []string) {
	for line := range strings.Lines(p.Output()) {
		if rest, ok := strings.CutPrefix(line, prefix+" "); ok {
			found = append(found, strings.TrimSuffix(rest, "\n"))
		}
	}
	return found
}

func (p *program) until(what string, cond func() bool) {
	p.t.Helper()
	require.NoError(p.t, headless.Until(what, cond))
}

func (p *program) stats(window string) (s stats) {
	p.t.Helper()
	require.NoError(p.t, json.Unmarshal([]byte(p.do("stats", window)), &s))
	return s
}

// open opens a probe window, and returns where it is once it has the focus.
func (p *program) open(name string) image.Rectangle {
	p.t.Helper()
	p.do("open", name)
	p.until("the focus", func() bool { return p.stats(name).Focused })
	return p.find(colors[name])
}

// openMaximized is open for a window that takes the whole width of the screen.
func (p *program) openMaximized(name string) (at image.Rectangle) {
	p.t.Helper()
	p.open(name)
	p.do("maximize", name)
	p.until("the whole width", func() bool { at = p.find(colors[name]); return at.Dx() == p.d.Bounds().Dx() })
	return at
}

// spotOf returns a point in r where a probe can be seen, clear of any window's edge or shadow.
func (p *program) spotOf(r image.Rectangle, name string) image.Point {
	p.t.Helper()
	const margin = 30 // a shadow takes the pointer further out than it can be seen
	img := p.d.Screenshot(r)
	for y := r.Max.Y - margin; y >= r.Min.Y+margin; y -= 10 {
		for x := r.Max.X - margin; x >= r.Min.X+margin; x -= 10 {
			around := img.SubImage(image.Rect(x, y, x, y).Inset(-margin)).(*image.RGBA)
			if headless.Extent(around, func(c color.RGBA) bool { return c != colors[name] && c != colors["mark"] }).Empty() {
				return image.Pt(x, y)
			}
		}
	}
	require.FailNow(p.t, "the window is covered", "%s, in %v", name, r)
	return image.Point{}
}

// awaitFocus waits until the window with this title has the keyboard. On
// Wayland it need not: a compositor gives a new window the focus before it shows it.
func (p *program) awaitFocus(title string) {
	p.t.Helper()
	if !p.d.Kind().Wayland() {
		p.window(title).Focus()
	}
}

// find returns where a colour is, once that has stopped changing.
func (p *program) find(c color.RGBA) (r image.Rectangle) {
	p.t.Helper()
	p.until("the window to come to rest", func() bool {
		last := r
		var err error
		r, err = p.d.Find(c)
		require.NoError(p.t, err)
		return r == last
	})
	return r
}

func (p *program) window(title string) headless.Window {
	p.t.Helper()
	w, err := p.d.Window(title)
	require.NoError(p.t, err)
	return w
}

// switches returns the context switches that the program makes in d, once it has gone quiet.
func (p *program) switches(d time.Duration) int {
	p.t.Helper()
	p.until("the program to go quiet", func() bool { return p.switchesNow(400*time.Millisecond) == 0 })
	return p.switchesNow(d)
}

// switchesNow is like switches, but starts to count at once.
func (p *program) switchesNow(d time.Duration) int {
	p.t.Helper()
	before := p.Usage().Switches
	time.Sleep(d)
	n := p.Usage().Switches - before
	require.False(p.t, p.Ended(), "the program has exited")
	return n
}

// runtimeSwitches is what Go's runtime may add to a sleeping process.
const runtimeSwitches = 2

// settle waits for the program to go quiet, if it can.
func (p *program) settle() {
	p.t.Helper()
	if has(sleeping) {
		p.switches(0)
	}
}

// assertAsleep checks nothing if the back end lacks that ability, so that the rest of the test still runs.
func (p *program) assertAsleep() {
	p.t.Helper()
	if !has(sleeping) {
		p.t.Log("not checked:", sleeping)
		return
	}
	// After a large collection, as when a fallback font has loaded, Go returns memory in spurts with long
	// sleeps between them. So wait for a quiet second, but not for as long as a caret goes on blinking.
	const window, windows = 1100 * time.Millisecond, 4
	n := p.switches(window)
	for i := 1; i < windows && n > runtimeSwitches; i++ {
		n = p.switchesNow(window)
	}
	assert.LessOrEqual(p.t, n, runtimeSwitches, "context switches")
}
