package viewtest_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestCheckRedrawNamesTheView(t *testing.T) {
	s, l := &spy{T: t}, new(lamp)
	l.SetName("Hall")
	box := widget.NewBox(l)
	box.SetSize(50, 50)
	h := viewtest.New(s, widget.NewColumn(widget.NewLabel("Lamps"), box), viewtest.Config{})
	l.lit = true
	h.CheckRedraw()
	assert.Contains(t, s.failure, `missing in the *viewtest_test.lamp "Hall"?`)
}

func TestCheckRedrawAllowsAnAnimation(t *testing.T) {
	s, bar := &spy{T: t}, widget.NewProgressBar()
	bar.SetIndeterminate(true)
	h := viewtest.New(s, bar, viewtest.Config{})
	h.Advance(300 * time.Millisecond)
	h.CheckRedraw()
	assert.Empty(t, s.failure)
}
