// SDL's events omit much of the X events behind them. This file adds the rest to SDL's queue, as notes.
//
// A note is made in an event watch, because only there is the X event sure to
// be valid: sdl2-compat queues a pointer to its stack, and filters a copy.
#include "x11.h"

static uint32_t note_type; // 0 while nothing is watched
static ux_wire_hook next_hook;
Time ux_user_time;

static void note(ux_note n) {
	n.type = note_type;
	SDL_PeepEvents((SDL_Event *)&n, 1, SDL_ADDEVENT, 0, 0);
}

// The start of XInput2's XIDeviceEvent, which SDL 3 takes the mouse from.
typedef struct {
	int type;
	unsigned long serial;
	Bool send_event;
	Display *display;
	int extension, evtype;
	Time time;
	int deviceid, sourceid, detail;
	Window root, event, child;
	double places[4];
	int flags;
	struct { int n; unsigned char *mask; } buttons;
	struct { int n; unsigned char *mask; double *values; } valuators;
	struct { int base, latched, locked, effective; } mods;
} device_event;
enum { XI_BUTTON_PRESS = 4, XI_MOTION = 6, XI_TOUCH_BEGIN = 18 };

// Returns the modifiers of a mouse event, or -1 for another sort.
static int pointer_state(const XEvent *e) {
	switch (e->type) {
	case ButtonPress:
	case ButtonRelease:
		return e->xbutton.state & 0xff;
	case MotionNotify:
		return e->xmotion.state & 0xff;
	case EnterNotify:
		return e->xcrossing.state & 0xff;
	case GenericEvent:
		if (e->xcookie.data && e->xcookie.evtype >= XI_BUTTON_PRESS && e->xcookie.evtype <= XI_MOTION) {
			return ((const device_event *)e->xcookie.data)->mods.effective & 0xff;
		}
	}
	return -1;
}

static void note_user_time(const XEvent *e) {
	if (e->type == KeyPress) {
		ux_user_time = e->xkey.time;
	} else if (e->type == ButtonPress) {
		ux_user_time = e->xbutton.time;
	} else if (e->type == GenericEvent && e->xcookie.data && (e->xcookie.evtype == XI_BUTTON_PRESS || e->xcookie.evtype == XI_TOUCH_BEGIN)) {
		ux_user_time = ((const device_event *)e->xcookie.data)->time;
	}
}

static void see(const XEvent *e) {
	static int told = -1; // the modifiers in the last note
	static bool focused;  // the last event gave a window the focus
	note_user_time(e);
	int state = pointer_state(e);
	if (state >= 0 && state != told) {
		note((ux_note){.kind = UX_POINTER, .data = {told = state}});
	}
	switch (e->type) {
	case KeyPress:
	case KeyRelease:
		note((ux_note){.kind = e->type == KeyPress ? UX_KEY_DOWN : UX_KEY_UP, .data = {e->xkey.keycode, e->xkey.state, e->xkey.time}});
		// fall through
	case FocusOut:
		told = -1;
		break;
	case KeymapNotify: {
		ux_note n = {.kind = focused ? UX_KEYS_AT_FOCUS : UX_KEYS};
		SDL_memcpy(n.data, e->xkeymap.key_vector, sizeof n.data);
		note(n);
		break;
	}
	case ConfigureNotify:
		note((ux_note){.kind = UX_CONFIGURED, .window = e->xconfigure.window, .data = {e->xconfigure.width, e->xconfigure.height, e->xany.serial}});
		break;
	case MapNotify:
	case UnmapNotify:
		note((ux_note){.kind = e->type == MapNotify ? UX_MAPPED : UX_RESTATED, .window = e->xany.window});
		break;
	case DestroyNotify:
		note((ux_note){.kind = UX_DESTROYED, .window = e->xdestroywindow.window});
		break;
	case PropertyNotify:
		if (e->xproperty.atom == XA_RESOURCE_MANAGER) {
			note((ux_note){.kind = UX_SETTINGS});
		} else if (e->xproperty.atom == ATOM(WM_STATE) || e->xproperty.atom == ATOM(_NET_WM_STATE)) {
			note((ux_note){.kind = UX_RESTATED, .window = e->xproperty.window});
		}
	}
	// The end of a grab is left out: a window manager may then hand on the press that began it.
	focused = e->type == FocusIn && (e->xfocus.mode == NotifyNormal || e->xfocus.mode == NotifyWhileGrabbed);
}

static bool unwanted; // SDL's window manager events are on only for our sake

static int watch(void *data, SDL_Event *e) {
	static unsigned seen;
	if (e->type == SDL_SYSWMEVENT && e->syswm.msg && e->syswm.msg->subsystem == SDL_SYSWM_X11) {
		see(&e->syswm.msg->msg.x11.event);
		if (unwanted && ++seen % 1024 == 0) { // or they would take up half of SDL's queue
			SDL_FlushEvent(SDL_SYSWMEVENT);
		}
	}
	return 1;
}

// Removes XDND messages as Xlib reads them. Otherwise SDL would answer them too.
static Bool take_drags(Display *display, XEvent *e, xEvent *wire) {
	if (!next_hook(display, e, wire)) {
		return False;
	}
	for (int kind = UX_DRAG_ENTER; kind <= UX_DRAG_DROP; kind++) {
		const long *l = e->xclient.data.l;
		if (e->xclient.message_type == ux_atoms[kind]) {
			note((ux_note){.kind = kind, .window = e->xclient.window, .data = {l[0], l[1], l[2], l[3], l[4]}});
			return False;
		}
	}
	return True;
}

void ux_watch(uint32_t type) {
	note_type = type;
	ux_user_time = CurrentTime; // this may be another server
	SDL_AddEventWatch(watch, NULL);
	next_hook = ux.XESetWireToEvent(ux_display, ClientMessage, take_drags);
}

void ux_unwatch(void) {
	if (note_type) {
		SDL_DelEventWatch(watch, NULL);
		SDL_FlushEvent(note_type);
		note_type = 0;
		if (SDL_WasInit(SDL_INIT_VIDEO)) { // or the program has closed the connection
			GUARDED(ux.XESetWireToEvent(ux_display, ClientMessage, next_hook));
		}
	}
}

// Under a program's own windows, the events that the watch needs are on only
// during the pump, so that the program gets them only if it has asked.
void ux_pump(bool always_watched) {
	unwanted = note_type && (SDL_EventState(SDL_SYSWMEVENT, SDL_ENABLE) == SDL_DISABLE || always_watched);
	ABORTABLE(SDL_PumpEvents());
	if (unwanted && always_watched) {
		SDL_FlushEvent(SDL_SYSWMEVENT);
	} else if (unwanted) {
		SDL_EventState(SDL_SYSWMEVENT, SDL_DISABLE);
		unwanted = false;
	}
}
