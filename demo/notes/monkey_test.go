package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/uiloop/uiloop/demo/internal/textfile"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/monkey"
	"github.com/uiloop/uiloop/view/widget"
)

var (
	sessions = flag.Int("sessions", 20, "of the monkey")
	seed     = flag.Uint64("seed", 1, "of the monkey")
)

func TestAMonkeyLosesNothing(t *testing.T) {
	lf := strings.NewReplacer("\r\n", "\n") // new lines are saved with the file's own ending
	config := monkey.Config{Sessions: *sessions, Seed: *seed, Steps: 40, Words: []string{"日", "é"}, Width: 800, Height: 480}
	monkey.Run(t, config, func(s *monkey.Session) view.View {
		e, desktop := newEditor(t, "caf\xe9\r\n")
		e.put(t, "b.txt", "\xff\xfeb\x00\x00\xd8")
		desktop.chosen = filepath.Join(e.dir, "b.txt")
		e.content.Add(widget.NewButton("Another program writes", func() { e.put(t, e.current().name(), "theirs") }))
		e.content.OnAttach(func() { e.begin(t) })
		s.Always(func() error {
			if len(e.docs) == 0 || len(e.docs) != e.tabs.Len() {
				return fmt.Errorf("%d documents are in %d tabs", len(e.docs), e.tabs.Len())
			}
			return nil
		})
		s.AtRest(func() error {
			for _, d := range e.docs {
				disk, err := textfile.Open(d.Path(), e.encoding)
				switch {
				case err != nil:
					return err
				case d.unsaved && (d.problem == nil || e.status.Text() == ""):
					return fmt.Errorf("%s is not saved, and nothing says why", d.name())
				case disk.Text == "theirs": // the next save will find that out
				case !d.unsaved && lf.Replace(disk.Text) != lf.Replace(d.area.Text()):
					return fmt.Errorf("%s shows %q as saved, but the disk has %q", d.name(), d.area.Text(), disk.Text)
				}
			}
			return nil
		})
		return e.content
	})
}
