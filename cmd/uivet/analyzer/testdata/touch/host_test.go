package touch

import (
	"testing"
	"time"

	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestHost(t *testing.T) {
	label, done := widget.NewLabel(""), make(chan bool)
	t.Run("", func(t *testing.T) {
		h := viewtest.New(t, label, viewtest.Config{})
		label.SetText("")
		time.Sleep(time.Second)
		h.Loop().Await(time.Second, func() bool { return <-done })
		go func() {
			h.Loop().Post(func() { label.SetText("") })
			h.Click(label) // want `Host.Click`
		}()
	})
	looptest.Test(t, func(t *testing.T, loop *looptest.Loop) {
		viewtest.New(t, label, viewtest.Config{Loop: loop}).Click(label)
		time.Sleep(time.Second)
		<-done
		loop.Post(func() { time.Sleep(time.Second) })
	})
	go func() {
		h := viewtest.New(t, label, viewtest.Config{})
		label.SetText("")
		h.Close()
	}()
}
