package textfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// replace writes data to a new file and, if check agrees at the last moment, renames that over
// the one at path. A reader, or a crash, then finds all of the old text or all of the new.
//
// A rename would cut a file off from its other hard links, and only root can give a new file to another
// owner. Such a file is written in place instead, while the new one stands by in case of a crash.
func replace(path, data string, check func() error) error {
	path = target(path)
	old, err := os.Stat(path)
	exists, mode := err == nil, fs.FileMode(0o666)
	if exists {
		mode = 0o600 // until it inherits the old one's
	}
	if exists && !writable(path, old) { // a rename would not ask
		return errors.New("the file is read-only")
	}
	fresh, err := create(filepath.Dir(path), path, "saving", data, mode)
	if err != nil {
		return err
	}
	inPlace := exists && !inherit(fresh, path, old)
	if err = check(); err == nil && inPlace {
		var intact bool
		if intact, err = rewrite(path, data); !intact {
			return fmt.Errorf("%w; the file is damaged, but all of the text is in %s", err, fresh)
		}
	} else if err == nil {
		err = cause(os.Rename(fresh, path))
		if dir, err := os.Open(filepath.Dir(path)); err == nil {
			_, _ = dir.Sync(), dir.Close() // so that the rename outlasts a power cut, where the system allows
		}
	}
	_ = os.Remove(fresh) // unless it was renamed
	return err
}

// target follows symbolic links, even to a file that does not exist yet.
func target(path string) string {
	for range 40 { // a circle of links fails when it is read
		dir, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(cmp.Or(dir, ".")); err == nil {
			dir, path = resolved+string(filepath.Separator), filepath.Join(resolved, name)
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = link; !filepath.IsAbs(link) {
			path = dir + link // Join would drop a ".." that follows another link
		}
	}
	return path
}

// create writes a new file in dir, with a name such as "todo.txt.saving-K3PX7A.txt".
func create(dir, original, why, data string, mode fs.FileMode) (string, error) {
	name := fmt.Sprintf("%.50s.%s-%.6s.txt", filepath.Base(original), why, rand.Text())
	f, err := os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", fmt.Errorf("cannot write in %s: %w", dir, cause(err))
	}
	if err := fill(f, data); err != nil {
		_ = os.Remove(f.Name())
		return "", err
	}
	return f.Name(), nil
}

// rewrite writes a file in place. If that fails, it tries to put back what was there.
func rewrite(path, data string) (intact bool, err error) {
	old, err := os.ReadFile(path)
	if err != nil {
		return true, err
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0) // truncating would give up its room on the disk
	if err != nil {
		return true, err
	}
	if err = fill(f, data); err == nil {
		return true, nil
	}
	f, again := os.OpenFile(path, os.O_WRONLY, 0)
	return again == nil && fill(f, string(old)) == nil, err
}

// fill makes data all that is in f, waits until the disk has it, and closes f.
func fill(f *os.File, data string) error {
	_, err := f.WriteString(data)
	if err == nil {
		err = cmp.Or(f.Truncate(int64(len(data))), f.Sync())
	}
	return cause(cmp.Or(err, f.Close()))
}

// cause leaves out the system call and the path, which may be a temporary file's.
func cause(err error) error { return cmp.Or(errors.Unwrap(err), err) }

// rescue keeps data that cannot be saved at path in the first folder that has room, and returns the copy's path.
func rescue(path, data string) (kept string, err error) {
	dirs := []string{filepath.Dir(path), os.TempDir()}
	if home, err := os.UserHomeDir(); err == nil {
		dirs = slices.Insert(dirs, 1, home)
	}
	for _, dir := range dirs {
		if kept, err = create(dir, path, "unsaved", data, 0o600); err == nil {
			break
		}
	}
	return kept, err
}
