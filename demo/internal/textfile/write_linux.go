package textfile

import (
	"io/fs"
	"maps"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// writable honours a file's mode even for root.
func writable(path string, info fs.FileInfo) bool {
	return info.Mode().IsRegular() && info.Mode()&0o222 != 0 && unix.Access(path, unix.W_OK) == nil
}

// inherit gives the file fresh the owner, mode and extended attributes, such as an
// access list, of the one at path. It reports whether fresh can now take its place.
func inherit(fresh, path string, info fs.FileInfo) bool {
	stat, wanted := info.Sys().(*syscall.Stat_t), attributes(path)
	if stat.Nlink > 1 || os.Chown(fresh, int(stat.Uid), int(stat.Gid)) != nil {
		return false
	}
	for name, value := range wanted {
		_ = unix.Setxattr(fresh, name, []byte(value), 0) // checked below
	}
	return maps.Equal(attributes(fresh), wanted) && os.Chmod(fresh, info.Mode()) == nil
}

func attributes(path string) map[string]string {
	all, buf := map[string]string{}, make([]byte, 64<<10) // the kernel's limit
	n, _ := unix.Listxattr(path, buf)
	for name := range strings.SplitSeq(string(buf[:max(n, 0)]), "\x00") {
		if n, err := unix.Getxattr(path, name, buf); err == nil {
			all[name] = string(buf[:n])
		}
	}
	return all
}
