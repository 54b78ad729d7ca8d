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
	times chan uint32   // gets the server's time, when now asks for it
	saved chan struct{} // gets a value when the clipboard manager has answered
	ended chan struct{}

	mu        sync.Mutex
	owned     map[xid]content           // guarded by mu, by selection
	transfers map[destination]*transfer // guarded by mu
}

// content is what we have in a selection.
type content struct {
	text  string
	since uint32 // the server's time when we took the selection
}

func (d *display) dialOwner() (*owner, error) {
	if d.owner == nil {
		c, err := dial(d.server)
		if err != nil {
			return nil, err
		}
		d.owner = &owner{
			conn: c, times: make(chan uint32, 1), saved: make(chan struct{}, 1), ended: make(chan struct{}),
			transfers: map[destination]*transfer{}, owned: map[xid]content{},
		}
		go d.owner.serve()
	}
	return d.owner, nil
}

func (d *display) SetText(s platform.Selection, text string) error {
	o, err := d.dialOwner()
	if err != nil {
		return err
	}
	// The time of the last input would not do: a program may copy long after it, and the
	// server ignores a time before the selection last changed hands.
	selection, now := o.atom(selectionNames[s]), o.now()
	o.mu.Lock()
	defer o.mu.Unlock()
	o.owned[selection] = content{text, now}
	if o.own(selection, now); o.ownerOf(selection) != o.window {
		delete(o.owned, selection)
		return errors.New("the X server does not let us have the clipboard")
	}
	return nil
}

// clockProperty is changed only to learn the server's time, which comes with the event (ICCCM 2.1).
const clockProperty = "UILOOP_TIME"

// now returns the server's time, or 0 if the server has gone. It is for the loop thread.
func (o *owner) now() uint32 {
	set(o.conn, o.window, o.atom(clockProperty), o.atom("STRING"), []byte{})
	o.flush()
	select {
	case now := <-o.times:
		return now
	case <-o.ended:
		return 0
	}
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
		if w[0] == o.window && w[1] == o.atom(clockProperty) {
			offer(o.times, w[2])
		} else if e.deleted() {
			o.sendPiece(destination{w[0], w[1]})
		}
	case destroyNotify, requestFailed: // a reader has gone
		o.forget(func(to destination) bool { return to.window == w[0] })
	case selectionClear:
		if o.ownerOf(w[2]) != o.window { // we may have taken it back since
			delete(o.owned, w[2])
		}
	case selectionRequest:
		at, requestor, selection, target, into := w[0], w[2], w[3], w[4], w[5]
		if into == 0 { // an obsolete client (ICCCM 2.2)
			into = target
		}
		if c, ours := o.owned[selection]; !ours || !o.write(requestor, into, target, c) {
			into = 0
		}
		o.send(requestor, event{kind: selectionNotify, words: [7]uint32{at, requestor, selection, target, into}})
	case selectionNotify:
		offer(o.saved, struct{}{})
	}
}

// offer sends v unless the channel is full.
func offer[T any](c chan<- T, v T) {
	select {
	case c <- v:
	default:
	}
}

// write puts a selection in a property, and reports whether we can supply that target.
func (o *owner) write(window, into, target xid, c content) bool {
	if target != o.atom("MULTIPLE") {
		return o.writeOne(window, into, target, c)
	}
	request := o.get(window, into, false)
	pairs := request.ids()
	for i := 0; i+1 < len(pairs); i += 2 {
		if !o.writeOne(window, pairs[i+1], pairs[i], c) {
			pairs[i+1] = 0
		}
	}
	set(o.conn, window, into, request.kind, pairs)
	return request.kind != 0
}

func (o *owner) writeOne(window, into, target xid, c content) bool {
	o.endTransfer(destination{window, into}) // the reader has given up on any earlier one
	switch format := o.name(target); {
	case format == "TARGETS":
		set(o.conn, window, into, o.atom("ATOM"), o.atomsOf(append([]string{"TARGETS", "MULTIPLE", "TIMESTAMP", "SAVE_TARGETS"}, xdg.TextFormats...)))
	case format == "TIMESTAMP":
		set(o.conn, window, into, o.atom("INTEGER"), []uint32{c.since})
	case format == "TEXT": // leaves the choice to us
		o.writeText(destination{window, into}, o.atom("UTF8_STRING"), []byte(c.text))
	case slices.Contains(xdg.TextFormats, format):
		o.writeText(destination{window, into}, target, xdg.Encode(format, c.text))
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

// close hands the clipboard to the desktop's manager, if there is one. Otherwise the text is lost when we exit.
func (o *owner) close() {
	manager, save := o.atom("CLIPBOARD_MANAGER"), o.atom("SAVE_TARGETS")
	if o.ownerOf(o.atom("CLIPBOARD")) == o.window && o.ownerOf(manager) != 0 {
		set(o.conn, o.window, save, o.atom("ATOM"), o.atomsOf(xdg.TextFormats))
		o.convert(manager, save, save, o.now())
		select {
		case <-o.saved:
		case <-o.ended:
		case <-time.After(saveTime):
		}
	}
	o.interrupt()
	<-o.ended
	o.mu.Lock()
	defer o.mu.Unlock()
	o.forget(func(destination) bool { return true }) // or a timer could use the connection once it is freed
	o.conn.close()
}
