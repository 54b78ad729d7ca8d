package x11

import (
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// saveTime is how long a clipboard manager has to take our text when we quit.
const saveTime = 2 * time.Second

// An owner gives our selections to other programs, from a goroutine of its own.
type owner struct {
	*conn
	saved chan struct{} // gets word from the clipboard manager
	ended chan struct{}

	mu    sync.Mutex
	texts map[xid]string // guarded by mu, by selection
	since uint32         // guarded by mu: the server's time when one was last taken
}

func (d *display) dialOwner() (*owner, error) {
	if d.owner == nil {
		c, err := dial(d.server)
		if err != nil {
			return nil, err
		}
		d.owner = &owner{conn: c, saved: make(chan struct{}, 1), ended: make(chan struct{}), texts: map[xid]string{}}
		go d.owner.serve()
	}
	return d.owner, nil
}

func (d *display) SetText(s platform.Selection, text string) error {
	o, err := d.dialOwner()
	if err != nil {
		return err
	}
	selection := o.atom(selectionNames[s])
	o.mu.Lock()
	defer o.mu.Unlock()
	o.texts[selection] = text
	set(o.conn, o.window, selection, selection, []byte{}) // the event that this brings has the time
	if o.own(selection); o.ownerOf(selection) != o.window {
		return errors.New("the X server does not let us have the clipboard")
	}
	return nil
}

func (o *owner) serve() {
	defer close(o.ended)
	for e, ok := o.next(); ok; e, ok = o.next() {
		o.handle(e)
	}
}

func (o *owner) handle(e event) {
	o.mu.Lock()
	defer o.mu.Unlock()
	switch w := e.words; e.kind {
	case propertyNotify:
		o.since = w[2]
	case selectionClear:
		if o.ownerOf(w[2]) != o.window { // we may have taken it back since
			delete(o.texts, w[2])
		}
	case selectionRequest:
		at, requestor, selection, target, into := w[0], w[2], w[3], w[4], w[5]
		if into == 0 { // an old custom
			into = target
		}
		if text, ours := o.texts[selection]; !ours || !o.write(requestor, into, target, text) {
			into = 0
		}
		o.send(requestor, event{kind: selectionNotify, words: [7]uint32{at, requestor, selection, target, into}})
	case selectionNotify:
		select {
		case o.saved <- struct{}{}:
		default:
		}
	}
}

// write puts text in a property, and reports whether we have it as that target.
func (o *owner) write(window, into, target xid, text string) bool {
	if target != o.atom("MULTIPLE") {
		return o.writeOne(window, into, target, text)
	}
	request := o.get(window, into, false)
	pairs := request.ids()
	for i := 0; i+1 < len(pairs); i += 2 {
		if !o.writeOne(window, pairs[i+1], pairs[i], text) {
			pairs[i+1] = 0
		}
	}
	set(o.conn, window, into, request.kind, pairs)
	return request.kind != 0
}

func (o *owner) writeOne(window, into, target xid, text string) bool {
	switch format := o.name(target); {
	case format == "TARGETS":
		set(o.conn, window, into, o.atom("ATOM"), o.atomsOf(append([]string{"TARGETS", "MULTIPLE", "TIMESTAMP", "SAVE_TARGETS"}, xdg.TextFormats...)))
	case format == "TIMESTAMP":
		set(o.conn, window, into, o.atom("INTEGER"), []uint32{o.since})
	case format == "TEXT": // leaves the choice to us
		set(o.conn, window, into, o.atom("UTF8_STRING"), []byte(text))
	case slices.Contains(xdg.TextFormats, format):
		set(o.conn, window, into, target, xdg.Encode(format, text))
	default:
		return false
	}
	return true
}

func (o *owner) atomsOf(names []string) (atoms []xid) {
	for _, name := range names {
		atoms = append(atoms, o.atom(name))
	}
	return atoms
}

// close hands the clipboard to the desktop's manager, if it has one, or the text would go with us.
func (o *owner) close() {
	manager, save := o.atom("CLIPBOARD_MANAGER"), o.atom("SAVE_TARGETS")
	if o.ownerOf(o.atom("CLIPBOARD")) == o.window && o.ownerOf(manager) != 0 {
		set(o.conn, o.window, save, o.atom("ATOM"), o.atomsOf(xdg.TextFormats))
		o.convert(manager, save, save, 0)
		select {
		case <-o.saved:
		case <-o.ended:
		case <-time.After(saveTime):
		}
	}
	o.interrupt()
	<-o.ended
	o.conn.close()
}
