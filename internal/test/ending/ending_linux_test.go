package ending

import (
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	_ "github.com/uiloop/uiloop" // so that a change to it outdates a cached result
	"github.com/uiloop/uiloop/internal/test/headless"
	_ "github.com/uiloop/uiloop/view/sdlview" // likewise
)

var saver, note string // the programs' paths

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "ending")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	for pkg, path := range map[string]*string{"./saver": &saver, "./note": &note} {
		if *path, err = headless.Build(dir, pkg); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// A program is a saver that is running, with text in its focused field.
type program struct {
	*headless.Process
	t       *testing.T
	display *headless.Display
	stdin   io.Writer
	dir     string
	game    bool
	text    string
}

// onBothLoops gives test a way to start the saver, on uiloop and on sdlloop.
// The last words of its command line are the saver's flags.
func onBothLoops(t *testing.T, kind headless.Kind, test func(t *testing.T, start func(command ...string) *program)) {
	for name, game := range map[string]bool{"uiloop": false, "sdlloop": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, err := headless.Start(headless.Config{Kind: kind})
			require.NoError(t, err)
			t.Cleanup(d.Close)
			test(t, func(command ...string) *program {
				p := &program{t: t, display: d, dir: t.TempDir(), game: game}
				p.start(command)
				return p
			})
		})
	}
}

func (p *program) start(command []string) {
	cmd := p.display.Command(command[0], append(command[1:], "-dir", p.dir, fmt.Sprint("-game=", p.game))...)
	var err error
	p.stdin, err = cmd.StdinPipe()
	require.NoError(p.t, err)
	p.Process, err = headless.Run(cmd)
	require.NoError(p.t, err)
	p.t.Cleanup(func() {
		if p.Kill(); p.t.Failed() {
			p.t.Log(p.Output())
		}
	})
	p.expect("ready")
	p.add("m")
}

func (p *program) expect(prefix string) string {
	p.t.Helper()
	rest, err := p.Expect(prefix)
	require.NoError(p.t, err)
	return rest
}

// add types a letter, and so also shows that the program is running.
func (p *program) add(letter string) {
	p.display.Type(letter)
	p.text += letter
	p.expect("typed " + p.text)
}

func (p *program) tell(command string) {
	_, err := fmt.Fprintln(p.stdin, command)
	require.NoError(p.t, err)
}

func (p *program) assertSaved(result string) {
	p.t.Helper()
	// On X11, Xlib ends a game that is drawing as the server dies.
	if err := p.Wait(); !p.game || !strings.Contains(p.Output(), "X connection to") && !strings.Contains(p.Output(), "XIO: ") {
		require.NoError(p.t, err)
		assert.Contains(p.t, p.expect("returned"), result)
	}
	AssertSaved(p.t, p.dir, p.text, p.game)
	assert.NotContains(p.t, p.Output(), "done ran")
}

func TestEveryWayOutSaves(t *testing.T) {
	for name, way := range map[string]struct {
		end    func(*program)
		result string
	}{
		"the last window": {func(p *program) { p.tell("close") }, "<nil>"},
		"Exit":            {func(p *program) { p.tell("exit") }, "<nil>"},
		"the context":     {func(p *program) { p.tell("cancel") }, "context canceled"},
		"SIGINT":          {func(p *program) { p.Signal(os.Interrupt) }, "<nil>"},
		"SIGTERM":         {func(p *program) { p.Signal(syscall.SIGTERM) }, "<nil>"},
		"a lost display":  {func(p *program) { p.display.Crash() }, "lost"},
	} {
		for _, kind := range []headless.Kind{headless.Openbox, headless.Weston} {
			t.Run(name+"/"+string(kind), func(t *testing.T) {
				onBothLoops(t, kind, func(t *testing.T, start func(...string) *program) {
					p := start(saver)
					way.end(p)
					p.assertSaved(way.result)
					assert.NotContains(t, p.Output(), "ExitWait")
				})
			})
		}
	}
}

func TestAGameSavesBeforeXlibEndsIt(t *testing.T) {
	d, err := headless.Start(headless.Config{Kind: headless.Openbox})
	require.NoError(t, err)
	t.Cleanup(d.Close)
	p := &program{t: t, display: d, dir: t.TempDir(), game: true}
	p.start([]string{saver})
	p.tell("draw")
	p.expect("drawing")
	d.Crash()
	require.ErrorContains(t, p.Wait(), "exit status 1")
	AssertSaved(t, p.dir, p.text, p.game)
}

func TestExitSignalsReplaceTheDefault(t *testing.T) {
	onBothLoops(t, headless.Openbox, func(t *testing.T, start func(...string) *program) {
		p := start(saver, "-hangup")
		p.Signal(syscall.SIGHUP)
		p.assertSaved("<nil>")

		for flag, signal := range map[string]syscall.Signal{"-hangup=false": syscall.SIGHUP, "-hangup": syscall.SIGTERM, "-deaf": syscall.SIGINT} {
			p := start(saver, flag)
			p.Signal(signal)
			assert.ErrorContains(t, p.Wait(), signal.String(), flag)
		}
	})
}

func TestUnderNohupSIGHUPStaysIgnored(t *testing.T) {
	onBothLoops(t, headless.Openbox, func(t *testing.T, start func(...string) *program) {
		p := start("nohup", saver, "-hangup")
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Pid()))
		require.NoError(t, err)
		assert.Regexp(t, `SigIgn:\s+\w*[13579bdf]\n`, string(status), "SIGHUP is the lowest bit")
		p.Signal(syscall.SIGHUP)
		p.add("i")
		p.tell("exit")
		p.assertSaved("<nil>")
	})
}

func TestWorkThatOutlastsExitWaitIsNamed(t *testing.T) {
	onBothLoops(t, headless.Openbox, func(t *testing.T, start func(...string) *program) {
		for _, wait := range []string{"0", "-1s"} {
			p := start(saver, "-stuck", "-wait", wait)
			p.tell("exit")
			require.NoError(t, p.Wait())
			assert.Equal(t, 1, strings.Count(p.Output(), "work=main.neverReturn"), wait)
		}
	})
}
