// SDL_PushEvent with SDL_WaitEvent.

#include <SDL.h>

#include "work.h"

class Loop {
	static Uint32 expire(Uint32, void* task) {
		post(static_cast<Task*>(task));
		return 0;
	}

	SDL_threadID thread = SDL_ThreadID();

public:
	using Timer = SDL_TimerID;
	static constexpr Nanos resolution = millisecond;

	// Without a display and a window, SDL_WaitEvent would poll once a millisecond.
	Loop() {
		if (SDL_Init(SDL_INIT_VIDEO | SDL_INIT_TIMER) != 0 || !SDL_CreateWindow("SDL", 0, 0, 64, 64, 0))
			fail(SDL_GetError());
	}
	void run() {
		for (SDL_Event e; SDL_WaitEvent(&e);)
			if (e.type == SDL_USEREVENT) (*static_cast<Task*>(e.user.data1))();
	}
	static void post(Task* task) {
		SDL_Event e{};
		e.type = SDL_USEREVENT;
		e.user.data1 = task;
		if (SDL_PushEvent(&e) != 1) fail(SDL_GetError());
	}
	Timer after(Nanos delay, Task* task) { return SDL_AddTimer(delay / millisecond, expire, task); }
	void cancel(Timer t) { SDL_RemoveTimer(t); }
	bool isCurrent() { return SDL_ThreadID() == thread; }
};

int main(int argc, char** argv) { measure<Loop>(argc, argv); }
