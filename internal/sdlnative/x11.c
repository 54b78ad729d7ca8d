// What SDL leaves out on X11: outliving the server, the desktop's settings, and long pastes.
#include "native.h"

#include <poll.h>

// Xlib is loaded rather than linked, because SDL may be running without it.
static struct {
	typeof(XChangeWindowAttributes) *XChangeWindowAttributes;
	typeof(XCloseDisplay) *XCloseDisplay;
	typeof(XConvertSelection) *XConvertSelection;
	typeof(XCreateSimpleWindow) *XCreateSimpleWindow;
	typeof(XFree) *XFree;
	typeof(XGetWindowProperty) *XGetWindowProperty;
	typeof(XInternAtom) *XInternAtom;
	typeof(XNextEvent) *XNextEvent;
	typeof(XOpenDisplay) *XOpenDisplay;
	typeof(XPending) *XPending;
	typeof(XPutBackEvent) *XPutBackEvent;
	typeof(XSetErrorHandler) *XSetErrorHandler;
	typeof(XSetIOErrorHandler) *XSetIOErrorHandler;
	typeof(XSync) *XSync;
	void (*XSetIOErrorExitHandler)(Display *, void (*)(Display *, void *), void *); // from 1.7 on
} x;

static XIOErrorHandler other_io_error;

static int on_io_error(Display *display) {
	if (!ul_escape && display != ul_display.handle) {
		return other_io_error(display);
	}
	ul_wrecked = ul_display.lost = true;
	if (ul_escape) {
		siglongjmp(*ul_escape, 1);
	}
	return 0; // in a call that the program made itself, which now fails
}

static void stay_alive(Display *display, void *data) {}

bool ul_x11_load(void) {
	static void *lib;
	if (!lib && !(lib = dlopen("libX11.so.6", RTLD_LAZY))) {
		return false;
	}
	if (!(LOAD(x, lib, XChangeWindowAttributes) && LOAD(x, lib, XCloseDisplay) && LOAD(x, lib, XConvertSelection) &&
	      LOAD(x, lib, XCreateSimpleWindow) && LOAD(x, lib, XFree) && LOAD(x, lib, XGetWindowProperty) &&
	      LOAD(x, lib, XInternAtom) && LOAD(x, lib, XNextEvent) && LOAD(x, lib, XOpenDisplay) &&
	      LOAD(x, lib, XPending) && LOAD(x, lib, XPutBackEvent) && LOAD(x, lib, XSetErrorHandler) &&
	      LOAD(x, lib, XSetIOErrorHandler) && LOAD(x, lib, XSync))) {
		return false;
	}
	(void)LOAD(x, lib, XSetIOErrorExitHandler);
	XIOErrorHandler old = x.XSetIOErrorHandler(on_io_error);
	if (old != on_io_error) {
		other_io_error = old;
	}
	return true;
}

int ul_x11_watch(Display *display) {
	if (!ul_x11_load()) {
		return -1;
	}
	if (x.XSetIOErrorExitHandler) {
		x.XSetIOErrorExitHandler(display, stay_alive, NULL);
	}
	return ConnectionNumber(display);
}

static Uint32 notice_type;

// Turns the two X events that SDL has no name for into notices, and drops the rest.
static int filter(void *data, SDL_Event *e) {
	if (e->type != SDL_SYSWMEVENT) {
		return 1;
	}
	const XEvent *raw = &e->syswm.msg->msg.x11.event;
	if (raw->type == PropertyNotify && raw->xproperty.atom == XA_RESOURCE_MANAGER) {
		e->user = (SDL_UserEvent){.type = notice_type, .code = UL_SETTINGS_CHANGED};
	} else if (raw->type == DestroyNotify) {
		e->user = (SDL_UserEvent){.type = notice_type, .code = UL_WINDOW_DESTROYED, .windowID = raw->xdestroywindow.window};
	}
	return e->type == notice_type;
}

// Xlib's own handler exits, for as little as a window that another program has destroyed.
static int ignore_error(Display *display, XErrorEvent *e) { return 0; }

Uint32 ul_x11_own(void) {
	if (!ul_x11_load()) {
		return 0;
	}
	if (!notice_type) {
		notice_type = SDL_RegisterEvents(1);
	}
	x.XSetErrorHandler(ignore_error); // SDL puts the old one back when it quits
	SDL_SetEventFilter(filter, NULL);
	SDL_EventState(SDL_SYSWMEVENT, SDL_ENABLE);
	return notice_type;
}

void ul_x11_sync(void) { GUARDED(x.XSync(ul_display.handle, False)); }

void ul_x11_fake_unmap(Window w) {
	// If SDL does not wait for it, its pump gives it to Xlib, which follows the display pointer.
	XEvent e = {.xunmap = {.type = UnmapNotify, .display = ul_display.handle, .event = w, .window = w}};
	GUARDED(x.XPutBackEvent(ul_display.handle, &e));
}

typedef struct {
	char *text; // NUL-terminated, for SDL_free
	size_t len, limit;
} text_buffer;

// Appends a text property to b. It returns the bytes added, or -1.
static long read_property(Display *display, Window w, Atom name, Bool remove, Atom *type, text_buffer *b) {
	int format;
	unsigned long n, left;
	unsigned char *data = NULL;
	if (x.XGetWindowProperty(display, w, name, 0, b->limit / 4 + 1, remove, AnyPropertyType, type, &format, &n, &left, &data) != Success) {
		return -1;
	}
	n = format == 8 ? n : 0;
	char *grown = b->len + n > b->limit ? NULL : SDL_realloc(b->text, b->len + n + 1);
	if (grown) {
		SDL_memcpy(grown + b->len, data, n);
		b->len += n;
		grown[b->len] = 0;
		b->text = grown;
	} else {
		SDL_SetError("the text is longer than %zu bytes", b->limit);
	}
	x.XFree(data);
	return grown ? (long)n : -1;
}

char *ul_x11_resources(void) {
	Display *display = ul_display.handle;
	text_buffer b = {.limit = 1 << 20};
	Atom type;
	GUARDED(read_property(display, RootWindow(display, 0), XA_RESOURCE_MANAGER, False, &type, &b));
	return ul_wrecked ? NULL : b.text;
}

// Waits a second at most for a SelectionNotify, or for a PropertyNotify with a new value.
static bool await(Display *display, int type, XEvent *e) {
	for (int64_t deadline = ul_now() + 1000000000; ul_now() < deadline;) {
		SDL_PumpEvents(); // the owner may be this very program
		while (x.XPending(display)) {
			x.XNextEvent(display, e);
			if (e->type == type && (type != PropertyNotify || e->xproperty.state == PropertyNewValue)) {
				return true;
			}
		}
		struct pollfd fds[] = {{ConnectionNumber(display), POLLIN}, {ul_display.fd, POLLIN}};
		poll(fds, 2, 10);
	}
	SDL_SetError("the program that owns the text does not answer");
	return false;
}

static bool transfer(Display *display, text_buffer *b) {
	Window w = x.XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
	x.XChangeWindowAttributes(display, w, CWEventMask, &(XSetWindowAttributes){.event_mask = PropertyChangeMask});
	Atom clipboard = x.XInternAtom(display, "CLIPBOARD", False), type;
	x.XConvertSelection(display, clipboard, x.XInternAtom(display, "UTF8_STRING", False), clipboard, w, CurrentTime);
	XEvent e;
	if (!await(display, SelectionNotify, &e) || read_property(display, w, clipboard, True, &type, b) < 0) {
		return false;
	}
	if (type != x.XInternAtom(display, "INCR", False)) {
		return true;
	}
	long added; // each removal of the property asks for the next piece, and an empty one is the last
	do {
		added = await(display, PropertyNotify, &e) ? read_property(display, w, clipboard, True, &type, b) : -1;
	} while (added > 0);
	return added == 0;
}

static char *read_clipboard(size_t limit) {
	Display *display = x.XOpenDisplay(DisplayString(ul_display.handle)); // so that SDL's pump takes none of our events
	if (!display) {
		SDL_SetError("the X server refuses another connection");
		return NULL;
	}
	text_buffer b = {.limit = limit};
	if (!transfer(display, &b)) {
		SDL_free(b.text);
		b.text = NULL;
	}
	x.XCloseDisplay(display);
	return b.text;
}

// SDL_GetClipboardText gives nothing when the text comes in pieces, as long text does.
char *ul_x11_clipboard(size_t limit) {
	char *volatile text = NULL;
	GUARDED(text = read_clipboard(limit));
	return text;
}
