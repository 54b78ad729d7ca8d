package xdg

import (
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/veandco/go-sdl2/sdl"
	"golang.org/x/text/encoding/charmap"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
)

// How long another program may go without sending any of its text.
const (
	Brief   = time.Second     // while the loop waits
	Patient = 5 * time.Second // while it runs on
)

// Why text could not be fetched.
var (
	ErrSilent  = errors.New("the program that owns the text does not answer")
	ErrTooLong = fmt.Errorf("the text is longer than %d bytes", platform.MaxText)
)

const uriList = "text/uri-list"

// TextFormats are those that text is offered in and taken in, the best first.
var TextFormats = []string{"UTF8_STRING", "text/plain;charset=utf-8", "text/plain", "STRING", "TEXT"}

// The formats that are taken, the best first.
var (
	pasted  = slices.Concat(TextFormats, []string{"text/plain;charset=iso-8859-1", "text/plain;charset=us-ascii"})
	dropped = slices.Concat([]string{uriList}, pasted)
)

// Choose returns the index of the best of the formats on offer, or -1 if none will do.
func Choose(offered []string, drop bool) int {
	wanted := pasted
	if drop {
		wanted = dropped
	}
	for _, want := range wanted {
		for i, format := range offered {
			if strings.EqualFold(strings.ReplaceAll(format, " ", ""), want) {
				return i
			}
		}
	}
	return -1
}

// Decode returns the text in data. What is not UTF-8, and does not claim to be, is Latin-1.
func Decode(format string, data []byte) string {
	data = bytes.TrimRight(data, "\x00")
	format = strings.ToUpper(format)
	latin1 := format == "STRING" || strings.HasSuffix(format, "8859-1")
	if strings.Contains(format, "UTF") || !latin1 && utf8.Valid(data) {
		return string(data)
	}
	text, _ := charmap.ISO8859_1.NewDecoder().Bytes(data) // every byte is a character
	return string(text)
}

// Encode returns text in one of [TextFormats].
func Encode(format, text string) []byte {
	if format != "STRING" {
		return []byte(text)
	}
	data := make([]byte, 0, len(text))
	for _, r := range text {
		if r > 0xff {
			r = '?'
		}
		data = append(data, byte(r))
	}
	return data
}

// Dropped returns the events of a drop: those that SDL would send, the last of
// which has the whole. Links to anything but this machine's files are text.
func Dropped(windowID uint32, at input.Point, format string, data []byte) []platform.Event {
	drop := &input.Drop{Position: at, Text: Decode(format, data)}
	if strings.EqualFold(format, uriList) {
		var links []string
		for _, line := range lines(drop.Text) {
			if path, ok := localPath(line); ok {
				drop.Files = append(drop.Files, path)
			} else if line[0] != '#' {
				links = append(links, line)
			}
		}
		drop.Text = strings.Join(links, "\n")
	}
	var events []platform.Event
	now := sdl.GetTicks() //nolint:staticcheck // an event has 32 bits, and an older SDL no more
	add := func(kind uint32, texts ...string) {
		for _, text := range texts {
			events = append(events, platform.Event{Event: &sdl.DropEvent{Type: kind, Timestamp: now, WindowID: windowID, File: text}})
		}
	}
	add(sdl.DROPBEGIN, "")
	add(sdl.DROPFILE, drop.Files...)
	add(sdl.DROPTEXT, lines(drop.Text)...)
	add(sdl.DROPCOMPLETE, "")
	events[len(events)-1].Drop = drop
	return events
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' })
}

// localPath is lenient, since programs leave spaces, "#" and "%" in their links.
func localPath(link string) (path string, ok bool) {
	if path, ok = strings.CutPrefix(link, "file:"); !ok {
		return link, link[0] == '/'
	}
	if rest, hosted := strings.CutPrefix(path, "//"); hosted {
		host, rest, _ := strings.Cut(rest, "/")
		if here, _ := os.Hostname(); host != "" && host != "localhost" && host != here {
			return "", false
		}
		path = "/" + rest
	}
	if plain, err := url.PathUnescape(path); err == nil {
		path = plain
	}
	return path, true
}
