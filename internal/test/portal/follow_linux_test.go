package portal

import (
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestAWindowFollowsTheDesktop(t *testing.T) {
	for _, kind := range []headless.Kind{headless.Openbox, headless.Weston} {
		t.Run(string(kind), func(t *testing.T) {
			d := newDesktop(t, kind)
			d.set("color-scheme", "prefer-dark")
			d.startPortal()
			other := d.run()
			assert.Equal(t, "dark=false still=false text=14 scale=1", other.expect("drawn"), "without FollowDesktop")
			assert.Regexp(t, "^0 ", other.ask("goroutines"))

			s := d.run("-follow")
			s.expect("drawn dark=true still=false text=14")
			s.assertAsleep()
			assert.Equal(t, "300 32", s.ask("size"))
			d.set("text-scaling-factor", "1.5")
			s.expect("drawn dark=true still=false text=21")
			d.until("the window to grow with its content", func() bool { return s.ask("size") == "300 48" })

			s.tell("light", "")
			s.expect("drawn dark=false still=false text=21")
			d.set("enable-animations", "false")
			assert.Equal(t, "dark=false still=true text=21 scale=1", s.expect("drawn"), "the program's colours stay")
		})
	}
}

func TestATextScaleThatIsInXftDPICountsOnce(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	d.set("text-scaling-factor", "1.5")
	d.startPortal()
	s := d.run("-follow")
	s.expect("drawn dark=false still=false text=21 scale=1")
	d.SetDPI(144) // as GNOME does
	s.expect("drawn dark=false still=false text=14 scale=1.5")
	d.until("the window to fit its content again", func() bool { return s.ask("size") == "300 32" })
	d.SetDPI(192)
	s.expect("drawn dark=false still=false text=21 scale=2")
}

func TestAWindowOpensBesideAHungPortalAndFollowsOneThatReturns(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	d.set("color-scheme", "prefer-dark")
	d.startPortal()
	d.portal.Signal(syscall.SIGSTOP)
	s := d.run("-follow")
	assert.Equal(t, "dark=false still=false text=14 scale=1", s.expect("drawn"))
	s.assertAsleep()
	d.portal.Signal(syscall.SIGCONT)
	s.expect("drawn dark=true")

	d.portal.Kill()
	s.assertAsleep()
	d.set("text-scaling-factor", "2")
	d.startPortal()
	assert.Equal(t, "dark=true still=false text=28 scale=1", s.expect("drawn"))
}
