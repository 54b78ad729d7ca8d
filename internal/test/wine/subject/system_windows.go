package main

import (
	"encoding/binary"
	"fmt"
	"runtime"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var user32 = windows.NewLazySystemDLL("user32.dll")

//go:uintptrescapes
func call(name string, args ...uintptr) uintptr {
	result, _, _ := user32.NewProc(name).Call(args...)
	return result
}

func ownWindow() uintptr { return call("GetActiveWindow") }

// focusedTitle returns the title of the window, in any program, that has the keyboard.
func focusedTitle() string {
	var info windows.GUIThreadInfo
	info.Size = uint32(unsafe.Sizeof(info))
	if windows.GetGUIThreadInfo(0, &info) != nil { // 0 is the foreground thread, and there may be none
		return ""
	}
	title := new([256]uint16)
	call("GetWindowTextW", uintptr(info.Focus), uintptr(unsafe.Pointer(title)), uintptr(len(title)))
	return windows.UTF16ToString(title[:])
}

// modalLoop says whether the caller runs in a callback from inside SDL's pump.
func modalLoop() string {
	stack := make([]byte, 1<<16)
	if strings.Contains(string(stack[:runtime.Stack(stack, false)]), "uw_pump") {
		return "nested"
	}
	return "plain"
}

// lastVblank returns the compositor's, by the clock now.
func lastVblank(now func() time.Time) time.Time {
	const size, vblankAt = 292, 28 // of DWM_TIMING_INFO
	info := binary.LittleEndian.AppendUint32(make([]byte, 0, size), size)[:size]
	_, _, _ = windows.NewLazySystemDLL("dwmapi.dll").NewProc("DwmGetCompositionTimingInfo").Call(0, uintptr(unsafe.Pointer(&info[0])))
	count := new(uint64) // of 100 ns, under wine
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("QueryPerformanceCounter").Call(uintptr(unsafe.Pointer(count)))
	return now().Add(-100 * time.Duration(*count-binary.LittleEndian.Uint64(info[vblankAt:])))
}

func messageBox(title string) {
	text := windows.StringToUTF16Ptr(title)
	must(windows.MessageBox(0, text, text, windows.MB_OK))
}

// sendMessages sends the window a list such as "0x100,0x51,0x100001 0x102,0x40,0".
// It posts a dead key's, as Windows does.
func sendMessages(list string) {
	const deadChar = 0x103
	for one := range strings.FieldsSeq(list) {
		var message, w, l uintptr
		must(fmt.Sscanf(one, "%v,%v,%v", &message, &w, &l))
		if message == deadChar {
			call("PostMessageW", ownWindow(), message, w, l)
		} else {
			call("SendMessageW", ownWindow(), message, w, l)
		}
	}
}

// changeDPI does what Windows does when a window is dragged to another monitor.
func changeDPI(dpi int) {
	const getDPIScaledSize, dpiChanged = 0x2e4, 0x2e0
	window, r := ownWindow(), new(windows.Rect)
	call("GetWindowRect", window, uintptr(unsafe.Pointer(r)))
	size := &[2]int32{r.Right - r.Left, r.Bottom - r.Top}
	call("SendMessageW", window, getDPIScaledSize, uintptr(dpi), uintptr(unsafe.Pointer(size)))
	r.Right, r.Bottom = r.Left+size[0], r.Top+size[1]
	call("SendMessageW", window, dpiChanged, uintptr(dpi<<16|dpi), uintptr(unsafe.Pointer(r)))
}
