// What the package's C files share, and what its Go files call.
#pragma once
#define _GNU_SOURCE

#include <SDL.h>
#include <SDL_syswm.h>
#include <dlfcn.h>
#include <setjmp.h>
#include <stdbool.h>

// display.c

typedef enum { UL_OTHER, UL_X11, UL_WAYLAND } ul_driver;

// SDL has one connection to a display at a time, and so have we.
typedef struct {
	ul_driver driver;
	void *handle; // Display or wl_display
	int fd;       // -1 if the driver has none
	bool lost;
} ul_connection;
extern ul_connection ul_display;

// ul_wrecked says that Xlib has met a dead server. SDL can then be neither
// used nor shut down for the rest of the process.
extern bool ul_wrecked;
extern __thread sigjmp_buf *ul_escape;

// GUARDED runs a statement that may talk to the X server, and abandons it if
// the server dies. Left to go on, SDL would read replies that never came, or
// wait for ever for an event.
#define GUARDED(statement) \
	do { \
		sigjmp_buf here; \
		if (!ul_wrecked && !sigsetjmp(here, 0)) { \
			ul_escape = &here; \
			statement; \
		} \
		ul_escape = NULL; \
	} while (0)

// LOAD sets table.name to the function of that name in lib, and is true if there is one.
#define LOAD(table, lib, name) ((*(void **)&(table).name = dlsym(lib, #name)) != NULL)

// What ul_take has taken.
enum { UL_BATCH = 64 };
extern SDL_Event ul_batch[UL_BATCH];

int64_t ul_now(void);
bool ul_wm_info(SDL_Window *window, SDL_SysWMinfo *info);
bool ul_connect(SDL_Window *window);
void ul_disconnect(void);
void ul_hang_up(void);
void ul_pump(void);
int ul_take(void);
bool ul_pad_open(void);
SDL_Window *ul_create_window(const char *title, int w, int h, Uint32 flags);
void ul_show_window(SDL_Window *window);
void ul_window_call(void (*fn)(SDL_Window *), SDL_Window *window);
void ul_resize_window(SDL_Window *window, int w, int h, bool center);
void ul_set_minimum_size(SDL_Window *window, int w, int h);
void ul_set_icon(SDL_Window *window, SDL_Surface *icon);
void ul_quit(void);

// x11.c

enum { UL_SETTINGS_CHANGED, UL_WINDOW_DESTROYED };

bool ul_x11_load(void);
int ul_x11_watch(Display *display);
Uint32 ul_x11_own(void);
void ul_x11_sync(void);
void ul_x11_fake_unmap(Window w);
char *ul_x11_resources(void);
char *ul_x11_clipboard(size_t limit);

// wayland.c

int ul_wayland_connect(void *display);
void ul_wayland_disconnect(void);
bool ul_wayland_failed(void);
bool ul_wayland_flush(void);

// surface.c, with its halves in vsync_x11.c and wayland.c

typedef struct {
	const uint8_t *pix; // R, G, B, A
	int stride, w, h;
} ul_image;

typedef struct {
	struct ul_surface *owner;
	void *proxy; // wl_buffer
	uint8_t *pix;
	int w, h;
	bool busy;      // the compositor is reading it
	SDL_Rect stale; // what has changed since it was last filled
} ul_buffer;

enum { UL_BUFFERS = 3 };

typedef struct ul_surface {
	SDL_Window *window;

	int64_t asked_at; // when the unanswered request for a vsync was made, or 0
	int64_t vsync_at; // a vsync not yet collected, or 0
	uint64_t vsync_count;

	Window x11;
	bool probed;    // the Present extension has been looked for
	void *notifies; // xcb_special_event_t; NULL without the extension

	void *wayland; // wl_surface
	void *frame;   // wl_callback
	bool stalled;  // the frame callback is overdue: expose the window when it comes
	bool starved;  // a frame found no buffer: expose the window when one is free
	ul_buffer buffers[UL_BUFFERS];
	ul_buffer *attached;
} ul_surface;

typedef struct {
	bool ok;
	int64_t age; // nanoseconds
	uint64_t count;
} ul_vsync;

ul_surface *ul_surface_new(SDL_Window *window);
void ul_surface_forget(ul_surface *s);
void ul_surface_free(ul_surface *s);
bool ul_present(ul_surface *s, const uint8_t *pix, int stride, int w, int h, SDL_Rect *rects, int n);
void ul_copy(uint8_t *to, int stride, const ul_image *from, SDL_Rect r);
void ul_ask_vsync(ul_surface *s);
ul_vsync ul_collect_vsync(ul_surface *s);
bool ul_stalled(ul_surface *s, int64_t patience);

void ul_x11_ask_vsync(ul_surface *s);
void ul_x11_poll_vsync(ul_surface *s);
void ul_x11_release(ul_surface *s);

bool ul_wayland_present(ul_surface *s, const ul_image *from, const SDL_Rect *rects, int n);
void ul_wayland_ask_vsync(ul_surface *s);
void ul_wayland_release(ul_surface *s);
