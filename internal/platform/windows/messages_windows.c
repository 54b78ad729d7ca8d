// The thread's messages: the pump, and the turns that the loop takes inside it
// while the system holds it in a modal loop.
#include <signal.h>

#include "_cgo_export.h"

extern void SDL_PumpEvents(void);
extern int SDL_PeepEvents(void *events, int n, int action, uint32_t first, uint32_t last);

enum { WM_TURN = WM_APP };

// These two are for any thread.
static HWND volatile mailbox; // gets WM_TURN, which a modal loop dispatches like any message
static LONG volatile asked;   // a WM_TURN is on its way

static HHOOK sent_hook, posted_hook;
static uint32_t note_type;
static bool pumping; // the thread is inside uw_pump
static bool turning; // and inside a turn, where a message of the looper's may have started
static HWND modal;   // the window whose modal loop the pump has entered, or NULL

void uw_note(int32_t code) {
	enum { ADD_EVENT };
	uint32_t user_event[14] = {note_type, 0, 0, code};
	SDL_PeepEvents(user_event, 1, ADD_EVENT, 0, 0);
}

void uw_ask_turn(void) {
	HWND to = mailbox;
	if (to && !InterlockedExchange(&asked, 1) && !PostMessage(to, WM_TURN, 0, 0)) {
		InterlockedExchange(&asked, 0);
	}
}

// uw_on_session answers WM_QUERYENDSESSION and WM_ENDSESSION. The second may destroy the window.
LRESULT uw_on_session(HWND window, UINT message, WPARAM w) {
	if (message == WM_QUERYENDSESSION) {
		return uwSessionMayEnd(window);
	}
	if (w) {
		uwEndSession();
	}
	return 0;
}

static LRESULT CALLBACK on_mail(HWND window, UINT message, WPARAM w, LPARAM l) {
	if (message == WM_QUERYENDSESSION || message == WM_ENDSESSION) {
		return uw_on_session(window, message, w);
	}
	if (message == WM_CLOSE) { // taskkill sends it to every top-level window, and the default destroys this one
		return 0;
	}
	if (message != WM_TURN) {
		return DefWindowProc(window, message, w, l);
	}
	InterlockedExchange(&asked, 0);
	if (modal && !turning) { // a turn in progress asks for the next as it ends
		turning = true;
		uwTurn();
		turning = false;
	}
	return 0;
}

// Hooks see every window of the thread, the program's own too. Whatever SDL
// makes of a message in a modal loop is taken by the turn that follows.
static LRESULT CALLBACK on_sent(int code, WPARAM w, LPARAM l) {
	const CWPSTRUCT *m = (const CWPSTRUCT *)l;
	if (code == HC_ACTION && pumping && !turning) {
		if (m->message == WM_ENTERSIZEMOVE || m->message == WM_ENTERMENULOOP) {
			modal = m->hwnd;
		}
		if (modal && m->message != WM_ENTERIDLE) { // which a menu sends after every message, WM_TURN too
			uw_ask_turn();
		}
	}
	return CallNextHookEx(NULL, code, w, l);
}

static LRESULT CALLBACK on_posted(int code, WPARAM w, LPARAM l) {
	const MSG *m = (const MSG *)l;
	if (code == HC_ACTION && w & PM_REMOVE) {
		if (m->message == WM_DEADCHAR) {
			uw_note(UW_DEAD_KEY);
		} else if (m->message == WM_NCLBUTTONDOWN && m->wParam == HTCAPTION) {
			// Windows would dispatch nothing for half a second, or until the mouse
			// moves, before it enters the loop for a move.
			POINT at = m->pt;
			ScreenToClient(m->hwnd, &at);
			PostMessage(m->hwnd, WM_MOUSEMOVE, 0, MAKELPARAM(at.x, at.y));
		} else if (modal && !turning && m->hwnd != mailbox) {
			uw_ask_turn();
		}
	}
	return CallNextHookEx(NULL, code, w, l);
}

bool uw_connect(uint32_t type) {
	WNDCLASS class = {.lpfnWndProc = on_mail, .hInstance = GetModuleHandle(NULL), .lpszClassName = L"uiloop"};
	RegisterClass(&class); // it stays from one run to the next
	note_type = type;
	asked = 0;

	// SDL may have taken Ctrl+C from Go, to note it where only a pump would look.
	signal(SIGINT, SIG_DFL);

	// The mailbox is a hidden top-level window: a message-only one would not hear of the session's end.
	return (mailbox = CreateWindow(class.lpszClassName, NULL, WS_POPUP, 0, 0, 0, 0, NULL, NULL, class.hInstance, NULL)) &&
	       (sent_hook = SetWindowsHookEx(WH_CALLWNDPROC, on_sent, NULL, GetCurrentThreadId())) &&
	       (posted_hook = SetWindowsHookEx(WH_GETMESSAGE, on_posted, NULL, GetCurrentThreadId()));
}

void uw_disconnect(void) {
	uw_end_modal();
	UnhookWindowsHookEx(posted_hook);
	UnhookWindowsHookEx(sent_hook);
	DestroyWindow(mailbox);
	mailbox = NULL;
	posted_hook = sent_hook = NULL;
}

bool uw_pumping(void) { return pumping; }

// uw_end_pump must follow, even if the goroutine exits in a turn.
void uw_pump(void) {
	pumping = true;
	SDL_PumpEvents();
}

void uw_end_pump(void) {
	pumping = turning = false;
	modal = NULL;
}

// SDL's pump can stop between a key and what it types.
void uw_finish_typing(void) {
	MSG m;
	while (!pumping && PeekMessage(&m, NULL, WM_CHAR, WM_DEADCHAR, PM_REMOVE)) {
		DispatchMessage(&m);
	}
}

bool uw_input_waits(void) { return HIWORD(GetQueueStatus(QS_KEY | QS_MOUSE)) != 0; }

void uw_end_modal(void) {
	if (modal) {
		EndMenu();
		SendMessage(modal, WM_CANCELMODE, 0, 0);
		PostMessage(NULL, WM_LBUTTONUP, 0, 0); // wine's loop for a move hears nothing else
		modal = NULL;
	}
}

void uw_end_modal_of(HWND window) {
	if (modal == window) {
		uw_end_modal();
	}
}
