// The compositor's keymap, read by libxkbcommon, which SDL has loaded.
#include "wayland.h"

#include <dlfcn.h>
#include <sys/mman.h>

static struct {
	void *(*xkb_context_new)(int flags);
	void (*xkb_context_unref)(void *);
	void *(*xkb_keymap_new_from_string)(void *, const char *, int format, int flags);
	const char *(*xkb_keymap_layout_get_name)(void *, uint32_t layout);
	void (*xkb_keymap_unref)(void *);
	void *(*xkb_state_new)(void *);
	void (*xkb_state_unref)(void *);
	int (*xkb_state_update_mask)(void *, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);
	uint32_t (*xkb_state_key_get_one_sym)(void *, uint32_t keycode);
} xkb;

#define LOAD(name) ((*(void **)&xkb.name = dlsym(lib, #name)) != NULL)

static bool load(void) {
	static void *lib;
	return (lib || (lib = dlopen("libxkbcommon.so.0", RTLD_LAZY))) && LOAD(xkb_context_new) && LOAD(xkb_context_unref) &&
	       LOAD(xkb_keymap_new_from_string) && LOAD(xkb_keymap_layout_get_name) && LOAD(xkb_keymap_unref) && LOAD(xkb_state_new) &&
	       LOAD(xkb_state_unref) && LOAD(xkb_state_update_mask) && LOAD(xkb_state_key_get_one_sym);
}

// Returns NULL for a virtual keyboard's keymap, whose layout has no name. SDL's scancodes are then not physical keys.
void *uw_keymap_new(int fd, uint32_t size) {
	enum { NO_DEFAULT_INCLUDES = 1, FORMAT_TEXT = 1 };
	char *text = load() ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0) : MAP_FAILED;
	if (text == MAP_FAILED) {
		return NULL;
	}
	void *context = xkb.xkb_context_new(NO_DEFAULT_INCLUDES);
	void *keymap = context ? xkb.xkb_keymap_new_from_string(context, text, FORMAT_TEXT, 0) : NULL;
	void *state = keymap && xkb.xkb_keymap_layout_get_name(keymap, 0) ? xkb.xkb_state_new(keymap) : NULL;
	xkb.xkb_keymap_unref(keymap);
	xkb.xkb_context_unref(context);
	munmap(text, size);
	return state;
}

void uw_keymap_free(void *keymap) {
	if (keymap) {
		xkb.xkb_state_unref(keymap);
	}
}

uint32_t uw_keysym(void *keymap, uint32_t keycode, uint32_t modifiers, uint32_t layout) {
	xkb.xkb_state_update_mask(keymap, modifiers, 0, 0, 0, 0, layout);
	return xkb.xkb_state_key_get_one_sym(keymap, keycode);
}
