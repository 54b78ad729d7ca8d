// Turns the input method on and off. SDL does that only for the first window that ever has the
// focus, and turns it on whenever that window gets the focus back, even for a password field.
#include "win.h"

#include <imm.h>

extern void *SDL_GetKeyboardFocus(void);
extern uint8_t SDL_EventState(uint32_t type, int state);

// These are for the loop's thread.
static HHOOK hook;   // NULL until the first uw_update_ime
static HWND enabled; // the window whose input method has been turned on here, or NULL

// wanted reports whether SDL_StartTextInput has been called since the last SDL_StopTextInput.
// It asks SDL, since the caller may be a program with an editor of its own.
static bool wanted(void) {
	enum { TEXTEDITING = 0x302, QUERY = -1 };
	return SDL_EventState(TEXTEDITING, QUERY);
}

// disable cancels the composition first. The views' host commits it, so the input method must not.
static void disable(HWND window) {
	HIMC context = ImmGetContext(window);
	if (context) {
		ImmNotifyIME(context, NI_COMPOSITIONSTR, CPS_CANCEL, 0);
		ImmReleaseContext(window, context);
		ImmAssociateContextEx(window, NULL, 0);
	}
}

// update gives SDL's focused window an input method if one is wanted, and leaves no other with one.
static void update(void) {
	HWND focused = SDL_GetKeyboardFocus() ? GetActiveWindow() : NULL, before = enabled;
	enabled = wanted() ? focused : NULL;
	if (before && before != enabled) {
		disable(before);
	}
	if (enabled) {
		ImmAssociateContextEx(enabled, NULL, IACE_DEFAULT);
	} else if (focused) {
		disable(focused);
	}
}

// on_handled runs just after SDL has handled a message, and so before the next key is read.
// It also comes after SDL has queued its loss of focus, which tells the host to commit.
static LRESULT CALLBACK on_handled(int code, WPARAM w, LPARAM l) {
	if (code == HC_ACTION) {
		switch (((const CWPRETSTRUCT *)l)->message) {
		case WM_ACTIVATE:
		case WM_NCACTIVATE:
		case WM_SETFOCUS:
		case WM_KILLFOCUS:
			update();
		}
	}
	return CallNextHookEx(NULL, code, w, l);
}

void uw_update_ime(void) {
	if (!hook) {
		hook = SetWindowsHookEx(WH_CALLWNDPROCRET, on_handled, NULL, GetCurrentThreadId());
	}
	update();
}

void uw_release_ime(void) {
	if (hook) {
		UnhookWindowsHookEx(hook);
	}
	hook = NULL;
	enabled = NULL;
}
