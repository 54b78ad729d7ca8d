#pragma once
#define WIN32_LEAN_AND_MEAN
#define UNICODE
#include <stdbool.h>
#include <stdint.h>
#include <windows.h>

// The codes of the notes that reach Go through SDL's queue, as user events.
enum { UW_DEAD_KEY, UW_RESCALED };

// messages_windows.c. All but uw_ask_turn are for the loop's thread.
bool uw_connect(uint32_t note_type);
void uw_disconnect(void);
void uw_note(int32_t code);
LRESULT uw_on_session(HWND window, UINT message, WPARAM w);
bool uw_pumping(void);
void uw_pump(void);
void uw_end_pump(void);
void uw_finish_typing(void);
void uw_ask_turn(void);
bool uw_input_waits(void);
void uw_end_modal(void);
void uw_end_modal_of(HWND window);

// window_windows.c
void uw_subclass(HWND window, bool old_sdl);
UINT uw_window_dpi(HWND window);
UINT uw_monitor_dpi(HWND window);
UINT uw_system_dpi(void);
void uw_become_dpi_aware(void);
void uw_set_owner(HWND window, HWND owner);
void uw_fit_client(HWND window, int width, int height);

// The last vertical blank and the time from one to the next, in nanoseconds; period is 0 if unknown.
typedef struct {
	int64_t age, period;
} uw_vblank;
uw_vblank uw_last_vblank(void);

// ime_windows.c. For the loop's thread. The first update takes charge of the input method, until the release.
void uw_update_ime(void);
void uw_release_ime(void);

// clipboard_windows.c. For any thread. The caller frees the text that it gets. Text that it sets must end with a NUL.
typedef enum { UW_DONE, UW_BUSY, UW_TOO_LONG } uw_clipboard_result;
bool uw_thread_owns_clipboard(void);
uw_clipboard_result uw_get_clipboard(WCHAR **text, size_t *length, size_t limit);
uw_clipboard_result uw_set_clipboard(const WCHAR *text, size_t length);
