package logview

import (
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A decoder turns a stream of bytes, cut anywhere, into lines of UTF-8.
type decoder struct {
	lines splitter
	head  []byte         // the first bytes, until they tell the encoding
	out   io.WriteCloser // leads to lines; nil until then
}

func newDecoder(emit func(line []byte)) *decoder { return &decoder{lines: splitter{emit: emit}} }

const byteOrderMark = "\uFEFF"

// write cannot fail, as what is malformed decodes to replacement marks.
func (d *decoder) write(p []byte) {
	if d.out == nil {
		d.head = append(d.head, p...)
		if len(d.head) < 2 || string(d.head) == byteOrderMark[:2] {
			return
		}
		p = d.start()
	}
	_, _ = d.out.Write(p)
}

// start picks the encoding, and returns the bytes that were held back. UTF-16
// with no byte-order mark shows itself by the zero half of its first character.
func (d *decoder) start() []byte {
	head := d.head
	d.head = nil
	var t transform.Transformer = unicode.UTF8BOM.NewDecoder()
	if len(head) >= 2 {
		switch a, b := head[0], head[1]; {
		case a == 0xFF && b == 0xFE, a != 0 && b == 0:
			t = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
		case a == 0xFE && b == 0xFF, a == 0 && b != 0:
			t = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
		case a != byteOrderMark[0]:
			t = unicode.UTF8.NewDecoder() // which does not wait for a third byte
		}
	}
	d.out = transform.NewWriter(&d.lines, t)
	return head
}

// close emits a last line that has no line break.
func (d *decoder) close() {
	if d.out == nil {
		d.write(d.start())
	}
	_ = d.out.Close()
	if len(d.lines.line) > 0 {
		d.lines.endLine()
	}
}

// A splitter cuts UTF-8 at LF, CRLF and CR.
type splitter struct {
	emit    func(line []byte) // must not keep line
	line    []byte
	dropped int // bytes of this line past MaxLineBytes
	afterCR bool
}

func (s *splitter) Write(p []byte) (int, error) {
	for _, c := range p {
		switch {
		case c == '\n' && s.afterCR:
		case c == '\n' || c == '\r':
			s.endLine()
		case s.dropped > 0 || len(s.line) >= MaxLineBytes && utf8.RuneStart(c):
			s.dropped++
		default:
			s.line = append(s.line, c)
		}
		s.afterCR = c == '\r'
	}
	return len(p), nil
}

func (s *splitter) endLine() {
	line := stripColours(s.line)
	if s.dropped > 0 {
		line = fmt.Appendf(line, "… (%s more bytes)", thousands(s.dropped))
	}
	s.emit(line)
	s.line, s.dropped = line[:0], 0
}

// stripColours removes a terminal's control sequences, in place.
func stripColours(line []byte) []byte {
	for at := 0; ; {
		i := bytes.Index(line[at:], []byte("\x1b["))
		if i < 0 {
			return line
		}
		at += i
		n := bytes.IndexFunc(line[at+2:], func(r rune) bool { return r < ' ' || r > '?' })
		if n < 0 || line[at+2+n] < '@' || line[at+2+n] > '~' {
			at += 2
			continue
		}
		line = append(line[:at], line[at+3+n:]...)
	}
}
