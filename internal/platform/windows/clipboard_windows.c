// The clipboard, without SDL. SDL gives up at once if another program has it open, as a
// clipboard history does for a moment after every copy. It also cannot copy with no window.
#include "win.h"

#include <stdlib.h>
#include <wchar.h>

enum { PATIENCE_MS = 500 };

static bool open_clipboard(HWND owner) {
	for (ULONGLONG began = GetTickCount64(); !OpenClipboard(owner); Sleep(1)) {
		if (GetTickCount64() - began > PATIENCE_MS) {
			return false;
		}
	}
	return true;
}

bool uw_thread_owns_clipboard(void) { return GetWindowThreadProcessId(GetClipboardOwner(), NULL) == GetCurrentThreadId(); }

uw_clipboard_result uw_get_clipboard(WCHAR **text, size_t *length, size_t limit) {
	if (!open_clipboard(NULL)) {
		return UW_BUSY;
	}
	uw_clipboard_result result = UW_DONE;
	HANDLE data = GetClipboardData(CF_UNICODETEXT);
	const WCHAR *locked = data ? GlobalLock(data) : NULL;
	if (locked) {
		*length = wcsnlen(locked, GlobalSize(data) / sizeof *locked);
		if (*length <= limit && (*text = malloc((*length + 1) * sizeof *locked))) {
			wmemcpy(*text, locked, *length);
		} else {
			result = UW_TOO_LONG;
		}
		GlobalUnlock(data);
	}
	CloseClipboard();
	return result;
}

uw_clipboard_result uw_set_clipboard(const WCHAR *text, size_t length) {
	HGLOBAL data = GlobalAlloc(GMEM_MOVEABLE, length * sizeof *text);
	if (!data) {
		return UW_TOO_LONG;
	}
	wmemcpy(GlobalLock(data), text, length);
	GlobalUnlock(data);

	uw_clipboard_result result = UW_BUSY;
	HWND owner = CreateWindow(L"STATIC", NULL, 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL); // the text outlives it
	if (open_clipboard(owner)) {
		if (EmptyClipboard() && SetClipboardData(CF_UNICODETEXT, data)) {
			result = UW_DONE;
		}
		CloseClipboard();
	}
	DestroyWindow(owner);
	if (result != UW_DONE) {
		GlobalFree(data);
	}
	return result;
}
