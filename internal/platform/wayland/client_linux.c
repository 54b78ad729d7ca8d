// libwayland-client, reduced to one call for all requests and one for all events.
#include "wayland.h"

#include <SDL_syswm.h>
#include <dlfcn.h>
#include <errno.h>

#include "_cgo_export.h"

void *uw_lib;
static struct {
	int (*wl_display_get_fd)(void *);
	int (*wl_display_get_error)(void *);
	int (*wl_display_flush)(void *);
	int (*wl_display_roundtrip)(void *);
	void *(*wl_proxy_marshal_array_constructor_versioned)(void *, uint32_t opcode, uw_word *, const void *interface, uint32_t version);
	int (*wl_proxy_add_dispatcher)(void *, int (*)(const void *, void *, uint32_t, const void *, uw_word *), const void *, void *);
	uint32_t (*wl_proxy_get_version)(void *);
	void (*wl_proxy_destroy)(void *);
	void *(*wl_display_create_queue)(void *);
	void (*wl_proxy_set_queue)(void *, void *queue);
	int (*wl_display_dispatch_queue_pending)(void *, void *queue);
	void (*wl_event_queue_destroy)(void *);
} wl;

#define LOAD(name) ((*(void **)&wl.name = dlsym(uw_lib, #name)) != NULL)

bool uw_load(void) {
	return (uw_lib || (uw_lib = dlopen("libwayland-client.so.0", RTLD_LAZY))) && LOAD(wl_display_get_fd) && LOAD(wl_display_get_error) &&
	       LOAD(wl_display_flush) && LOAD(wl_display_roundtrip) && LOAD(wl_proxy_marshal_array_constructor_versioned) &&
	       LOAD(wl_proxy_add_dispatcher) && LOAD(wl_proxy_get_version) && LOAD(wl_proxy_destroy) && LOAD(wl_display_create_queue) &&
	       LOAD(wl_proxy_set_queue) && LOAD(wl_display_dispatch_queue_pending) && LOAD(wl_event_queue_destroy);
}

// go-sdl2's GetWMInfo passes a struct that is too small for what Wayland writes.
uw_handles uw_handles_of(SDL_Window *window) {
	SDL_SysWMinfo info = {0};
	SDL_GetVersion(&info.version); // an SDL older than the headers refuses theirs
	if (!SDL_GetWindowWMInfo(window, &info) || info.subsystem != SDL_SYSWM_WAYLAND) {
		return (uw_handles){0};
	}
	uw_handles h = {info.info.wl.display, info.info.wl.surface};
#if SDL_VERSION_ATLEAST(2, 0, 18)
	if (SDL_GetWindowFlags(window) & SDL_WINDOW_SHOWN) {
		h.shell_surface = info.info.wl.xdg_surface;
		h.toplevel = info.info.wl.xdg_toplevel;
	}
#endif
	return h;
}

int uw_fd(void *display) { return wl.wl_display_get_fd(display); }

bool uw_failed(void *display) { return wl.wl_display_get_error(display) != 0; }

// False if the socket was too full to take everything.
bool uw_flush(void *display) { return wl.wl_display_flush(display) >= 0 || errno != EAGAIN; }

void uw_roundtrip(void *display) { wl.wl_display_roundtrip(display); }

// Makes the compositor send an event, which nobody listens to. It is safe from any thread.
void uw_nudge(void *display) {
	enum { DISPLAY_SYNC };
	void *callback = uw_request(display, DISPLAY_SYNC, &(uw_word){0}, uw_interface("wl_callback"), 1);
	if (callback) {
		uw_destroy(callback);
	}
	uw_flush(display);
}

void *uw_request(void *proxy, uint32_t opcode, uw_word *args, const void *makes, uint32_t version) {
	return wl.wl_proxy_marshal_array_constructor_versioned(proxy, opcode, args, makes, version);
}

static int dispatch(const void *data, void *proxy, uint32_t opcode, const void *described, uw_word *args) {
	uwDispatch(proxy, opcode, args);
	return 0;
}

void uw_listen(void *proxy) { wl.wl_proxy_add_dispatcher(proxy, dispatch, &wl, NULL); }

uint32_t uw_version(void *proxy) { return wl.wl_proxy_get_version(proxy); }

void uw_destroy(void *proxy) { wl.wl_proxy_destroy(proxy); }

void *uw_queue_new(void *display) { return wl.wl_display_create_queue(display); }

void uw_queue_add(void *queue, void *proxy) { wl.wl_proxy_set_queue(proxy, queue); }

void uw_queue_dispatch(void *display, void *queue) { wl.wl_display_dispatch_queue_pending(display, queue); }

void uw_queue_free(void *queue) { wl.wl_event_queue_destroy(queue); }
