package portal

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestALinkReachesItsHandlerAsOneArgument(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	s := d.run()
	open := func(url string) {
		s.tell("url", url)
		assert.Equal(t, "[]", s.expect("result"))
		d.until("the handler to have "+url, func() bool {
			got, _ := os.ReadFile(filepath.Join(d.home, ".link"))
			return string(got) == url+"\n"
		})
	}
	const odd = "https://example.invalid/a%20b?c=$(d);e&f='g'+--h#"
	open(odd + "xdg-open")
	d.startPortal()
	open(odd + "portal")
	s.assertNothingLeft()
}

func TestANotificationIsPlainText(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	const name, path, text = "org.freedesktop.Notifications", "/org/freedesktop/Notifications", "<b>1 < 2</b> &amp; -x 日本"
	d.serve(name, d.command("dunst", "-config", d.write(".dunstrc", "[global]\nmarkup=full\nformat=\"%s|%b\"\n")))
	s := d.run()
	s.tell("notify", text)
	assert.Equal(t, "[]", s.expect("result"))
	s.assertNothingLeft()
	_, err := d.Window("Dunst")
	require.NoError(t, err)

	dunst := d.conn.Object(name, path)
	require.NoError(t, dunst.Call("org.dunstproject.cmd0.NotificationCloseAll", 0).Err)
	var history []map[string]dbus.Variant
	require.NoError(t, dunst.Call("org.dunstproject.cmd0.NotificationListHistory", 0).Store(&history))
	require.Len(t, history, 1)
	const escaped = "&lt;b&gt;1 &lt; 2&lt;/b&gt; &amp;amp; -x 日本"
	assert.Equal(t, escaped+"|"+escaped, history[0]["message"].Value(), "the markup that dunst draws")
	assert.Equal(t, "subject", history[0]["appname"].Value())
}
