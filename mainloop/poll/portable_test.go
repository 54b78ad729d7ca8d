//go:build !linux || uiloop_portable

package poll_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/mainloop/poll"
)

func TestDescriptorsAreUnsupported(t *testing.T) {
	p := newPoller(t)
	require.ErrorIs(t, p.AddFd(0, poll.Input, func(poll.Events) bool { return true }), errors.ErrUnsupported)
	require.False(t, p.RemoveFd(0))
	fd, err := p.Fd()
	require.ErrorIs(t, err, errors.ErrUnsupported)
	require.Equal(t, -1, fd)
}
