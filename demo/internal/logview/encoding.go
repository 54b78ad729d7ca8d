package logview

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// EncodingNamed returns the encoding that has a name on the web or in IANA's list.
func EncodingNamed(name string) (encoding.Encoding, error) {
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e, nil
	}
	if e, _ := ianaindex.IANA.Encoding(name); e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("unknown encoding %q; some are utf-8, utf-16le, windows-1251, cp850, gbk, big5, shift_jis and euc-kr", name)
}

type byteOrderMark struct {
	mark     []byte
	encoding encoding.Encoding // nil for UTF-8, in which bytes may still stray
}

// marks has UTF-32 first, as one of its marks starts with one of UTF-16's.
var marks = []byteOrderMark{
	{[]byte{0xFF, 0xFE, 0, 0}, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{[]byte{0, 0, 0xFE, 0xFF}, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{[]byte{0xFF, 0xFE}, utf16LE},
	{[]byte{0xFE, 0xFF}, utf16BE},
	{[]byte{0xEF, 0xBB, 0xBF}, nil},
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// startsAMark reports whether more bytes could make head a byte-order mark.
func startsAMark(head []byte) bool {
	return slices.ContainsFunc(marks, func(m byteOrderMark) bool { return len(head) < len(m.mark) && bytes.HasPrefix(m.mark, head) })
}

// detect returns the encoding of a stream that starts with head, and head without its
// mark. A mark overrules the encoding that was named. Nil means that nothing tells.
func detect(head []byte, named encoding.Encoding) (e encoding.Encoding, text []byte) {
	for _, m := range marks {
		if text, ok := bytes.CutPrefix(head, m.mark); ok {
			return m.encoding, text
		}
	}
	// UTF-16 with no mark shows itself by the zero half of its first character.
	switch {
	case named != nil || len(head) < 2:
	case head[0] != 0 && head[1] == 0:
		return utf16LE, head
	case head[0] == 0 && head[1] != 0:
		return utf16BE, head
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
