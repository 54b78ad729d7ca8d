// What SDL misses of a window: its monitor's DPI and vertical blank, the place of a click, and Alt+Space.
#include "win.h"

#include <dwmapi.h>

// These came with later releases of Windows 10, so they are looked up.
#define USER32(type, name, ...) ((type(WINAPI *)(__VA_ARGS__))(void *)GetProcAddress(GetModuleHandle(L"user32"), name))

enum { GET_DPI_SCALED_SIZE = 0x02e4, DPI_CHANGED = 0x02e0 };

void uw_become_dpi_aware(void) {
	enum { PER_MONITOR = -3, PER_MONITOR_V2 = -4 };
	__auto_type set = USER32(BOOL, "SetProcessDpiAwarenessContext", INT_PTR);
	if (!set || (!set(PER_MONITOR_V2) && !set(PER_MONITOR))) {
		SetProcessDPIAware(); // all fail if the program or its manifest has chosen
	}
}

UINT uw_system_dpi(void) {
	HDC screen = GetDC(NULL);
	UINT dpi = GetDeviceCaps(screen, LOGPIXELSX);
	ReleaseDC(NULL, screen);
	return dpi;
}

UINT uw_monitor_dpi(HWND window) {
	__auto_type get = USER32(UINT, "GetDpiForWindow", HWND);
	return get ? get(window) : uw_system_dpi();
}

// A window that has been subclassed keeps its DPI as its user data, which SDL
// does not use. So the DPI changes together with the size.
UINT uw_window_dpi(HWND window) { return GetWindowLongPtr(window, GWLP_USERDATA); }

static SIZE frame_at(HWND window, UINT dpi) {
	RECT r = {0};
	__auto_type adjust = USER32(BOOL, "AdjustWindowRectExForDpi", RECT *, DWORD, BOOL, DWORD, UINT);
	if (adjust) {
		adjust(&r, GetWindowLong(window, GWL_STYLE), FALSE, GetWindowLong(window, GWL_EXSTYLE), dpi);
	}
	return (SIZE){r.right - r.left, r.bottom - r.top};
}

static WNDPROC sdl_proc; // the same for all of SDL's windows

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
	UINT dpi = LOWORD(w);
	switch (message) {
	case WM_LBUTTONDOWN ... WM_MBUTTONDBLCLK: // SDL would take the place of the last move, and there may have been none
		CallWindowProc(sdl_proc, window, WM_MOUSEMOVE, w, l);
		break;
	case WM_SYSCOMMAND: // SDL keeps Alt from the menus, and Alt+Space with it
		if ((w & 0xfff0) == SC_KEYMENU && l == ' ') {
			return DefWindowProc(window, message, w, l);
		}
		break;
	case GET_DPI_SCALED_SIZE: { // the content keeps its logical size; the frame does not scale evenly
		UINT was = uw_window_dpi(window);
		SIZE *size = (SIZE *)l, old = frame_at(window, was), new = frame_at(window, dpi);
		size->cx = MulDiv(size->cx - old.cx, dpi, was) + new.cx;
		size->cy = MulDiv(size->cy - old.cy, dpi, was) + new.cy;
		return TRUE;
	}
	case DPI_CHANGED: {
		// Any other place could be mostly on the monitor that it came from. The last
		// flag keeps SDL from holding it to limits that are in the old pixels.
		const RECT *r = (const RECT *)l;
		SetWindowLongPtr(window, GWLP_USERDATA, dpi);
		SetWindowPos(window, NULL, r->left, r->top, r->right - r->left, r->bottom - r->top,
		             SWP_NOZORDER | SWP_NOACTIVATE | SWP_NOSENDCHANGING);
		uw_note(UW_RESCALED);
		return 0;
	}
	}
	return CallWindowProc(sdl_proc, window, message, w, l);
}

void uw_subclass(HWND window) {
	SetWindowLongPtr(window, GWLP_USERDATA, uw_monitor_dpi(window));
	sdl_proc = (WNDPROC)SetWindowLongPtr(window, GWLP_WNDPROC, (LONG_PTR)on_message);
}

void uw_fit_client(HWND window, int width, int height) {
	RECT outer, inner;
	if (GetWindowRect(window, &outer) && GetClientRect(window, &inner) && (inner.right != width || inner.bottom != height)) {
		SetWindowPos(window, NULL, 0, 0, outer.right - outer.left + width - inner.right, outer.bottom - outer.top + height - inner.bottom,
		             SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE | SWP_NOSENDCHANGING);
	}
}

uw_vblank uw_last_vblank(void) {
	DWM_TIMING_INFO info = {.cbSize = sizeof info};
	LARGE_INTEGER now, per_second;
	if (FAILED(DwmGetCompositionTimingInfo(NULL, &info))) {
		return (uw_vblank){0};
	}
	QueryPerformanceCounter(&now);
	QueryPerformanceFrequency(&per_second);
	double tick = 1e9 / per_second.QuadPart;
	return (uw_vblank){.age = (now.QuadPart - (int64_t)info.qpcVBlank) * tick, .period = info.qpcRefreshPeriod * tick};
}

void uw_set_owner(HWND window, HWND owner) { SetWindowLongPtr(window, GWLP_HWNDPARENT, (LONG_PTR)owner); }
