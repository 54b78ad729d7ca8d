package screenreader

import (
	"fmt"
	"image"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestPyatspiBooksAFlight(t *testing.T) {
	onBoth(t, func(t *testing.T, d desktop) {
		d.start(tasks, "flight")
		d.session.Switch(true)
		client := d.client("flight")
		assert.Equal(t, "You have booked a return flight on 4.5.2031, coming back on 27.03.2032.", d.expect(client, "dialog"))
		assert.Equal(t, "['combo box', 'entry', 'entry', 'push button']", d.expect(client, "left"))
		require.NoError(t, client.Wait())
		assert.NotContains(t, client.Output(), "WARNING")
	})
}

// asleep waits for a count of wake-ups to stand still through a call of meanwhile.
func asleep(t *testing.T, what string, wakeUps func() int, meanwhile func()) {
	t.Helper()
	require.NoError(t, headless.Until(what, func() bool {
		before := wakeUps()
		meanwhile()
		return wakeUps() == before
	}))
}

func TestListeningCostsNoWakeUp(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	p := d.startSubject("quiet")
	thread := d.expect(p, "thread")
	all, pause := func() int { return p.Usage().Sleeps }, func() { time.Sleep(time.Second) }
	asleep(t, "the program to sleep with accessibility off", all, pause)
	d.session.Switch(true)
	client := d.client("question")
	d.expect(client, "found")
	loopThread := func() (sleeps int) {
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/task/%s/status", p.Pid(), thread))
		require.NoError(t, err)
		_, rest, _ := strings.Cut(string(status), "\nvoluntary_ctxt_switches:")
		_, err = fmt.Sscan(rest, &sleeps)
		require.NoError(t, err)
		return sleeps
	}
	asleep(t, "the loop to sleep through a client's questions", loopThread, func() {
		asked := strings.Count(client.Output(), "asked")
		require.NoError(t, headless.Until("questions", func() bool { return strings.Count(client.Output(), "asked") > asked+200 }))
	})
	client.Kill()
	asleep(t, "the program to sleep with accessibility on", all, pause)
}

func TestKeysGoToTheScreenReaderFirst(t *testing.T) {
	for _, subject := range []string{"window", "layers"} {
		t.Run(subject, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d desktop) { keysGoToTheScreenReaderFirst(t, d, d.startSubject(subject)) })
		})
	}
}

func keysGoToTheScreenReaderFirst(t *testing.T, d desktop, p *headless.Process) {
	d.session.Switch(true)
	client := d.client("login")
	var button image.Point
	_, err := fmt.Sscan(d.expect(client, "button"), &button.X, &button.Y)
	require.NoError(t, err)

	d.Type("A")
	d.expect(client, "key A 38")
	d.expect(p, "user A")
	pressed := time.Now()
	d.Type("xb")
	d.expect(client, "key x 53")
	if typed := d.expect(p, "user"); typed != "Ab" {
		// The program waits 100 ms for an answer, which a busy machine can make late.
		assert.Equal(t, "Ax", typed)
		assert.Greater(t, time.Since(pressed), 95*time.Millisecond, "the key that the client took was typed")
	}
	d.expect(client, "key b 56")

	d.Key("tab", "q", "z")
	d.expect(p, "password qz")
	require.NoError(t, headless.Until("two masked keys, and dots", func() bool { // keys and events come by different ways
		return strings.Count(client.Output(), "key * 255\n") == 2 && strings.Contains(client.Output(), "insert Password ●")
	}))
	if d.Kind() == headless.Weston { // a Wayland window does not know where it is
		d.Key("tab", "space")
	} else {
		d.Click(button)
	}
	d.expect(p, "submitted")
	d.expect(client, "object:property-change:accessible-name Welcome")
	_, secret, _ := strings.Cut(client.Output(), "key Tab 23\n")
	assert.NotRegexp(t, `\b[qz]+\b`, secret)

	client.Signal(syscall.SIGSTOP)
	d.Key("shift+tab", "ctrl+a")
	d.Type("the reader hangs")
	d.expect(p, "password the reader hangs")
}
