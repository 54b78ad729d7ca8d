// A window's requests. Unlike SDL's, none waits for the window manager.
#include "x11.h"

SDL_Window *ux_create_window(const char *title, int w, int h, Uint32 flags) {
	SDL_Window *volatile window = NULL;
	ABORTABLE(window = SDL_CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, w, h, flags));
	return window;
}

static void destroy(SDL_Window *window, Window w, bool gone) {
	if (gone) {
		// SDL would wait for ever for this event. If it does not wait, its next pump
		// passes the event to XFilterEvent, which needs the display to be filled in.
		ux.XPutBackEvent(ux_display, &(XEvent){.xunmap = {.type = UnmapNotify, .display = ux_display, .event = w, .window = w}});
	}
	SDL_DestroyWindow(window);
	if (ux_display) {
		ux.XSync(ux_display, False); // collect any error now, while our error handler is still installed
	}
}

void ux_destroy_window(SDL_Window *window, Window w, bool gone) { ABORTABLE(destroy(window, w, gone)); }

static void read_state(Window w, ux_state *s) {
	XWindowAttributes a;
	s->viewable = ux.XGetWindowAttributes(ux_display, w, &a) && a.map_state == IsViewable;
	unsigned long n, *items = ux_property(w, ATOM(WM_STATE), &n);
	if (n > 0) { // a window manager may say so before it unmaps its frame, of which we hear nothing
		s->iconic = items[0] == IconicState;
		s->viewable &= items[0] == NormalState;
	}
	ux.XFree(items);
	int sides = 0;
	for (items = ux_property(w, ATOM(_NET_WM_STATE), &n); n-- > 0;) {
		s->minimized |= items[n] == ATOM(_NET_WM_STATE_HIDDEN);
		s->fullscreen |= items[n] == ATOM(_NET_WM_STATE_FULLSCREEN);
		sides += items[n] == ATOM(_NET_WM_STATE_MAXIMIZED_HORZ) || items[n] == ATOM(_NET_WM_STATE_MAXIMIZED_VERT);
	}
	ux.XFree(items);
	s->maximized = sides == 2;
	s->iconic |= s->minimized;
}

ux_state ux_state_of(Window w) {
	ux_state s = {0};
	GUARDED(read_state(w, &s));
	return s;
}

static void tell_manager(Window w, Atom what, long a, long b, long c) {
	XEvent e = {.xclient = {.type = ClientMessage, .window = w, .message_type = what, .format = 32, .data.l = {a, b, c}}};
	ux.XSendEvent(ux_display, DefaultRootWindow(ux_display), False, SubstructureRedirectMask | SubstructureNotifyMask, &e);
	ux.XFlush(ux_display);
}

// By the time and the active window, a window manager judges whether the user has asked for this.
void ux_raise(Window w) {
	enum { FROM_AN_APPLICATION = 1 };
	SDL_Window *active = SDL_GetKeyboardFocus();
	GUARDED(tell_manager(w, ATOM(_NET_ACTIVE_WINDOW), FROM_AN_APPLICATION, ux_user_time, active ? ux_xid(active) : None));
}

void ux_maximize(Window w, bool on) {
	GUARDED(tell_manager(w, ATOM(_NET_WM_STATE), on, ATOM(_NET_WM_STATE_MAXIMIZED_HORZ), ATOM(_NET_WM_STATE_MAXIMIZED_VERT)));
}

void ux_fullscreen(Window w, bool on) { GUARDED(tell_manager(w, ATOM(_NET_WM_STATE), on, ATOM(_NET_WM_STATE_FULLSCREEN), None)); }

// Sets the state in which a hidden window will be shown. A window manager ignores requests about hidden windows.
void ux_preset(Window w, ux_state s) {
	Atom states[4];
	int n = 0;
	if (s.maximized) {
		states[n++] = ATOM(_NET_WM_STATE_MAXIMIZED_HORZ);
		states[n++] = ATOM(_NET_WM_STATE_MAXIMIZED_VERT);
	}
	if (s.fullscreen) {
		states[n++] = ATOM(_NET_WM_STATE_FULLSCREEN);
	}
	if (s.modal) {
		states[n++] = ATOM(_NET_WM_STATE_MODAL);
	}
	GUARDED(ux.XChangeProperty(ux_display, w, ATOM(_NET_WM_STATE), XA_ATOM, 32, PropModeReplace, (unsigned char *)states, n));
}

// Asks again for what was preset.
void ux_restate(Window w, ux_state s) {
	if (s.maximized) {
		ux_maximize(w, true);
	}
	if (s.fullscreen) {
		ux_fullscreen(w, true);
	}
	if (s.modal) {
		GUARDED(tell_manager(w, ATOM(_NET_WM_STATE), true, ATOM(_NET_WM_STATE_MODAL), None));
	}
}

static void unpin(Window w) {
	XSizeHints hints = {0};
	long given;
	ux.XGetWMNormalHints(ux_display, w, &hints, &given);
	hints.flags &= ~(PMinSize | PMaxSize);
	ux.XSetWMNormalHints(ux_display, w, &hints);
}

// Lets a fixed window have any size, until ux_resize fixes it again.
void ux_unpin(Window w) { GUARDED(unpin(w)); }

static void set_owner(Window w, Window owner, int x, int y) {
	XSizeHints hints = {0};
	long given;
	ux.XGetWMNormalHints(ux_display, w, &hints, &given);
	hints.flags |= USPosition; // or the window manager would choose
	ux.XSetWMNormalHints(ux_display, w, &hints);
	ux.XChangeProperty(ux_display, w, XA_WM_TRANSIENT_FOR, XA_WINDOW, 32, PropModeReplace, (unsigned char *)&owner, 1);
	ux.XMoveWindow(ux_display, w, x, y);
}

void ux_set_owner(Window w, Window owner, int x, int y) { GUARDED(set_owner(w, owner, x, y)); }

static void show(Window w) {
	ux.XMapRaised(ux_display, w);
	unsigned long managers;
	ux.XFree(ux_property(DefaultRootWindow(ux_display), ATOM(_NET_SUPPORTING_WM_CHECK), &managers));
	if (!managers) { // no window manager will give it the focus
		ux.XSetInputFocus(ux_display, w, RevertToNone, CurrentTime);
		ux.XFlush(ux_display);
	}
}

void ux_show(Window w) { GUARDED(show(w)); }

void ux_hide(Window w) { GUARDED(ux.XWithdrawWindow(ux_display, w, DefaultScreen(ux_display)); ux.XFlush(ux_display)); }

void ux_minimize(Window w) { GUARDED(ux.XIconifyWindow(ux_display, w, DefaultScreen(ux_display)); ux.XFlush(ux_display)); }

static uint32_t resize(Window w, int width, int height, int min_w, int min_h, bool fixed, bool center) {
	XSizeHints hints = {0};
	long given;
	XWindowAttributes a;
	if (fixed || min_w) {
		ux.XGetWMNormalHints(ux_display, w, &hints, &given);
		hints.flags |= fixed ? PMinSize | PMaxSize : PMinSize;
		hints.min_width = fixed ? hints.max_width = width : min_w;
		hints.min_height = fixed ? hints.max_height = height : min_h;
		ux.XSetWMNormalHints(ux_display, w, &hints);
	}
	if (center && ux.XGetWindowAttributes(ux_display, w, &a)) {
		ux.XMoveWindow(ux_display, w, a.x + (a.width - width) / 2, a.y + (a.height - height) / 2);
	}
	uint32_t request = ux.XNextRequest(ux_display);
	ux.XResizeWindow(ux_display, w, width, height);
	ux.XFlush(ux_display);
	return request;
}

// Returns the number of the request. With center, the window keeps its middle where it is.
uint32_t ux_resize(Window w, int width, int height, int min_w, int min_h, bool fixed, bool center) {
	uint32_t request = 0;
	GUARDED(request = resize(w, width, height, min_w, min_h, fixed, center));
	return request;
}

static void set_text(Window w, Atom name, Atom type, const char *text) {
	ux.XChangeProperty(ux_display, w, name, type, 8, PropModeReplace, (const unsigned char *)text, SDL_strlen(text));
}

static void set_title(SDL_Window *window, Window w, const char *title, const char *latin1) {
	SDL_SetWindowTitle(window, title); // which gives up if the process's locale lacks a character
	set_text(w, ATOM(_NET_WM_NAME), ATOM(UTF8_STRING), title);
	set_text(w, XA_WM_NAME, XA_STRING, latin1);
	ux.XFlush(ux_display);
}

void ux_set_title(SDL_Window *window, Window w, const char *title, const char *latin1) { ABORTABLE(set_title(window, w, title, latin1)); }

void ux_set_icon(SDL_Window *window, SDL_Surface *icon) { ABORTABLE(SDL_SetWindowIcon(window, icon)); }
