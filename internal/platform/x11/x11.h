// What the package's C files share, and what its Go files call.
#pragma once
#define _GNU_SOURCE

#include <SDL.h>
#include <SDL_syswm.h>
#include <dlfcn.h>
#include <setjmp.h>
#include <stdbool.h>

// LOAD sets table.name to the function of that name in lib, and is true if there is one.
#define LOAD(table, lib, name) ((*(void **)&(table).name = dlsym(lib, #name)) != NULL)

// xlib_linux.c

// SDL has one connection at a time, and so have we.
extern Display *ux_display;

// ux_wrecked says that Xlib has met a dead server. SDL can then be neither
// used nor shut down for the rest of the process.
extern bool ux_wrecked;
extern __thread sigjmp_buf *ux_escape;

// GUARDED runs a statement that may talk to the X server, and abandons it if
// the server dies. Left to go on, SDL would read replies that never came, or
// wait for ever for an event.
#define GUARDED(statement) \
	do { \
		sigjmp_buf here; \
		if (!ux_wrecked && !sigsetjmp(here, 0)) { \
			ux_escape = &here; \
			statement; \
		} \
		ux_escape = NULL; \
	} while (0)

enum { UX_SETTINGS_CHANGED, UX_WINDOW_DESTROYED };

int64_t ux_now(void);
bool ux_load(void);
int ux_connect(SDL_Window *window);
Window ux_xid(SDL_Window *window);
Uint32 ux_own(void);
void ux_pump(void);
void ux_quit(void);
SDL_Window *ux_create_window(const char *title, int w, int h, Uint32 flags);
void ux_window_call(void (*fn)(SDL_Window *), SDL_Window *window);
void ux_resize_window(SDL_Window *window, int w, int h, int min_w, int min_h, bool center);
void ux_set_icon(SDL_Window *window, SDL_Surface *icon);
void ux_fake_unmap(Window w);
char *ux_resources(void);
char *ux_clipboard(size_t limit);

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
