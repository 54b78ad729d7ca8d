package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/demo/internal/textfile"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view/viewtest"
)

const ctrl = input.ModShortcut

// A fake stands for the window and the desktop.
type fake struct {
	title   string
	closed  bool
	chosen  string // in a file dialog; with none, it is cancelled
	notices chan string
}

func (f *fake) SetTitle(title string) { f.title = title }
func (f *fake) Handle() string        { return "" }
func (f *fake) Close()                { f.closed = true }

func (f *fake) choose(context.Context, desktop.FileDialog) (string, error) {
	if f.chosen == "" {
		return "", desktop.ErrCancelled
	}
	return f.chosen, nil
}

func (f *fake) notify(_ context.Context, _, body string) error {
	f.notices <- body
	return nil
}

// newEditor returns an editor of a new folder, whose a.txt has data.
func newEditor(t testing.TB, data string) (*editor, *fake) {
	f := &fake{notices: make(chan string, 100)}
	e := &editor{dir: t.TempDir(), window: f, openFile: f.choose, saveFile: f.choose, notify: f.notify}
	e.put(t, "a.txt", data)
	e.build()
	return e, f
}

// begin does what run does once there is a window.
func (e *editor) begin(t testing.TB) {
	first, err := textfile.Open(filepath.Join(e.dir, "a.txt"), e.encoding)
	require.NoError(t, err)
	e.refresh()
	e.add(first)
}

func (e *editor) put(t testing.TB, name, data string) {
	require.NoError(t, os.WriteFile(filepath.Join(e.dir, name), []byte(data), 0o600))
}

// files returns what is in each file of dir. The random part of a copy's name becomes a star.
func files(t testing.TB, dir string) map[string]string {
	all := map[string]string{}
	for _, f := range list(dir) {
		data, err := os.ReadFile(filepath.Join(dir, f.name))
		require.NoError(t, err)
		if before, _, ok := strings.Cut(f.name, ".unsaved-"); ok {
			f.name = before + ".unsaved-*"
		}
		all[f.name] = string(data)
	}
	return all
}

type session struct {
	*testing.T
	*viewtest.Host
	*fake
	e *editor
}

// use runs an editor on the virtual clock.
func use(t *testing.T, data string, test func(s session)) {
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		e, f := newEditor(t, data)
		h := viewtest.New(t, e.content, viewtest.Config{Loop: loop, Width: 1000, Height: 640})
		e.begin(t)
		h.Frame()
		test(session{t, h, f, e})
	})
}

func (s session) has(want map[string]string) {
	s.Helper()
	s.Frame()
	assert.Equal(s, want, files(s, s.e.dir))
}

func (s session) press(name string) {
	s.Helper()
	s.Frame()
	s.MustClick(s.Find(name))
	s.Frame()
}

func TestItSavesAfterAPauseAndOnCtrlS(t *testing.T) {
	use(t, "\xff\xfea\x00\r\x00\n\x00", func(s session) {
		s.CheckAccessible()
		s.Type("x\n")
		assert.Equal(s, "Notes - a.txt •", s.title)
		s.Advance(savePause / 2)
		s.has(map[string]string{"a.txt": "\xff\xfea\x00\r\x00\n\x00"})
		s.Advance(savePause / 2)
		s.has(map[string]string{"a.txt": "\xff\xfex\x00\r\x00\n\x00a\x00\r\x00\n\x00"})
		assert.Equal(s, "Notes - a.txt", s.title)
		s.Key(input.KeyBackspace)
		s.Key('s', ctrl)
		s.has(map[string]string{"a.txt": "\xff\xfex\x00a\x00\r\x00\n\x00"})
		s.Find("UTF-16LE with BOM")
	})
}

func TestAConflictIsShownAndThenSettled(t *testing.T) {
	for button, want := range map[string]struct {
		files map[string]string
		shown string
	}{
		"Cancel":          {map[string]string{"a.txt": "theirs"}, "my old"},
		"Save anyway":     {map[string]string{"a.txt": "my old"}, "my old"},
		"Save a copy":     {map[string]string{"a.txt": "theirs", "a.txt.unsaved-*": "my old"}, "my old"},
		"Discard changes": {map[string]string{"a.txt": "theirs"}, "theirs"},
	} {
		use(t, "old", func(s session) {
			s.e.put(s, "a.txt", "theirs")
			s.Type("my")
			s.Advance(2 * savePause)
			assert.Contains(s, s.e.status.Text(), "a.txt is not saved: another program has changed the file")
			s.Type(" ") // no dialog has taken the keys
			s.Key('s', ctrl)
			if s.press(button); button == "Save a copy" {
				s.press("OK")
			}
			s.Advance(2 * savePause)
			s.has(want.files)
			assert.Equal(s, want.shown, s.e.current().area.Text(), button)
			assert.Equal(s, button == "Cancel", s.e.status.Text() != "", button)
			assert.Len(s, s.e.docs, 1, button)
		})
	}
}

func TestSavingAnUneditedFileThatHasChangedOffersToReloadIt(t *testing.T) {
	use(t, "old", func(s session) {
		s.e.put(s, "a.txt", "theirs")
		s.Key('s', ctrl)
		s.press("Cancel")
		assert.Equal(s, "Notes - a.txt", s.title)
		assert.True(s, s.e.mayClose(), "there is nothing to lose")
		s.Key('s', ctrl)
		s.press("Reload")
		assert.Equal(s, "theirs", s.e.current().area.Text())

		require.NoError(s, os.Remove(s.e.current().Path()))
		s.Key('s', ctrl)
		s.Frame()
		assert.NotContains(s, s.Outline(), "Reload", "the tab has the only copy")
		s.press("Save anyway")
		s.has(map[string]string{"a.txt": "theirs"})
	})
}

func TestACharacterThatTheEncodingLacks(t *testing.T) {
	use(t, "caf\xe9", func(s session) {
		s.Type("日")
		assert.False(s, s.e.mayClose())
		s.has(map[string]string{"a.txt": "caf\xe9"})
		assert.Contains(s, s.Outline(), "'日' (U+65E5), on line 1, cannot be written in Windows-1252")
		assert.False(s, s.closed)
		s.press("Save in UTF-8")
		s.has(map[string]string{"a.txt": "日café"})
		assert.True(s, s.closed)
	})
}

func TestWithNobodyToAskItKeepsACopyAndSaysWhere(t *testing.T) {
	use(t, "old", func(s session) {
		s.Type("my ")
		require.NoError(s, os.Remove(filepath.Join(s.e.dir, "a.txt")))
		s.e.saveAtExit()
		s.has(map[string]string{"a.txt.unsaved-*": "my old"})
		assert.Contains(s, <-s.notices, "moved or deleted the file; your text is in "+s.e.dir)
	})
}

func TestTheTableOpensTabsAndQuittingSavesThemAll(t *testing.T) {
	use(t, "a", func(s session) {
		s.Type("1")
		s.e.put(s, "b.txt", "b")
		s.e.refresh()
		s.Advance(300 * time.Millisecond)
		s.press("b.txt")
		s.Key(input.KeyEnter)
		s.Frame()
		s.Type("2")
		s.Key('n', ctrl)
		s.Type("3")
		s.Key('q', ctrl)
		s.has(map[string]string{"a.txt": "1a", "b.txt": "2b", s.e.current().name(): "3"})
		assert.True(s, s.closed)
	})
}

func TestClosingATabSavesItAndAnUntouchedNoteLeavesNoFile(t *testing.T) {
	use(t, "a", func(s session) {
		s.Type("1")
		s.Key('w', ctrl)
		s.Frame()
		assert.NotContains(s, s.title, "a.txt")
		s.Key('q', ctrl)
		s.has(map[string]string{"a.txt": "1a"})
		assert.True(s, s.closed)
	})
}

func TestFileDialogs(t *testing.T) {
	use(t, "caf\xe9", func(s session) {
		s.press("Open a file") // cancelled
		s.chosen = filepath.Join(s.e.dir, "b.txt")
		s.Key('s', ctrl|input.ModShift)
		s.Frame()
		s.has(map[string]string{"a.txt": "caf\xe9", "b.txt": "caf\xe9"})
		s.Key('o', ctrl)
		s.Frame()
		assert.Len(s, s.e.docs, 1)

		s.Key('n', ctrl)
		s.Key('s', ctrl|input.ModShift)
		s.Frame()
		assert.Contains(s, s.Outline(), "b.txt is open in another tab")
		s.press("OK")

		s.e.openFile = func(context.Context, desktop.FileDialog) (string, error) {
			return "", fmt.Errorf("install a portal: %w", errors.ErrUnsupported)
		}
		s.Key('o', ctrl)
		s.Frame()
		assert.Contains(s, s.Outline(), "install a portal")
	})
}

func TestAReadDoesNotOvertakeASave(t *testing.T) {
	use(t, "old", func(s session) {
		s.Type("my ")
		d := s.e.current()
		path, slow := d.Path(), d.snapshot()
		s.e.savesBegun++ // as save does, on a disk that has not answered yet
		s.e.saveAs(d, filepath.Join(s.e.dir, "b.txt"), func() {})
		s.e.open(path)
		s.Advance(time.Second)
		require.NoError(s, slow.Save(false))
		s.e.savesEnded++
		s.Advance(time.Second)
		assert.Equal(s, path, s.e.current().Path())
		assert.Equal(s, "my old", s.e.current().area.Text())
	})
}

func TestOnlyAnUntouchedNewNoteGivesUpItsTab(t *testing.T) {
	use(t, "", func(s session) {
		s.Key('n', ctrl)
		assert.Len(s, s.e.docs, 2, "an empty file keeps its tab")
		s.e.closeTab(s.e.docs[0])
		s.e.open(filepath.Join(s.e.dir, "a.txt"))
		s.Frame()
		assert.Len(s, s.e.docs, 1)
	})
}

func TestFindPassesAMatchThatEndsInsideACharacter(t *testing.T) {
	use(t, "e\u0301 e", func(s session) {
		s.Key('f', ctrl)
		s.Type("e")
		for _, want := range [][2]int{{0, 3}, {4, 5}, {0, 3}} {
			s.Key(input.KeyEnter)
			s.Frame()
			start, end := s.e.current().area.Selection()
			assert.Equal(s, want, [2]int{start, end})
		}
	})
}

func TestTheEditMenuActsOnWhatHasTheFocus(t *testing.T) {
	use(t, "", func(s session) {
		paste := func(text string) {
			s.SetClipboard(text)
			s.press("Edit")
			s.press("Paste")
		}
		paste("text")
		s.Key('f', ctrl)
		paste("query")
		s.e.table.RequestFocus()
		paste("nowhere")
		assert.Equal(s, "text", s.e.current().area.Text())
		assert.Equal(s, "query", s.e.query.Text())
	})
}

func TestFindIgnoresCaseAndGoesRound(t *testing.T) {
	use(t, "Öl (1) \xff öl (2)", func(s session) {
		s.Key('f', ctrl)
		s.Type("öL (")
		for _, want := range []int{0, 10, 0} {
			s.Key(input.KeyEnter)
			s.Frame()
			start, end := s.e.current().area.Selection()
			assert.Equal(s, [2]int{want, want + 5}, [2]int{start, end})
		}
		s.Type("3\n")
		s.Frame()
		assert.True(s, s.e.query.Invalid())
		s.Key(input.KeyEscape)
		assert.True(s, s.e.current().area.Focused())
	})
}
