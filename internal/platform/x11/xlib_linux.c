// Loading Xlib, finding SDL's connection, and surviving the server's death.
#include "x11.h"

#include <time.h>

struct ux_xlib ux;
Atom ux_atoms[ATOM_COUNT];
Display *ux_display;
bool ux_wrecked, ux_lenient;
__thread sigjmp_buf *ux_escape;
unsigned ux_errors;

static void (*set_exit_handler)(Display *, void (*)(Display *, void *), void *); // from libX11 1.7 on
static XIOErrorHandler other_io_error;
static XErrorHandler other_error;

int64_t ux_now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return (int64_t)t.tv_sec * 1000000000 + t.tv_nsec;
}

extern void uxBeforeExit(void); // in session_linux.go

static int on_io_error(Display *display) {
	if (!ux_escape && !(ux_lenient && set_exit_handler && display == ux_display)) {
		if (display == ux_display) {
			uxBeforeExit();
		}
		return other_io_error(display);
	}
	ux_wrecked = true;
	if (ux_escape) {
		siglongjmp(*ux_escape, 1);
	}
	return 0;
}

static void stay_alive(Display *display, void *data) {}

bool ux_load(void) {
	static void *lib;
#define LOAD_XLIB(name) && LOAD(ux, lib, name)
	if (!((lib || (lib = dlopen("libX11.so.6", RTLD_LAZY))) XLIB(LOAD_XLIB))) {
		return false;
	}
	*(void **)&set_exit_handler = dlsym(lib, "XSetIOErrorExitHandler");
	XIOErrorHandler old = ux.XSetIOErrorHandler(on_io_error);
	if (old != on_io_error) {
		other_io_error = old;
	}
	return true;
}

static bool wm_info(SDL_Window *window, SDL_SysWMinfo *info) {
	SDL_zerop(info);
	SDL_GetVersion(&info->version); // an SDL older than the headers refuses theirs
	return SDL_GetWindowWMInfo(window, info) && info->subsystem == SDL_SYSWM_X11;
}

Window ux_xid(SDL_Window *window) {
	SDL_SysWMinfo info;
	return wm_info(window, &info) ? info.info.x11.window : None;
}

bool ux_connect(SDL_Window *window) {
#define ATOM_NAME(name) #name,
	static char *names[] = {ATOMS(ATOM_NAME)};
	SDL_SysWMinfo info;
	if (!wm_info(window, &info)) {
		return false;
	}
	ux_display = info.info.x11.display;
	if (set_exit_handler) {
		set_exit_handler(ux_display, stay_alive, NULL);
	}
	GUARDED(ux.XInternAtoms(ux_display, names, ATOM_COUNT, False, ux_atoms));
	return !ux_wrecked;
}

int ux_fd(void) { return ConnectionNumber(ux_display); }

// Xlib reports a broken connection only once. If we took that report, the program's
// own SDL_DestroyWindow would then wait for ever. So its next request gets the report again.
void ux_disconnect(void) {
	if (!ux_wrecked) {
		ux_display = NULL;
	} else if (ux_display && !ux_lenient) {
		ux.XSetAfterFunction(ux_display, other_io_error);
	}
}

void ux_abandon(void) {
	if (ux_display) {
		other_io_error(ux_display);
	}
}

const char *ux_display_name(void) { return DisplayString(ux_display); }

// Replaces Xlib's error handler, which exits even for a request about a window that another program has destroyed.
static int count_error(Display *display, XErrorEvent *e) {
	ux_errors++;
	return 0;
}

void ux_survive_errors(void) { other_error = ux.XSetErrorHandler(count_error); }

void ux_own(void) {
	ux_survive_errors();
	ux_lenient = true;
}

void ux_quit(void) {
	ABORTABLE(SDL_QuitSubSystem(SDL_INIT_VIDEO));
	if (!SDL_WasInit(0)) {
		ABORTABLE(SDL_Quit());
	}
	XErrorHandler now = ux.XSetErrorHandler(other_error);
	if (now != count_error) { // SDL 2 has already restored the handler that it found at its start
		ux.XSetErrorHandler(now);
	}
	ux_lenient = false;
	ux_disconnect();
}

// Returns a property's n items, or NULL. The caller must be GUARDED, and frees them with XFree.
void *ux_property(Window w, Atom name, unsigned long *n) {
	Atom type;
	int format;
	unsigned long left;
	unsigned char *data = NULL;
	if (ux.XGetWindowProperty(ux_display, w, name, 0, 1 << 18, False, AnyPropertyType, &type, &format, n, &left, &data) != Success || !data) {
		*n = 0;
	}
	return data;
}

// Returns the server's resource settings, or NULL. The caller frees them.
char *ux_resources(void) {
	unsigned long n;
	char *text = NULL;
	GUARDED(text = ux_property(RootWindow(ux_display, 0), XA_RESOURCE_MANAGER, &n));
	return text;
}

uint32_t ux_keysym(uint32_t keycode, uint32_t state) {
	KeySym sym = NoSymbol, lower;
	unsigned used = 0;
	ABORTABLE(ux.XkbLookupKeySym(ux_display, keycode, state, &used, &sym)); // it fetches a changed layout, and uses it unchecked
	if (state & ~used & LockMask) { // the layout leaves Caps Lock on this key to the program
		ux.XConvertCase(sym, &lower, &sym);
	}
	return sym;
}

// Returns where a window is on the screen.
XPoint ux_origin(Window w) {
	int x = 0, y = 0;
	Window child;
	GUARDED(ux.XTranslateCoordinates(ux_display, w, DefaultRootWindow(ux_display), 0, 0, &x, &y, &child));
	return (XPoint){x, y};
}

// Returns Compound Text as UTF-8, or NULL. The caller frees it.
char *ux_decode_compound(unsigned char *text, unsigned long n) {
	char **list = NULL;
	int count = 0;
	XTextProperty property = {.value = text, .encoding = ATOM(COMPOUND_TEXT), .format = 8, .nitems = n};
	GUARDED(ux.Xutf8TextPropertyToTextList(ux_display, &property, &list, &count));
	char *utf8 = list && count > 0 ? strdup(list[0]) : NULL;
	if (list) {
		ux.XFreeStringList(list);
	}
	return utf8;
}
