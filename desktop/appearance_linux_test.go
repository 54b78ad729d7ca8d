package desktop

import (
	"context"
	"syscall"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/buses"
	"github.com/uiloop/uiloop/internal/test/testkit"
)

var dark = settings{standardSettings: {"color-scheme": dbus.MakeVariant(uint32(1))}}

// startSettings starts a portal that answers each read with the next value of the channel.
func startSettings(t *testing.T, s *buses.Session) (*dbus.Conn, chan<- settings) {
	answers := make(chan settings)
	return serve(t, s, portalName, portal().path, map[string]methods{settingsInterface: {
		"ReadAll": func([]string) (all settings, _ *dbus.Error) {
			select {
			case all = <-answers:
			case <-t.Context().Done():
			}
			return all, nil
		},
	}}), answers
}

// watch also returns a function that ends the watcher, and checks that it had no more to say and has left nothing.
func watch(t *testing.T) (_ <-chan Appearance, end func()) {
	check := noLeak(t)
	ctx, cancel := context.WithCancel(t.Context())
	changes := WatchAppearance(ctx)
	return changes, func() {
		cancel()
		assert.Empty(t, testkit.Receive(t, changes))
		check()
	}
}

func TestEachChangeOfAppearanceComesOnce(t *testing.T) {
	p, answers := startSettings(t, startBus(t))
	changes, end := watch(t)
	defer end()
	answers <- dark
	change := func(namespace, key string, value any) {
		require.NoError(t, p.Emit(portal().path, settingsInterface+".SettingChanged", namespace, key, dbus.MakeVariant(value)))
	}
	change(gnomeSettings, "cursor-size", int32(24))
	change(gnomeSettings, "text-scaling-factor", 1.5)
	change(gnomeSettings, "enable-animations", false)
	change(standardSettings, "color-scheme", uint32(2))
	change(gnomeSettings, "enable-animations", []string{"of the wrong type"})
	change(standardSettings, "color-scheme", []string{"of the wrong type"})
	change(standardSettings, "reduced-motion", uint32(1))
	for _, want := range []Appearance{{true, false, 1}, {true, false, 1.5}, {true, true, 1.5}, {false, true, 1.5}, {false, false, 1.5}, {false, true, 1.5}} {
		assert.Equal(t, want, testkit.Receive(t, changes))
	}
}

func TestAWatcherOutlastsAPortalThatIsAbsentSlowOrKilled(t *testing.T) {
	s := startBus(t)
	changes := WatchAppearance(t.Context())
	assert.Equal(t, usual, testkit.Receive(t, changes))

	p, answers := startSettings(t, s)
	late := WatchAppearance(t.Context())
	assert.Equal(t, usual, testkit.Receive(t, late), "the portal has not answered yet")
	answers <- dark
	answers <- dark
	assert.True(t, testkit.Receive(t, changes).Dark)
	assert.True(t, testkit.Receive(t, late).Dark)

	require.NoError(t, errorOf(p.ReleaseName(portalName)))
	_, answers = startSettings(t, s)
	answers <- settings{standardSettings: dark[standardSettings], gnomeSettings: {"text-scaling-factor": dbus.MakeVariant(2.0)}}
	answers <- settings{standardSettings: dark[standardSettings], gnomeSettings: {"text-scaling-factor": dbus.MakeVariant(2.0)}}
	assert.Equal(t, Appearance{true, false, 2}, testkit.Receive(t, changes), "it was never light in between")
}

func TestAWatcherEndsWhateverHasHung(t *testing.T) {
	s := startBus(t)
	startSettings(t, s)
	for _, fail := range []func(){func() {}, func() { s.Daemon.Signal(syscall.SIGSTOP) }, s.Daemon.Kill} {
		fail()
		changes, end := watch(t)
		assert.Equal(t, usual, testkit.Receive(t, changes))
		end()
	}
}
