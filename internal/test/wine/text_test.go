//go:build linux && wine

package wine

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// typeMark types a letter and returns the line that it leads to. All earlier input has been handled by then.
func (p *program) typeMark() string {
	p.t.Helper()
	display.Type("x")
	return p.expect("typed")
}

func TestTheInputMethodIsOffForAPasswordInEveryWindow(t *testing.T) {
	p := run(t, "subject", "-hidden")
	check := func(title string, on string) {
		t.Helper()
		require.Contains(t, p.typeMark(), title)
		require.Equal(t, on, p.ask("ime", "ime"))
	}
	for _, title := range []string{"first", "second"} {
		p.tell("form " + title)
		p.window(title)
		check(title, "false")
	}
	for _, title := range []string{"first", "second", "first"} {
		p.window(title)
		check(title, "false")
		display.Key("tab")
		check(title, "true")
		display.Key("shift+tab")
		check(title, "false")
	}
	display.Key("tab")
	check("first", "true")
	p.window("second")
	check("second", "false")
	p.window("first")
	check("first", "true")
}

func TestACompositionIsCommittedOnceWhenTheFocusLeaves(t *testing.T) {
	p := run(t, "subject", "-hidden")
	for _, title := range []string{"first", "second"} {
		p.tell("form " + title)
		p.window(title)
		display.Key("tab")
		require.Equal(t, title+" 1 x", p.typeMark())
	}
	compose := func(text string) {
		p.tell("compose " + text)
		p.ask("ime", "ime")
	}
	for title, other := range map[string]string{"first": "second", "second": "first"} {
		p.window(title)
		p.typeMark()
		compose("한")
		p.window(other)
		require.Regexp(t, "^"+title+" 1 x+한$", p.expect("typed"))
		p.ask("commit", "committed")
		require.Regexp(t, "^"+other+" 1 x+한?x$", p.typeMark())
	}
	p.window("second")
	p.typeMark()
	compose("글")
	display.Key("tab")
	require.Regexp(t, "^second 1 [x한]+글$", p.expect("typed"))
	require.Equal(t, "second 2 x", p.typeMark())
	p.ask("commit", "committed")
	require.Equal(t, "second 2 xx", p.typeMark())
}

func TestASlowClipboardOwnerDoesNotStopTheLoop(t *testing.T) {
	owner, release := run(t, "subject", "-hidden"), filepath.Join(t.TempDir(), "release")
	p := run(t, "subject", "-hidden")
	p.tell("form paste")
	p.window("paste")
	display.Key("tab")
	p.typeMark()
	owner.ask("offer Z:"+release, "offered")

	require.Contains(t, p.ask("clipboard", "clipboard"), "does not answer")
	owner.expect("rendering")
	display.Key("ctrl+v", "y")
	require.Contains(t, p.ask("clipboard", "clipboard"), "does not answer", "the loop runs while the paste waits")
	require.NoError(t, os.WriteFile(release, nil, 0o600))
	require.Equal(t, "paste 1 xslow", p.expect("typed"))
	require.Equal(t, "paste 1 xslowy", p.expect("typed"))
	require.Equal(t, `"slow" <nil>`, p.ask("clipboard", "clipboard"))
}
