// Package ending tests that nothing is lost on any way out of a program, with a real
// process, display and files. The end of a Windows session is tested in package wine.
package ending

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// AssertSaved checks all that the program saver must have left in dir, when text was in its field.
func AssertSaved(t *testing.T, dir, text string, game bool) {
	t.Helper()
	places := map[string]string{"running-view": "begun", "running-app": "begun", "blur-view": text, "blur-app": text}
	if !game { // sdlloop has no OnClose
		places["close-view"], places["close-early"], places["close-app"] = text, text, text
	}
	want, got := map[string]string{}, map[string]string{}
	for name, content := range places {
		want[name+".go"], want[name+".background"] = content, content
	}
	delete(want, "running-view.background") // they were still waiting for a slot
	delete(want, "running-app.background")
	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	for _, f := range files {
		content, err := os.ReadFile(filepath.Join(dir, f.Name()))
		require.NoError(t, err)
		got[f.Name()] = string(content)
	}
	assert.Equal(t, want, got)
}
