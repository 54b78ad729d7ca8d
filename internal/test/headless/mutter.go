package headless

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"

	"github.com/godbus/dbus/v5"
)

// DockSize is the size in pixels of mutter's second monitor, which is off at first.
var DockSize = image.Pt(1680, 1020)

const (
	displayConfig = "org.gnome.Mutter.DisplayConfig"
	remoteDesktop = "org.gnome.Mutter.RemoteDesktop"
	screenCast    = "org.gnome.Mutter.ScreenCast"
)

// mutter is GNOME's compositor with virtual monitors. It is driven as GNOME's remote desktop
// drives it: over D-Bus, with the screen coming through PipeWire. Both of those are private.
type mutter struct {
	bus     *dbus.Conn
	devices dbus.BusObject // the remote desktop session that has the keyboard and the buttons
	cast    *cast          // of the first monitor; nil while they are being arranged
}

// mutterSettings allows fractional scales, and keeps a tapped key from repeating on a busy machine.
const mutterSettings = `[org/gnome/mutter]
experimental-features=['scale-monitor-framebuffer']
[org/gnome/desktop/peripherals/keyboard]
delay=uint32 3000
`

// busSettings names no directory of services, so the bus can start none.
const busSettings = `<busconfig><type>session</type><listen>%s</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`

func (d *Display) startMutter(scale int) error {
	d.mutter = new(mutter)
	d.keys.loadUS()
	address, keyfile := "unix:path="+filepath.Join(d.dir, "bus"), filepath.Join(d.dir, ".config/glib-2.0/settings/keyfile")
	err := errors.Join(os.MkdirAll(filepath.Dir(keyfile), 0o700), os.WriteFile(keyfile, []byte(mutterSettings), 0o600),
		os.WriteFile(filepath.Join(d.dir, "bus.conf"), fmt.Appendf(nil, busSettings, address), 0o600))
	if err != nil {
		return err
	}
	bus, err := d.serve(d.Command("dbus-daemon", "--nofork", "--print-address", "--config-file="+filepath.Join(d.dir, "bus.conf")))
	if err != nil {
		return err
	}
	if _, err = bus.Expect("unix:"); err != nil {
		return err
	}
	if d.mutter.bus, err = dbus.Connect(address); err != nil {
		return err
	}
	if _, err = d.serve(d.Command("pipewire")); err != nil {
		return err
	}
	if err = Until("PipeWire", func() bool { return d.exists("pipewire-0") }); err != nil {
		return err
	}
	cmd := d.Command("mutter", "--headless", "--wayland", "--no-x11", "--sm-disable", "--wayland-display=wayland",
		fmt.Sprintf("--virtual-monitor=%dx%d", d.bounds.Dx(), d.bounds.Dy()), fmt.Sprintf("--virtual-monitor=%dx%d", DockSize.X, DockSize.Y))
	cmd.Env = append(cmd.Env, "DBUS_SESSION_BUS_ADDRESS="+address, "DBUS_SYSTEM_BUS_ADDRESS="+address,
		"GSETTINGS_BACKEND=keyfile", "GIO_USE_VFS=local", "NO_AT_BRIDGE=1", "LIBGL_ALWAYS_SOFTWARE=1")
	if d.main, err = d.serve(cmd); err != nil {
		return err
	}
	err = Until("mutter", func() bool {
		return d.main.Ended() || d.exists("wayland") && d.mutter.serves(displayConfig) && d.mutter.serves(remoteDesktop) && d.mutter.serves(screenCast)
	})
	if d.check(err) {
		d.plugDevices()
		d.Arrange(Monitor{Scale: float64(scale)})
	}
	if d.err != nil {
		return d.main.explain(d.err)
	}
	return nil
}

func (d *Display) exists(name string) bool {
	_, err := os.Stat(filepath.Join(d.dir, name))
	return err == nil
}

func (m *mutter) serves(name string) (owned bool) {
	return m.bus.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned) == nil && owned
}

// service returns the main object of one of mutter's services.
func (m *mutter) service(name string) dbus.BusObject {
	return m.bus.Object(name, dbus.ObjectPath("/org/gnome/Mutter/"+filepath.Ext(name)[1:]))
}

// create calls a method that returns a new object.
func (d *Display) create(parent dbus.BusObject, method string, args ...any) dbus.BusObject {
	var path dbus.ObjectPath
	d.check(parent.Call(method, 0, args...).Store(&path))
	return d.mutter.bus.Object(parent.Destination(), path)
}

// tell calls a method of a remote desktop session.
func (d *Display) tell(session dbus.BusObject, method string, args ...any) {
	d.check(session.Call(remoteDesktop+".Session."+method, 0, args...).Err)
}

// plugDevices makes a keyboard and a mouse that outlast any monitor. Mutter makes each at its first use.
func (d *Display) plugDevices() {
	d.mutter.devices = d.create(d.mutter.service(remoteDesktop), remoteDesktop+".CreateSession")
	d.tell(d.mutter.devices, "Start")
	d.tell(d.mutter.devices, "NotifyPointerMotionRelative", 1.0, 1.0)
	d.Key("shift")
}

// A Monitor is one of mutter's two, switched on.
type Monitor struct {
	Dock  bool // the second, of [DockSize]
	Scale float64
}

// These have the layouts of DisplayConfig's arguments.
type (
	properties   = map[string]dbus.Variant
	monitorState struct {
		Spec  struct{ Connector, Vendor, Product, Serial string }
		Modes []struct {
			ID                      string
			Width, Height           int32
			Refresh, PreferredScale float64
			Scales                  []float64
			Properties              properties
		}
		Properties properties
	}
	monitorMode struct {
		Connector, Mode string
		Properties      properties
	}
	logicalMonitor struct {
		X, Y      int32
		Scale     float64
		Transform uint32
		Primary   bool
		Monitors  []monitorMode
	}
)

// Arrange switches these of mutter's monitors on, from left to right, and the other
// off, as GNOME's settings do. From then on, the screen is the first of them.
func (d *Display) Arrange(monitors ...Monitor) {
	config := d.mutter.service(displayConfig)
	state := config.Call(displayConfig+".GetCurrentState", 0)
	var serial uint32
	var known []monitorState
	if !d.check(state.Err) || !d.check(dbus.Store(state.Body[:2], &serial, &known)) {
		return
	}
	var layout []logicalMonitor
	var x int32
	for _, m := range monitors {
		for _, k := range known {
			if mode := k.Modes[0]; m.Dock == (k.Spec.Connector == "Meta-1") {
				if x == 0 {
					d.bounds = image.Rect(0, 0, int(mode.Width), int(mode.Height))
				}
				layout = append(layout, logicalMonitor{X: x, Scale: m.Scale, Primary: x == 0, Monitors: []monitorMode{{Connector: k.Spec.Connector, Mode: mode.ID}}})
				x += int32(float64(mode.Width) / m.Scale)
			}
		}
	}
	d.stopCast()
	const temporary = uint32(1)
	if d.check(config.Call(displayConfig+".ApplyMonitorsConfig", 0, serial, temporary, layout, properties{}).Err) {
		d.check(d.startCast(layout[0].Monitors[0].Connector))
	}
}
