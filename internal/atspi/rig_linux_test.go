package atspi

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/buses"
	"github.com/uiloop/uiloop/internal/test/headless"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A rig is a program with no display, on buses of its own, and a client of it.
type rig struct {
	*buses.Session
	t      *testing.T
	looper *mainloop.Looper
	root   *view.Root // the first window's
	window *Window
	hidden bool // for the loop thread
	conn   *dbus.Conn
	events chan *dbus.Signal
}

func startLoop(t *testing.T, session string) *rig {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", session)
	t.Setenv("AT_SPI_BUS_ADDRESS", "")
	t.Setenv("NO_AT_BRIDGE", "")
	l, err := mainloop.Start(mainloop.Config{})
	require.NoError(t, err)
	t.Cleanup(func() {
		_ = l.Quit()
		<-l.Done()
	})
	return &rig{t: t, looper: l}
}

// start shows content with accessibility on, and returns its window once all is told.
func start(t *testing.T, content view.View) (*rig, node) {
	r := startOff(t)
	r.root, r.window = r.open("Test", content)
	r.launch()
	r.Switch(true)
	r.expect("Activate")
	return r, r.app().child(0)
}

func startOff(t *testing.T) *rig {
	s := buses.Start(t)
	r := startLoop(t, s.Address)
	r.Session = s
	return r
}

func (r *rig) launch() {
	r.Launch()
	r.conn, r.events = r.Connect(), make(chan *dbus.Signal, 1<<16)
	r.conn.Signal(r.events)
	for _, kind := range []string{"Object", "Window"} {
		require.NoError(r.t, r.conn.AddMatchSignal(dbus.WithMatchInterface(prefix+"Event."+kind)))
	}
}

func (r *rig) open(title string, content view.View) (root *view.Root, w *Window) {
	r.t.Helper()
	var err error
	r.do(func() {
		root, err = view.NewRoot(choreographer.New(r.looper, choreographer.Config{}), content, view.RootConfig{
			Width: 800, Height: 600, Scale: 2, DescriptionChanged: func() { w.Changed() },
		})
		if err == nil {
			w = Attach(root, func() Place { return Place{title, image.Pt(1000, 500), r.hidden} })
		}
	})
	require.NoError(r.t, err)
	r.do(func() {}) // behind the first frame's barrier
	r.t.Cleanup(func() { r.do(w.Close) })
	return root, w
}

// do runs fn on the loop.
func (r *rig) do(fn func()) {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), headless.Patience)
	defer cancel()
	require.NoError(r.t, r.looper.Call(ctx, fn))
}

func (r *rig) until(what string, cond func() bool) {
	r.t.Helper()
	require.NoError(r.t, headless.Until(what, cond))
}

func (r *rig) listening() (on bool) {
	r.do(func() { on = r.window.Listening() })
	return on
}

func (r *rig) apps() []node { return node{r, reference{registry, rootPath}}.children() }

func (r *rig) app() node {
	r.t.Helper()
	r.until("the application to be listed", func() bool { return len(r.apps()) == 1 })
	return r.apps()[0]
}

// expect returns the program's events, up to the first that starts with last.
func (r *rig) expect(last string) (events []string) {
	r.t.Helper()
	for timeout := time.After(headless.Patience); ; {
		select {
		case s := <-r.events:
			if len(s.Body) != 5 || s.Path == rootPath && strings.Contains(fmt.Sprint(s.Body[3]), rootPath) {
				continue // the bus's or the registry's
			}
			e := fmt.Sprint(s.Name[strings.LastIndex(s.Name, ".")+1:], " ", s.Body[0], " ", s.Body[1])
			switch data := s.Body[3].(dbus.Variant).Value(); data.(type) {
			case string, float64:
				e += fmt.Sprint(" ", data)
			}
			if events = append(events, strings.Join(strings.Fields(e), " ")); strings.HasPrefix(events[len(events)-1], last) {
				return events
			}
		case <-timeout:
			r.t.Fatalf("no event %q after %q", last, events)
		}
	}
}

// A node is an object as a client sees it.
type node struct {
	r *rig
	reference
}

func (n node) try(method string, args ...any) *dbus.Call {
	if !strings.HasPrefix(method, "org.") {
		method = prefix + method
	}
	return n.r.conn.Object(n.Name, n.Path).Call(method, 0, args...)
}

// call returns a method's results, as text.
func (n node) call(method string, args ...any) string {
	n.r.t.Helper()
	c := n.try(method, args...)
	require.NoError(n.r.t, c.Err, method)
	return strings.TrimSuffix(fmt.Sprintln(c.Body...), "\n")
}

func (n node) get(property string) string {
	n.r.t.Helper()
	v, err := n.r.conn.Object(n.Name, n.Path).GetProperty(prefix + property)
	require.NoError(n.r.t, err, property)
	return fmt.Sprint(v.Value())
}

func (n node) follow(method string, args ...any) node {
	n.r.t.Helper()
	to := node{r: n.r}
	require.NoError(n.r.t, n.try(method, args...).Store(&to.reference), method)
	return to
}

func (n node) child(i int32) node { return n.follow("Accessible.GetChildAtIndex", i) }

func (n node) name() string { return n.get("Accessible.Name") }

func (n node) children() (all []node) {
	n.r.t.Helper()
	var refs []reference
	require.NoError(n.r.t, n.try("Accessible.GetChildren").Store(&refs))
	for _, ref := range refs {
		all = append(all, node{n.r, ref})
	}
	return all
}

func (n node) has(name string) bool {
	n.r.t.Helper()
	var bits []uint32
	require.NoError(n.r.t, n.try("Accessible.GetState").Store(&bits))
	all := append([]state{stateActive, stateFocused}, states...)
	bit := all[slices.IndexFunc(all, func(s state) bool { return s.name == name })].bit
	return bits[bit/32]&(1<<(bit%32)) != 0
}
