package logview

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func encode16(order binary.AppendByteOrder, s string) string {
	var b []byte
	for _, u := range utf16.Encode([]rune(s)) {
		b = order.AppendUint16(b, u)
	}
	return string(b)
}

func TestDecodingWhereverTheStreamIsCut(t *testing.T) {
	const sample = "héllo 😀\r\n\r\nĊ last"
	want := []string{"héllo 😀", "", "Ċ last"}
	long := strings.Repeat("x", MaxLineBytes-1)
	for name, c := range map[string]struct {
		stream string
		want   []string
	}{
		"nothing":            {"", nil},
		"one byte":           {"a", []string{"a"}},
		"line breaks":        {"a\nb\r\nc\rd\n\n", []string{"a", "b", "c", "d", ""}},
		"UTF-8 with mark":    {byteOrderMark + sample, want},
		"UTF-16LE with mark": {encode16(binary.LittleEndian, byteOrderMark+sample), want},
		"UTF-16BE with mark": {encode16(binary.BigEndian, byteOrderMark+sample), want},
		"bare UTF-16LE":      {encode16(binary.LittleEndian, sample), want},
		"bare UTF-16BE":      {encode16(binary.BigEndian, sample), want},
		"UTF-16 cut short":   {"\xff\xfea\x00b", []string{"a\uFFFD"}},
		"invalid bytes":      {"ab\xff\x00c\ncaf\xe9\n\xe2\x82", []string{"ab\uFFFD\x00c", "caf\uFFFD", "\uFFFD"}},
		"half a mark":        {"\xef\xbb", []string{"\uFFFD"}},
		"colours":            {"\x1b[1;31mERROR\x1b[0m x \x1b[é \x1b[", []string{"ERROR x \x1b[é \x1b["}},
		"long line":          {long + "é" + long + "\nnext", []string{long + "é… (4,095 more bytes)", "next"}},
	} {
		for _, size := range []int{1, 2, 3, chunkSize} {
			var got []string
			d := newDecoder(func(line []byte) { got = append(got, string(line)) })
			for chunk := range slices.Chunk([]byte(c.stream), size) {
				d.write(chunk)
			}
			d.close()
			assert.Equal(t, c.want, got, "%s in chunks of %d", name, size)
		}
	}
}

func TestShortFirstLineIsNotHeldBack(t *testing.T) {
	var got string
	newDecoder(func(line []byte) { got = string(line) }).write([]byte("a\n"))
	assert.Equal(t, "a", got)
}

func TestStoreDropsTheOldestAndSnapshotsStayWhole(t *testing.T) {
	s := store{maxLines: 10_000, maxBytes: 1 << 20}
	var early log
	for n := range 100_000 {
		if s.add([]byte(strconv.Itoa(n))); n == 12_345 {
			early = s.snapshot()
		}
	}
	for lines, wantEnd := range map[log]int{early: 12_346, &s: 100_000} {
		first, end := lines.span()
		require.Equal(t, [2]int{wantEnd - 10_000, wantEnd}, [2]int{first, end})
		for n := first; n < end; n++ {
			require.Equal(t, strconv.Itoa(n), string(lines.appendLine(nil, n)))
		}
	}
	assert.LessOrEqual(t, len(s.full), 3)

	for range 1000 {
		s.add(bytes.Repeat([]byte("x"), 4096))
	}
	first, end := s.span()
	assert.InDelta(t, 248, end-first, 8, "long lines meet the cap on bytes")
}
