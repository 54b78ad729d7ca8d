// What the package's C files share, and what its Go files call.
#pragma once
#define _GNU_SOURCE

#include <SDL.h>
#include <SDL_syswm.h>
#include <X11/XKBlib.h>
#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#include <dlfcn.h>
#include <setjmp.h>
#include <stdbool.h>

// LOAD sets table.name to the function of that name in lib, and is true if there is one.
#define LOAD(table, lib, name) ((*(void **)&(table).name = dlsym(lib, #name)) != NULL)

// xlib_linux.c

typedef Bool (*ux_wire_hook)(Display *, XEvent *, xEvent *wire);

#define XLIB(f) \
	f(XChangeProperty) f(XCreateGC) f(XCreateImage) f(XESetWireToEvent) f(XFlush) f(XFree) f(XFreeGC) f(XGetWMNormalHints) \
	f(XGetWindowAttributes) f(XGetWindowProperty) f(XIconifyWindow) f(XInternAtoms) f(XMapRaised) f(XMoveWindow) f(XNextRequest) \
	f(XPutBackEvent) f(XPutImage) f(XResizeWindow) f(XSendEvent) f(XSetAfterFunction) f(XSetErrorHandler) f(XSetIOErrorHandler) \
	f(XSetInputFocus) f(XSetWMNormalHints) f(XSync) f(XWithdrawWindow) f(XkbLookupKeySym) f(XConvertCase) f(XFreeStringList) \
	f(XTranslateCoordinates) f(Xutf8TextPropertyToTextList)
#define FIELD(name) __typeof__(name) *name;
extern struct ux_xlib { XLIB(FIELD) } ux;

// The atoms of XDND come first, in the order of their notes.
#define ATOMS(a) \
	a(XdndEnter) a(XdndPosition) a(XdndLeave) a(XdndDrop) a(UTF8_STRING) a(WM_STATE) a(_NET_ACTIVE_WINDOW) a(_NET_SUPPORTING_WM_CHECK) \
	a(_NET_WM_NAME) a(_NET_WM_STATE) a(_NET_WM_STATE_FULLSCREEN) a(_NET_WM_STATE_HIDDEN) a(_NET_WM_STATE_MAXIMIZED_HORZ) \
	a(_NET_WM_STATE_MAXIMIZED_VERT) a(_NET_WM_STATE_MODAL) a(COMPOUND_TEXT)
#define ATOM_INDEX(name) ATOM_##name,
enum { ATOMS(ATOM_INDEX) ATOM_COUNT };
extern Atom ux_atoms[ATOM_COUNT];
#define ATOM(name) ux_atoms[ATOM_##name]

// ux_display is SDL's connection. SDL has only one at a time.
extern Display *ux_display;

// ux_wrecked says that the server has died. SDL can then be neither used nor
// shut down for the rest of the process.
extern bool ux_wrecked;

// ux_lenient lets an Xlib call return if the server dies during it, by means of
// XSetIOErrorExitHandler. It is always set on an owned display. While it is not
// set, Xlib ends the process, as it would without us.
extern bool ux_lenient;

// ux_errors counts the errors that the server has sent an owned display.
extern unsigned ux_errors;

// GUARDED runs Xlib calls that just fail if the server dies: those that send
// little and check their replies. It skips them once the server is dead.
#define GUARDED(statement) \
	do { \
		bool was_lenient = ux_lenient; \
		ux_lenient = true; \
		if (!ux_wrecked) { \
			statement; \
		} \
		ux_lenient = was_lenient; \
	} while (0)

// ABORTABLE is for calls that cannot continue on a dead connection, and jumps out
// of them. SDL uses replies without checking them, and waits for events in a loop.
// Xlib crashes or spins on a request that is larger than its buffer.
extern __thread sigjmp_buf *ux_escape;
#define ABORTABLE(statement) \
	do { \
		sigjmp_buf here; \
		if (!ux_wrecked && !sigsetjmp(here, 0)) { \
			ux_escape = &here; \
			statement; \
		} \
		ux_escape = NULL; \
	} while (0)

int64_t ux_now(void);
bool ux_load(void);
bool ux_connect(SDL_Window *window);
int ux_fd(void);
const char *ux_display_name(void);
Window ux_xid(SDL_Window *window);
void ux_own(void);
void ux_survive_errors(void);
void ux_disconnect(void);
void ux_abandon(void);
void ux_quit(void);
void *ux_property(Window w, Atom name, unsigned long *n);
char *ux_resources(void);
uint32_t ux_keysym(uint32_t keycode, uint32_t state);
XPoint ux_origin(Window w);
char *ux_decode_compound(unsigned char *text, unsigned long n);

// watch_linux.c

typedef enum {
	UX_DRAG_ENTER, UX_DRAG_POSITION, UX_DRAG_LEAVE, UX_DRAG_DROP, // data is the message's
	UX_KEY_DOWN, UX_KEY_UP,                                       // the key code, the state, and the time
	UX_POINTER,                                                   // the state
	UX_KEYS_AT_FOCUS, UX_KEYS,                                    // a bit for each key that is down
	UX_CONFIGURED,                                                // the width, the height, and the last request that was seen
	UX_MAPPED, UX_RESTATED, UX_DESTROYED, UX_SETTINGS,
} ux_note_kind;

// A ux_note describes an X event. It travels through SDL's queue, in order with SDL's own events.
typedef struct {
	uint32_t type, timestamp, kind, window, data[8], spare[2];
} ux_note;

// ux_user_time is the server's time at the last press of a key or a button, or touch; or 0.
extern Time ux_user_time;

void ux_watch(uint32_t note_type);
void ux_unwatch(void);
void ux_pump(bool always_watched);

// window_linux.c

typedef struct {
	bool viewable;
	bool iconic;    // the window manager has hidden it: it is minimised, or on another workspace
	bool minimized; // it is hidden on every workspace
	bool maximized, fullscreen, modal;
} ux_state;

SDL_Window *ux_create_window(const char *title, int w, int h, Uint32 flags);
void ux_destroy_window(SDL_Window *window, Window w, bool gone);
ux_state ux_state_of(Window w);
void ux_show(Window w);
void ux_raise(Window w);
void ux_preset(Window w, ux_state s);
void ux_restate(Window w, ux_state s);
void ux_unpin(Window w);
void ux_maximize(Window w, bool on);
void ux_fullscreen(Window w, bool on);
void ux_set_owner(Window w, Window owner, int x, int y);
void ux_hide(Window w);
void ux_minimize(Window w);
uint32_t ux_resize(Window w, int width, int height, int min_w, int min_h, bool fixed, bool center);
void ux_set_title(SDL_Window *window, Window w, const char *title, const char *latin1);
void ux_set_icon(SDL_Window *window, SDL_Surface *icon);

// image_linux.c

// A ux_canvas is pixels in the window's own format.
typedef struct {
	XImage *image;
	size_t room; // the bytes at image->data
	GC gc;
	struct { unsigned long segment; int id; char *address; Bool read_only; } shm; // XShmSegmentInfo
} ux_canvas;

ux_canvas *ux_canvas_new(Window w, int width, int height);
bool ux_canvas_reshape(ux_canvas *c, int width, int height);
void ux_canvas_free(ux_canvas *c);
void ux_canvas_put(ux_canvas *c, Window w, const SDL_Rect *rects, int n);

// vsync_linux.c

typedef struct {
	Window window;
	bool probed;    // the Present extension has been looked for
	void *notifies; // xcb_special_event_t; NULL without the extension
	bool asked;     // and not yet answered
} ux_clock;

typedef struct {
	int64_t age; // nanoseconds
	uint64_t count;
	bool ok;
} ux_vsync;

ux_vsync ux_tick(ux_clock *c, bool ask);
void ux_stop(ux_clock *c);
