// Package xim is a client of the X Input Method protocol, version 1.0, as the
// X Consortium's standard describes it.
//
// Xlib has such a client too. But that one waits for the server on the caller's
// thread, for ever if the server dies, and depends on the process's locale.
package xim

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/uiloop/uiloop/internal/platform/ime"
)

// A Transport carries messages to a server and back. It is safe from any goroutine.
type Transport interface {
	// Send sends one message. A failure shows in Receive.
	Send(message []byte)
	// Receive waits for one message, which may be padded. It fails once the server has gone.
	Receive() ([]byte, error)
	// Expect says that a reply is due, until done is called.
	Expect() (done func())
	// Decode converts Compound Text.
	Decode(text []byte) string
	// Window returns a window of ours that lasts as long as the transport.
	Window() uint32
	// Close ends the connection.
	Close()
}

// The input styles that we can use, the best first: we draw the composition; the
// server draws it at the caret; the server draws it where it likes. We draw no status.
var styles = []uint32{
	preeditCallbacks | statusNothing, preeditCallbacks | statusNone,
	preeditPosition | statusNothing, preeditPosition | statusNone,
	preeditNothing | statusNothing, preeditNothing | statusNone,
}

const (
	preeditCallbacks, preeditPosition, preeditNothing = 0x2, 0x4, 0x8
	statusNothing, statusNone                         = 0x400, 0x800

	keyPress, keyRelease         = 2, 3 // the types of X event
	keyPressMask, keyReleaseMask = 1, 2

	synchronous = 1 // a flag: the sender waits for opSyncReply
)

var errEnded = errors.New("the XIM server has gone")

// A conn is an [ime.Conn]. Its receiver is the goroutine that runs [conn.receive].
type conn struct {
	// These never change.
	transport Transport
	report    func(ime.Event)
	replies   chan reply
	done      chan struct{}

	// These are for the caller of the methods.
	im, ic     uint16
	attributes map[string]uint16 // of an input context
	window     uint32            // the one that has the focus

	preedit      preedit     // for the receiver
	acknowledged atomic.Bool // the receiver has answered a message

	mu        sync.Mutex
	awaited   opcode    // guarded by mu: the reply that a call waits for, or 0
	wanted    uint32    // guarded by mu: the mask of the key events that the server wants
	syncFlags uint32    // guarded by mu: the mask of those that it wants sent as synchronous
	on, off   []trigger // guarded by mu: the keys that switch the server on and off, if it leaves them to us
}

type reply struct {
	op   opcode
	body reader
}

// Open makes an input context on the server behind t. It closes t if it fails, and when the server goes.
func Open(t Transport, report func(ime.Event)) (ime.Conn, error) {
	c := &conn{
		transport: t, report: report, replies: make(chan reply, 1), done: make(chan struct{}),
		wanted: keyPressMask, // until the server says otherwise
	}
	go c.receive()
	if err := c.open(); err != nil {
		t.Close()
		return nil, err
	}
	return c, nil
}

func (c *conn) open() error {
	byteOrder := body{}.u16('B'<<8 | 'l')[0]
	if _, err := c.call(opConnect, body{byteOrder, 0}.u16(1).u16(0).u16(0)); err != nil { // version 1.0, with no authentication
		return err
	}
	r, err := c.call(opOpen, body{}.str(ime.Locale())) // by which some servers choose an engine
	if err != nil {
		return err
	}
	c.im = r.u16()
	methodAttributes := attributeIDs(r.list())
	size, _ := r.u16(), r.u16()
	c.attributes = attributeIDs(r.bytes(int(size)))
	// Servers send Compound Text. As from Xlib, they expect the locale's encoding before it, and uim crashes without that.
	if _, err := c.call(opNegotiateEncoding, body{}.u16(c.im).list(body{}.str("UTF-8").str("COMPOUND_TEXT")).pad().u32(0)); err != nil {
		return err
	}
	style, err := c.chooseStyle(methodAttributes["queryInputStyle"])
	if err != nil {
		return err
	}
	// The client window can be set only once, so it is one that outlives the program's.
	window := body{}.u32(c.transport.Window())
	values := slices.Concat(c.value("inputStyle", body{}.u32(style)), c.value("clientWindow", window), c.value("focusWindow", window))
	if style&preeditPosition != 0 {
		values = append(values, c.spot(ime.Caret{})...)
	}
	r, err = c.call(opCreateIC, body{}.u16(c.im).list(values))
	_, c.ic = r.u16(), r.u16()
	return err
}

func (c *conn) chooseStyle(query uint16) (uint32, error) {
	r, err := c.call(opGetIMValues, body{}.u16(c.im).list(body{}.u16(query)))
	if err != nil {
		return 0, err
	}
	r.bytes(8) // the method, the size of the values, and the first one's id and size
	count, _ := r.u16(), r.u16()
	offered := make([]uint32, count)
	for i := range offered {
		offered[i] = r.u32()
	}
	for _, style := range styles {
		if slices.Contains(offered, style) {
			return style, nil
		}
	}
	return 0, fmt.Errorf("the XIM server offers only the input styles %#x", offered)
}

// value encodes an attribute of the input context, or returns nil if the server does not know it.
func (c *conn) value(name string, value body) body {
	id, known := c.attributes[name]
	if !known {
		return nil
	}
	return body{}.u16(id).list(value).pad()
}

func (c *conn) spot(caret ime.Caret) body {
	return c.value("preeditAttributes", c.value("spotLocation", body{}.u16(uint16(caret.Rect.Min.X)).u16(uint16(caret.Rect.Max.Y))))
}

// ids starts a message about the input context.
func (c *conn) ids() body { return body{}.u16(c.im).u16(c.ic) }

// call sends a request, and waits for its reply.
func (c *conn) call(op opcode, b body) (reader, error) {
	c.mu.Lock()
	c.awaited = op + 1
	c.mu.Unlock()
	c.transport.Send(b.frame(op))
	defer c.transport.Expect()()
	select {
	case r := <-c.replies:
		if r.op == opError {
			r.body.bytes(6) // the method, the context, and which of them are valid
			return reader{}, fmt.Errorf("the XIM server has answered request %d with error %d", op, r.body.u16())
		}
		return r.body, nil
	case <-c.done:
		return reader{}, errEnded
	}
}

func (c *conn) Done() <-chan struct{} { return c.done }

func (c *conn) Focus(caret ime.Caret) error {
	err := c.Move(caret)
	c.transport.Send(c.ids().frame(opSetICFocus))
	return err
}

func (c *conn) Move(caret ime.Caret) error {
	var values body
	if caret.Window != c.window && caret.Window != 0 {
		c.window, values = caret.Window, c.value("focusWindow", body{}.u32(caret.Window))
	}
	values = append(values, c.spot(caret)...)
	_, err := c.call(opSetICValues, append(c.ids().u16(uint16(len(values))).u16(0), values...))
	return err
}

// Key reports every key that it sends as used: a server sends back those that it has no use for.
func (c *conn) Key(k ime.Key) (used bool, err error) {
	kind, mask := uint8(keyPress), uint32(keyPressMask)
	if k.Release {
		kind, mask = keyRelease, keyReleaseMask
	}
	c.mu.Lock()
	wanted, triggers, list := c.wanted, c.on, uint32(0)
	if wanted != 0 {
		triggers, list = c.off, 1
	}
	var flags uint16
	if c.syncFlags&mask != 0 {
		flags = synchronous
	}
	c.mu.Unlock()

	if i := slices.IndexFunc(triggers, func(t trigger) bool { return t.matches(k) }); i >= 0 {
		_, err = c.call(opTriggerNotify, c.ids().u32(list).u32(uint32(i)).u32(keyPressMask|keyReleaseMask))
	} else if wanted&mask != 0 {
		event := body{kind, uint8(k.Keycode), 0, 0}.u32(k.Time).u32(0).u32(c.window).u32(0) // the root, the window and its child
		event = event.u32(0).u32(0).u16(uint16(k.State)).u8(1).u8(0)                        // the pointer's place, and "same screen"
		c.transport.Send(append(c.ids().u16(flags).u16(0), event...).frame(opForwardEvent))
	} else {
		return false, nil
	}
	if err == nil {
		err = c.catchUp()
	}
	return true, err
}

// catchUp waits until the server has sent all that it has for us. Any request with a reply
// does for that, except opSync, which Fcitx ignores. A server may keep a message back until
// we have acknowledged the one before, so it asks again after an acknowledgement.
func (c *conn) catchUp() error {
	for {
		_, err := c.call(opGetICValues, c.ids().list(body{}.u16(c.attributes["filterEvents"])))
		if err != nil || !c.acknowledged.Swap(false) {
			return err
		}
	}
}

func (c *conn) Blur() error {
	c.transport.Send(c.ids().frame(opUnsetICFocus))
	r, err := c.call(opResetIC, c.ids())
	r.u32() // the ids
	if text := r.list(); len(text) > 0 {
		c.report(ime.Commit(c.transport.Decode(text)))
	}
	if err == nil {
		err = c.catchUp()
	}
	return err
}

// A trigger is a key that switches the server on or off.
type trigger struct{ keysym, modifiers, mask uint32 }

func (t trigger) matches(k ime.Key) bool {
	return !k.Release && k.Keysym == t.keysym && k.State&t.mask == t.modifiers
}
