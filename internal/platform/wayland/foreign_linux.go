package wayland

import "github.com/veandco/go-sdl2/sdl"

// The xdg-foreign protocol gives a window a name by which another program, such as the portal, can be its child.
const exporterExportToplevel = 1

// An export is a window's name. The zero value is none.
type export struct {
	proxy
	toplevel proxy // that it was made for
	handle   string
}

// Handle waits for the compositor, the first time after the window is shown.
func (w *window) Handle() string {
	d := w.display
	h := handlesOf(w.SDL())
	surface, toplevel := h.surface, h.toplevel
	if toplevel != w.export.toplevel { // the program has hidden the window, or SDL has made it anew
		w.unexport()
	}
	// To export a surface that is no toplevel is a protocol error.
	if !w.export.valid() && toplevel.valid() && d.registry.exporter.valid() && d.alive() {
		w.export.proxy = d.registry.exporter.make(exporterExportToplevel, "zxdg_exported_v2", newID, surface.argument())
		w.export.toplevel = toplevel
		w.export.listen(func(e event) { w.export.handle = "wayland:" + e.args[0].string() })
		d.roundtrip()
	}
	return w.export.handle
}

func (w *window) unexport() {
	if sdl.WasInit(sdl.INIT_VIDEO) != 0 { // or the program has closed the connection
		w.export.destroy(destructor)
	}
	w.export = export{}
}
