//go:build !linux

package textfile

import "io/fs"

func writable(_ string, info fs.FileInfo) bool {
	return info.Mode().IsRegular() && info.Mode()&0o222 != 0
}

// inherit cannot copy an access list here, so a file keeps its own by being written in place.
func inherit(_, _ string, _ fs.FileInfo) bool { return false }
