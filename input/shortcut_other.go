//go:build !darwin && !uiloop_mac

package input

// ModShortcut is the modifier of the system's shortcuts, such as the one for
// Copy: [ModSuper], which is Command, on macOS, and [ModCtrl] elsewhere. The
// build tag uiloop_mac gives any system the Mac's keys, for tests.
const ModShortcut = ModCtrl
