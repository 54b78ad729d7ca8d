package recipes

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

type search struct {
	ask     func(ctx context.Context, query string) (string, error)
	result  *widget.Label
	pending mainloop.Task // the pause, and then the request
}

func (s *search) typed(query string) {
	s.pending.Cancel()
	// These fail only once the label has left its window.
	s.pending, _ = s.result.Post(func() {
		s.pending, _ = mainloop.Go(context.Background(), s.result.Handler(), func(ctx context.Context) (string, error) {
			ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
			defer cancel()
			return s.ask(ctx, query)
		}, s.show)
	}, mainloop.After(300*time.Millisecond))
}

func (s *search) show(answer string, err error) {
	if err != nil {
		answer = err.Error()
	}
	s.result.SetText(answer)
}

func TestSearchAsYouType(t *testing.T) {
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		var asked []string
		server := func(ctx context.Context, query string) (string, error) {
			asked = append(asked, query)
			select {
			case <-time.After(time.Duration(len(query)) * 500 * time.Millisecond):
				return "found " + query, nil
			case <-ctx.Done():
				return "", ctx.Err()
			}
		}
		s := &search{ask: server, result: widget.NewLabel("")}
		h := viewtest.New(t, s.result, viewtest.Config{Loop: loop})

		s.typed("g")
		h.Advance(299 * time.Millisecond)
		s.typed("go")
		h.Advance(1299 * time.Millisecond) // the pause, and all but the end of the server's second
		require.Empty(t, s.result.Text())
		h.Advance(time.Millisecond)
		require.Equal(t, "found go", s.result.Text())

		s.typed("gop")
		h.Advance(time.Second)
		s.typed("gopher") // cancels that request, and is too slow itself
		h.Advance(2300 * time.Millisecond)
		require.Equal(t, "context deadline exceeded", s.result.Text())
		require.Equal(t, []string{"go", "gop", "gopher"}, asked)
	})
}
