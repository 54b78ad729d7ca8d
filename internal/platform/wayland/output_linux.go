package wayland

import (
	"image"
	"math"
	"slices"

	"github.com/uiloop/uiloop/internal/platform"
)

const (
	outputRelease = 0
	outputMode    = 1
	outputDone    = 2
	outputScale   = 3
	modeCurrent   = 1

	managerGetXDGOutput  = 1
	xdgOutputLogicalSize = 1
	xdgOutputDone        = 2

	surfaceEnter = 0
	surfaceLeave = 1
)

// scalesItself reports whether we work out the scale of our windows, in place of SDL.
//
// SDL 2 looks at an output's scale only when a window enters or leaves it, unless both SDL and
// the compositor have the fractional-scale protocol. An SDL that needs the [guard] also crashes there.
func (d *display) scalesItself() bool {
	followsScale := platform.Compat() || !needsGuard() && d.registry.has("wp_fractional_scale_manager_v1")
	return d.Owned && !followsScale && d.registry.has("wl_subcompositor")
}

// An output is a monitor. It is bound only if we scale our windows ourselves.
type output struct {
	global
	wl, xdg proxy
	scale   float64 // pixels to one of the compositor's units; 0 until it has been described

	// These take effect at the next done event.
	factor        int
	mode, logical int // the longer side, in pixels and in the compositor's units
}

func (d *display) addOutput(g global) {
	o := &output{global: g, factor: 1}
	if d.outputs = append(d.outputs, o); d.registry.subcompositor.valid() {
		d.bindOutput(o)
	}
}

func (d *display) bindOutput(o *output) {
	done := func() {
		o.scale, d.rescale = o.pendingScale(d.registry.viewporter.valid()), true
	}
	o.wl = d.registry.bind("wl_output", o.global, releaseSince)
	o.wl.listen(func(e event) {
		switch {
		case e.opcode == outputMode && e.args[0].uint()&modeCurrent != 0:
			o.mode = max(e.args[1].int(), e.args[2].int())
		case e.opcode == outputScale:
			o.factor = e.args[0].int()
		case e.opcode == outputDone:
			done()
		}
	})
	if manager := d.registry.xdgOutputs; manager.valid() {
		o.xdg = manager.make(managerGetXDGOutput, "zxdg_output_v1", newID, o.wl.argument())
		o.xdg.listen(func(e event) {
			switch e.opcode {
			case xdgOutputLogicalSize:
				o.logical = max(e.args[0].int(), e.args[1].int())
			case xdgOutputDone:
				done()
			}
		})
	}
}

// pendingScale prefers the ratio of the two sizes, since wl_output's own factor is rounded up to a
// whole number. With whole scales alone, GNOME gives both sizes in pixels, and the factor is right.
func (o *output) pendingScale(fractions bool) float64 {
	if !fractions || o.logical <= 0 || o.mode <= o.logical {
		return float64(max(o.factor, 1))
	}
	const steps = 120 // as in the fractional-scale protocol
	return math.Round(steps*float64(o.mode)/float64(o.logical)) / steps
}

func (d *display) removeOutput(name uint32) {
	if i := slices.IndexFunc(d.outputs, func(o *output) bool { return o.name == name }); i >= 0 {
		d.outputs[i].close()
		d.outputs, d.rescale = slices.Delete(d.outputs, i, i+1), true
	}
}

func (o *output) close() {
	o.xdg.destroy(destructor)
	o.wl.release(outputRelease, releaseSince)
	o.scale = 0 // a window may still list it, since no leave event need come
}

// onSurface keeps the list of the outputs that the window is on. The compositor
// also names the proxies that SDL and libdecor have for them, which are ignored.
func (w *window) onSurface(e event) {
	d := w.display
	i := slices.IndexFunc(d.outputs, func(o *output) bool { return o.wl == e.args[0].proxy() })
	if i < 0 {
		return
	}
	w.outputs = slices.DeleteFunc(w.outputs, func(o *output) bool { return o == d.outputs[i] || !o.wl.valid() })
	if d.rescale = true; e.opcode == surfaceEnter {
		w.outputs = append(w.outputs, d.outputs[i])
	}
}

// chooseScale returns the greatest scale of the outputs that a window is on. A window
// that is on none keeps its scale while any output has it, and otherwise takes the greatest.
func chooseScale(current float64, on, all []*output) float64 {
	greatest := func(outputs []*output) (scale float64) {
		for _, o := range outputs {
			scale = max(scale, o.scale)
		}
		return scale
	}
	switch {
	case greatest(on) > 0:
		return greatest(on)
	case greatest(all) == 0, current > 0 && slices.ContainsFunc(all, func(o *output) bool { return o.scale == current }):
		return current
	default:
		return greatest(all)
	}
}

// followScales ends a pump. It waits until then because one change of monitors comes as many events.
func (d *display) followScales() {
	if !d.rescale {
		return
	}
	d.rescale = false
	for _, w := range d.windows {
		if scale := chooseScale(w.scale, w.outputs, d.outputs); scale != w.scale {
			w.scale = scale
			w.expose()
		}
	}
}

// pixels returns the size of the window's frames.
func (w *window) pixels(size image.Point) image.Point {
	if w.scale == 0 {
		return w.DrawableSize()
	}
	return image.Pt(int(math.Round(float64(size.X)*w.scale)), int(math.Round(float64(size.Y)*w.scale)))
}
