package desktop

import (
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

type notification struct{ sender, title, body string }

func startNotifier(t *testing.T, name string, capabilities ...string) <-chan notification {
	shown := make(chan notification, 10)
	serve(t, startBus(t), notifications, "/org/freedesktop/Notifications", map[string]methods{notifications: {
		"GetCapabilities":      func() ([]string, *dbus.Error) { return capabilities, nil },
		"GetServerInformation": func() (_, _, _, _ string, _ *dbus.Error) { return name, "", "", "", nil },
		"Notify": func(from dbus.Sender, _ string, _ uint32, _, title, body string, _ []string, _ vardict, _ int32) (uint32, *dbus.Error) {
			shown <- notification{string(from), title, body}
			return 1, nil
		},
	}})
	return shown
}

func TestABodyIsEscapedOnlyForAServerThatReadsMarkup(t *testing.T) {
	for capability, want := range map[string]string{"body": "<b>&amp;\uFFFD", "body-markup": "&lt;b&gt;&amp;amp;\uFFFD"} {
		t.Run(capability, func(t *testing.T) {
			shown := startNotifier(t, "fake", capability)
			defer noLeak(t)()
			require.NoError(t, Notify(t.Context(), "<i>\x00", "<b>&amp;\xff"))
			n := testkit.Receive(t, shown)
			assert.Equal(t, []string{"<i>\uFFFD", want}, []string{n.title, n.body})
		})
	}
}

func TestTheSenderStaysOnTheBusForGNOME(t *testing.T) {
	for range 2 { // the second time, the kept session's bus has gone
		t.Run("", func(t *testing.T) {
			shown := startNotifier(t, "gnome-shell")
			other := begin(func() error { return Notify(t.Context(), "one", "") })
			require.NoError(t, Notify(t.Context(), "two", ""))
			require.NoError(t, testkit.Receive(t, other))
			assert.Equal(t, testkit.Receive(t, shown).sender, testkit.Receive(t, shown).sender)
		})
	}
}
