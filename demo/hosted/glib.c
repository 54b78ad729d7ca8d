//go:build !windows

// GLib is loaded at run time, so that building needs none of its headers.
#include <dlfcn.h>

#include "_cgo_export.h"

enum { G_IO_IN = 1 };

static void *(*g_main_loop_new)(void *context, int running);
static void (*g_main_loop_run)(void *loop);
static void (*g_main_loop_quit)(void *loop);
static unsigned (*g_unix_fd_add)(int fd, int condition, int (*fn)(int, int, void *), void *data);
static unsigned (*g_timeout_add)(unsigned milliseconds, int (*fn)(void *), void *data);
static void *loop;

#define LOAD(name) (*(void **)&name = dlsym(lib, #name))

int glib_load(void) {
	void *lib = dlopen("libglib-2.0.so.0", RTLD_LAZY);
	if (lib && LOAD(g_main_loop_new) && LOAD(g_main_loop_run) && LOAD(g_main_loop_quit) && LOAD(g_unix_fd_add) && LOAD(g_timeout_add)) {
		loop = g_main_loop_new(NULL, 0);
	}
	return loop != NULL;
}

static int on_timeout(void *handle) {
	callGo((uintptr_t)handle);
	return 0;
}

static int on_readable(int fd, int condition, void *handle) {
	callGo((uintptr_t)handle);
	return 1;
}

void glib_watch(int fd, uintptr_t handle) { g_unix_fd_add(fd, G_IO_IN, on_readable, (void *)handle); }
void glib_after(unsigned milliseconds, uintptr_t handle) { g_timeout_add(milliseconds, on_timeout, (void *)handle); }
void glib_run(void) { g_main_loop_run(loop); }
void glib_quit(void) { g_main_loop_quit(loop); }
