package x11

import "time"

// This file sends a long selection in pieces, by the INCR protocol (ICCCM 2.7.2). Its methods need o.mu held.

// pieceSize is the most that goes in one property. It fits a request of the core
// protocol, and readers such as xsel and Tk cut or refuse a much longer one.
const pieceSize = 256_000

// readerTime is how long a reader may take to ask for the next piece.
const readerTime = time.Minute

// A destination is a property of a reader's window.
type destination struct{ window, property xid }

// A transfer is a selection on its way to a reader. It lasts until the reader has all
// of it, goes away or stops asking, even if we lose the selection meanwhile.
type transfer struct {
	kind   xid
	rest   []byte
	expiry *time.Timer
}

// writeText puts data in a property, or starts a transfer if it is long.
func (o *owner) writeText(to destination, kind xid, data []byte) {
	if len(data) <= pieceSize {
		set(o.conn, to.window, to.property, kind, data)
		return
	}
	t := &transfer{kind: kind, rest: data}
	t.expiry = time.AfterFunc(readerTime, func() {
		o.mu.Lock()
		defer o.mu.Unlock()
		if o.transfers[to] == t {
			o.endTransfer(to)
		}
	})
	o.transfers[to] = t
	o.listen(to.window, propertyEvents|structureEvents)
	set(o.conn, to.window, to.property, o.atom("INCR"), []uint32{uint32(len(data))})
}

// sendPiece is called when a reader has deleted a property, which asks for the next piece. An empty piece is the last.
func (o *owner) sendPiece(to destination) {
	t := o.transfers[to]
	if t == nil {
		return
	}
	t.expiry.Reset(readerTime)
	n := min(len(t.rest), pieceSize)
	set(o.conn, to.window, to.property, t.kind, t.rest[:n])
	if t.rest = t.rest[n:]; n == 0 {
		o.endTransfer(to)
	}
}

// forget drops the transfers to some destinations, and makes no request.
func (o *owner) forget(match func(destination) bool) {
	for to, t := range o.transfers {
		if match(to) {
			t.expiry.Stop()
			delete(o.transfers, to)
		}
	}
}

// endTransfer forgets a transfer, if there is one. After a window's last, its events no longer wake us.
func (o *owner) endTransfer(to destination) {
	if o.transfers[to] == nil {
		return
	}
	o.forget(func(other destination) bool { return other == to })
	for other := range o.transfers {
		if other.window == to.window {
			return
		}
	}
	o.listen(to.window, 0)
}
