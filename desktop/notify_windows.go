package desktop

import (
	"cmp"
	"context"
	"time"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A notification is the balloon of an icon in the taskbar, and goes with that icon. It stays for iconLife.
const iconLife = 10 * time.Second

// notifyIconData is NOTIFYICONDATAW.
type notifyIconData struct {
	size                uint32
	window              uintptr
	id, flags, callback uint32
	icon                uintptr
	tip                 [128]uint16
	state, stateMask    uint32
	body                [256]uint16
	timeout             uint32
	title               [64]uint16
	balloonFlags        uint32
	guid                windows.GUID
	balloonIcon         uintptr
}

func notify(ctx context.Context, title, body string) error {
	shown := make(chan struct{})
	result := onOwnThread(func() error {
		window, err := hiddenWindow(messageOnly)
		if err != nil {
			return err
		}
		const nimAdd, nimDelete, nifIcon, nifTip, nifInfo, idiInformation = 0, 2, 0x2, 0x4, 0x10, 32516
		data := &notifyIconData{window: window, flags: nifIcon | nifTip | nifInfo}
		data.size = uint32(unsafe.Sizeof(*data))
		data.icon, _ = call(user32, "LoadIconW", 0, idiInformation)
		fit(data.tip[:], title)
		fit(data.title[:], title)
		fit(data.body[:], cmp.Or(body, " ")) // an empty one would show no balloon
		if ok, _ := call(shell32, "Shell_NotifyIconW", nimAdd, uintptr(unsafe.Pointer(data))); ok == 0 {
			return unsupported("there is no taskbar to show a notification; install or start Explorer")
		}
		close(shown)
		time.Sleep(iconLife)
		_, _ = call(shell32, "Shell_NotifyIconW", nimDelete, uintptr(unsafe.Pointer(data)))
		return nil
	})
	select {
	case <-shown:
		return nil
	case err := <-result:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// fit copies text into a field of zeros, and leaves the last one. Text that is too long ends in an ellipsis.
func fit(field []uint16, text string) {
	units := utf16.Encode([]rune(text))
	if len(units) >= len(field) {
		end := len(field) - 2
		if utf16.DecodeRune(rune(units[end-1]), rune(units[end])) > 0xffff { // a pair stays together
			end--
		}
		units = append(units[:end], '…')
	}
	copy(field, units)
}
