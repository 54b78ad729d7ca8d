// Package textfile reads a text file and saves it again with nothing lost.
//
// Whatever was not edited comes back byte for byte: a byte-order mark, the encoding, the line
// ends, and bytes that make no character. A save is atomic, keeps the file's permissions and
// links, and does not undo another program's work unasked.
//
// Only a rename is atomic, and it cannot keep a second hard link, another user's ownership,
// or, outside Linux, an access list. So such a file, and outside Linux every file, is written in
// place, once a whole copy is safely on the disk beside it. After a crash, "NAME.saving-….txt" has the text.
//
// All that returns an error waits for the disk, and so is not for the UI thread.
package textfile

import (
	"errors"
	"fmt"

	"github.com/uiloop/uiloop/demo/internal/charset"
)

// Errors of [Draft.Save] that the user can settle.
var (
	ErrChanged  = errors.New("another program has changed the file")
	ErrGone     = errors.New("another program has moved or deleted the file")
	ErrEncoding = errors.New("cannot be written in") // wrapped between the character and the encoding
)

// A Draft is a file's text at one moment. Give each goroutine its own copy.
type Draft struct {
	Text string
	// Revision is for the caller to raise with each edit. A draft is never saved
	// over a later one, in whatever order their goroutines run.
	Revision int

	format format
	file   *file // shared by the copies
}

// New returns an empty draft in UTF-8, of a file that does not exist yet.
func New(path string) Draft {
	return Draft{format: format{Charset: charset.UTF8}, file: &file{path: path}}
}

// Open reads a file, which need not exist. Its encoding is as [charset.Of] says.
func Open(path string, named charset.Charset) (Draft, error) {
	found, err := read(path, maxSize)
	d := Draft{file: &file{path: path, known: found}}
	if err == nil {
		d.Text, d.format, err = decode(found.data, named)
	}
	if err != nil {
		return Draft{}, fmt.Errorf("cannot open %s: %w", path, cause(err))
	}
	return d, nil
}

// Path returns where the draft is saved.
func (d Draft) Path() string { return d.file.path }

// SetPath makes it the draft of another file.
func (d *Draft) SetPath(path string) {
	if path != d.file.path {
		d.file = &file{path: path}
	}
}

// Encoding returns the name of the encoding, for the user.
func (d Draft) Encoding() string { return d.format.Name }

// UseUTF8 changes the encoding to one that lacks no character.
func (d *Draft) UseUTF8() { d.format.Charset = charset.UTF8 }

// Save writes the text, unless the file has it already. With overwrite
// it does so whatever another program has done to the file.
func (d Draft) Save(overwrite bool) error {
	data, err := d.format.encode(d.Text)
	if err != nil {
		return err
	}
	return d.file.save(d.Revision, data, overwrite)
}

// Rescue writes a copy, in UTF-8 if need be, and returns its path. It has a name such as "todo.txt.unsaved-K3PX7A.txt",
// and is in the first folder that takes it: the file's own, the user's home, or the one for temporary files.
func (d Draft) Rescue() (path string, err error) {
	data, err := d.format.encode(d.Text)
	if err != nil {
		d.UseUTF8()
		data, _ = d.format.encode(d.Text)
	}
	return rescue(d.file.path, data)
}

// SaveOrRescue is for when there is nobody to ask. Its error says where the text
// is instead, or, if no folder would take it, ends with the text itself.
func (d Draft) SaveOrRescue() error {
	err := d.Save(false)
	if err == nil {
		return nil
	}
	path, failure := d.Rescue()
	if failure != nil {
		return fmt.Errorf("%s is not saved: %w; nor is a copy: %w; here is your text:\n%s", d.Path(), err, failure, d.Text)
	}
	return fmt.Errorf("%s is not saved: %w; your text is in %s", d.Path(), err, path)
}
