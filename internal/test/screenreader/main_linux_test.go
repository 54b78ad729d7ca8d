package screenreader

import (
	"fmt"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/buses"
	"github.com/uiloop/uiloop/internal/test/headless"
)

const subjectVar = "UILOOP_TEST_SUBJECT"

// binaries is the folder that the demos are built into.
var binaries string

func TestMain(m *testing.M) {
	if name := os.Getenv(subjectVar); name != "" {
		if err := subjects[name](); err != nil {
			fmt.Println("failed", err)
			os.Exit(3)
		}
		return
	}
	var err error
	if binaries, err = os.MkdirTemp("", "screenreader"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(binaries) }()
	m.Run()
}

func built(pkg string) func() (string, error) {
	return sync.OnceValues(func() (string, error) { return headless.Build(binaries, "github.com/uiloop/uiloop/"+pkg) })
}

var demo, tasks = built("demo"), built("demo/tasks")

// A desktop is a display and a session, with accessibility off.
type desktop struct {
	*headless.Display
	session *buses.Session
	t       *testing.T
}

func newDesktop(t *testing.T, kind headless.Kind) desktop {
	t.Helper()
	d, err := headless.Start(headless.Config{Kind: kind})
	require.NoError(t, err)
	t.Cleanup(func() {
		assert.NoError(t, d.Err())
		d.Close()
	})
	s := buses.Start(t)
	s.Launch()
	return desktop{d, s, t}
}

func onBoth(t *testing.T, test func(*testing.T, desktop)) {
	for _, kind := range []headless.Kind{headless.Openbox, headless.Weston} {
		t.Run(string(kind), func(t *testing.T) { test(t, newDesktop(t, kind)) })
	}
}

func (d desktop) command(name string, args ...string) *exec.Cmd {
	cmd := d.Command(name, args...)
	cmd.Env = append(cmd.Env, d.session.Vars()...)
	return cmd
}

func (d desktop) start(program func() (string, error), args ...string) *headless.Process {
	d.t.Helper()
	path, err := program()
	require.NoError(d.t, err)
	return d.session.Run(d.command(path, args...))
}

func (d desktop) startSubject(name string) *headless.Process {
	d.t.Helper()
	cmd := d.command(os.Args[0])
	cmd.Env = append(cmd.Env, subjectVar+"="+name)
	p := d.session.Run(cmd)
	d.expect(p, "ready")
	return p
}

// client runs one of the scripts in testdata/client.py.
func (d desktop) client(script string) *headless.Process {
	return d.session.Run(d.session.Command("/usr/bin/python3", "-u", "testdata/client.py", script)) // the system's, which has pyatspi
}

func (d desktop) expect(p *headless.Process, prefix string) string {
	d.t.Helper()
	rest, err := p.Expect(prefix)
	require.NoError(d.t, err)
	return rest
}
