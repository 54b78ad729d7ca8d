// Package charset tells which encoding a text is in, and converts it with no silent loss.
// All of it is safe from any goroutine.
package charset

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// A Charset is an encoding, as one text uses it.
type Charset struct {
	encoding.Encoding        // neither reads nor writes Mark
	Name              string // for the user
	Mark              string // the byte-order mark that the text starts with, if any
}

// The encodings that a text with no mark can be recognised by.
var (
	UTF8    = Charset{unicode.UTF8, "UTF-8", ""}
	UTF16LE = Charset{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE", ""}
	UTF16BE = Charset{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE", ""}
)

// marked has UTF-32 first, as one of its marks starts with one of UTF-16's.
var marked = []Charset{
	{utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32LE with BOM", "\xff\xfe\x00\x00"},
	{utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32BE with BOM", "\x00\x00\xfe\xff"},
	{UTF16LE.Encoding, "UTF-16LE with BOM", "\xff\xfe"},
	{UTF16BE.Encoding, "UTF-16BE with BOM", "\xfe\xff"},
	{UTF8.Encoding, "UTF-8 with BOM", "\xef\xbb\xbf"},
}

// Decode returns the text in data, which has no mark, and whether encoding it gives data back.
// UTF-8 is left as it is, valid or not.
func (c Charset) Decode(data string) (text string, exact bool) {
	if c.Encoding == unicode.UTF8 {
		return data, true
	}
	text, _ = c.NewDecoder().String(data) // what is malformed becomes U+FFFD
	back, err := c.NewEncoder().String(text)
	return text, err == nil && back == data
}

// Encode returns text's bytes and -1, or else the offset of the first character that c lacks.
func (c Charset) Encode(text string) (data string, lacks int) {
	if c.Encoding == unicode.UTF8 {
		return text, -1
	}
	// Some encoders would turn invalid UTF-8 into U+FFFD in silence.
	if _, n, err := transform.String(encoding.UTF8Validator, text); err != nil {
		return "", n
	}
	data, n, err := transform.String(c.NewEncoder(), text)
	if err != nil {
		return "", n
	}
	return data, -1
}

// Named returns the encoding that has a name on the web or in IANA's list.
func Named(name string) (Charset, error) {
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return Charset{e, name, ""}, nil
	}
	if e, _ := ianaindex.IANA.Encoding(name); e != nil {
		return Charset{e, name, ""}, nil
	}
	return Charset{}, fmt.Errorf("unknown encoding %q; some are utf-8, utf-16le, windows-1251, cp850, gbk, big5, shift_jis and euc-kr", name)
}

// Marked returns the encoding whose byte-order mark head starts with.
func Marked(head []byte) (c Charset, ok bool) {
	for _, c := range marked {
		if bytes.HasPrefix(head, []byte(c.Mark)) {
			return c, true
		}
	}
	return Charset{}, false
}

// StartsAMark reports whether more bytes could make head a byte-order mark.
func StartsAMark(head []byte) bool {
	return slices.ContainsFunc(marked, func(c Charset) bool {
		return len(head) < len(c.Mark) && strings.HasPrefix(c.Mark, string(head))
	})
}

// Of returns the encoding of a whole file. A mark overrules the encoding that was
// named, which may be the zero Charset. With neither, the bytes decide.
func Of(data []byte, named Charset) Charset {
	c, ok := Marked(data)
	switch {
	case ok:
		return c
	case named.Encoding != nil:
		return named
	case isUTF16(data, binary.LittleEndian):
		return UTF16LE
	case isUTF16(data, binary.BigEndian):
		return UTF16BE
	case isMostlyUTF8(data):
		return UTF8
	}
	return Charset{charmap.Windows1252, "Windows-1252 (a guess)", ""}
}

// isUTF16 looks for ASCII characters, which have a zero half.
func isUTF16(data []byte, order binary.ByteOrder) bool {
	var ascii, blanks int
	for i := 0; i+1 < len(data); i += 2 {
		unit := order.Uint16(data[i:])
		if unit != 0 && unit < utf8.RuneSelf {
			ascii++
		}
		if unit == ' ' || unit == '\n' {
			blanks++
		}
	}
	if ascii > len(data)/4 {
		return true
	}
	// Another script may have only its blanks from ASCII. In a text of bytes with a
	// stray NUL, few blanks are beside one, and the rest is likely to be clean UTF-8.
	return 8*blanks > bytes.Count(data, []byte{' '})+bytes.Count(data, []byte{'\n'}) &&
		bytes.ContainsFunc(data, func(r rune) bool { return r == utf8.RuneError || 0 < r && r < '\a' })
}

// isMostlyUTF8 tells UTF-8 with some damage from a legacy encoding, in which
// a few bytes may look like UTF-8 by chance.
func isMostlyUTF8(data []byte) bool {
	score := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			score++
		} else if r == utf8.RuneError {
			score--
		}
		data = data[size:]
	}
	return score >= 0
}
