package textfile

import (
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/demo/internal/charset"
)

func TestTheLatestDraftWinsARace(t *testing.T) {
	dir := t.TempDir()
	d := New(filepath.Join(dir, "a.txt"))
	var saves sync.WaitGroup
	for i := range 20 {
		d.Revision, d.Text = i, strconv.Itoa(i)
		copied := d
		saves.Go(func() { assert.NoError(t, copied.Save(false)) })
	}
	saves.Wait()
	assert.Equal(t, map[string]string{"a.txt": "19"}, folder(t, dir))
}

func TestWithNobodyToAskTheErrorSaysWhereTheTextIs(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.txt")
	put(t, path, "caf\xe9\r\n")
	d, err := Open(path, charset.Charset{})
	require.NoError(t, err)
	d.Text += "日\n"
	err = d.SaveOrRescue()
	require.ErrorIs(t, err, ErrEncoding)
	copies, _ := filepath.Glob(path + ".unsaved-*.txt")
	require.Len(t, copies, 1)
	assert.ErrorContains(t, err, "your text is in "+copies[0])
	assert.Equal(t, map[string]string{"a.txt": "caf\xe9\r\n", filepath.Base(copies[0]): "café\r\n日\r\n"}, folder(t, dir))

	for _, name := range []string{"HOME", "TMPDIR", "USERPROFILE", "TMP"} {
		t.Setenv(name, dir)
	}
	require.NoError(t, os.RemoveAll(dir))
	assert.ErrorContains(t, d.SaveOrRescue(), "here is your text:\ncafé\r\n日\n")
}

func put(t testing.TB, path, data string) {
	t.Helper()
	require.NoError(t, os.WriteFile(path, []byte(data), 0o600))
}

func get(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

// folder returns what is in each of dir's files, by its name.
func folder(t testing.TB, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		if !entry.IsDir() {
			files[entry.Name()] = get(t, filepath.Join(dir, entry.Name()))
		}
	}
	return files
}
