package view_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

func TestRootNeedsNoServicesAndKeepsItsOwnClipboard(t *testing.T) {
	b := new(box)
	assert.ErrorIs(t, b.SetClipboard("lost"), view.ErrDetached)
	loop := looptest.New(t)
	root, err := view.NewRoot(choreographer.New(loop.Looper, choreographer.Config{}), b, view.RootConfig{})
	require.NoError(t, err)
	require.NoError(t, b.SetClipboard("kept"))
	s, err := b.Clipboard()
	require.NoError(t, err)
	assert.Equal(t, "kept", s)

	root.Close()
	assert.ErrorIs(t, root.SetContent(b), mainloop.ErrClosed)
	_, due := loop.NextDue()
	assert.False(t, due)
}

func TestNewRootRefusesMisuse(t *testing.T) {
	frames := choreographer.New(looptest.New(t).Looper, choreographer.Config{})
	b := new(box)
	_, err := view.NewRoot(frames, nil, view.RootConfig{})
	assert.ErrorContains(t, err, "nil view")
	_, err = view.NewRoot(frames, b, view.RootConfig{Width: view.MaxPixels + 1})
	assert.ErrorContains(t, err, "out of range")

	result := make(chan error)
	go func() {
		_, err := view.NewRoot(frames, b, view.RootConfig{})
		result <- err
	}()
	assert.ErrorIs(t, <-result, mainloop.ErrWrongThread)
	assert.Nil(t, b.Root())
}

func TestIdleHandlerTrimsTheTextCaches(t *testing.T) {
	b := new(box)
	h := host(t, b)
	// kept reports whether a layout outlives n more, and an idle round if asked.
	kept := func(n int, idle bool) bool {
		shape := func(i int) *text.Layout { return b.Shape(fmt.Sprint(n, idle, i), text.Params{}) }
		first := shape(0)
		for i := range n {
			shape(i + 1)
		}
		if idle {
			assertNoBarrier(t, h)
		}
		return first == shape(0)
	}
	n := 64
	for kept(n, true) {
		n += n / 2
	}
	assert.True(t, kept(n, false), "only the idle round lets it go")
}
