package wayland

import "github.com/uiloop/uiloop/internal/platform"

// Throughout this package, requests and events are named by their numbers in the protocol.
const (
	displaySync        = 0
	displayGetRegistry = 1
	registryBind       = 0
	registryGlobal     = 0

	// destructor is the request that destroys most objects.
	destructor = 0
)

// A global is an object that the compositor advertises.
type global struct{ name, version uint32 }

// A registry has the compositor's globals, and those that we have bound.
type registry struct {
	proxy
	globals map[string]global // by interface; the first of each

	// Any of these may be missing.
	shm, compositor, subcompositor, viewporter, xdgOutputs, exporter proxy
}

func (r *registry) has(kind string) bool {
	_, ok := r.globals[kind]
	return ok
}

// isMutter reports whether the compositor is GNOME's or a fork of it, by an extension that they have.
func (r *registry) isMutter() bool { return r.has("gtk_shell1") }

// bind binds a global at the given version, or its own if that is lower.
func (r *registry) bind(kind string, g global, version uint32) proxy {
	if version = min(version, g.version); version == 0 { // it is not advertised
		return proxy{}
	}
	k := kindOf(kind)
	return r.marshal(registryBind, k, version, []argument{number(g.name), k.name(), number(version), newID})
}

func (r *registry) bindFirst(kind string, version uint32) proxy {
	return r.bind(kind, r.globals[kind], version)
}

// bindGlobals makes our own objects.
func (d *display) bindGlobals() {
	r := &d.registry
	r.proxy, r.globals = d.wl.make(displayGetRegistry, "wl_registry", newID), map[string]global{}
	r.listen(d.onRegistry)
	d.roundtrip()
	r.exporter = r.bindFirst("zxdg_exporter_v2", 1)
	if d.Owned {
		r.shm = r.bindFirst("wl_shm", 1)
	}
	if d.scalesItself() {
		r.compositor, r.subcompositor = r.bindFirst("wl_compositor", damageBufferSince), r.bindFirst("wl_subcompositor", 1)
		r.viewporter, r.xdgOutputs = r.bindFirst("wp_viewporter", 1), r.bindFirst("zxdg_output_manager_v1", 1)
		for _, o := range d.outputs {
			d.bindOutput(o)
		}
		d.roundtrip() // so that the first frame has the right scale
	}
	if d.seat.proxy = r.bindFirst("wl_seat", releaseSince); !d.seat.valid() {
		return
	}
	d.seat.listen(d.onSeat)
	clipboard, primary := &d.selections[platform.Clipboard], &d.selections[platform.Primary]
	clipboard.open(d, &clipboardProtocol)
	primary.open(d, &primaryProtocol)
	primary.openDevice(primary.onDevice)
	if !d.sparesSDLsDevice() {
		clipboard.openDevice(clipboard.onDevice)
	}
}

func (d *display) onRegistry(e event) {
	if e.opcode != registryGlobal {
		d.removeOutput(e.args[0].uint())
		return
	}
	kind, g := e.args[1].string(), global{e.args[0].uint(), e.args[2].uint()}
	if kind == "wl_output" {
		d.addOutput(g)
	} else if !d.registry.has(kind) {
		d.registry.globals[kind] = g
	}
}

func (r *registry) close() {
	r.exporter.destroy(destructor)
	r.xdgOutputs.destroy(destructor)
	r.viewporter.destroy(destructor)
	r.subcompositor.destroy(destructor)
	r.compositor.forget()
	r.shm.forget()
	r.forget()
}
