package textfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
)

const maxSize = 64 << 20 // of a file that can be opened, in bytes

// A file is a path, and what was last read from it or written to it.
type file struct {
	path string

	mu       sync.Mutex // held through a save, so that two cannot write at once
	known    contents   // guarded by mu
	revision int        // of the last save; guarded by mu
}

type contents struct {
	exists bool
	data   string
}

// read returns what is at path, which may be nothing.
func read(path string, limit int) (contents, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return contents{}, nil
	case err != nil:
		return contents{}, err
	case !info.Mode().IsRegular():
		return contents{}, errors.New("it is not an ordinary file")
	case info.Size() > int64(limit):
		return contents{}, fmt.Errorf("the file is larger than %d MiB", limit>>20)
	}
	data, err := os.ReadFile(path)
	return contents{true, string(data)}, err
}

// save writes a revision of the data, unless a later one has overtaken it or there is
// nothing new in it. Only with overwrite does it undo what another program has done.
func (f *file) save(revision int, data string, overwrite bool) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if revision < f.revision {
		return nil
	}
	f.revision = revision
	ours := contents{true, data}
	check := func() error {
		switch found, err := read(f.path, max(maxSize, len(f.known.data))); {
		case overwrite || err == nil && (found == f.known || found == ours):
			return nil
		case err != nil:
			return err
		case !found.exists:
			return ErrGone
		}
		return ErrChanged
	}
	if ours == f.known && !overwrite {
		return check()
	}
	err := replace(f.path, data, check)
	if err == nil {
		f.known = ours
	}
	return err
}
