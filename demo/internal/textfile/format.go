package textfile

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/uiloop/uiloop/demo/internal/charset"
)

// standIn is the first character of Unicode's last private plane.
const standIn, standIns = 0x100000, 0x10000

// A format is all that it takes to turn a file's text back into the same bytes.
type format struct {
	charset.Charset
	newline string   // CR LF or CR, if every line ends so; new lines then do too
	damaged []string // what would not decode; in the text, damaged[i] is the character standIn+i
	tail    string   // the odd bytes of a UTF-16 or UTF-32 file that was cut short
}

// decode returns the text in data. The encoding that was named may be the zero Charset.
func decode(data string, named charset.Charset) (string, format, error) {
	f := format{Charset: charset.Of([]byte(data), named)}
	space, _ := f.Encode(" ")
	unit, body := len(space), data[len(f.Mark):]
	body, f.tail = body[:len(body)/unit*unit], body[len(body)/unit*unit:]
	text, ok := f.Decode(body)
	if !ok {
		text = f.salvage(body, unit)
	}
	if lf := strings.Count(text, "\n"); lf > 0 && lf == strings.Count(text, "\r\n") {
		f.newline = "\r\n"
	} else if lf == 0 && strings.Contains(text, "\r") {
		f.newline = "\r"
	}
	if back, err := f.encode(text); err != nil || back != data {
		return "", f, fmt.Errorf("it is not text in %s, and saving would damage it", f.Name)
	}
	return text, f, nil
}

// salvage decodes in pieces, which double while all goes well. It puts a stand-in for
// each code unit that is part of no character, such as a lone surrogate.
func (f *format) salvage(data string, unit int) string {
	var text strings.Builder
	seen := map[string]rune{}
	for size, tries := unit, 0; data != "" && len(f.damaged) < standIns; {
		piece := data[:min(size+tries*unit, len(data))]
		s, ok := f.Decode(piece)
		switch {
		case ok && !strings.ContainsFunc(s, func(r rune) bool { return r >= standIn }):
			text.WriteString(s)
			data, size, tries = data[len(piece):], 2*len(piece), 0
		case tries < 3: // the piece may end inside a character
			tries++
		case size > unit:
			size, tries = unit, 0
		default:
			if piece = data[:unit]; seen[piece] == 0 {
				seen[piece], f.damaged = standIn+rune(len(f.damaged)), append(f.damaged, piece)
			}
			text.WriteRune(seen[piece])
			data, tries = data[unit:], 0
		}
	}
	return text.String()
}

// encode returns the bytes for text, or an error that wraps ErrEncoding.
func (f format) encode(text string) (string, error) {
	if f.newline != "" {
		text = strings.NewReplacer("\r\n", f.newline, "\n", f.newline).Replace(text)
	}
	data := []byte(f.Mark)
	for rest := text; ; {
		end := strings.IndexFunc(rest, func(r rune) bool { return r >= standIn && int(r-standIn) < len(f.damaged) })
		if end < 0 {
			end = len(rest)
		}
		piece, lacks := f.Encode(rest[:end])
		if lacks >= 0 {
			r, _ := utf8.DecodeRuneInString(rest[lacks:])
			line := 1 + strings.Count(text[:len(text)-len(rest)+lacks], cmp.Or(f.newline, "\n"))
			return "", fmt.Errorf("%q (%U), on line %d, %w %s", r, r, line, ErrEncoding, f.Name)
		}
		if data = append(data, piece...); end == len(rest) {
			return string(data) + f.tail, nil
		}
		r, size := utf8.DecodeRuneInString(rest[end:])
		data, rest = append(data, f.damaged[r-standIn]...), rest[end+size:]
	}
}
