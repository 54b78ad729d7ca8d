// Package x11 is the back end for an X server. It works on SDL's own connection,
// through Xlib, which it loads rather than links: SDL may be running without it.
package x11
