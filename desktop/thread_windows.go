package desktop

import (
	"fmt"
	"runtime"
	"sync"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// The libraries are loaded at their first use.
var (
	ole32   = windows.NewLazySystemDLL("ole32.dll")
	shell32 = windows.NewLazySystemDLL("shell32.dll")
	user32  = windows.NewLazySystemDLL("user32.dll")
)

// call calls a function that every version of Windows has. The error means something only if the result says so.
//
//go:uintptrescapes
func call(dll *windows.LazyDLL, name string, args ...uintptr) (uintptr, error) {
	result, _, err := dll.NewProc(name).Call(args...)
	return result, err
}

// wide converts a string that has no NUL.
func wide(s string) *uint16 { return windows.StringToUTF16Ptr(s) }

// onOwnThread runs fn on a thread that ends with it, and so takes along any window or COM
// state that fn leaves. The channel gets fn's result.
func onOwnThread(fn func() error) <-chan error {
	result := make(chan error, 1)
	go func() {
		runtime.LockOSThread() // never unlocked
		result <- fn()
	}()
	return result
}

// withCOM runs fn in a single-threaded apartment, as the shell requires. The thread must be locked.
func withCOM(fn func() error) error {
	const alreadyStarted = syscall.Errno(windows.S_FALSE)
	err := windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE)
	if err != nil && err != alreadyStarted { //nolint:errorlint // it is never wrapped
		return fmt.Errorf("starting COM: %w", err)
	}
	defer windows.CoUninitialize()
	return fn()
}

// An object is a COM interface. Its first word leads to its table of methods.
type object struct{ methods *[32]uintptr }

// call calls the method with the given place in the table.
//
//go:uintptrescapes
func (o *object) call(method int, args ...uintptr) error {
	result, _, _ := syscall.SyscallN(o.methods[method], append([]uintptr{uintptr(unsafe.Pointer(o))}, args...)...)
	return hresult(result)
}

func (o *object) release() {
	const release = 2
	_ = o.call(release) // it returns a count
}

func hresult(result uintptr) error {
	if int32(result) < 0 {
		return syscall.Errno(uint32(result))
	}
	return nil
}

// messageOnly is HWND_MESSAGE, the parent of a window that gets no broadcasts.
const messageOnly = ^uintptr(2)

// hiddenWindow makes a window that is never shown, and lasts as long as the thread.
func hiddenWindow(parent uintptr) (uintptr, error) {
	window, err := call(user32, "CreateWindowExW", 0, uintptr(unsafe.Pointer(wide("STATIC"))), 0, 0, 0, 0, 0, 0, parent, 0, 0, 0)
	if window == 0 {
		return 0, fmt.Errorf("making a hidden window: %w", err)
	}
	return window, nil
}

// dismissWindows closes the dialogs of a thread that take input. One that is waiting for another is left for a later call.
func dismissWindows(thread uint32) {
	_, _ = call(user32, "EnumThreadWindows", uintptr(thread), dismissCallback(), 0)
}

// dismissCallback is made once, since a callback is never freed.
var dismissCallback = sync.OnceValue(func() uintptr {
	return windows.NewCallback(func(window, _ uintptr) (more uintptr) {
		const wmClose, wmCommand, idNo = 0x10, 0x111, 7
		if enabled, _ := call(user32, "IsWindowEnabled", window); enabled == 0 || !windows.IsWindowVisible(windows.HWND(window)) {
			return 1
		}
		if no, _ := call(user32, "GetDlgItem", window, idNo); no != 0 { // a Yes or No question ignores WM_CLOSE
			_, _ = call(user32, "PostMessageW", window, wmCommand, idNo, no)
		} else {
			_, _ = call(user32, "PostMessageW", window, wmClose, 0, 0)
		}
		return 1
	})
})
