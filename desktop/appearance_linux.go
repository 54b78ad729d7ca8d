package desktop

import (
	"context"

	"github.com/godbus/dbus/v5"
)

const (
	settingsInterface = "org.freedesktop.portal.Settings"

	// The namespaces of the settings. The portal's GTK back end offers GNOME's on any desktop.
	standardSettings = "org.freedesktop.appearance"
	gnomeSettings    = "org.gnome.desktop.interface"
)

// settings holds the portal's values, by namespace and key.
type settings map[string]vardict

func (s settings) appearance() Appearance {
	const preferred = uint32(1) // in both of the standard settings
	scale, _ := s[gnomeSettings]["text-scaling-factor"].Value().(float64)
	animations, known := s[gnomeSettings]["enable-animations"].Value().(bool)
	return Appearance{
		Dark:          s[standardSettings]["color-scheme"].Value() == preferred,
		ReducedMotion: s[standardSettings]["reduced-motion"].Value() == preferred || known && !animations,
		TextScale:     textScale(scale),
	}
}

// watchAppearance reports readings until ctx ends or the bus is lost.
func watchAppearance(ctx context.Context, report func(Appearance)) {
	s, err := connect(ctx, portal())
	if err != nil {
		return
	}
	defer s.end()
	defer context.AfterFunc(ctx, s.end)()
	// Subscribe before reading, so that no change falls in between.
	changesIn := func(namespace string) []dbus.MatchOption {
		return append(s.signalsOf(settingsInterface, "SettingChanged"), dbus.WithMatchArg(0, namespace))
	}
	if s.subscribe(ctx, changesIn(standardSettings), changesIn(gnomeSettings), ownerChanges(dbus.WithMatchArg(0, portalName))) != nil {
		return
	}

	current := settings{}
	// A read has no time limit: nobody waits for it, and a late answer is still of use.
	read := func() {
		var all settings
		if s.conn.Object(portalName, s.service.path).Call(settingsInterface+".ReadAll", 0, []string{standardSettings, gnomeSettings}).Store(&all) == nil {
			current = all
		}
	}
	for read(); ; {
		report(current.appearance())
		signal, err := s.next(ctx)
		if err != nil {
			return
		}
		var namespace, key string
		var value dbus.Variant
		if change, ok := asOwnerChange(signal); ok && change.to != "" {
			read()
		} else if signal.Name == settingsInterface+".SettingChanged" && dbus.Store(signal.Body, &namespace, &key, &value) == nil {
			if current[namespace] == nil {
				current[namespace] = vardict{}
			}
			current[namespace][key] = value
		}
	}
}
