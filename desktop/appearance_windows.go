package desktop

import (
	"context"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

// The keys of the user's settings. Any may be missing.
const (
	themeKey  = `Software\Microsoft\Windows\CurrentVersion\Themes\Personalize`
	textKey   = `Software\Microsoft\Accessibility`
	motionKey = `Control Panel\Desktop`
)

func readAppearance() Appearance {
	const getClientAreaAnimation = 0x1042
	animations := int32(1)
	_, _ = call(user32, "SystemParametersInfoW", getClientAreaAnimation, 0, uintptr(unsafe.Pointer(&animations)), 0)
	return Appearance{
		Dark:          readNumber(themeKey, "AppsUseLightTheme", 1) == 0,
		ReducedMotion: animations == 0,
		TextScale:     textScale(float64(readNumber(textKey, "TextScaleFactor", 100)) / 100),
	}
}

func readNumber(path, name string, missing uint64) uint64 {
	key, err := registry.OpenKey(registry.CURRENT_USER, path, registry.QUERY_VALUE)
	if err != nil {
		return missing
	}
	defer func() { _ = key.Close() }()
	value, _, err := key.GetIntegerValue(name)
	if err != nil {
		return missing
	}
	return value
}

// watchAppearance reports readings until ctx ends, or Windows refuses to be watched.
func watchAppearance(ctx context.Context, report func(Appearance)) {
	report(readAppearance())
	// Reports can wait for the reader, so they are made here: the watching thread must always answer broadcasts.
	changed := make(chan struct{}, 1)
	ended := onOwnThread(func() error {
		return watchSettings(ctx, func() {
			select {
			case changed <- struct{}{}:
			default:
			}
		})
	})
	for {
		select {
		case <-changed:
			report(readAppearance())
		case <-ended: //nolint:errcheck // there is nobody to tell, and the last reading stands
			return
		}
	}
}

// watchSettings calls changed once it is watching, and then whenever a setting may have changed.
func watchSettings(ctx context.Context, changed func()) error {
	stop, err := windows.CreateEvent(nil, 0, 0, nil)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(stop) }()
	stopped := make(chan struct{})
	keep := context.AfterFunc(ctx, func() {
		_ = windows.SetEvent(stop)
		close(stopped)
	})
	defer func() {
		if !keep() {
			<-stopped // or SetEvent could meet a handle that has been closed and used again
		}
	}()
	_, _ = hiddenWindow(0) // for WM_SETTINGCHANGE; without it, the registry still tells of most changes
	for ctx.Err() == nil {
		if err := awaitSetting(stop, changed); err != nil {
			return err
		}
	}
	return nil
}

// awaitSetting calls watching, and then sleeps until one of the keys changes, a message comes, or stop is set.
func awaitSetting(stop windows.Handle, watching func()) error {
	written, err := windows.CreateEvent(nil, 0, 0, nil)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(written) }()
	for _, path := range [...]string{themeKey, textKey, motionKey} {
		key, err := openNearest(path)
		if err != nil {
			return err
		}
		defer func() { _ = key.Close() }()
		const changes = windows.REG_NOTIFY_CHANGE_NAME | windows.REG_NOTIFY_CHANGE_LAST_SET
		if err := windows.RegNotifyChangeKeyValue(windows.Handle(key.Key), false, changes, written, true); err != nil {
			return err
		}
		if key.deeper() { // it was made just before the watch began
			_ = windows.SetEvent(written)
		}
	}
	watching()

	const allInput, failed, remove = 0x4ff, 0xffffffff, 1
	events := [...]windows.Handle{stop, written}
	result, err := call(user32, "MsgWaitForMultipleObjects", uintptr(len(events)), uintptr(unsafe.Pointer(&events)), 0, windows.INFINITE, allInput)
	if uint32(result) == failed {
		return err
	}
	var message [8]uint64 // room for a MSG
	for {
		if got, _ := call(user32, "PeekMessageW", uintptr(unsafe.Pointer(&message)), 0, 0, 0, remove); got == 0 {
			return nil
		}
		_, _ = call(user32, "DispatchMessageW", uintptr(unsafe.Pointer(&message)))
	}
}

// A nearestKey is a key of the user's, or else its closest ancestor that exists.
type nearestKey struct {
	registry.Key
	missing string // the path of the child that leads to the wanted key, or ""
}

func openNearest(path string) (k nearestKey, err error) {
	for {
		k.Key, err = registry.OpenKey(registry.CURRENT_USER, path, registry.NOTIFY)
		last := strings.LastIndexByte(path, '\\')
		if err == nil || last < 0 {
			return k, err
		}
		k.missing, path = path, path[:last]
	}
}

// deeper reports whether the missing child exists by now.
func (k nearestKey) deeper() bool {
	if k.missing == "" {
		return false
	}
	child, err := registry.OpenKey(registry.CURRENT_USER, k.missing, registry.NOTIFY)
	return err == nil && child.Close() == nil
}
