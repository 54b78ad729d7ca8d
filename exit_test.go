package uiloop_test

import (
	"os"
	"os/signal"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/mainloop"
)

// The ways out are tested with real processes in internal/test/ending.

func TestAnIgnoredSignalStaysIgnored(t *testing.T) {
	signal.Ignore(syscall.SIGUSR2)
	defer signal.Reset(syscall.SIGUSR2)
	require.NoError(t, uiloop.Run(t.Context(), uiloop.Config{ExitSignals: []os.Signal{syscall.SIGUSR1, syscall.SIGUSR2}}, func(*uiloop.App) error {
		assert.True(t, signal.Ignored(syscall.SIGUSR2))
		return syscall.Kill(os.Getpid(), syscall.SIGUSR1)
	}))
	assert.True(t, signal.Ignored(syscall.SIGUSR2))
}

func TestAnExitSignalMustBeOneThatCanBeCaught(t *testing.T) {
	for _, s := range []os.Signal{nil, os.Kill} {
		err := uiloop.Run(t.Context(), uiloop.Config{ExitSignals: []os.Signal{s}}, func(*uiloop.App) error { return errMine })
		require.ErrorIs(t, err, mainloop.ErrInvalid)
		require.ErrorContains(t, err, "ExitSignals")
	}
}
