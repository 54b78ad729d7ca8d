// Package wayland is the back end for a Wayland compositor.
//
// It makes protocol objects of its own on SDL's connection, through libwayland. That
// library is loaded at run time, because a system that runs X11 need not have it. Our
// objects are on the default event queue, so their listeners run inside SDL's pump.
//
// Everything here is for the loop's thread, unless it says otherwise.
package wayland
