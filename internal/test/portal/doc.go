// Package portal tests package desktop, FollowDesktop and Handle against the real
// xdg-desktop-portal, its GTK back end and dunst. They run on a private bus and
// display, with a link handler that only records. Run it with "make test-desktop".
package portal
