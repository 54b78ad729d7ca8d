// Debian's SDL_config.h includes this name. See ../cc.
#include_next <SDL2/_real_SDL_config.h>
#undef SDL_VIDEO_DRIVER_X11
#undef SDL_VIDEO_DRIVER_WAYLAND
#undef SDL_VIDEO_DRIVER_KMSDRM
#define SDL_VIDEO_DRIVER_COCOA 1
