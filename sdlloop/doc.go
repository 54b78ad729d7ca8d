// Package sdlloop is the whole main loop of a go-sdl2 program that has its own
// window and draws for itself, with a renderer, a surface or OpenGL.
//
// The loop sleeps until there is an event, a message or a frame to draw. Frames
// come at the display's rate, at once after a key or a click, and not at all
// while the window is out of sight. It links no views and no fonts; package
// view/sdlview puts views over the scene.
//
// Stop calling sdl.PollEvent, sdl.WaitEvent and sdl.PumpEvents.
// docs/embedding.md lists the replacements for SDL's other calls.
package sdlloop
