package atspi

import "github.com/godbus/dbus/v5"

// signals holds a token once there is news. However many signals come, it takes no more memory.
type signals chan struct{}

func newSignals() signals { return make(signals, 1) }

func (s signals) raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// DeliverSignal implements [dbus.SignalHandler].
func (s signals) DeliverSignal(_, member string, _ *dbus.Signal) {
	if member == "NameOwnerChanged" || member == "PropertiesChanged" {
		s.raise()
	}
}
