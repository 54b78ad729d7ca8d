package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// opened writes a file in a folder of its own, and reads it as the editor does.
func opened(t *testing.T, data string) *file {
	path := filepath.Join(t.TempDir(), "a.txt")
	put(t, path, data)
	return &file{path: path, known: contents{true, data}}
}

func stat(t *testing.T, path string) fs.FileInfo {
	info, err := os.Stat(path)
	require.NoError(t, err)
	return info
}

// limitFileSize has writes fail as they do on a full disk.
func limitFileSize(t *testing.T, size uint64) (lift func()) {
	var was unix.Rlimit
	require.NoError(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &was))
	require.NoError(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: size, Max: was.Max}))
	return func() { require.NoError(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &was)) }
}

func TestASaveIsARenameThatKeepsTheModeOwnerAndAttributes(t *testing.T) {
	f := opened(t, "old")
	if os.Getuid() == 0 {
		require.NoError(t, os.Chown(f.path, 1234, 5678))
	}
	require.NoError(t, os.Chmod(f.path, fs.ModeSetgid|0o751))
	hasAttributes := unix.Setxattr(f.path, "user.tag", []byte("red"), 0) == nil
	before := stat(t, f.path)
	require.NoError(t, f.save(1, "new", false))

	after := stat(t, f.path)
	assert.False(t, os.SameFile(before, after))
	assert.Equal(t, before.Mode(), after.Mode())
	was, is := before.Sys().(*syscall.Stat_t), after.Sys().(*syscall.Stat_t)
	assert.Equal(t, [2]uint32{was.Uid, was.Gid}, [2]uint32{is.Uid, is.Gid})
	assert.Equal(t, hasAttributes, attributes(f.path)["user.tag"] == "red")
	assert.Equal(t, map[string]string{"a.txt": "new"}, folder(t, filepath.Dir(f.path)))
}

func TestLinksSurvive(t *testing.T) {
	dir := filepath.Dir(opened(t, "the old text").path)
	in := func(name string) string { return filepath.Join(dir, name) }
	require.NoError(t, errors.Join(os.Link(in("a.txt"), in("hard")), os.Symlink("a.txt", in("soft")), os.Symlink(in("soft"), in("softer"))))
	f := &file{path: in("softer"), known: contents{true, "the old text"}}
	require.NoError(t, f.save(1, "new", false))
	require.NoError(t, f.save(2, "newer", false))
	assert.Equal(t, map[string]string{"a.txt": "newer", "hard": "newer", "soft": "newer", "softer": "newer"}, folder(t, dir))

	require.NoError(t, errors.Join(os.MkdirAll(in("x/y"), 0o700), os.Symlink("x/y", in("short")), os.Symlink("short/../new", in("dangling"))))
	require.NoError(t, (&file{path: in("dangling")}).save(1, "first", false))
	assert.Equal(t, map[string]string{"new": "first"}, folder(t, in("x")))
}

func TestTheSameBytesAreNotWrittenAgain(t *testing.T) {
	f := opened(t, "same")
	before := stat(t, f.path)
	require.NoError(t, f.save(1, "same", false))
	assert.True(t, os.SameFile(before, stat(t, f.path)))
}

func TestASaveThatWasOvertakenIsDropped(t *testing.T) {
	f := opened(t, "0")
	require.NoError(t, f.save(2, "2", false))
	require.NoError(t, f.save(1, "1", false))
	assert.Equal(t, "2", get(t, f.path))
}

func TestAnotherProgramsWorkIsNotUndoneUnasked(t *testing.T) {
	f := opened(t, "old")
	when := stat(t, f.path).ModTime()
	put(t, f.path, "its") // of the same size and age
	require.NoError(t, os.Chtimes(f.path, when, when))
	assert.ErrorIs(t, f.save(1, "ours", false), ErrChanged)
	assert.Equal(t, map[string]string{"a.txt": "its"}, folder(t, filepath.Dir(f.path)))
	require.NoError(t, f.save(1, "ours", true))

	require.NoError(t, os.Remove(f.path))
	assert.ErrorIs(t, f.save(1, "ours", false), ErrGone)
	assert.ErrorIs(t, f.save(2, "more", false), ErrGone)
	require.NoError(t, f.save(2, "more", true))

	assert.ErrorIs(t, (&file{path: f.path}).save(1, "thought to be new", false), ErrChanged)
	assert.Equal(t, "more", get(t, f.path))
}

func TestAReadOnlyFileOrFolderIsRefused(t *testing.T) {
	f := opened(t, "old")
	require.NoError(t, os.Chmod(f.path, 0o444))
	assert.EqualError(t, f.save(1, "new", true), "the file is read-only")
	assert.Equal(t, "old", get(t, f.path))
	assert.ErrorContains(t, (&file{path: "/proc/a.txt"}).save(1, "new", false), "cannot write in /proc")
}

func TestAFullDiskLeavesTheOldText(t *testing.T) {
	f := opened(t, "old")
	lift := limitFileSize(t, 10)
	err := f.save(1, "more than there is room for", false)
	intact, errInPlace := rewrite(f.path, "more than there is room for")
	lift()
	assert.EqualError(t, err, "file too large")
	assert.EqualError(t, errInPlace, "file too large")
	assert.True(t, intact)
	assert.Equal(t, map[string]string{"a.txt": "old"}, folder(t, filepath.Dir(f.path)))
	require.NoError(t, f.save(1, "more than there is room for", false))
}

func TestOnlyOrdinaryFilesAreRead(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, unix.Mkfifo(dir+"/pipe", 0o600))
	put(t, dir+"/huge", "")
	require.NoError(t, errors.Join(os.Truncate(dir+"/huge", maxSize+1), os.Symlink("circle", dir+"/circle")))
	for name, want := range map[string]string{"pipe": "not an ordinary file", "huge": "larger than 64 MiB", "circle": "too many levels"} {
		_, err := read(filepath.Join(dir, name), maxSize)
		assert.ErrorContains(t, err, want)
	}
	assert.Error(t, (&file{path: dir + "/pipe"}).save(1, "x", true))
}

func TestTheLongestNameCanBeSaved(t *testing.T) {
	f := &file{path: filepath.Join(t.TempDir(), strings.Repeat("😀", 63))}
	require.NoError(t, f.save(1, "text", false))
	assert.Equal(t, "text", get(t, f.path))
}

func TestARescueTriesTheFolderThenHomeThenTemp(t *testing.T) {
	dirs := []string{t.TempDir(), t.TempDir(), t.TempDir()}
	t.Setenv("HOME", dirs[1])
	t.Setenv("TMPDIR", dirs[2])
	for _, dir := range dirs {
		kept, err := rescue(dirs[0]+"/a.txt", "text")
		require.NoError(t, err)
		assert.Regexp(t, "^"+dir+`/a\.txt\.unsaved-\w{6}\.txt$`, kept)
		assert.Equal(t, "text", get(t, kept))
		require.NoError(t, os.RemoveAll(dir))
	}
	_, err := rescue(dirs[0]+"/a.txt", "text")
	assert.Error(t, err)
}
