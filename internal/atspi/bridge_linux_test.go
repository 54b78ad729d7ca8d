package atspi

import (
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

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

// offer returns the channel on which the answer comes, or nil if the key is not held.
func (r *rig) offer(key input.Key, typed string) (answer chan bool) {
	r.do(func() {
		if c := make(chan bool, 2); r.window.Offer(key, typed, func(taken bool) { c <- taken }) {
			answer = c
		}
	})
	return answer
}

func TestAKeyWaitsForItsAnswerButNotForLong(t *testing.T) {
	r, fake := startReader(t, new(view.Base))
	a := input.Key{Kind: input.Press, Code: 'a', Scancode: 4, Modifiers: input.ModShift}
	for _, takes := range []bool{false, true} {
		r.until("an answer in time, on a machine that may be busy", func() bool {
			fake.takes <- takes
			answer := r.offer(a, "A")
			e := testkit.Receive(t, fake.keys)
			assert.Equal(t, keyEvent{Symbol: 'A', Keycode: 38, Modifiers: 1, Time: e.Time, Text: "A", IsText: true}, e)
			return answer != nil && testkit.Receive(t, answer) == takes
		})
	}

	began := time.Now()
	assert.False(t, testkit.Receive(t, r.offer(a, "A")), "the reader hangs")
	assert.GreaterOrEqual(t, time.Since(began), maxHold-time.Millisecond)
	a.Time = began
	assert.Nil(t, r.offer(a, "A"), "a key that was held behind it has waited enough")
	for range 2 * maxOffers {
		r.offer(input.Key{Kind: input.Release, Code: 'a'}, "")
	}
	assert.Nil(t, r.offer(input.Key{Kind: input.Press, Code: 'b'}, "b"), "nobody waits for a reader that has hung")
}

func TestKeysAreToldAsX11HasThem(t *testing.T) {
	var k keyboard
	for _, c := range []struct {
		kind      input.Kind
		code      input.KeyCode
		scancode  int
		modifiers input.Modifiers
		typed     string
		secret    bool
		want      string // release, keysym, keycode, modifiers, text
	}{
		{input.Press, input.KeyTab, 43, input.ModShift, "", false, "0 fe20 23 1 ISO_Left_Tab"},
		{input.Press, 'ф', 4, 0, "ф", false, "0 1000444 38 0 ф"},
		{input.Press, input.KeyF12, 69, input.ModCtrl | input.ModAlt, "", false, "0 ffc9 96 c F12"},
		{input.Press, input.KeyUp, 96, 0, "", false, "0 ff97 80 0 KP_Up"},
		{input.Press, '8', 96, 0, "8", false, "0 38 80 4000 8"},
		{input.Press, input.KeyMenu, 101, 0, "", false, "0 ff67 135 0 Menu"},
		{input.Press, 'p', 19, input.ModShift, "P", true, "0 2a 0 0 *"},
		{input.Release, 'p', 19, 0, "", false, "1 2a 0 0 *"}, // the focus has moved on
		{input.Press, '´', 46, 0, "", true, "0 2a 0 0 *"},
		{input.Press, '8', 96, 0, "8", true, "0 2a 0 0 *"},
		{input.Press, 'a', 4, input.ModCtrl, "", true, "0 61 38 4 a"},
		{input.Press, input.KeyInsert, 73, 0, "", true, "0 ff63 118 0 Insert"},
		{input.Press, 't', 23, 0, "t", true, "0 74 28 0 t"},
		{input.Cancel, input.KeyInsert, 73, 0, "", true, "1 ff63 118 0 Insert"},
		{input.Press, 't', 23, 0, "t", true, "0 2a 0 0 *"},
	} {
		e := k.eventFor(input.Key{Kind: c.kind, Code: c.code, Scancode: c.scancode, Modifiers: c.modifiers}, c.typed, c.secret)
		assert.Equal(t, c.want, fmt.Sprintf("%d %x %d %x %s", e.Release, e.Symbol, e.Keycode, e.Modifiers, e.Text))
	}
}

func TestAPasswordsKeysAreMasked(t *testing.T) {
	field := widget.NewTextField(nil)
	field.SetPassword(true)
	field.RequestFocus()
	r, fake := startReader(t, field)
	r.offer(input.Key{Kind: input.Press, Code: 'q', Scancode: 20}, "q")
	e := testkit.Receive(t, fake.keys)
	assert.Equal(t, keyEvent{Symbol: '*', Time: e.Time, Text: "*", IsText: true}, e)
}
