// GLib's main loop.

#include <glib.h>

#include "work.h"

class Loop {
	static gboolean dispatch(gpointer task) {
		(*static_cast<Task*>(task))();
		return G_SOURCE_REMOVE;
	}

	GMainLoop* loop = g_main_loop_new(nullptr, FALSE);
	GMainContext* context = g_main_loop_get_context(loop);

public:
	using Timer = guint;
	static constexpr Nanos resolution = millisecond;

	void run() { g_main_loop_run(loop); }
	void post(Task* task) { g_idle_add_full(G_PRIORITY_DEFAULT, dispatch, task, nullptr); }
	Timer after(Nanos delay, Task* task) { return g_timeout_add(delay / millisecond, dispatch, task); }
	void cancel(Timer t) { g_source_remove(t); }
	bool isCurrent() { return g_main_context_is_owner(context); }
};

int main(int argc, char** argv) { measure<Loop>(argc, argv); }
