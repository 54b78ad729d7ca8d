package shell_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestEveryPageIsAccessible(t *testing.T) {
	for _, c := range []viewtest.Config{roomy, {Width: 380, Height: 340}} {
		d := start(t, "lab", c)
		d.CheckAccessible()
		d.Key('1', input.ModCtrl)
		d.CheckAccessible()
		assert.Contains(t, d.Outline(), "tab \"Widgets\" selected\n")
		assert.Contains(t, d.Outline(), "checkbox \"Dark theme\" unchecked\n")
		for _, opener := range []string{"Ticket", "Actions", "Rename…"} {
			d.MustClick(d.Find(opener))
			d.CheckAccessible()
			d.Key(input.KeyEscape)
		}
		d.Close()
	}
}
