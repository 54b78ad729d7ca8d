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
} wl;

#define LOAD(name) ((*(void **)&wl.name = dlsym(uw_lib, #name)) != NULL)

bool uw_load(void) {
	return (uw_lib || (uw_lib = dlopen("libwayland-client.so.0", RTLD_LAZY))) && LOAD(wl_display_get_fd) && LOAD(wl_display_get_error) &&
	       LOAD(wl_display_flush) && LOAD(wl_display_roundtrip) && LOAD(wl_proxy_marshal_array_constructor_versioned) &&
	       LOAD(wl_proxy_add_dispatcher) && LOAD(wl_proxy_get_version) && LOAD(wl_proxy_destroy);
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
	h.toplevel = SDL_GetWindowFlags(window) & SDL_WINDOW_SHOWN ? info.info.wl.xdg_toplevel : NULL;
#endif
	return h;
}

// libwayland describes only the core protocol. These are wl_message and wl_interface.
typedef struct {
	const char *name, *signature;
	const struct interface **types;
} message;
typedef struct interface {
	const char *name;
	int version, request_count;
	const message *requests;
	int event_count;
	const message *events;
} interface;

static const interface *untyped[2];
static const interface primary_offer = {
	"zwp_primary_selection_offer_v1", 1,
	2, (const message[]){{"receive", "sh", untyped}, {"destroy", "", untyped}},
	1, (const message[]){{"offer", "s", untyped}},
};
static const interface primary_source = {
	"zwp_primary_selection_source_v1", 1,
	2, (const message[]){{"offer", "s", untyped}, {"destroy", "", untyped}},
	2, (const message[]){{"send", "sh", untyped}, {"cancelled", "", untyped}},
};
static const interface *an_offer[] = {&primary_offer};
static const interface primary_device = {
	"zwp_primary_selection_device_v1", 1,
	2, (const message[]){{"set_selection", "?ou", untyped}, {"destroy", "", untyped}},
	2, (const message[]){{"data_offer", "n", an_offer}, {"selection", "?o", an_offer}},
};
static const interface primary_manager = {
	"zwp_primary_selection_device_manager_v1", 1,
	3, (const message[]){{"create_source", "n", untyped}, {"get_device", "no", untyped}, {"destroy", "", untyped}},
};
static const interface exported = {
	"zxdg_exported_v2", 1,
	1, (const message[]){{"destroy", "", untyped}},
	1, (const message[]){{"handle", "s", untyped}},
};
static const interface exporter = {
	"zxdg_exporter_v2", 1,
	2, (const message[]){{"destroy", "", untyped}, {"export_toplevel", "no", untyped}},
};
static const interface *const extensions[] = {&exported, &exporter, &primary_source, &primary_device, &primary_manager, NULL};

const void *uw_interface(const char *name) {
	for (const interface *const *i = extensions; *i; i++) {
		if (SDL_strcmp((*i)->name, name) == 0) {
			return *i;
		}
	}
	char symbol[64];
	SDL_snprintf(symbol, sizeof symbol, "%s_interface", name);
	return dlsym(uw_lib, symbol);
}

int uw_fd(void *display) { return wl.wl_display_get_fd(display); }

bool uw_failed(void *display) { return wl.wl_display_get_error(display) != 0; }

// False if the socket was too full to take everything.
bool uw_flush(void *display) { return wl.wl_display_flush(display) >= 0 || errno != EAGAIN; }

void uw_roundtrip(void *display) { wl.wl_display_roundtrip(display); }

// Has the compositor send something. It is safe from any thread.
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
