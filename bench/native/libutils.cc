// Android's native Looper.

#include <utils/Looper.h>

#include "work.h"

using namespace android;

class Loop {
	struct Handler : MessageHandler {
		Task* task;
		explicit Handler(Task* t) : task(t) {}
		void handleMessage(const Message&) override { (*task)(); }
	};

	// Keeps the handler of the last task, so that a burst allocates none.
	static const sp<MessageHandler>& handler(Task* task) {
		thread_local Task* last;
		thread_local sp<MessageHandler> kept;
		if (task != last) last = task, kept = new Handler(task);
		return kept;
	}

	sp<Looper> looper = Looper::prepare(0);
	int serial = 0;

public:
	struct Timer {
		Task* task;
		int what;
	};
	static constexpr Nanos resolution = 1;

	void run() {
		for (;;) looper->pollOnce(-1);
	}
	void post(Task* task) { looper->sendMessage(handler(task), Message()); }
	Timer after(Nanos delay, Task* task) {
		looper->sendMessageDelayed(delay, handler(task), Message(++serial));
		return {task, serial};
	}
	void cancel(Timer t) { looper->removeMessages(handler(t.task), t.what); }
	bool isCurrent() { return Looper::getForThread() == looper; }
};

int main(int argc, char** argv) { measure<Loop>(argc, argv); }
