package x11

// #include "x11.h"
import "C"

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
	"unsafe"

	"github.com/uiloop/uiloop/internal/platform/ime"
	"github.com/uiloop/uiloop/internal/platform/ime/xim"
	"github.com/uiloop/uiloop/mainloop"
)

// messageRoom is how many bytes a ClientMessage event has room for.
const messageRoom = 20

var errNoXIM = errors.New("the XIM server is not there")

// An ximTransport is an [xim.Transport]. It carries messages in ClientMessage events,
// and long ones in window properties, as the XIM Transport Specification describes.
type ximTransport struct {
	// These never change once dialXIM has returned.
	ctx    context.Context
	cancel context.CancelFunc
	looper *mainloop.Looper
	server xid  // the window that the server has made for us
	pieces bool // it wants long messages as several events, and not in a property

	open sync.RWMutex // read-locked while conn is in use, so that it is not freed meanwhile
	conn *conn        // guarded by open; nil once it is closed

	sending sync.Mutex // keeps the pieces of two messages apart
	sent    int        // guarded by sending: the number of properties so far

	unread map[xid][]byte // for the caller of Receive: the rest of each property that had several messages
}

// dialXIM returns the dialer for the XIM server of some name.
func (d *display) dialXIM(name string) ime.Dialer {
	return func(ctx context.Context, report func(ime.Event)) (ime.Conn, error) {
		c, err := dial(d.server)
		if err != nil {
			return nil, err
		}
		t := &ximTransport{looper: d.Looper, conn: c, unread: map[xid][]byte{}}
		t.ctx, t.cancel = context.WithCancel(ctx)
		context.AfterFunc(t.ctx, func() {
			c.interrupt()
			t.open.Lock()
			defer t.open.Unlock()
			c.close()
			t.conn = nil
		})
		if err := t.use(func(c *conn) error { return t.connect(c, name) }); err != nil {
			t.Close()
			return nil, err
		}
		return xim.Open(t, report)
	}
}

// use calls fn with the connection, unless that is closed.
func (t *ximTransport) use(fn func(*conn) error) error {
	t.open.RLock()
	defer t.open.RUnlock()
	if t.conn == nil {
		return errNoXIM
	}
	return fn(t.conn)
}

func (t *ximTransport) connect(c *conn, name string) error {
	owner := c.ownerOf(c.atom("@server=" + name))
	if owner == 0 {
		return errNoXIM
	}
	c.listen(owner, structureEvents)
	c.message(owner, "_XIM_XCONNECT", [5]uint32{c.window})
	defer t.nudge(owner)()
	e, err := nextMessage(c)
	if err != nil {
		return err
	}
	major, minor := e.words[3], e.words[4]
	if major != 0 {
		return fmt.Errorf("the XIM server wants version %d.%d of the transport", major, minor)
	}
	t.server, t.pieces = e.words[2], minor == 1
	c.listen(t.server, structureEvents)
	return nil
}

func (t *ximTransport) Expect() (done func()) { return t.nudge(t.server) }

// nudge sends the server a meaningless event now and then, until stop is called or input would have
// given up. Fcitx before 5.1.13 can overlook an event that comes while it is busy, until the next one comes.
func (t *ximTransport) nudge(window xid) (stop func()) {
	ctx, stop := context.WithCancel(t.ctx)
	go func() {
		for wait := 50 * time.Millisecond; wait < 4*time.Second; wait *= 2 {
			select {
			case <-ctx.Done():
				return
			case <-time.After(wait):
				_ = t.use(func(c *conn) error { c.send(window, event{kind: noExposure, words: [7]uint32{window}}); return nil })
			}
		}
	}()
	return stop
}

// nextMessage waits for a ClientMessage. It fails once a window of the server's
// is gone, which shows as an event, or as an error if it went before we listened.
func nextMessage(c *conn) (event, error) {
	for {
		switch e, ok := c.next(); {
		case !ok, e.kind == destroyNotify, e.kind == requestFailed:
			return e, errNoXIM
		case e.kind == clientMessage:
			return e, nil
		}
	}
}

// payload returns the data of a ClientMessage.
func (e *event) payload() []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&e.words[2])), messageRoom)
}

func (t *ximTransport) Send(message []byte) {
	t.sending.Lock()
	defer t.sending.Unlock()
	_ = t.use(func(c *conn) error { // Receive fails too
		if len(message) > messageRoom && !t.pieces {
			// Each call waits for a reply, so the server has read a property long before its name comes round again.
			t.sent++
			name := c.atom(fmt.Sprint("_UILOOP_XIM_", t.sent%16))
			set(c, t.server, name, c.atom("STRING"), message)
			c.message(t.server, "_XIM_PROTOCOL", [5]uint32{uint32(len(message)), name})
			return nil
		}
		for len(message) > 0 {
			e := event{kind: clientMessage, format: 8, words: [7]uint32{t.server, c.atom("_XIM_PROTOCOL")}}
			if message = message[copy(e.payload(), message):]; len(message) > 0 {
				e.words[1] = c.atom("_XIM_MOREDATA")
			}
			c.send(t.server, e)
		}
		return nil
	})
}

func (t *ximTransport) Receive() (message []byte, err error) {
	err = t.use(func(c *conn) error {
		for {
			e, err := nextMessage(c)
			if err != nil {
				return err
			}
			if e.format == 32 {
				message = t.fromProperty(c, e.words[3], e.words[2])
				return nil
			}
			if message = append(message, e.payload()...); e.words[1] != c.atom("_XIM_MOREDATA") {
				return nil
			}
		}
	})
	return message, err
}

// fromProperty takes one message from a property, to which the server may have appended the next ones already.
func (t *ximTransport) fromProperty(c *conn, name xid, size uint32) []byte {
	data := append(t.unread[name], c.get(c.window, name, true).data...)
	n := min(int64(size), int64(len(data)))
	if t.unread[name] = data[n:]; len(data[n:]) == 0 {
		delete(t.unread, name)
	}
	return data[:n:n]
}

// Decode uses Xlib, which knows Compound Text's many character sets. Its converters are for the loop thread alone.
func (t *ximTransport) Decode(text []byte) string {
	decoded := make(chan string, 1)
	err := t.looper.Call(t.ctx, func() {
		if t.ctx.Err() != nil { // the display has been disconnected since
			decoded <- ""
			return
		}
		utf8 := C.ux_decode_compound((*C.uchar)(unsafe.SliceData(text)), C.ulong(len(text)))
		defer C.free(unsafe.Pointer(utf8))
		decoded <- C.GoString(utf8)
	}, mainloop.Urgent())
	if err != nil {
		return ""
	}
	return <-decoded
}

func (t *ximTransport) Window() (window uint32) {
	_ = t.use(func(c *conn) error { window = c.window; return nil }) // Receive fails too
	return window
}

func (t *ximTransport) Close() { t.cancel() }
