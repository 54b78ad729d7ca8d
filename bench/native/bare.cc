// The limit: an SDL window that is filled and presented, at its start and for each key.

#include <SDL.h>

#include "scene.h"
#include "work.h"

int main(int argc, char** argv) {
	std::string work = argc > 1 ? argv[1] : "";
	if (work != "hello" && work != "controls") fail("usage: bare hello|controls");
	bool wide = work == "controls";
	SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0"); // or SDL would load OpenGL
	if (SDL_Init(SDL_INIT_VIDEO) != 0) fail(SDL_GetError());
	SDL_Window* window = SDL_CreateWindow("Hello", 0, 0, wide ? wideWidth * wideScale : 320, wide ? wideHeight * wideScale : 160, 0);
	if (!window) fail(SDL_GetError());

	bool dark = false;
	auto draw = [&] {
		SDL_Surface* s = SDL_GetWindowSurface(window);
		if (!s) fail(SDL_GetError());
		for (int y = 0; y < s->h; y++) { // one long fill would bypass the cache, and slow the X server down
			SDL_memset(static_cast<char*>(s->pixels) + y * s->pitch, dark ? 0x20 : 0xf0, s->pitch);
		}
		for (int i = 0; i < 32; i++) { // as many shades as text has
			SDL_Rect stripe{16 + i, 16, 1, 16};
			SDL_FillRect(s, &stripe, SDL_MapRGB(s->format, 8 * i, 0, 0));
		}
		SDL_UpdateWindowSurface(window);
	};
	draw();
	for (SDL_Event e; SDL_WaitEvent(&e) && e.type != SDL_QUIT;) {
		if (e.type == SDL_KEYDOWN) dark = !dark, draw();
	}
}
