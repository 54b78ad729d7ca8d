// The times of vertical blanks, from the Present extension on SDL's own connection.
#include "native.h"

typedef struct { unsigned sequence; } cookie;

// The start of xcb_query_extension_reply_t, and xcb_present_complete_notify_event_t.
typedef struct {
	uint8_t header[8];
	uint8_t present;
} extension_reply;
typedef struct __attribute__((packed)) {
	uint8_t header[24];
	uint64_t microseconds;
	uint32_t full_sequence;
	uint64_t count;
} complete_notify;

enum { COMPLETE_NOTIFY_MASK = 2 };

static struct {
	void *(*XGetXCBConnection)(Display *);
	void *xcb_present_id;
	cookie (*xcb_present_select_input)(void *, uint32_t id, uint32_t window, uint32_t mask);
	cookie (*xcb_present_notify_msc)(void *, uint32_t window, uint32_t serial, uint64_t target, uint64_t divisor, uint64_t remainder);
	const extension_reply *(*xcb_get_extension_data)(void *, void *extension);
	uint32_t (*xcb_generate_id)(void *);
	void *(*xcb_register_for_special_xge)(void *, void *extension, uint32_t id, uint32_t *stamp);
	void (*xcb_unregister_for_special_event)(void *, void *queue);
	complete_notify *(*xcb_poll_for_special_event)(void *, void *queue);
	int (*xcb_flush)(void *);
} xcb;

static bool load(void) {
	static bool tried, loaded;
	if (!tried) {
		tried = true;
		void *bridge = dlopen("libX11-xcb.so.1", RTLD_LAZY), *lib = dlopen("libxcb-present.so.0", RTLD_LAZY);
		loaded = bridge && lib && LOAD(xcb, bridge, XGetXCBConnection) && LOAD(xcb, lib, xcb_present_id) &&
		         LOAD(xcb, lib, xcb_present_select_input) && LOAD(xcb, lib, xcb_present_notify_msc) &&
		         LOAD(xcb, lib, xcb_get_extension_data) && LOAD(xcb, lib, xcb_generate_id) &&
		         LOAD(xcb, lib, xcb_register_for_special_xge) && LOAD(xcb, lib, xcb_unregister_for_special_event) &&
		         LOAD(xcb, lib, xcb_poll_for_special_event) && LOAD(xcb, lib, xcb_flush);
	}
	return loaded;
}

static void *connection(void) { return xcb.XGetXCBConnection(ul_display.handle); }

static void subscribe(ul_surface *s) {
	s->probed = true;
	const extension_reply *extension = load() ? xcb.xcb_get_extension_data(connection(), xcb.xcb_present_id) : NULL;
	if (extension && extension->present) {
		uint32_t id = xcb.xcb_generate_id(connection());
		s->notifies = xcb.xcb_register_for_special_xge(connection(), xcb.xcb_present_id, id, NULL);
		xcb.xcb_present_select_input(connection(), id, s->x11, COMPLETE_NOTIFY_MASK);
	}
}

void ul_x11_ask_vsync(ul_surface *s) {
	if (!s->probed) {
		subscribe(s);
	}
	if (s->notifies) {
		s->asked_at = ul_now();
		xcb.xcb_present_notify_msc(connection(), s->x11, 0, 0, 1, 0); // at the next blank, whatever its count
		xcb.xcb_flush(connection());
	}
}

void ul_x11_poll_vsync(ul_surface *s) {
	complete_notify *e = s->asked_at ? xcb.xcb_poll_for_special_event(connection(), s->notifies) : NULL;
	if (e) {
		s->asked_at = 0;
		s->vsync_at = e->microseconds * 1000;
		s->vsync_count = e->count;
		free(e);
	}
}

void ul_x11_release(ul_surface *s) {
	if (s->notifies) {
		xcb.xcb_unregister_for_special_event(connection(), s->notifies);
	}
}
