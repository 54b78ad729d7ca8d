package windows

// #include <stdlib.h>
// #include "win.h"
import "C"

import (
	"errors"
	"strings"
	"unicode/utf16"
	"unsafe"

	"github.com/uiloop/uiloop/internal/platform"
)

var clipboardErrors = map[C.uw_clipboard_result]error{
	C.UW_BUSY:     errors.New("another program is keeping the clipboard open"),
	C.UW_TOO_LONG: errors.New("the text is too long"),
}

// Lines end with CR LF on the clipboard, and with LF in a program.
var (
	toCRLF = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n")
	toLF   = strings.NewReplacer("\r\n", "\n")
)

func (*display) Text(s platform.Selection) (string, error) {
	if s != platform.Clipboard {
		return "", nil
	}
	var units *C.WCHAR
	var n C.size_t
	err := clipboardErrors[C.uw_get_clipboard(&units, &n, 2*platform.MaxText)] // each may be half of a CR LF
	if units == nil {
		return "", err
	}
	defer C.free(unsafe.Pointer(units))
	text := toLF.Replace(string(utf16.Decode(unsafe.Slice((*uint16)(units), n))))
	if len(text) > platform.MaxText {
		return "", clipboardErrors[C.UW_TOO_LONG]
	}
	return text, nil
}

func (d *display) Fetch(s platform.Selection, done func(string, error)) { done(d.Text(s)) }

func (*display) SetText(s platform.Selection, text string) error {
	if s != platform.Clipboard {
		return nil
	}
	units := append(utf16.Encode([]rune(toCRLF.Replace(text))), 0)
	return clipboardErrors[C.uw_set_clipboard((*C.WCHAR)(&units[0]), C.size_t(len(units)))]
}
