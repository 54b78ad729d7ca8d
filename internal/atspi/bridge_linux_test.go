package atspi

import (
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// counted is a view that counts how often it is described.
type counted struct {
	view.Base
	times int
}

func (c *counted) Describe() view.Description {
	c.times++
	return view.Description{Role: view.RoleCanvas}
}

func TestItFollowsTheDesktopsSwitch(t *testing.T) {
	r, content := startOff(t), new(counted)
	r.root, r.window = r.open("Test", content)
	describedInAFrame := func() (times int) {
		r.do(func() { content.times = 0; content.Invalidate() })
		r.do(func() { times = content.times })
		return times
	}
	r.launch()
	for range 2 {
		assert.Zero(t, describedInAFrame())
		r.Switch(true)
		assert.Equal(t, "Test", r.app().child(0).name())
		assert.Equal(t, 1, describedInAFrame())
		r.Switch(false)
		r.until("the application to go", func() bool { return len(r.apps()) == 0 && !r.listening() })
	}
}

func TestItOutlivesEveryService(t *testing.T) {
	r, _ := start(t, widget.NewLabel("Still here"))
	require.NoError(t, syscall.Kill(r.BusPid(), syscall.SIGKILL))
	r.until("the link to end", func() bool { return !r.listening() })
	r.Launcher.Kill()
	r.Registry.Kill()
	r.launch()
	r.Switch(true)
	assert.Equal(t, "Still here", r.app().child(0).child(0).name())

	r.Registry.Kill()
	r.StartRegistry()
	assert.Equal(t, "Test", r.app().child(0).name())

	r.Daemon.Kill()
	r.do(func() { r.root.Push(input.Focus{}) })
}

func TestABusThatIsNamedOrRefusedByTheEnvironment(t *testing.T) {
	r := startOff(t)
	r.launch()
	t.Setenv("AT_SPI_BUS_ADDRESS", r.BusAddress())
	t.Setenv("NO_AT_BRIDGE", "1")
	_, refused := r.open("Refused", new(view.Base))
	r.do(refused.Close)
	t.Setenv("NO_AT_BRIDGE", "")
	r.open("Named", new(view.Base))
	assert.Equal(t, "Create 0 Named", r.expect("Create")[1])
}

// TestMain sees to it that none of these leaves a goroutine behind.
func TestNoBusOrOneThatSaysNothing(t *testing.T) {
	dir := t.TempDir()
	mute, err := net.Listen("unix", filepath.Join(dir, "m"))
	require.NoError(t, err)
	defer func() { _ = mute.Close() }()
	for _, address := range []string{"", "disabled:", "autolaunch:", "unix:path=%zz", "unix:path=" + dir + "/none", "unix:path=" + dir + "/m"} {
		r := startLoop(t, address)
		r.root, r.window = r.open("Test", new(view.Base))
		assert.False(t, r.listening(), address)
	}
}

func TestAStoppedBusHoldsNothingUp(t *testing.T) {
	label := widget.NewLabel("")
	label.SetMaxLines(1)
	r, frame := start(t, label)
	bus := r.BusPid()
	require.NoError(t, syscall.Kill(bus, syscall.SIGSTOP))
	for i := range 20 { // far more than the socket holds
		r.do(func() { label.SetText(strings.Repeat(fmt.Sprint(i%10), 100_000)) })
	}
	r.do(func() { label.SetText("last") })
	require.NoError(t, syscall.Kill(bus, syscall.SIGCONT))
	assert.Less(t, len(r.expect("TextChanged insert 0 last")), 30, "what could not be sent was merged")
	assert.Equal(t, "last", frame.child(0).name())

	require.NoError(t, syscall.Kill(bus, syscall.SIGSTOP))
	for i := range 5 {
		r.do(func() { label.SetText(strings.Repeat(fmt.Sprint(i), 100_000)) })
	}
	r.do(r.window.Close)
	require.NoError(t, syscall.Kill(bus, syscall.SIGCONT))
}

func TestQuestionsNeedNoLoopAndAFloodOfActionsIsRefused(t *testing.T) {
	clicks := 0
	r, frame := start(t, widget.NewButton("Go", func() { clicks++ }))
	button, release := frame.child(0), make(chan struct{})
	_, err := r.looper.Post(func() { release <- struct{}{}; <-release })
	require.NoError(t, err)
	testkit.Receive(t, release)
	const flood = 2000
	answers := make(chan *dbus.Call, flood)
	for range flood {
		r.conn.Object(button.Name, button.Path).Go(prefix+"Action.DoAction", 0, answers, int32(0))
	}
	for range flood - maxVisitors {
		assert.Error(t, testkit.Receive(t, answers).Err)
	}
	assert.Equal(t, "Go", button.name())
	close(release)
	done := 0
	for range maxVisitors {
		if testkit.Receive(t, answers).Err == nil {
			done++
		}
	}
	r.do(func() { assert.Equal(t, done, clicks, "an action that was refused never runs") })
}

// A reader stands in for the registry, which passes keys on to the screen reader.
type reader struct {
	keys  chan keyEvent
	takes chan bool
}

func (r reader) NotifyListenersSync(e keyEvent) (bool, *dbus.Error) {
	r.keys <- e
	return <-r.takes, nil
}

func startReader(t *testing.T, content view.View) (*rig, reader) {
	r, _ := start(t, content)
	r.Registry.Kill()
	fake := reader{make(chan keyEvent, 1000), make(chan bool, 1000)}
	t.Cleanup(func() { close(fake.takes) })
	require.NoError(t, r.conn.Export(fake, "/org/a11y/atspi/registry/deviceeventcontroller", prefix+"DeviceEventController"))
	_, err := r.conn.RequestName(registry, dbus.NameFlagReplaceExisting)
	require.NoError(t, err)
	r.until("the registry's name", func() bool { return slices.Contains(r.conn.Names(), registry) })
	return r, fake
}

func TestAKeyAndItsAnswerCrossTheBus(t *testing.T) {
	r, fake := startReader(t, new(view.Base))
	var l *link
	r.do(func() { l = r.window.link })
	for _, takes := range []bool{false, true} {
		sent, answer := keyEvent{Symbol: 'A', Keycode: 38, Modifiers: 1, Time: 7, Text: "A", IsText: true}, make(chan bool, 1)
		fake.takes <- takes
		l.offer(offer{sent, func(taken bool) { answer <- taken }})
		assert.Equal(t, sent, testkit.Receive(t, fake.keys))
		assert.Equal(t, takes, testkit.Receive(t, answer))
	}
}

func TestAPasswordsKeysAreMasked(t *testing.T) {
	field := widget.NewTextField(nil)
	field.SetPassword(true)
	field.RequestFocus()
	r, fake := startReader(t, field)
	r.do(func() { r.window.Offer(input.Key{Kind: input.Press, Code: 'q', Scancode: 20}, "q", func(bool) {}) })
	e := testkit.Receive(t, fake.keys)
	assert.Equal(t, keyEvent{Symbol: '*', Keycode: 255, Time: e.Time, Text: "*", IsText: true}, e)
}
