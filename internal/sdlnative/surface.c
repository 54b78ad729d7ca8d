// Pixels onto a window, and word of when the display shows them.
#include "native.h"

ul_surface *ul_surface_new(SDL_Window *window) {
	ul_surface *s = SDL_calloc(1, sizeof *s);
	SDL_SysWMinfo info;
	if (s) {
		s->window = window;
	}
	if (s && ul_wm_info(window, &info)) {
		s->x11 = info.subsystem == SDL_SYSWM_X11 ? info.info.x11.window : None;
		s->wayland = info.subsystem == SDL_SYSWM_WAYLAND ? info.info.wl.surface : NULL;
	}
	return s;
}

void ul_surface_forget(ul_surface *s) {
	if (s->wayland) {
		ul_wayland_release(s);
	}
}

void ul_surface_free(ul_surface *s) {
	ul_surface_forget(s);
	GUARDED(ul_x11_release(s));
	SDL_free(s);
}

typedef uint32_t four_pixels __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint32_t one_pixel __attribute__((aligned(1), may_alias));

#define SWAP_RED_AND_BLUE(p) (((p) & 0xff00ff00) | ((p) >> 16 & 0xff) | ((p) & 0xff) << 16)

// Copies r to the same place in B, G, R, A pixels. SDL_ConvertPixels goes byte by byte.
void ul_copy(uint8_t *to, int stride, const ul_image *from, SDL_Rect r) {
	for (size_t y = r.y, end = r.y + r.h; y < end; y++) {
		const uint8_t *in = from->pix + y * from->stride + 4 * r.x;
		uint8_t *out = to + y * stride + 4 * r.x;
		int left = r.w;
		for (; left >= 4; left -= 4, in += 16, out += 16) {
			*(four_pixels *)out = SWAP_RED_AND_BLUE(*(const four_pixels *)in);
		}
		for (; left > 0; left--, in += 4, out += 4) {
			*(one_pixel *)out = SWAP_RED_AND_BLUE(*(const one_pixel *)in);
		}
	}
}

static bool present_through_sdl(ul_surface *s, const ul_image *from, SDL_Rect *rects, int n) {
	SDL_Surface *to = SDL_GetWindowSurface(s->window);
	if (!to) {
		return false;
	}
	SDL_Rect shared = {0, 0, SDL_min(to->w, from->w), SDL_min(to->h, from->h)};
	if (!to->userdata) { // SDL has made a new one, which is blank
		to->userdata = s;
		rects[0] = shared;
		n = 1;
	}
	Uint32 format = to->format->format;
	int kept = 0;
	for (int i = 0; i < n; i++) {
		SDL_Rect r;
		if (!SDL_IntersectRect(&rects[i], &shared, &r)) {
			continue;
		}
		rects[kept++] = r;
		if (SDL_BYTEORDER == SDL_LIL_ENDIAN && (format == SDL_PIXELFORMAT_RGB888 || format == SDL_PIXELFORMAT_ARGB8888)) {
			ul_copy(to->pixels, to->pitch, from, r);
		} else if (SDL_ConvertPixels(r.w, r.h, SDL_PIXELFORMAT_RGBA32, from->pix + r.y * from->stride + 4 * r.x, from->stride, format,
		                             (uint8_t *)to->pixels + r.y * to->pitch + r.x * to->format->BytesPerPixel, to->pitch) < 0) {
			return false;
		}
	}
	return SDL_UpdateWindowSurfaceRects(s->window, rects, kept) == 0;
}

// There is at least one rectangle, and they may be overwritten.
bool ul_present(ul_surface *s, const uint8_t *pix, int stride, int w, int h, SDL_Rect *rects, int n) {
	ul_image from = {pix, stride, w, h};
	if (s->wayland) {
		return ul_wayland_present(s, &from, rects, n);
	}
	volatile bool ok = false;
	GUARDED(ok = present_through_sdl(s, &from, rects, n));
	return ok;
}

void ul_ask_vsync(ul_surface *s) {
	if (s->asked_at) {
		return;
	}
	if (s->wayland) {
		ul_wayland_ask_vsync(s);
	} else if (s->x11) {
		GUARDED(ul_x11_ask_vsync(s));
	}
}

ul_vsync ul_collect_vsync(ul_surface *s) {
	if (s->x11) {
		GUARDED(ul_x11_poll_vsync(s));
	}
	ul_vsync v = {s->vsync_at != 0, ul_now() - s->vsync_at, s->vsync_count};
	s->vsync_at = 0;
	return v;
}

bool ul_stalled(ul_surface *s, int64_t patience) {
	s->stalled = s->frame && ul_now() - s->asked_at > patience;
	return s->stalled;
}
