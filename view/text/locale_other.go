//go:build !windows

package text

// systemLocale returns the locale that holds where the environment names none.
func systemLocale() string { return "" }
