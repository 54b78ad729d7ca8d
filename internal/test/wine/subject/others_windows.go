package main

// The parts that other programs play on Windows: an input method, the clipboard's owner, and a second monitor.

import (
	"fmt"
	"os"
	"runtime"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var imm32, kernel32 = windows.NewLazySystemDLL("imm32.dll"), windows.NewLazySystemDLL("kernel32.dll")

func inputContext() uintptr {
	context, _, _ := imm32.NewProc("ImmGetContext").Call(ownWindow())
	return context
}

func inputMethodIsOn() bool { return inputContext() != 0 }

// composing is the input context of the latest composition.
var composing uintptr

func compose(text string) {
	const setString = 9
	units := must(windows.UTF16FromString(text))
	composing = inputContext()
	_, _, _ = imm32.NewProc("ImmSetCompositionStringW").Call(composing, setString, uintptr(unsafe.Pointer(&units[0])), uintptr(2*(len(units)-1)), 0, 0)
}

// commitComposition commits whatever the input method still has of it.
func commitComposition() {
	const compositionString, complete = 0x15, 1
	_, _, _ = imm32.NewProc("ImmNotifyIME").Call(composing, compositionString, complete, 0)
}

// subclass puts a procedure in front of a window's own, which it can call through next.
func subclass(window uintptr, proc func(message, l uintptr, next func() uintptr) uintptr) {
	const windowProc = ^uintptr(3)
	var old uintptr
	old = call("SetWindowLongPtrW", window, windowProc, windows.NewCallback(func(window, message, w, l uintptr) uintptr {
		return proc(message, l, func() uintptr { return call("CallWindowProcW", old, window, message, w, l) })
	}))
}

// offerSlowly owns the clipboard, on a thread of its own. Asked for the text, it prints
// "rendering", and answers "slow" only once a file with the given name exists.
func offerSlowly(release string) {
	const unicodeText, renderFormat = 13, 0x305
	offered := make(chan struct{})
	go func() {
		runtime.LockOSThread()
		owner := call("CreateWindowExW", 0, uintptr(unsafe.Pointer(windows.StringToUTF16Ptr("STATIC"))), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
		subclass(owner, func(message, _ uintptr, next func() uintptr) uintptr {
			if message != renderFormat {
				return next()
			}
			fmt.Println("rendering")
			for _, err := os.Stat(release); err != nil; _, err = os.Stat(release) {
				time.Sleep(10 * time.Millisecond)
			}
			text := must(windows.UTF16FromString("slow"))
			data, _, _ := kernel32.NewProc("GlobalAlloc").Call(0, uintptr(2*len(text)))
			_, _, _ = kernel32.NewProc("lstrcpyW").Call(data, uintptr(unsafe.Pointer(&text[0])))
			return call("SetClipboardData", unicodeText, data)
		})
		call("OpenClipboard", owner)
		call("EmptyClipboard")
		call("SetClipboardData", unicodeText, 0)
		call("CloseClipboard")
		close(offered)
		for message := new([8]uintptr); call("GetMessageW", uintptr(unsafe.Pointer(message)), 0, 0, 0) != 0; {
			call("DispatchMessageW", uintptr(unsafe.Pointer(message)))
		}
	}()
	<-offered
}

// dragWithFrame makes the window's frame thinner by some pixels, as it is on a monitor of another
// DPI. It then moves the window as a drag does, and returns how much that has changed its size.
func dragWithFrame(thinner int32) (change [2]int32) {
	const calcSize, frameChanged, keepOrder = 0x83, 0x20, 4
	window, r := ownWindow(), new(windows.Rect)
	subclass(window, func(message, l uintptr, next func() uintptr) uintptr {
		result := next()
		if message == calcSize {
			content := *(**windows.Rect)(unsafe.Pointer(&l))
			content.Right, content.Bottom = content.Right+thinner, content.Bottom+thinner
		}
		return result
	})
	bounds := func() (x, y, width, height int32) {
		call("GetWindowRect", window, uintptr(unsafe.Pointer(r)))
		return r.Left, r.Top, r.Right - r.Left, r.Bottom - r.Top
	}
	_, _, firstWidth, firstHeight := bounds()
	for range 5 {
		x, y, width, height := bounds()
		call("SetWindowPos", window, 0, uintptr(x+1), uintptr(y), uintptr(width), uintptr(height), frameChanged|keepOrder)
	}
	_, _, width, height := bounds()
	return [2]int32{width - firstWidth, height - firstHeight}
}
