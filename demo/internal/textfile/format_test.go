package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/demo/internal/charset"
	"github.com/uiloop/uiloop/internal/test/testkit"
)

func named(t require.TestingT, name string) charset.Charset {
	if name == "" {
		return charset.Charset{}
	}
	c, err := charset.Named(name)
	require.NoError(t, err)
	return c
}

func TestTypingAtBothEndsLeavesTheRestAlone(t *testing.T) {
	const damage = string(rune(standIn))
	for name, c := range map[string]struct{ encoding, data, text, typed, want string }{
		"empty":             {"", "", "", "é\n", "é\né\n"},
		"no final newline":  {"", "a\nb", "a\nb", "é", "éa\nbé"},
		"UTF-8 with a mark": {"", "\xef\xbb\xbfa", "a", "é", "\xef\xbb\xbféaé"},
		"two marks":         {"", "\xef\xbb\xbf\xef\xbb\xbf", "\uFEFF", "x", "\xef\xbb\xbfx\xef\xbb\xbfx"},
		"damaged UTF-8":     {"", "é\xff\x00é", "é\xff\x00é", "日", "日é\xff\x00é日"},
		"CR LF":             {"", "a\r\nb", "a\r\nb", "\n", "\r\na\r\nb\r\n"},
		"CR":                {"", "a\rb", "a\rb", "\n", "\ra\rb\r"},
		"mixed line ends":   {"", "a\r\nb\nc\rd", "a\r\nb\nc\rd", "\n", "\na\r\nb\nc\rd\n"},
		"Windows-1252":      {"", "caf\xe9 \x81", "café " + damage, "€", "\x80caf\xe9 \x81\x80"},
		"unnamed Shift JIS": {"", "\x83\x8d\x83\x4f", "ƒ" + damage + "ƒO", "x", "x\x83\x8d\x83\x4fx"},
		"Shift JIS":         {"shift_jis", "\x83\x8d\x83\x4f", "ログ", "日", "\x93\xfa\x83\x8d\x83\x4f\x93\xfa"},
		"a second spelling": {"shift_jis", "\xfa\x54 \x81\xca", damage + "T ￢", "x", "x\xfa\x54 \x81\xcax"},
		"ISO-2022-JP":       {"iso-2022-jp", "a\x1b$BF|\x1b(Bb", "a日b", "x", "xa\x1b$BF|\x1b(Bbx"},
		"UTF-16LE":          {"", "\xff\xfea\x00\r\x00\n\x00", "a\r\n", "\n", "\xff\xfe\r\x00\n\x00a\x00\r\x00\n\x00\r\x00\n\x00"},
		"bare UTF-16BE":     {"", "\x00a\x00b", "ab", "😀", "\xd8\x3d\xde\x00\x00a\x00b\xd8\x3d\xde\x00"},
		"a lone surrogate":  {"", "\xff\xfea\x00\x00\xd8b\x00", "a" + damage + "b", "x", "\xff\xfex\x00a\x00\x00\xd8b\x00x\x00"},
		"an odd byte":       {"", "\xff\xfea\x00b", "a", "x", "\xff\xfex\x00a\x00x\x00b"},
		"UTF-32BE":          {"", "\x00\x00\xfe\xff\xff\xff\xff\xff", damage, "x", "\x00\x00\xfe\xff\x00\x00\x00x\xff\xff\xff\xff\x00\x00\x00x"},
	} {
		text, f, err := decode(c.data, named(t, c.encoding))
		require.NoError(t, err, name)
		assert.Equal(t, c.text, text, name)
		data, err := f.encode(c.typed + text + c.typed)
		require.NoError(t, err, name)
		assert.Equal(t, c.want, data, name)
	}
}

func TestAnInsertionIntoAnyBytesChangesNothingElse(t *testing.T) {
	pieces := rapid.OneOf(
		rapid.SampledFrom([]string{"\r\n", "\n", "\r", "\x00", "a\x00", "\x00\xd8", "\x00\xdc", "\xdb\xc0\xdc\x00", "é", "\U00100000", "\uFFFD", "text "}),
		rapid.Map(rapid.SliceOfN(rapid.Byte(), 1, 3), func(b []byte) string { return string(b) }))
	testkit.Check(t, "3000", func(t *rapid.T) {
		data := rapid.SampledFrom([]string{"", "", "", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff", "\xff\xfe\x00\x00"}).Draw(t, "mark") +
			strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")
		name := rapid.SampledFrom([]string{"", "", "", "utf-8", "utf-16be", "shift_jis", "euc-jp", "gbk", "gb18030", "big5", "euc-kr", "koi8-r"}).Draw(t, "encoding")
		text, f, err := decode(data, named(t, name))
		require.NoError(t, err)
		at := rapid.IntRange(0, len(text)).Draw(t, "at")
		for 0 < at && at < len(text) && (!utf8.RuneStart(text[at]) || text[at] == '\n') {
			at--
		}
		f.tail, data = "", strings.TrimSuffix(data, f.tail)
		before, err := f.encode(text[:at])
		require.NoError(t, err)
		require.True(t, strings.HasPrefix(data, before))
		edited, err := f.encode(text[:at] + "x" + text[at:])
		require.NoError(t, err)
		x, _ := f.Encode("x")
		require.Equal(t, before+x+data[len(before):], edited)
	})
}

func TestACharacterThatTheEncodingLacksIsNamed(t *testing.T) {
	text, f, err := decode("caf\xe9\n\x81\n", charset.Charset{})
	require.NoError(t, err)
	_, err = f.encode(text + strings.Repeat("é", 5000) + "日本")
	assert.ErrorIs(t, err, ErrEncoding)
	assert.EqualError(t, err, "'日' (U+65E5), on line 3, cannot be written in Windows-1252 (a guess)")

	text, f, err = decode("caf\xe9\r\r", charset.Charset{})
	require.NoError(t, err)
	_, err = f.encode(text + "日")
	assert.ErrorContains(t, err, "on line 3")

	_, err = format{Charset: charset.UTF16LE}.encode("pasted \xff")
	assert.ErrorIs(t, err, ErrEncoding)
}

func TestWhatCannotBeWrittenBackIsNotOpened(t *testing.T) {
	data := []byte("\x00\x00\xfe\xff")
	for i := range standIns + 1 {
		data = append(data, 0xff, byte(i>>16), byte(i>>8), byte(i))
	}
	_, _, err := decode(string(data), charset.Charset{})
	assert.EqualError(t, err, "it is not text in UTF-32BE with BOM, and saving would damage it")
}
