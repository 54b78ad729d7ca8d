// What SDL leaves out on X11: outliving the server, the desktop's settings, and long pastes.
#include "x11.h"

#include <poll.h>
#include <time.h>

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

Display *ux_display;
bool ux_wrecked;
__thread sigjmp_buf *ux_escape;

int64_t ux_now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return (int64_t)t.tv_sec * 1000000000 + t.tv_nsec;
}

static XIOErrorHandler other_io_error;

static int on_io_error(Display *display) {
	if (!ux_escape && display != ux_display) {
		return other_io_error(display);
	}
	ux_wrecked = true;
	if (ux_escape) {
		siglongjmp(*ux_escape, 1);
	}
	return 0; // in a call that the program made itself, which now fails
}

static void stay_alive(Display *display, void *data) {}

bool ux_load(void) {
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

static bool wm_info(SDL_Window *window, SDL_SysWMinfo *info) {
	SDL_zerop(info);
	SDL_VERSION(&info->version);
	return SDL_GetWindowWMInfo(window, info) && info->subsystem == SDL_SYSWM_X11;
}

Window ux_xid(SDL_Window *window) {
	SDL_SysWMinfo info;
	return wm_info(window, &info) ? info.info.x11.window : None;
}

int ux_connect(SDL_Window *window) {
	SDL_SysWMinfo info;
	if (!wm_info(window, &info)) {
		return -1;
	}
	ux_display = info.info.x11.display;
	if (x.XSetIOErrorExitHandler) {
		x.XSetIOErrorExitHandler(ux_display, stay_alive, NULL);
	}
	return ConnectionNumber(ux_display);
}

void ux_pump(void) { GUARDED(SDL_PumpEvents()); }

void ux_quit(void) {
	GUARDED(SDL_QuitSubSystem(SDL_INIT_VIDEO));
	if (!SDL_WasInit(0)) {
		GUARDED(SDL_Quit());
	}
}

SDL_Window *ux_create_window(const char *title, int w, int h, Uint32 flags) {
	SDL_Window *volatile window = NULL;
	GUARDED(window = SDL_CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, w, h, flags));
	return window;
}

void ux_window_call(void (*fn)(SDL_Window *), SDL_Window *window) {
	GUARDED(fn(window));
	if (ux_display) { // an error must not wait for SDL to quit, and Xlib's own handler to be back
		GUARDED(x.XSync(ux_display, False));
	}
}

void ux_resize_window(SDL_Window *window, int w, int h, int min_w, int min_h, bool center) {
	if (min_w) {
		GUARDED(SDL_SetWindowMinimumSize(window, min_w, min_h));
	}
	int old_w, old_h;
	SDL_GetWindowSize(window, &old_w, &old_h);
	if (w != old_w || h != old_h) {
		GUARDED(SDL_SetWindowSize(window, w, h));
		if (center) {
			GUARDED(SDL_SetWindowPosition(window, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED));
		}
	}
}

void ux_set_icon(SDL_Window *window, SDL_Surface *icon) { GUARDED(SDL_SetWindowIcon(window, icon)); }

static Uint32 notice_type;

// Turns the two X events that SDL has no name for into notices, and drops the rest.
static int filter(void *data, SDL_Event *e) {
	if (e->type != SDL_SYSWMEVENT) {
		return 1;
	}
	const XEvent *raw = &e->syswm.msg->msg.x11.event;
	if (raw->type == PropertyNotify && raw->xproperty.atom == XA_RESOURCE_MANAGER) {
		e->user = (SDL_UserEvent){.type = notice_type, .code = UX_SETTINGS_CHANGED};
	} else if (raw->type == DestroyNotify) {
		e->user = (SDL_UserEvent){.type = notice_type, .code = UX_WINDOW_DESTROYED, .windowID = raw->xdestroywindow.window};
	}
	return e->type == notice_type;
}

// Xlib's own handler exits, for as little as a window that another program has destroyed.
static int ignore_error(Display *display, XErrorEvent *e) { return 0; }

Uint32 ux_own(void) {
	if (!notice_type) {
		notice_type = SDL_RegisterEvents(1);
	}
	x.XSetErrorHandler(ignore_error); // SDL puts the old one back when it quits
	SDL_SetEventFilter(filter, NULL);
	SDL_EventState(SDL_SYSWMEVENT, SDL_ENABLE);
	return notice_type;
}

void ux_fake_unmap(Window w) {
	// If SDL does not wait for it, its pump gives it to Xlib, which follows the display pointer.
	XEvent e = {.xunmap = {.type = UnmapNotify, .display = ux_display, .event = w, .window = w}};
	GUARDED(x.XPutBackEvent(ux_display, &e));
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

char *ux_resources(void) {
	Display *display = ux_display;
	text_buffer b = {.limit = 1 << 20};
	Atom type;
	GUARDED(read_property(display, RootWindow(display, 0), XA_RESOURCE_MANAGER, False, &type, &b));
	return ux_wrecked ? NULL : b.text;
}

// Waits a second at most for a SelectionNotify, or for a PropertyNotify with a new value.
static bool await(Display *display, int type, XEvent *e) {
	for (int64_t deadline = ux_now() + 1000000000; ux_now() < deadline;) {
		SDL_PumpEvents(); // the owner may be this very program
		while (x.XPending(display)) {
			x.XNextEvent(display, e);
			if (e->type == type && (type != PropertyNotify || e->xproperty.state == PropertyNewValue)) {
				return true;
			}
		}
		struct pollfd fds[] = {{ConnectionNumber(display), POLLIN}, {ConnectionNumber(ux_display), POLLIN}};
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
	Display *display = x.XOpenDisplay(DisplayString(ux_display)); // so that SDL's pump takes none of our events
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
char *ux_clipboard(size_t limit) {
	char *volatile text = NULL;
	GUARDED(text = read_clipboard(limit));
	return text;
}
