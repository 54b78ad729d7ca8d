// These are the examples of docs/monkey.md. The race detector would make them ten times as slow.

//go:build !race

package monkey_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/monkey"
	"github.com/uiloop/uiloop/view/widget"
)

type search struct {
	query   *widget.TextField
	result  *widget.Label
	request mainloop.Task
}

func newSearch(server func(query string) string) *search {
	s := &search{result: widget.NewLabel("")}
	s.query = widget.NewTextField(func(text string) {
		s.request.Cancel() // without this, an old reply can replace a newer one
		s.request, _ = mainloop.Go(context.Background(), s.result.Handler(),
			func(context.Context) (string, error) { return server(text), nil },
			func(reply string, _ error) { s.result.SetText(reply) })
	})
	s.query.SetName("Search")
	return s
}

func startSearch(m *monkey.Session) view.View {
	s := newSearch(strings.ToUpper) // a fake server
	m.AtRest(func() error {
		if got, query := s.result.Text(), s.query.Text(); got != strings.ToUpper(query) {
			return fmt.Errorf("the search for %q shows %q", query, got)
		}
		return nil
	})
	return widget.NewColumn(s.query, s.result)
}

func TestSearch(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs 100 sessions")
	}
	monkey.Run(t, monkey.Config{}, startSearch)
}

func TestAnOldReplyIsDropped(t *testing.T) {
	monkey.Run(t, monkey.Config{Script: `
		type "10" into field "Search"
		finish job 2
		rest
	`}, startSearch)
}
