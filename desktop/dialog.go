package desktop

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// A FileDialog describes a dialog. Any field may be left out.
//
// The dialog closes when the context of the call ends. If the user closes it
// without choosing, the error is [ErrCancelled].
type FileDialog struct {
	// Parent is the window that the dialog belongs to, from the Handle method
	// of a uiloop.Window or an sdlloop.Loop.
	Parent string
	Title  string
	// Path is the folder to start in, or the file to suggest. A name
	// with no folder leaves the folder to the desktop.
	Path string
	// Filters are the kinds of file on offer. The first is chosen at the start.
	// [ChooseFolder] ignores them.
	Filters []Filter
}

// A Filter is a kind of file.
type Filter struct {
	Name     string   // if it is empty, the patterns are shown
	Patterns []string // such as "*.txt"; at least one
}

// OpenFile asks the user for a file that exists, and returns its absolute path.
func OpenFile(ctx context.Context, d FileDialog) (path string, err error) {
	return first(ask(ctx, openFile, d))
}

// OpenFiles asks the user for one or more files that exist, and returns their absolute paths.
func OpenFiles(ctx context.Context, d FileDialog) (paths []string, err error) {
	return ask(ctx, openFiles, d)
}

// SaveFile asks the user where to save a file, and returns its absolute path. The
// dialog asks before it accepts a file that exists. Nothing is created, and no extension is added.
func SaveFile(ctx context.Context, d FileDialog) (path string, err error) {
	return first(ask(ctx, saveFile, d))
}

// ChooseFolder asks the user for a folder, and returns its absolute path.
func ChooseFolder(ctx context.Context, d FileDialog) (path string, err error) {
	d.Filters = nil
	return first(ask(ctx, chooseFolder, d))
}

func first(paths []string, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return paths[0], nil
}

// A dialogKind is the name of the function that shows such a dialog.
type dialogKind string

const (
	openFile     dialogKind = "OpenFile"
	openFiles    dialogKind = "OpenFiles"
	saveFile     dialogKind = "SaveFile"
	chooseFolder dialogKind = "ChooseFolder"
)

// A dialog is a FileDialog that has been checked. Its strings have no NUL, and all but folder and name are UTF-8.
type dialog struct {
	kind          dialogKind
	parent, title string
	folder, name  string // either may be empty; folder is absolute
	filters       []Filter
}

// ask shows a dialog. It returns at least one path, or an error.
func ask(ctx context.Context, kind dialogKind, d FileDialog) (paths []string, err error) {
	err = do(ctx, string(kind), func() error {
		checked, err := newDialog(kind, d)
		if err != nil {
			return err
		}
		if paths, err = showDialog(ctx, checked); err == nil && len(paths) == 0 {
			return errors.New("the dialog has returned no file")
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return paths, nil
}

func newDialog(kind dialogKind, d FileDialog) (_ dialog, err error) {
	checked := dialog{kind: kind, parent: d.Parent, title: cleanText(d.Title)}
	if d.Parent != cleanText(d.Parent) {
		return dialog{}, invalid("the Parent %q is not a window's Handle", d.Parent)
	}
	for _, f := range d.Filters {
		if len(f.Patterns) == 0 {
			return dialog{}, invalid("the filter %q has no patterns", f.Name)
		}
		for _, pattern := range f.Patterns {
			if pattern == "" || pattern != cleanText(pattern) {
				return dialog{}, invalid("the filter %q has the pattern %q, which is empty or not text", f.Name, pattern)
			}
		}
		f.Name = cmp.Or(cleanText(f.Name), strings.Join(f.Patterns, ", "))
		checked.filters = append(checked.filters, f)
	}
	checked.folder, checked.name, err = splitPath(d.Path)
	return checked, err
}

// splitPath turns FileDialog.Path into a folder to start in and a name to suggest.
func splitPath(path string) (folder, name string, err error) {
	if strings.ContainsRune(path, 0) {
		return "", "", invalid("the Path %q has a NUL", path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		folder = path
	} else {
		folder, name = filepath.Split(path)
	}
	if folder != "" {
		folder, err = filepath.Abs(folder)
	}
	return folder, name, err
}
