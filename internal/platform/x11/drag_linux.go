package x11

// #include "x11.h"
import "C"

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// A drag is what another program is holding over one of our windows.
type drag struct {
	format string // the one that we would take; empty for none
	x, y   int16  // on the screen
}

// dragged answers a message of XDND. That goes over the owner's connection,
// where it does no harm if the other program's window has gone.
func (d *display) dragged(kind C.uint32_t, window xid, data [5]uint32) {
	o, err := d.dialOwner()
	if err != nil {
		return
	}
	source, action := data[0], xid(0)
	var accepted uint32
	if d.drag.format != "" {
		accepted, action = 1, o.atom("XdndActionCopy")
	}
	switch kind {
	case C.UX_DRAG_ENTER:
		offered := data[2:]
		if more := data[1]&1 != 0; more {
			offered = o.get(source, o.atom("XdndTypeList"), false).ids()
		}
		formats := make([]string, len(offered))
		for i, atom := range offered {
			formats[i] = o.name(atom)
		}
		d.drag = drag{}
		if i := xdg.Choose(formats, true); i >= 0 {
			d.drag.format = formats[i]
		}
	case C.UX_DRAG_POSITION:
		const everyMove = 2
		d.drag.x, d.drag.y = int16(data[2]>>16), int16(data[2])
		o.message(source, "XdndStatus", [5]uint32{window, accepted | everyMove, 0, 0, action})
	case C.UX_DRAG_LEAVE:
		d.drag = drag{}
	case C.UX_DRAG_DROP:
		if accepted == 0 {
			o.message(source, "XdndFinished", [5]uint32{window})
			return
		}
		go d.receive(d.drag, source, window, data[2])
		d.drag = drag{}
	}
}

func (c *conn) message(to xid, kind string, data [5]uint32) {
	e := event{kind: clientMessage, format: 32, words: [7]uint32{to, c.atom(kind)}}
	copy(e.words[2:], data[:])
	c.send(to, e)
}

// receive runs on a goroutine of its own.
func (d *display) receive(dropped drag, source, window xid, at uint32) {
	c, err := dial(d.server)
	if err != nil {
		return
	}
	defer c.close()
	x, y := c.locate(window, dropped.x, dropped.y)
	f := fetcher{conn: c, selection: c.atom("XdndSelection"), at: at, patience: xdg.Patient}
	p, _ := f.read(dropped.format) // a failure is the source's to show
	d.Later(func() []platform.Event {
		if d.owner == nil {
			return nil
		}
		if p.kind == 0 {
			d.owner.message(source, "XdndFinished", [5]uint32{window})
			return nil
		}
		d.owner.message(source, "XdndFinished", [5]uint32{window, 1, d.owner.atom("XdndActionCopy")})
		id := d.WindowID(func(w *sdl.Window) bool { return xid(C.ux_xid(native(w))) == window })
		return xdg.Dropped(id, input.Point{X: x, Y: y}, dropped.format, p.data)
	})
}
