package x11

/*
#include <dlfcn.h>
#include <stdlib.h>
#include <xcb/xcb.h>

// libX11 has loaded libxcb. Each of these calls the function of its name.
#define CALL(name, ...) ((__typeof__(name) *)dlsym(xcb, #name))(__VA_ARGS__)
#define ASK(name, c, ...) CALL(name##_reply, c, CALL(name, c, __VA_ARGS__), NULL)

static void *xcb;
typedef xcb_connection_t *conn;

static int load(void) { return xcb || (xcb = dlopen("libxcb.so.1", RTLD_LAZY)); }
static conn dial(const char *name) { return CALL(xcb_connect, name, NULL); }
static int broken(conn c) { return CALL(xcb_connection_has_error, c); }
static int descriptor(conn c) { return CALL(xcb_get_file_descriptor, c); }
static void flush(conn c) { CALL(xcb_flush, c); }
static void disconnect(conn c) { CALL(xcb_disconnect, c); }
static xcb_window_t root(conn c) { return CALL(xcb_setup_roots_iterator, CALL(xcb_get_setup, c)).data->root; }

static xcb_generic_event_t *next_event(conn c) {
	CALL(xcb_flush, c);
	return CALL(xcb_wait_for_event, c);
}

static xcb_window_t make_window(conn c) {
	uint32_t w = CALL(xcb_generate_id, c), events = XCB_EVENT_MASK_PROPERTY_CHANGE;
	CALL(xcb_create_window, c, 0, w, root(c), 0, 0, 1, 1, 0, XCB_WINDOW_CLASS_INPUT_ONLY, 0, XCB_CW_EVENT_MASK, &events);
	return w;
}

static xcb_intern_atom_reply_t *intern(conn c, _GoString_ name) { return ASK(xcb_intern_atom, c, 0, _GoStringLen(name), _GoStringPtr(name)); }
static xcb_get_atom_name_reply_t *name_of(conn c, xcb_atom_t a) { return ASK(xcb_get_atom_name, c, a); }
static xcb_get_selection_owner_reply_t *owner_of(conn c, xcb_atom_t s) { return ASK(xcb_get_selection_owner, c, s); }
static xcb_translate_coordinates_reply_t *locate(conn c, xcb_window_t w, int x, int y) { return ASK(xcb_translate_coordinates, c, root(c), w, x, y); }

static xcb_get_property_reply_t *get_property(conn c, xcb_window_t w, xcb_atom_t name, int remove, uint32_t limit) {
	return ASK(xcb_get_property, c, remove, w, name, XCB_GET_PROPERTY_TYPE_ANY, 0, limit / 4 + 1);
}

static void set_property(conn c, xcb_window_t w, xcb_atom_t name, xcb_atom_t type, int format, uint32_t n, const void *items) {
	CALL(xcb_change_property, c, XCB_PROP_MODE_REPLACE, w, name, type, format, n, items);
}

static void select_events(conn c, xcb_window_t w, uint32_t mask) { CALL(xcb_change_window_attributes, c, w, XCB_CW_EVENT_MASK, &mask); }

static void take_selection(conn c, xcb_window_t w, xcb_atom_t s, xcb_timestamp_t time) { CALL(xcb_set_selection_owner, c, w, s, time); }

static void convert(conn c, xcb_window_t w, xcb_atom_t s, xcb_atom_t target, xcb_atom_t property, xcb_timestamp_t time) {
	CALL(xcb_convert_selection, c, w, s, target, property, time);
	CALL(xcb_flush, c);
}

static void send_event(conn c, xcb_window_t to, const void *event) {
	CALL(xcb_send_event, c, 0, to, XCB_EVENT_MASK_NO_EVENT, event);
	CALL(xcb_flush, c);
}
*/
import "C"

import (
	"errors"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
)

// An xid is a window or an atom; 0 is none.
type xid = uint32

// A conn is a connection of our own, with a window, for talking to other
// programs. It is on libxcb, which unlike Xlib is safe from any goroutine and
// ends no process; once the server has gone, every answer is zero.
type conn struct {
	c      C.conn
	window xid
	atoms  sync.Map // names to xids
}

var loadXCB = sync.OnceValue(func() bool { return C.load() != 0 })

func dial(server string) (*conn, error) {
	if !loadXCB() {
		return nil, errors.New("cannot load libxcb")
	}
	name := C.CString(server)
	defer C.free(unsafe.Pointer(name))
	c := &conn{c: C.dial(name)}
	if C.broken(c.c) != 0 {
		c.close()
		return nil, errors.New("the X server refuses another connection")
	}
	c.window = xid(C.make_window(c.c))
	return c, nil
}

// interrupt breaks the connection, which ends a wait for an event. It must not race with close.
func (c *conn) interrupt() { _ = unix.Shutdown(int(C.descriptor(c.c)), unix.SHUT_RDWR) }

func (c *conn) close() { C.disconnect(c.c) }

func (c *conn) flush() { C.flush(c.c) }

// take copies and frees a reply, which may be nil.
func take[T any](reply *T) (v T) {
	if reply != nil {
		v = *reply
		C.free(unsafe.Pointer(reply))
	}
	return v
}

// after returns the n bytes that follow a reply.
func after[T any](reply *T, n int) []byte {
	return C.GoBytes(unsafe.Add(unsafe.Pointer(reply), unsafe.Sizeof(*reply)), C.int(n))
}

func (c *conn) atom(name string) xid {
	known, ok := c.atoms.Load(name)
	if !ok {
		known, _ = c.atoms.LoadOrStore(name, xid(take(C.intern(c.c, name)).atom))
	}
	return known.(xid)
}

func (c *conn) name(atom xid) string {
	reply := C.name_of(c.c, C.xcb_atom_t(atom))
	if reply == nil {
		return ""
	}
	defer take(reply)
	return string(after(reply, int(reply.name_len)))
}

func (c *conn) ownerOf(selection xid) xid {
	return xid(take(C.owner_of(c.c, C.xcb_atom_t(selection))).owner)
}

func (c *conn) own(selection xid, at uint32) {
	C.take_selection(c.c, C.xcb_window_t(c.window), C.xcb_atom_t(selection), C.xcb_timestamp_t(at))
}

// listen chooses the events that we get from another program's window.
func (c *conn) listen(window xid, events uint32) {
	C.select_events(c.c, C.xcb_window_t(window), C.uint32_t(events))
}

// The events to listen for.
const (
	propertyEvents  = C.XCB_EVENT_MASK_PROPERTY_CHANGE
	structureEvents = C.XCB_EVENT_MASK_STRUCTURE_NOTIFY
)

// locate returns where a point of the screen is in a window.
func (c *conn) locate(window xid, x, y int16) (float32, float32) {
	reply := take(C.locate(c.c, C.xcb_window_t(window), C.int(x), C.int(y)))
	return float32(reply.dst_x), float32(reply.dst_y)
}

// A property is a window's value of some type. Its data is cut short after [platform.MaxText] bytes.
type property struct {
	kind xid
	data []byte
}

func (p property) ids() []xid {
	return unsafe.Slice((*xid)(unsafe.Pointer(unsafe.SliceData(p.data))), len(p.data)/4)
}

func (c *conn) get(window, name xid, remove bool) property {
	var flag C.int
	if remove {
		flag = 1
	}
	reply := C.get_property(c.c, C.xcb_window_t(window), C.xcb_atom_t(name), flag, platform.MaxText)
	if reply == nil {
		return property{}
	}
	defer take(reply)
	return property{xid(reply._type), after(reply, int(reply.value_len)*int(reply.format)/8)}
}

func set[T byte | xid](c *conn, window, name, kind xid, items []T) {
	C.set_property(c.c, C.xcb_window_t(window), C.xcb_atom_t(name), C.xcb_atom_t(kind),
		C.int(8*unsafe.Sizeof(T(0))), C.uint32_t(len(items)), unsafe.Pointer(unsafe.SliceData(items)))
}

// convert asks a selection's owner to put it, as target, in a property of our window.
func (c *conn) convert(selection, target, into xid, at uint32) {
	C.convert(c.c, C.xcb_window_t(c.window), C.xcb_atom_t(selection), C.xcb_atom_t(target), C.xcb_atom_t(into), C.xcb_timestamp_t(at))
}

// The kinds of event, and their words.
const (
	requestFailed    = 0                       // an error: the resource that it is about
	noExposure       = C.XCB_NO_EXPOSURE       // window
	destroyNotify    = C.XCB_DESTROY_NOTIFY    // window, and the same again
	propertyNotify   = C.XCB_PROPERTY_NOTIFY   // window, name, time, and see deleted
	selectionClear   = C.XCB_SELECTION_CLEAR   // time, owner, selection
	selectionRequest = C.XCB_SELECTION_REQUEST // time, owner, requestor, selection, target, property
	selectionNotify  = C.XCB_SELECTION_NOTIFY  // time, requestor, selection, target, property
	clientMessage    = C.XCB_CLIENT_MESSAGE    // window, type, and five of data
)

// An event is an X event, in the protocol's own layout.
type event struct {
	kind, format uint8
	_            uint16
	words        [7]uint32
}

// deleted reports whether a propertyNotify is for a deletion, and not for a new value.
func (e event) deleted() bool { return *(*byte)(unsafe.Pointer(&e.words[3])) != 0 }

// next waits for an event, and fails once the connection is broken.
func (c *conn) next() (e event, ok bool) {
	raw := (*event)(unsafe.Pointer(C.next_event(c.c)))
	e = take(raw)
	e.kind &= 0x7f // the top bit only says that a client has sent it
	return e, raw != nil
}

func (c *conn) send(to xid, e event) { C.send_event(c.c, C.xcb_window_t(to), unsafe.Pointer(&e)) }
