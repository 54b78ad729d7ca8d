// Package xdg holds what the X11 and Wayland back ends have in common.
package xdg
