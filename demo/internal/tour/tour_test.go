package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTour(t *testing.T) {
	var out strings.Builder
	folder := t.TempDir()
	tour := &tour{out: &out, folder: folder, scale: 1}
	require.NoError(t, tour.run(nil, tour.visit), "%s", &out)

	assert.Contains(t, out.String(), "asleep")
	assert.Regexp(t, `\d+ frames, \d+ missed`, out.String())
	assert.Contains(t, out.String(), "(*Lab).block", "the report blames the blocking task")

	shots, err := filepath.Glob(filepath.Join(folder, "*.png"))
	require.NoError(t, err)
	require.Len(t, shots, 8)
	var previous []byte
	for _, path := range shots {
		shot, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.False(t, bytes.Equal(previous, shot), "%s shows nothing new", path)
		previous = shot
	}
}
