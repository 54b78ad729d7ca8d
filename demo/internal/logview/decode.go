package logview

import (
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/uiloop/uiloop/demo/internal/charset"
)

// A decoder turns a stream of bytes, cut anywhere, into lines of UTF-8.
type decoder struct {
	named encoding.Encoding // nil unless the user has named one
	guess strayBytes        // used if neither the user nor the first bytes say otherwise
	lines splitter
	head  []byte         // the first bytes, until they tell the encoding
	out   io.WriteCloser // leads to lines; nil until then
}

func newDecoder(named encoding.Encoding, emit func(line []byte)) *decoder {
	return &decoder{named: named, lines: splitter{emit: emit}}
}

// write cannot fail, as what is malformed decodes to replacement marks.
func (d *decoder) write(p []byte) {
	if d.out == nil {
		d.head = append(d.head, p...)
		if len(d.head) < 2 || charset.StartsAMark(d.head) {
			return
		}
		p = d.start()
	}
	_, _ = d.out.Write(p)
}

// start picks the encoding, and returns the text that was held back.
func (d *decoder) start() []byte {
	e, text := detect(d.head, d.named)
	var t transform.Transformer = &d.guess
	if e != nil {
		t = e.NewDecoder()
	}
	d.head, d.out = nil, transform.NewWriter(&d.lines, t)
	return text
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
