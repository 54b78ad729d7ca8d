package logview

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"github.com/uiloop/uiloop/demo/internal/charset"
)

// EncodingNamed returns the encoding that has a name on the web or in IANA's list.
func EncodingNamed(name string) (encoding.Encoding, error) {
	c, err := charset.Named(name)
	return c.Encoding, err
}

// detect returns the encoding of a stream that starts with head, and head without its
// mark. A mark overrules the encoding that was named. Nil means UTF-8, in which bytes may stray.
func detect(head []byte, named encoding.Encoding) (e encoding.Encoding, text []byte) {
	switch c, marked := charset.Marked(head); {
	case marked && c.Encoding == charset.UTF8.Encoding:
		return nil, head[len(c.Mark):]
	case marked:
		return c.Encoding, head[len(c.Mark):]
	case named != nil || len(head) < 2:
	// A stream cannot be read ahead, so UTF-16 with no mark has to show itself by the zero half of its first character.
	case head[0] != 0 && head[1] == 0:
		return charset.UTF16LE.Encoding, head
	case head[0] == 0 && head[1] != 0:
		return charset.UTF16BE.Encoding, head
	}
	return named, head
}

// strayBytes passes UTF-8 on, and reads any other byte as Windows-1252.
type strayBytes struct {
	transform.NopResetter
	found bool
}

func (s *strayBytes) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		r, size := utf8.DecodeRune(src[nSrc:])
		if r == utf8.RuneError && size == 1 {
			if !atEOF && !utf8.FullRune(src[nSrc:]) {
				return nDst, nSrc, transform.ErrShortSrc
			}
			r, s.found = charmap.Windows1252.DecodeByte(src[nSrc]), true
		}
		if nDst+utf8.RuneLen(r) > len(dst) {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	return nDst, nSrc, nil
}
