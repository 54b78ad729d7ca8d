// Package recipes runs the code of docs/goroutines.md and docs/testing.md.
package recipes

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

const ms = time.Millisecond

func load(label *widget.Label, path string) error {
	_, err := mainloop.Go(context.Background(), label.Handler(),
		func(context.Context) ([]byte, error) { return os.ReadFile(path) },
		func(text []byte, err error) {
			if err != nil {
				label.SetText(err.Error())
				return
			}
			label.SetText(string(text))
		})
	return err
}

func TestLoad(t *testing.T) {
	path := filepath.Join(t.TempDir(), "note")
	require.NoError(t, os.WriteFile(path, []byte("hello"), 0o600))
	label := widget.NewLabel("")
	h := viewtest.New(t, label, viewtest.Config{})

	label.SetText("Loading")
	require.NoError(t, load(label, path))
	h.Loop().Await(testkit.Patience, func() bool { return label.Text() == "hello" })
}

func send(string) error {
	time.Sleep(ms)
	return nil
}

func upload(bar *widget.ProgressBar, files []string, done func(sent int, err error)) (mainloop.Task, error) {
	progress := mainloop.Latest(bar.Handler(), bar.SetValue)
	return mainloop.Go(context.Background(), bar.Handler(), func(ctx context.Context) (int, error) {
		for i, file := range files {
			if err := errors.Join(ctx.Err(), send(file)); err != nil {
				return i, err
			}
			progress(float64(i+1) / float64(len(files)))
		}
		return len(files), nil
	}, done)
}

func TestProgress(t *testing.T) {
	t.Parallel()
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		bar := widget.NewProgressBar()
		h := viewtest.New(t, bar, viewtest.Config{Loop: loop})
		finished := 0.0
		_, err := upload(bar, make([]string, 1000), func(int, error) { finished = bar.Value() })
		require.NoError(t, err)

		start := loop.Now()
		h.Settle()
		require.Equal(t, start, loop.Now(), "Settle waited for a sleep")
		h.Advance(500 * ms)
		require.InDelta(t, 0.5, bar.Value(), 0.02)
		h.Advance(520 * ms)
		require.EqualValues(t, 1, finished)
		h.CheckRedraw()
	})
}

func watch(label *widget.Label, read func() int) error {
	h, readings := label.Handler(), make(chan int, 1024)
	_, err := mainloop.Receive(h, readings, func(n int, ok bool) {
		if ok {
			label.SetText(strconv.Itoa(n))
		}
	})
	if err != nil {
		return err
	}
	go func(ctx context.Context) {
		for ctx.Err() == nil {
			select {
			case readings <- read():
			case <-ctx.Done():
			}
		}
	}(h.Context())
	return nil
}

func TestStream(t *testing.T) {
	t.Parallel()
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		label, n := widget.NewLabel(""), 0
		h := viewtest.New(t, label, viewtest.Config{Loop: loop})
		require.NoError(t, watch(label, func() int { time.Sleep(ms); n++; return n }))
		h.Advance(time.Second)
		require.Equal(t, "1000", label.Text())
		require.NoError(t, h.Root().SetContent(widget.NewLabel("")))
		h.Advance(time.Second)
		require.Equal(t, "1000", label.Text())
	})
}

func countPrimes(ctx context.Context, below int) (count int, err error) {
	for n := 2; n < below && ctx.Err() == nil; n++ {
		d := 2
		for d*d <= n && n%d != 0 {
			d++
		}
		if d*d > n {
			count++
		}
	}
	return count, ctx.Err()
}

func TestCompute(t *testing.T) {
	t.Parallel()
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		label := widget.NewLabel("")
		h := viewtest.New(t, label, viewtest.Config{Loop: loop})
		_, err := mainloop.Background(context.Background(), label.Handler(),
			func(ctx context.Context) (int, error) { return countPrimes(ctx, 100_000) },
			func(n int, _ error) { label.SetText(fmt.Sprint(n, " primes")) })
		require.NoError(t, err)
		h.Settle()
		require.Equal(t, "9592 primes", label.Text())
	})
}

func fetchTitle(_ context.Context, id int) (string, error) {
	time.Sleep(time.Duration(200-id) * ms) // so that older requests answer later
	return fmt.Sprint("Title ", id), nil
}

func TestLoadingARow(t *testing.T) {
	t.Parallel()
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		ids := []int{1}
		list := widget.NewList(widget.ListConfig[*widget.Label]{
			Count:  len(ids),
			NewRow: func() *widget.Label { return widget.NewLabel("") },
			Bind: func(row *widget.Label, i int) {
				id := ids[i] // read it here: the goroutine must not touch what the loop changes
				show := func(title string, err error) {
					if err != nil {
						title = err.Error()
					}
					row.SetText(title)
				}
				show("Loading", nil)
				fetch := func(ctx context.Context) (string, error) { return fetchTitle(ctx, id) }
				if _, err := mainloop.Go(context.Background(), row.Handler(), fetch, show); err != nil {
					show("", err)
				}
			},
		})
		h := viewtest.New(t, list, viewtest.Config{Loop: loop})
		ids[0] = 150
		list.Refresh()
		h.Advance(time.Second)
		require.Equal(t, "Title 150", h.Find("Title 150").(*widget.Label).Text())
	})
}

func TestSystemFontsArriveInABubble(t *testing.T) {
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		h := viewtest.New(t, widget.NewLabel("日本語"), viewtest.Config{Loop: loop, SystemFonts: true})
		h.WaitFonts()
		require.False(t, h.Root().FontsLoading())
	})
}
