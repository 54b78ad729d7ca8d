package desktop

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/sys/windows"

	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
)

// Whatever shows something or changes a setting is tested in internal/test/wine, in a prefix of its own.

func TestTextIsCutToFitABalloon(t *testing.T) {
	for text, want := range map[string]string{"abcd": "abcd", "abcde": "abc…", "ab😀c": "ab…", "a😀cd": "a😀…", strings.Repeat("x", 300): "xxx…"} {
		var field [5]uint16
		fit(field[:], text)
		assert.Equal(t, want, windows.UTF16ToString(field[:]))
	}
}

func TestOnlyARegisteredSchemeIsOpened(t *testing.T) {
	assert.ErrorIs(t, OpenURL(t.Context(), "uiloop-test.exe:x"), errors.ErrUnsupported)
}

func TestAParentOfAnotherSystemIsRefused(t *testing.T) {
	assert.ErrorIs(t, errorOf(OpenFile(t.Context(), FileDialog{Parent: "x11:2a"})), mainloop.ErrInvalid)
}

func TestAWatcherEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	changes := WatchAppearance(ctx)
	assert.Equal(t, readAppearance(), testkit.Receive(t, changes))
	cancel()
	assert.Empty(t, testkit.Receive(t, changes))
}
