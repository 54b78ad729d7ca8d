// What SDL misses of a window: its monitor's DPI and vertical blank, the place of a click, Alt+Space,
// and the end of the session.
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

// These are the same for all of SDL's windows.
static WNDPROC sdl_proc;
static bool sdl_ignores_dpi; // as it does before 2.24

// frame_error returns how much bigger a window's frame is than such an SDL assumes, which is
// its size on the main monitor.
static SIZE frame_error(HWND window) {
	RECT assumed = {0}, outer, inner;
	AdjustWindowRectEx(&assumed, GetWindowLong(window, GWL_STYLE), FALSE, 0);
	SIZE frame = frame_at(window, uw_window_dpi(window)); // a minimised window has none to measure
	if (!IsIconic(window) && GetWindowRect(window, &outer) && GetClientRect(window, &inner)) {
		frame = (SIZE){outer.right - outer.left - inner.right, outer.bottom - outer.top - inner.bottom};
	} else if (frame.cy == 0) {
		return frame;
	}
	return (SIZE){frame.cx - (assumed.right - assumed.left), frame.cy - (assumed.bottom - assumed.top)};
}

// answer_limits answers WM_GETMINMAXINFO with SDL's limits, corrected for the real frame. With the
// wrong frame, each move would change a fixed window's content, and SDL would then keep that size.
static LRESULT answer_limits(HWND window, MINMAXINFO *limits) {
	const MINMAXINFO defaults = *limits;
	LRESULT result = CallWindowProc(sdl_proc, window, WM_GETMINMAXINFO, 0, (LPARAM)limits);
	SIZE error = frame_error(window);
	POINT *answers[] = {&limits->ptMinTrackSize, &limits->ptMaxTrackSize, &limits->ptMaxSize};
	const POINT before[] = {defaults.ptMinTrackSize, defaults.ptMaxTrackSize, defaults.ptMaxSize};
	for (size_t i = 0; i < ARRAYSIZE(answers); i++) {
		if (answers[i]->x != before[i].x || answers[i]->y != before[i].y) { // SDL has set this one
			answers[i]->x += error.cx;
			answers[i]->y += error.cy;
		}
	}
	return result;
}

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
	UINT dpi = LOWORD(w);
	switch (message) {
	case WM_LBUTTONDOWN ... WM_MBUTTONDBLCLK: // SDL gives a click the position of the last move, and there may have been none
		CallWindowProc(sdl_proc, window, WM_MOUSEMOVE, w, l);
		break;
	case WM_SYSCOMMAND: // SDL stops Alt from opening menus, which also stops Alt+Space
		if ((w & 0xfff0) == SC_KEYMENU && l == ' ') {
			return DefWindowProc(window, message, w, l);
		}
		break;
	case WM_GETMINMAXINFO:
		if (sdl_ignores_dpi) {
			return answer_limits(window, (MINMAXINFO *)l);
		}
		break;
	case WM_QUERYENDSESSION:
	case WM_ENDSESSION:
		return uw_on_session(window, message, w);
	case GET_DPI_SCALED_SIZE: { // the content keeps its logical size; the frame does not scale evenly
		UINT was = uw_window_dpi(window);
		SIZE *size = (SIZE *)l, old = frame_at(window, was), new = frame_at(window, dpi);
		size->cx = MulDiv(size->cx - old.cx, dpi, was) + new.cx;
		size->cy = MulDiv(size->cy - old.cy, dpi, was) + new.cy;
		return TRUE;
	}
	case DPI_CHANGED: {
		// Use the suggested rectangle: any other could lie mostly on the old monitor. The
		// last flag stops SDL from applying size limits that are in the old monitor's pixels.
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

void uw_subclass(HWND window, bool old_sdl) {
	sdl_ignores_dpi = old_sdl;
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
