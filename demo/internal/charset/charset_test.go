package charset

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestUTF16NeedsNoMark(t *testing.T) {
	for _, text := range []string{"a", "plain\r\n", "Привет, мир", "日本語です\n", "一二三\n", "😀 ok", "Ελληνικά\n"} {
		for _, c := range []Charset{UTF16LE, UTF16BE} {
			data, err := c.NewEncoder().Bytes([]byte(text))
			require.NoError(t, err)
			assert.Equal(t, c.Name, Of(data, Charset{}).Name, text)
		}
	}
}

func TestTheBytesDecide(t *testing.T) {
	const guess = "Windows-1252 (a guess)"
	for data, want := range map[string]string{
		"":                                 "UTF-8",
		"a\x00b and more\n":                "UTF-8",
		"hello\x00world\n":                 "UTF-8",
		"a line\n\x00\x00\x00\x00\x00":     "UTF-8",
		"one\x00two\x00three\x00":          "UTF-8",
		"Köln, Zürich, caf\xe9":            "UTF-8",
		"caf\xe9\n":                        guess,
		"caf\xe9 a\x00 b c d e f g h\n":    guess,
		"\xc4\xa3\xb4\xed\xce\xf3":         guess, // GBK that starts as UTF-8 would
		"\xef\xbb\xbf\xe9":                 "UTF-8 with BOM",
		"\xff\xfe":                         "UTF-16LE with BOM",
		"\xff\xfe\x00\x00\xe9\x00\x00\x00": "UTF-32LE with BOM",
	} {
		assert.Equal(t, want, Of([]byte(data), Charset{}).Name, "%q", data)
	}
}

func TestOnlyAMarkOverrulesAName(t *testing.T) {
	gbk, err := Named("gbk")
	require.NoError(t, err)
	assert.Equal(t, "gbk", Of([]byte("plain"), gbk).Name)
	assert.Equal(t, "UTF-16BE with BOM", Of([]byte("\xfe\xff"), gbk).Name)
}
