package xdg

/*
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>

static struct {
	void *(*xkb_context_new)(int flags);
	void (*xkb_context_set_log_level)(void *context, int level);
	void *(*xkb_compose_table_new_from_locale)(void *context, const char *locale, int flags);
	void *(*xkb_compose_state_new)(void *table, int flags);
	int (*xkb_compose_state_feed)(void *, uint32_t sym);
	int (*xkb_compose_state_get_status)(void *);
	int (*xkb_compose_state_get_utf8)(void *, char *text, size_t size);
	void (*xkb_compose_state_reset)(void *);
} xkb;

#define LOAD(name) ((*(void **)&xkb.name = dlsym(lib, #name)) != NULL)

static void *compose_new(const char *locale) {
	enum { NO_DEFAULT_INCLUDES = 1, LOG_CRITICAL = 10 };
	void *lib = dlopen("libxkbcommon.so.0", RTLD_LAZY);
	if (!(lib && LOAD(xkb_context_new) && LOAD(xkb_compose_table_new_from_locale) && LOAD(xkb_compose_state_new) &&
	      LOAD(xkb_compose_state_feed) && LOAD(xkb_compose_state_get_status) && LOAD(xkb_compose_state_get_utf8) &&
	      LOAD(xkb_compose_state_reset) && LOAD(xkb_context_set_log_level))) {
		return NULL;
	}
	void *context = xkb.xkb_context_new(NO_DEFAULT_INCLUDES);
	if (!context) {
		return NULL;
	}
	xkb.xkb_context_set_log_level(context, LOG_CRITICAL); // a locale with no table is not worth a message
	void *table = xkb.xkb_compose_table_new_from_locale(context, locale, 0);
	return table ? xkb.xkb_compose_state_new(table, 0) : NULL;
}

// Returns the length of what sym completes, or -1 if it is no part of a sequence.
static int compose(void *state, uint32_t sym, char *text, size_t size) {
	enum { NOTHING };
	if (!xkb.xkb_compose_state_feed(state, sym) || xkb.xkb_compose_state_get_status(state) == NOTHING) {
		return -1;
	}
	return xkb.xkb_compose_state_get_utf8(state, text, size);
}

static void compose_reset(void *state) { xkb.xkb_compose_state_reset(state); }
*/
import "C"

import (
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/ime"
)

// CanType reports whether libxkbcommon is there. Without it, only Latin-1 can be typed, with no dead keys.
func CanType() bool { return Keysym(0x6c1).char() == 'а' } // Cyrillic_a

// sequences returns the state of the user's compose table, or nil. Reading the table
// takes some milliseconds, so it is not done at start-up. It is safe from any goroutine.
var sequences = sync.OnceValue(func() unsafe.Pointer {
	for _, name := range [...]string{ime.Locale(), "en_US"} {
		locale := C.CString(name + ".UTF-8") // libxkbcommon can read no other table
		state := C.compose_new(locale)
		if C.free(unsafe.Pointer(locale)); state != nil {
			return state
		}
	}
	return nil
})

// A composer turns keysyms into text, following dead keys and the compose key.
type composer struct{ pending bool }

// feed returns the text that a key types, which is empty within a sequence.
func (c *composer) feed(sym Keysym) string {
	if state := sequences(); state != nil {
		var text [256]byte // libxkbcommon's own limit
		if n := C.compose(state, C.uint32_t(sym), (*C.char)(unsafe.Pointer(&text)), C.size_t(len(text))); n >= 0 {
			c.pending = n == 0
			return string(text[:min(int(n), len(text)-1)])
		}
	}
	if r := sym.char(); r != 0 {
		return string(r)
	}
	return ""
}

// reset forgets a sequence that has been begun.
func (c *composer) reset() {
	if c.pending {
		c.pending = false
		C.compose_reset(sequences())
	}
}

// textEvents returns the events that type a text. Like SDL's own, they have it in pieces of whole characters.
func textEvents(windowID uint32, text string) (events []platform.Event) {
	for text = strings.ToValidUTF8(text, "\uFFFD"); text != ""; {
		e := &sdl.TextInputEvent{Type: sdl.TEXTINPUT, Timestamp: sdl.GetTicks(), WindowID: windowID} //nolint:staticcheck // an event has 32 bits
		n := min(len(text), len(e.Text)-1)
		for n < len(text) && !utf8.RuneStart(text[n]) {
			n--
		}
		copy(e.Text[:], text[:n])
		events, text = append(events, platform.Event{Event: e}), text[n:]
	}
	return events
}
