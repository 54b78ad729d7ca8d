// Shared-memory buffers and frame callbacks on SDL's wl_surface. SDL itself can
// show pixels on Wayland only through OpenGL, and only whole frames.
//
// Our objects are on the default queue, so their listeners run in SDL's pump.
#include "native.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

// Requests, by their numbers in the core protocol.
enum {
	DISPLAY_GET_REGISTRY = 1,
	REGISTRY_BIND = 0,
	SHM_CREATE_POOL = 0,
	POOL_CREATE_BUFFER = 0,
	POOL_DESTROY = 1,
	BUFFER_DESTROY = 0,
	SURFACE_ATTACH = 1,
	SURFACE_DAMAGE = 2,
	SURFACE_FRAME = 3,
	SURFACE_COMMIT = 6,
	SURFACE_DAMAGE_BUFFER = 9,
};
enum { FORMAT_XRGB8888 = 1, DAMAGE_BUFFER_SINCE = 4 };

// The library is loaded rather than linked, because SDL may be running without it.
static struct {
	int (*wl_display_get_fd)(void *);
	int (*wl_display_get_error)(void *);
	int (*wl_display_flush)(void *);
	int (*wl_display_roundtrip)(void *);
	void (*wl_proxy_marshal)(void *, uint32_t request, ...);
	void *(*wl_proxy_marshal_constructor)(void *, uint32_t request, const void *interface, ...);
	int (*wl_proxy_add_listener)(void *, const void *listener, void *data);
	uint32_t (*wl_proxy_get_version)(void *);
	void (*wl_proxy_destroy)(void *);
	const void *wl_registry_interface, *wl_shm_interface, *wl_shm_pool_interface, *wl_buffer_interface, *wl_callback_interface;
} wl;

static void *shm; // bound when the first buffer is needed

int ul_wayland_connect(void *display) {
	static void *lib;
	if (!lib) {
		lib = dlopen("libwayland-client.so.0", RTLD_LAZY);
	}
	bool loaded = lib && LOAD(wl, lib, wl_display_get_fd) && LOAD(wl, lib, wl_display_get_error) &&
	              LOAD(wl, lib, wl_display_flush) && LOAD(wl, lib, wl_display_roundtrip) &&
	              LOAD(wl, lib, wl_proxy_marshal) && LOAD(wl, lib, wl_proxy_marshal_constructor) &&
	              LOAD(wl, lib, wl_proxy_add_listener) && LOAD(wl, lib, wl_proxy_get_version) &&
	              LOAD(wl, lib, wl_proxy_destroy) && LOAD(wl, lib, wl_registry_interface) &&
	              LOAD(wl, lib, wl_shm_interface) && LOAD(wl, lib, wl_shm_pool_interface) &&
	              LOAD(wl, lib, wl_buffer_interface) && LOAD(wl, lib, wl_callback_interface);
	return loaded ? wl.wl_display_get_fd(display) : -1;
}

void ul_wayland_disconnect(void) {
	if (shm) {
		wl.wl_proxy_destroy(shm);
		shm = NULL;
	}
}

bool ul_wayland_failed(void) { return wl.wl_display_get_error(ul_display.handle) != 0; }

// False if the socket was too full to take everything.
bool ul_wayland_flush(void) { return wl.wl_display_flush(ul_display.handle) >= 0 || errno != EAGAIN; }

static void on_global(void *data, void *registry, uint32_t name, const char *interface, uint32_t version) {
	if (!shm && SDL_strcmp(interface, "wl_shm") == 0) {
		shm = wl.wl_proxy_marshal_constructor(registry, REGISTRY_BIND, wl.wl_shm_interface, name, interface, 1, NULL);
	}
}

static void on_global_removed(void *data, void *registry, uint32_t name) {}

static bool bind_shm(void) {
	static const void *const listener[] = {on_global, on_global_removed};
	void *registry = shm ? NULL : wl.wl_proxy_marshal_constructor(ul_display.handle, DISPLAY_GET_REGISTRY, wl.wl_registry_interface, NULL);
	if (registry) {
		wl.wl_proxy_add_listener(registry, listener, NULL);
		wl.wl_display_roundtrip(ul_display.handle);
		wl.wl_proxy_destroy(registry);
	}
	return shm != NULL;
}

// Asks for the window to be presented again, if flag says that it is waiting to be.
static void expose_if(ul_surface *s, bool *flag) {
	if (*flag) {
		*flag = false;
		SDL_PushEvent(&(SDL_Event){.window = {SDL_WINDOWEVENT, .windowID = SDL_GetWindowID(s->window), .event = SDL_WINDOWEVENT_EXPOSED}});
	}
}

static void on_release(void *data, void *proxy) {
	ul_buffer *b = data;
	b->busy = false;
	expose_if(b->owner, &b->owner->starved);
}

static void free_buffer(ul_buffer *b) {
	if (b->proxy) {
		wl.wl_proxy_marshal(b->proxy, BUFFER_DESTROY);
		wl.wl_proxy_destroy(b->proxy);
	}
	if (b->pix) {
		munmap(b->pix, (size_t)b->w * b->h * 4);
	}
	SDL_zerop(b);
}

static bool make_buffer(ul_surface *s, ul_buffer *b, int w, int h) {
	static const void *const listener[] = {on_release};
	free_buffer(b);
	int size = w * h * 4, fd = memfd_create("uiloop", MFD_CLOEXEC);
	void *pix = fd < 0 || ftruncate(fd, size) < 0 ? MAP_FAILED : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pix == MAP_FAILED) {
		SDL_SetError("no shared memory for %dx%d pixels: %s", w, h, strerror(errno));
	} else {
		*b = (ul_buffer){.owner = s, .pix = pix, .w = w, .h = h, .stale = {0, 0, w, h}};
		void *pool = wl.wl_proxy_marshal_constructor(shm, SHM_CREATE_POOL, wl.wl_shm_pool_interface, NULL, fd, size);
		b->proxy = wl.wl_proxy_marshal_constructor(pool, POOL_CREATE_BUFFER, wl.wl_buffer_interface, NULL, 0, w, h, w * 4, FORMAT_XRGB8888);
		wl.wl_proxy_add_listener(b->proxy, listener, b);
		wl.wl_proxy_marshal(pool, POOL_DESTROY);
		wl.wl_proxy_destroy(pool);
	}
	if (fd >= 0) {
		close(fd);
	}
	return b->proxy != NULL;
}

static void on_frame(void *data, void *callback, uint32_t milliseconds) {
	ul_surface *s = data;
	wl.wl_proxy_destroy(callback);
	s->frame = NULL;
	s->asked_at = 0;
	s->vsync_at = ul_now(); // the compositor's own stamp has no defined base
	expose_if(s, &s->stalled);
}

static void commit(ul_surface *s) {
	static const void *const listener[] = {on_frame};
	if (!s->frame && (s->frame = wl.wl_proxy_marshal_constructor(s->wayland, SURFACE_FRAME, wl.wl_callback_interface, NULL))) {
		wl.wl_proxy_add_listener(s->frame, listener, s);
		s->asked_at = ul_now();
	}
	wl.wl_proxy_marshal(s->wayland, SURFACE_COMMIT);
	wl.wl_display_flush(ul_display.handle);
}

// SDL sets the surface's scale and viewport as events come, and to commit
// with a buffer of any other size than this is a protocol error.
static bool fits(ul_surface *s, const ul_buffer *b) {
	int w, h;
	SDL_GL_GetDrawableSize(s->window, &w, &h);
	return b && b->w == w && b->h == h;
}

bool ul_wayland_present(ul_surface *s, const ul_image *from, const SDL_Rect *rects, int n) {
	if (!bind_shm()) {
		SDL_SetError("the compositor has no wl_shm");
		return false;
	}
	ul_buffer *b = NULL;
	for (ul_buffer *each = s->buffers; each < s->buffers + UL_BUFFERS; each++) {
		for (int i = 0; i < n; i++) {
			SDL_UnionRect(&each->stale, &rects[i], &each->stale);
		}
		if (!b && !each->busy) {
			b = each;
		}
	}
	if (!b) {
		s->starved = true;
		return true;
	}
	bool resized = !fits(s, s->attached);
	SDL_Rect whole = {0}, stale;
	SDL_GL_GetDrawableSize(s->window, &whole.w, &whole.h);
	if (!fits(s, b) && !make_buffer(s, b, whole.w, whole.h)) {
		return false;
	}
	if (SDL_IntersectRect(&b->stale, &(SDL_Rect){0, 0, SDL_min(b->w, from->w), SDL_min(b->h, from->h)}, &stale)) {
		ul_copy(b->pix, b->w * 4, from, stale);
	}
	SDL_zero(b->stale);
	b->busy = true;
	s->attached = b;
	wl.wl_proxy_marshal(s->wayland, SURFACE_ATTACH, b->proxy, 0, 0);
	if (resized || wl.wl_proxy_get_version(s->wayland) < DAMAGE_BUFFER_SINCE) {
		wl.wl_proxy_marshal(s->wayland, SURFACE_DAMAGE, 0, 0, whole.w, whole.h);
	} else {
		for (int i = 0; i < n; i++) {
			wl.wl_proxy_marshal(s->wayland, SURFACE_DAMAGE_BUFFER, rects[i].x, rects[i].y, rects[i].w, rects[i].h);
		}
	}
	commit(s);
	return true;
}

void ul_wayland_ask_vsync(ul_surface *s) {
	if (fits(s, s->attached)) {
		commit(s);
	}
}

void ul_wayland_release(ul_surface *s) {
	if (s->frame) {
		wl.wl_proxy_destroy(s->frame);
	}
	for (int i = 0; i < UL_BUFFERS; i++) {
		free_buffer(&s->buffers[i]);
	}
	*s = (ul_surface){.window = s->window, .wayland = s->wayland};
}
