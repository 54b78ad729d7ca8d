package text

import (
	"syscall"
	"unsafe"
)

var getUserDefaultLocaleName = syscall.NewLazyDLL("kernel32.dll").NewProc("GetUserDefaultLocaleName")

// systemLocale returns the locale that holds where the environment names none.
func systemLocale() string {
	var name [85]uint16 // LOCALE_NAME_MAX_LENGTH; a failure leaves it empty
	_, _, _ = getUserDefaultLocaleName.Call(uintptr(unsafe.Pointer(&name[0])), uintptr(len(name)))
	return syscall.UTF16ToString(name[:])
}
