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
	const byteOrderMark, sample = "\uFEFF", "héllo 😀\r\n\r\nĊ last"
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
		"invalid bytes":      {"ab\xff\x00c\ncaf\xe9\n\xe2\x82", []string{"abÿ\x00c", "café", "â‚"}},
		"Windows-1252":       {"\x93K\xf6ln\x94 5\x80\r\n\x81", []string{"“Köln” 5€", "\uFFFD"}},
		"two encodings":      {byteOrderMark + "é \xe9 \uFFFD", []string{"é é \uFFFD"}},
		"many strays":        {strings.Repeat("\x80\n", 5000), slices.Repeat([]string{"€"}, 5000)},
		"UTF-32LE":           {"\xff\xfe\x00\x00\xe9\x00\x00\x00", []string{"é"}},
		"UTF-32BE":           {"\x00\x00\xfe\xff\x00\x00\x00\xe9", []string{"é"}},
		"only a mark":        {"\xff\xfe", nil},
		"half a mark":        {"\xef\xbb", []string{"ï»"}},
		"colours":            {"\x1b[1;31mERROR\x1b[0m x \x1b[é \x1b[", []string{"ERROR x \x1b[é \x1b["}},
		"long line":          {long + "é" + long + "\nnext", []string{long + "é… (4,095 more bytes)", "next"}},
	} {
		for _, size := range []int{1, 2, 3, chunkSize} {
			var got []string
			d := newDecoder(nil, func(line []byte) { got = append(got, string(line)) })
			for chunk := range slices.Chunk([]byte(c.stream), size) {
				d.write(chunk)
			}
			d.close()
			assert.Equal(t, c.want, got, "%s in chunks of %d", name, size)
		}
	}
}

func TestANamedEncoding(t *testing.T) {
	for _, c := range [][3]string{
		{"GBK", "\xb4\xed\xce\xf3 ok", "错误 ok"},
		{"shift_jis", "\x83\x8d\x83\x4f", "ログ"},
		{"cp1251", "\xeb\xee\xe3", "лог"},
		{"cp850", "K\x94ln", "Köln"},
		{"utf-16be", "\x95\x19\x8b\xef", "错误"},
		{"utf-8", "caf\xe9", "caf\uFFFD"},
		{"gbk", "\uFEFFa mark wins: é", "a mark wins: é"},
	} {
		e, err := EncodingNamed(c[0])
		require.NoError(t, err)
		var got string
		d := newDecoder(e, func(line []byte) { got = string(line) })
		for b := range slices.Chunk([]byte(c[1]), 1) {
			d.write(b)
		}
		d.close()
		assert.Equal(t, c[2], got)
		assert.False(t, d.guess.found)
	}
	for _, name := range []string{"klingon", "iso-2022-kr", ""} {
		_, err := EncodingNamed(name)
		assert.ErrorContains(t, err, "unknown encoding")
	}
}

func TestShortFirstLineIsNotHeldBack(t *testing.T) {
	var got string
	newDecoder(nil, func(line []byte) { got = string(line) }).write([]byte("a\n"))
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
