// Package wayland is the back end for a Wayland compositor. It makes objects of
// its own on SDL's connection, through libwayland, which it loads rather than
// links: SDL may be running without it. They are on the default queue, so their
// events are handled inside SDL's pump.
package wayland
