// Package screenreader tests real windows with the real clients of the accessibility
// bus: pyatspi and, if the -orca flag is given, Orca.
package screenreader
