package desktop

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// The places of methods in their interfaces' tables.
const (
	dialogShow         = 3 // IFileDialog
	dialogSetFileTypes = 4
	dialogSetOptions   = 9
	dialogGetOptions   = 10
	dialogSetFolder    = 12
	dialogSetFileName  = 15
	dialogSetTitle     = 17
	dialogGetResult    = 20
	dialogGetResults   = 27 // IFileOpenDialog
	itemGetDisplayName = 5  // IShellItem
	arrayGetCount      = 7  // IShellItemArray
	arrayGetItemAt     = 8
)

// FILEOPENDIALOGOPTIONS.
const (
	fosOverwritePrompt  = 0x2
	fosNoChangeDir      = 0x8 // or the dialog would change the process's working directory
	fosPickFolders      = 0x20
	fosForceFileSystem  = 0x40
	fosAllowMultiSelect = 0x200
)

const (
	classOpenDialog     = "{DC1C5A9C-E88A-4DDE-A5A1-60F82A20AEF7}"
	classSaveDialog     = "{C0B4E2F3-BA21-4773-8DBA-335EC946EB8B}"
	interfaceOpenDialog = "{D57C7288-D4AD-4768-BE02-9D969532D960}"
	interfaceSaveDialog = "{84BCCD23-5FDE-4CDB-AEA4-AF64B83D78AB}"
	interfaceShellItem  = "{43826D1E-E718-42EE-BC55-A1E261C37BFE}"
)

func guid(text string) *windows.GUID {
	g, _ := windows.GUIDFromString(text) // one of the constants above
	return &g
}

func showDialog(ctx context.Context, d dialog) (paths []string, _ error) {
	owner, err := parseParent(d.parent)
	if err != nil {
		return nil, err
	}
	var thread atomic.Uint32
	// The thread stays until this function returns, so that its id cannot pass to another while it is in use here.
	result, returned := make(chan error), make(chan struct{})
	defer close(returned)
	onOwnThread(func() error {
		thread.Store(windows.GetCurrentThreadId())
		result <- withCOM(func() (err error) {
			paths, err = d.run(ctx, owner)
			return err
		})
		<-returned
		return nil
	})
	// A dialog can be closed only once it is on the screen, so keep trying.
	var retry <-chan time.Time
	for ended := ctx.Done(); ; retry = time.After(20 * time.Millisecond) {
		select {
		case err := <-result:
			return paths, err
		case <-ended:
			ended = nil
		case <-retry:
		}
		if id := thread.Load(); id != 0 {
			dismissWindows(id)
		}
	}
}

// parseParent returns the window that a Handle names, or 0 if there is none or it has closed.
func parseParent(handle string) (uintptr, error) {
	if handle == "" {
		return 0, nil
	}
	digits, ok := strings.CutPrefix(handle, "windows:")
	window, err := strconv.ParseUint(digits, 16, strconv.IntSize)
	if !ok || err != nil {
		return 0, invalid("the Parent %q is not a window's Handle", handle)
	}
	if !windows.IsWindow(windows.HWND(window)) {
		return 0, nil
	}
	return uintptr(window), nil
}

// run shows the dialog, on a thread that has COM.
func (d dialog) run(ctx context.Context, owner uintptr) ([]string, error) {
	class, iface := classOpenDialog, interfaceOpenDialog
	if d.kind == saveFile {
		class, iface = classSaveDialog, interfaceSaveDialog
	}
	var native *object
	result, _ := call(ole32, "CoCreateInstance", uintptr(unsafe.Pointer(guid(class))), 0, windows.CLSCTX_INPROC_SERVER,
		uintptr(unsafe.Pointer(guid(iface))), uintptr(unsafe.Pointer(&native)))
	if err := hresult(result); err != nil {
		return nil, unsupported("this Windows has no file dialogs (%v); install its desktop experience", err)
	}
	defer native.release()
	if err := d.configure(native); err != nil {
		return nil, fmt.Errorf("setting up the dialog: %w", err)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	const cancelled = syscall.Errno(0x80070000) | windows.ERROR_CANCELLED
	if err := native.call(dialogShow, owner); errors.Is(err, cancelled) {
		return nil, ErrCancelled
	} else if err != nil {
		return nil, fmt.Errorf("showing the dialog: %w", err)
	}
	if d.kind == openFiles {
		return chosenPaths(native)
	}
	var item *object
	if err := native.call(dialogGetResult, uintptr(unsafe.Pointer(&item))); err != nil {
		return nil, fmt.Errorf("reading the choice: %w", err)
	}
	path, err := takePath(item)
	return []string{path}, err
}

func (d dialog) configure(native *object) error {
	var options uint32
	err := native.call(dialogGetOptions, uintptr(unsafe.Pointer(&options)))
	options |= fosNoChangeDir | fosForceFileSystem
	switch d.kind {
	case openFiles:
		options |= fosAllowMultiSelect
	case saveFile:
		options |= fosOverwritePrompt
	case chooseFolder:
		options |= fosPickFolders
	}
	err = errors.Join(err, native.call(dialogSetOptions, uintptr(options)))
	if d.title != "" { // otherwise Windows has one in the user's language
		err = errors.Join(err, native.call(dialogSetTitle, uintptr(unsafe.Pointer(wide(d.title)))))
	}
	if d.name != "" {
		err = errors.Join(err, native.call(dialogSetFileName, uintptr(unsafe.Pointer(wide(d.name)))))
	}
	if len(d.filters) > 0 {
		type filterSpec struct{ name, patterns *uint16 }
		var specs []filterSpec
		for _, f := range d.filters {
			specs = append(specs, filterSpec{wide(f.Name), wide(strings.Join(f.Patterns, ";"))})
		}
		err = errors.Join(err, native.call(dialogSetFileTypes, uintptr(len(specs)), uintptr(unsafe.Pointer(&specs[0]))))
	}
	if d.folder != "" {
		var folder *object
		result, _ := call(shell32, "SHCreateItemFromParsingName", uintptr(unsafe.Pointer(wide(d.folder))), 0,
			uintptr(unsafe.Pointer(guid(interfaceShellItem))), uintptr(unsafe.Pointer(&folder)))
		if hresult(result) == nil { // a folder that has gone is no reason to show no dialog
			defer folder.release()
			err = errors.Join(err, native.call(dialogSetFolder, uintptr(unsafe.Pointer(folder))))
		}
	}
	return err
}

func chosenPaths(native *object) (paths []string, _ error) {
	var items *object
	if err := native.call(dialogGetResults, uintptr(unsafe.Pointer(&items))); err != nil {
		return nil, fmt.Errorf("reading the choice: %w", err)
	}
	defer items.release()
	var count uint32
	if err := items.call(arrayGetCount, uintptr(unsafe.Pointer(&count))); err != nil {
		return nil, fmt.Errorf("reading the choice: %w", err)
	}
	for i := range uintptr(count) {
		var item *object
		if err := items.call(arrayGetItemAt, i, uintptr(unsafe.Pointer(&item))); err != nil {
			return nil, fmt.Errorf("reading the choice: %w", err)
		}
		path, err := takePath(item)
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// takePath returns the path of an IShellItem, and releases the item.
func takePath(item *object) (string, error) {
	defer item.release()
	const fileSystemPath = 0x80058000 // SIGDN_FILESYSPATH
	var path *uint16
	if err := item.call(itemGetDisplayName, fileSystemPath, uintptr(unsafe.Pointer(&path))); err != nil {
		return "", fmt.Errorf("the choice is not a local file: %w", err)
	}
	defer windows.CoTaskMemFree(unsafe.Pointer(path))
	return windows.UTF16PtrToString(path), nil
}
