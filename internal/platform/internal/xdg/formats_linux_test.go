package xdg

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
)

func TestTheBestFormatIsChosen(t *testing.T) {
	offered := []string{"image/png", "STRING", "text/uri-list", "text/plain; charset=UTF-8"}
	assert.Equal(t, 3, Choose(offered, false))
	assert.Equal(t, 2, Choose(offered, true))
	assert.Equal(t, -1, Choose([]string{"image/png", "text/html"}, true))
}

func TestTextIsDecodedByItsFormat(t *testing.T) {
	for _, c := range [][3]string{
		{"UTF8_STRING", "café\x00", "café"}, {"text/plain", "café", "café"}, {"text/plain", "caf\xe9", "café"},
		{"STRING", "\xc3\xa9", "Ã©"}, {"text/plain;charset=iso-8859-1", "\xc3\xa9", "Ã©"},
	} {
		assert.Equal(t, c[2], Decode(c[0], []byte(c[1])), c[0])
	}
}

func TestOnlyThisMachinesLinksAreFiles(t *testing.T) {
	events := Dropped(7, input.Point{}, "text/uri-list",
		[]byte("file:///a%20b#c\r\nfile:/d\n/e\nfile:///100%\r\n# note\r\nfile://far.invalid/f\r\nhttps://example.com/\r\n"))
	assert.Equal(t, &input.Drop{Files: []string{"/a b#c", "/d", "/e", "/100%"}, Text: "file://far.invalid/f\nhttps://example.com/"}, events[len(events)-1].Drop)
}
