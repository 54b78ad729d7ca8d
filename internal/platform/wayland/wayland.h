// What the package's Go files call.
#pragma once
#define _GNU_SOURCE

#include <SDL.h>
#include <stdbool.h>
#include <stdint.h>

// A uw_word is a wl_argument, which is a number or a pointer.
typedef union {
	uint32_t u;
	void *p;
} uw_word;

typedef struct {
	void *display, *surface;
	void *shell_surface, *toplevel; // NULL while the window is hidden
} uw_handles;

// client_linux.c

extern void *uw_lib;

bool uw_load(void);
uw_handles uw_handles_of(SDL_Window *window);

int uw_fd(void *display);
bool uw_failed(void *display);
bool uw_flush(void *display);
void uw_roundtrip(void *display);
void uw_nudge(void *display);

void *uw_request(void *proxy, uint32_t opcode, uw_word *args, const void *makes, uint32_t version);
void uw_listen(void *proxy);
uint32_t uw_version(void *proxy);
void uw_destroy(void *proxy);

void *uw_queue_new(void *display);
void uw_queue_add(void *queue, void *proxy);
void uw_queue_dispatch(void *display, void *queue);
void uw_queue_free(void *queue);

// protocols_linux.c

const void *uw_interface(const char *name);

// thread_linux.c

typedef struct uw_reader uw_reader;

uw_reader *uw_reader_start(void *display, int wake);
void uw_reader_stop(uw_reader *r);

// keymap_linux.c

void *uw_keymap_new(int fd, uint32_t size);
void uw_keymap_free(void *keymap);
uint32_t uw_keysym(void *keymap, uint32_t keycode, uint32_t modifiers, uint32_t layout);
