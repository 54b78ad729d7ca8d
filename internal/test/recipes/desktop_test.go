package recipes

import (
	"context"
	"errors"
	"log"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

type viewer struct {
	openFile func(context.Context, desktop.FileDialog) (string, error) // desktop.OpenFile, or a fake
	handle   func() string                                             // the window's Handle method
	status   *widget.Label
}

func (v *viewer) open() {
	dialog := desktop.FileDialog{Parent: v.handle(), Title: "Open a note"}
	ask := func(ctx context.Context) (string, error) { return v.openFile(ctx, dialog) }
	if _, err := mainloop.Go(context.Background(), v.status.Handler(), ask, v.opened); err != nil {
		log.Print(err)
	}
}

func (v *viewer) opened(path string, err error) {
	switch {
	case errors.Is(err, desktop.ErrCancelled):
	case err != nil:
		v.status.SetText(err.Error())
	default:
		v.status.SetText("Opened " + path)
	}
}

func TestOpeningANote(t *testing.T) {
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		v := &viewer{
			openFile: func(context.Context, desktop.FileDialog) (string, error) { return "/notes/a.txt", nil },
			handle:   func() string { return "" },
			status:   widget.NewLabel(""),
		}
		button := widget.NewButton("Open", v.open)
		h := viewtest.New(t, widget.NewColumn(button, v.status), viewtest.Config{Loop: loop})
		h.Click(button)
		h.Settle()
		require.Equal(t, "Opened /notes/a.txt", v.status.Text())
	})
}

func follow(root *view.Root, h *mainloop.Handler) error {
	_, err := mainloop.Receive(h, desktop.WatchAppearance(h.Context()), func(a desktop.Appearance, ok bool) {
		if ok {
			root.SetAppearance(view.Appearance(a))
		}
	})
	return err
}

func TestFollowingADesktopThatDoesNotTell(t *testing.T) {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	label := widget.NewLabel("")
	h := viewtest.New(t, label, viewtest.Config{})
	const unlikely = 2.99
	h.Root().SetAppearance(view.Appearance{TextScale: unlikely})
	require.NoError(t, follow(h.Root(), label.Handler()))
	h.Loop().Await(testkit.Patience, func() bool { return label.Appearance().TextScale != unlikely })
}
