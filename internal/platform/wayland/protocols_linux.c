// The protocol extensions that we use. libwayland describes only the core protocol.
#include "wayland.h"

#include <dlfcn.h>

// These have the layouts of wl_message and wl_interface.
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

// libwayland needs an argument's type only where an event makes an object.
static const interface *untyped[4];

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

static const interface viewport = {
	"wp_viewport", 1,
	3, (const message[]){{"destroy", "", untyped}, {"set_source", "ffff", untyped}, {"set_destination", "ii", untyped}},
};
static const interface viewporter = {
	"wp_viewporter", 1,
	2, (const message[]){{"destroy", "", untyped}, {"get_viewport", "no", untyped}},
};

static const interface xdg_output = {
	"zxdg_output_v1", 1,
	1, (const message[]){{"destroy", "", untyped}},
	3, (const message[]){{"logical_position", "ii", untyped}, {"logical_size", "ii", untyped}, {"done", "", untyped}},
};
static const interface xdg_output_manager = {
	"zxdg_output_manager_v1", 1,
	2, (const message[]){{"destroy", "", untyped}, {"get_xdg_output", "no", untyped}},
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

static const interface *const extensions[] = {
	&primary_source, &primary_device, &primary_manager, &viewport, &viewporter, &xdg_output, &xdg_output_manager, &exported, &exporter, NULL,
};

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
