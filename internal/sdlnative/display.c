// The connection to the display, and the calls of SDL that wait for it.
#include "native.h"

#include <poll.h>
#include <time.h>

ul_connection ul_display = {.fd = -1};
bool ul_wrecked;
SDL_Event ul_batch[UL_BATCH];
__thread sigjmp_buf *ul_escape;

int64_t ul_now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return (int64_t)t.tv_sec * 1000000000 + t.tv_nsec;
}

// go-sdl2's GetWMInfo passes a struct that is too small for what Wayland writes.
bool ul_wm_info(SDL_Window *window, SDL_SysWMinfo *info) {
	SDL_zerop(info);
	SDL_VERSION(&info->version);
	return SDL_GetWindowWMInfo(window, info);
}

bool ul_connect(SDL_Window *window) {
	SDL_SysWMinfo info;
	ul_display = (ul_connection){.fd = -1};
	if (!ul_wm_info(window, &info)) {
		return true;
	}
	if (info.subsystem == SDL_SYSWM_X11) {
		ul_display = (ul_connection){UL_X11, info.info.x11.display, ul_x11_watch(info.info.x11.display)};
	} else if (info.subsystem == SDL_SYSWM_WAYLAND) {
		ul_display = (ul_connection){UL_WAYLAND, info.info.wl.display, ul_wayland_connect(info.info.wl.display)};
	}
	return ul_display.driver == UL_OTHER || ul_display.fd >= 0;
}

void ul_disconnect(void) {
	if (ul_display.driver == UL_WAYLAND) {
		ul_wayland_disconnect();
	}
	if (!ul_display.lost) { // otherwise a stray call must still find it so
		ul_display = (ul_connection){.fd = -1};
	}
}

void ul_hang_up(void) {
	ul_display.lost = true;
	ul_wrecked |= ul_display.driver == UL_X11;
}

static bool failed(void) { return ul_display.driver == UL_WAYLAND && ul_wayland_failed(); }

void ul_pump(void) {
	if (!failed()) { // or libdecor would try for ever to dispatch the events that are left
		GUARDED(SDL_PumpEvents());
	}
	if (failed()) {
		ul_hang_up();
	}
}

// Unlike SDL_PollEvent, this does not pump, and leaves no sentinel in the queue.
int ul_take(void) {
	int n = SDL_PeepEvents(ul_batch, UL_BATCH, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
	return n < 0 ? 0 : n;
}

bool ul_pad_open(void) {
	for (int i = SDL_WasInit(SDL_INIT_JOYSTICK) ? SDL_NumJoysticks() : 0; i-- > 0;) {
		if (SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(i))) {
			return true;
		}
	}
	return false;
}

SDL_Window *ul_create_window(const char *title, int w, int h, Uint32 flags) {
	SDL_Window *volatile window = NULL;
	GUARDED(window = SDL_CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, w, h, flags));
	return window;
}

void ul_show_window(SDL_Window *window) {
	// On Wayland SDL spins until the compositor answers, so a dead one must not be asked.
	struct pollfd p = {.fd = ul_display.fd};
	if (poll(&p, 1, 0) > 0) {
		ul_hang_up();
	}
	if (!ul_display.lost) {
		GUARDED(SDL_ShowWindow(window));
	}
}

void ul_window_call(void (*fn)(SDL_Window *), SDL_Window *window) {
	GUARDED(fn(window));
	if (ul_display.driver == UL_X11) {
		ul_x11_sync(); // an error must not wait for SDL to quit, and Xlib's own handler to be back
	}
}

void ul_resize_window(SDL_Window *window, int w, int h, bool center) {
	GUARDED(SDL_SetWindowSize(window, w, h));
	if (center) {
		GUARDED(SDL_SetWindowPosition(window, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED));
	}
}

void ul_set_minimum_size(SDL_Window *window, int w, int h) { GUARDED(SDL_SetWindowMinimumSize(window, w, h)); }

void ul_set_icon(SDL_Window *window, SDL_Surface *icon) { GUARDED(SDL_SetWindowIcon(window, icon)); }

void ul_quit(void) {
	GUARDED(SDL_QuitSubSystem(SDL_INIT_VIDEO));
	if (!SDL_WasInit(0)) {
		GUARDED(SDL_Quit());
	}
	ul_display = ul_wrecked ? ul_display : (ul_connection){.fd = -1};
}
