package atspi

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view/widget"
)

// spoken makes a change, and returns the announcements and the changes of description that it leads to.
func (r *rig) spoken(marker *widget.Label, change func()) []string {
	r.t.Helper()
	r.do(change)
	r.do(func() { marker.SetText(marker.Text() + "!") }) // behind the barrier of the change's frame
	events := r.expect("Announcement 1 marker")
	return slices.DeleteFunc(events[:len(events)-1], func(e string) bool {
		return !strings.HasPrefix(e, "Announcement") && !strings.Contains(e, "accessible-description")
	})
}

func TestProblemsAndLiveLabelsAreAnnounced(t *testing.T) {
	email, other := widget.NewTextField(nil), widget.NewTextField(nil)
	email.SetName("Email")
	line, plain, marker := widget.NewLabel(""), widget.NewLabel("plain"), widget.NewLabel("marker")
	line.SetLive(true)
	marker.SetLive(true)
	other.RequestFocus()
	r, _ := start(t, widget.NewColumn(email, other, line, plain, marker))

	const described = "PropertyChange accessible-description 0"
	for i, step := range []struct {
		change func()
		want   []string
	}{
		{func() { line.SetText("Saving") }, []string{"Announcement 1 Saving"}},
		{func() { line.SetText("Saved") }, []string{"Announcement 1 Saved"}},
		{func() { line.SetText(""); plain.SetText("changed") }, []string{}},
		{func() { email.SetInvalidReason("No @") }, []string{described + " No @", "Announcement 1 Email: No @"}},
		{email.RequestFocus, []string{}},
		{func() { email.SetInvalidReason("Too long") }, []string{described + " Too long"}},
		{func() { email.SetInvalid(false) }, []string{described}},
	} {
		assert.Equal(t, step.want, r.spoken(marker, step.change), "step %d", i)
	}
}

func TestANotificationStandsInWhileNobodyListensForAnnouncements(t *testing.T) {
	line := widget.NewLabel("Ready")
	line.SetLive(true)
	r, _ := start(t, line)
	say := func(text string) {
		r.do(func() { line.SetText(text) })
		assert.NotContains(t, r.expect("Announcement 1 "+text), "StateChanged showing 1")
	}
	say("Saved")
	r.expect("StateChanged showing 1")
	shown := node{r, r.app().reference}
	shown.Path = dbus.ObjectPath(fmt.Sprint(nodePaths, uint64(firstNotification+1)))
	var role, name string
	require.NoError(t, shown.try("Accessible.GetRoleName").Store(&role))
	require.NoError(t, shown.try(properties+".Get", prefix+"Accessible", "Name").Store(&name))
	assert.Equal(t, "notification: Saved", role+": "+name)

	require.NoError(t, r.conn.Object(registry, "/org/a11y/atspi/registry").Call(registry+".RegisterEvent", 0, "object:announcement").Err)
	say("Sent")
	say("Received") // a notification of the last would come before this
}

func TestASelectOfAnyLengthHasItsValueAsAnAttribute(t *testing.T) {
	for _, length := range []int{2, maxListed + 1} {
		t.Run(fmt.Sprint(length), func(t *testing.T) {
			options := make([]string, length)
			options[0], options[length-1] = "First", "Last"
			s := widget.NewSelect(options, nil)
			r, frame := start(t, s)
			value := func() string {
				var attributes map[string]string
				require.NoError(t, frame.child(0).try("Accessible.GetAttributes").Store(&attributes))
				return attributes["valuetext"]
			}
			assert.Equal(t, "First", value())
			r.do(func() { s.SetSelected(length - 1) })
			r.expect("AttributesChanged valuetext 0 Last")
			assert.Equal(t, "Last", value())
		})
	}
}
