// The times of vertical blanks, from the Present extension on SDL's own connection.
#include "x11.h"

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

static void *connection(void) { return xcb.XGetXCBConnection(ux_display); }

static void subscribe(ux_clock *c) {
	c->probed = true;
	const extension_reply *extension = load() ? xcb.xcb_get_extension_data(connection(), xcb.xcb_present_id) : NULL;
	if (extension && extension->present) {
		uint32_t id = xcb.xcb_generate_id(connection());
		c->notifies = xcb.xcb_register_for_special_xge(connection(), xcb.xcb_present_id, id, NULL);
		xcb.xcb_present_select_input(connection(), id, c->window, COMPLETE_NOTIFY_MASK);
	}
}

static void request(ux_clock *c) {
	if (!c->probed) {
		subscribe(c);
	}
	if (c->notifies) {
		c->asked = true;
		xcb.xcb_present_notify_msc(connection(), c->window, 0, 0, 1, 0); // at the next blank, whatever its count
		xcb.xcb_flush(connection());
	}
}

// Collects the answer to the last request, and then makes another if told to ask.
ux_vsync ux_tick(ux_clock *c, bool ask) {
	ux_vsync v = {0};
	complete_notify *e = c->asked ? xcb.xcb_poll_for_special_event(connection(), c->notifies) : NULL;
	if (e) {
		c->asked = false;
		v = (ux_vsync){ux_now() - e->microseconds * 1000, e->count, true};
		free(e);
	}
	if (ask && !c->asked) {
		GUARDED(request(c));
	}
	return v;
}

void ux_stop(ux_clock *c) {
	if (c->notifies) {
		GUARDED(xcb.xcb_unregister_for_special_event(connection(), c->notifies));
	}
}
