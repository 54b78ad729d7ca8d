package logview

import (
	"bytes"
	"context"
	"unicode"
	"unicode/utf8"
)

// search returns the numbers of the lines, from line from on, that contain
// query, which has been folded.
func search(ctx context.Context, lines log, from int, query []byte) ([]int, error) {
	var found []int
	var line []byte
	first, end := lines.span()
	for n := max(from, first); n < end; n++ {
		if n%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if line = lines.appendLine(line[:0], n); bytes.Contains(fold(line), query) {
			found = append(found, n)
		}
	}
	return found, nil
}

// fold evens out case, in place. The few letters whose length would change are
// left alone, so that offsets in the result hold for the original too.
func fold(s []byte) []byte {
	for i := 0; i < len(s); i++ {
		if c := s[i]; 'A' <= c && c <= 'Z' {
			s[i] += 'a' - 'A'
		} else if c >= utf8.RuneSelf {
			r, size := utf8.DecodeRune(s[i:])
			if lower := unicode.ToLower(unicode.ToUpper(r)); utf8.RuneLen(lower) == size {
				utf8.EncodeRune(s[i:], lower)
			}
			i += size - 1
		}
	}
	return s
}
