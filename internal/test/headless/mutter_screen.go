package headless

import (
	"fmt"
	"image"
	"image/draw"
	"io"
	"os"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/godbus/dbus/v5"
)

// A cast is a screen cast of one of mutter's monitors, with the session that points and touches there.
type cast struct {
	session, stream dbus.BusObject
	player          *Process                   // writes the frames to a pipe
	frame           atomic.Pointer[image.RGBA] // the latest; nil before the first
}

func (d *Display) startCast(connector string) error {
	m, c := d.mutter, new(cast)
	c.session = d.create(m.service(remoteDesktop), remoteDesktop+".CreateSession")
	id, err := c.session.GetProperty(remoteDesktop + ".Session.SessionId")
	if err != nil {
		return err
	}
	recorder := d.create(m.service(screenCast), screenCast+".CreateSession", properties{"remote-desktop-session-id": id})
	c.stream = d.create(recorder, screenCast+".Session.RecordMonitor", connector, properties{})
	d.tell(c.session, "Start")
	m.cast = c

	frames, w, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = w.Close() }()
	go c.read(frames, d.bounds)
	cmd := d.Command("gst-launch-1.0", "--quiet", "pipewiresrc", "!", "video/x-raw,format=BGRx", "!", "fdsink", "sync=false")
	cmd.Stdout = w
	if c.player, err = d.serve(cmd); err != nil {
		return err
	}
	// With no session manager, which would also take the machine's sound cards, we link the only two ports.
	var from, to string
	if err := Until("PipeWire's ports", func() bool { from, to = d.port("--output"), d.port("--input"); return from != "" && to != "" }); err != nil {
		return c.player.explain(err)
	}
	if out, err := d.Command("pw-link", from, to).CombinedOutput(); err != nil {
		return fmt.Errorf("pw-link: %w: %s", err, out)
	}
	if err := Until("mutter's first frame", func() bool { return c.frame.Load() != nil }); err != nil {
		return c.player.explain(err)
	}
	corner := d.bounds.Max.Sub(image.Pt(1, 1))
	d.Move(corner)
	d.FingerDown(0, corner) // which makes the touch screen
	d.FingerUp(0)
	return nil
}

// port returns the id of PipeWire's only port in one direction, or "".
func (d *Display) port(direction string) string {
	out, _ := d.Command("pw-link", "--id", direction).Output()
	id, _, _ := strings.Cut(strings.TrimSpace(string(out)), " ")
	if _, err := strconv.Atoi(id); err != nil {
		return ""
	}
	return id
}

// read runs on a goroutine of its own, until the player ends.
func (c *cast) read(frames *os.File, bounds image.Rectangle) {
	defer func() { _ = frames.Close() }()
	for {
		img := image.NewRGBA(bounds)
		if _, err := io.ReadFull(frames, img.Pix); err != nil {
			return
		}
		c.frame.Store(img)
	}
}

func (d *Display) stopCast() {
	if c := d.mutter.cast; c != nil {
		c.player.Kill()
		d.tell(c.session, "Stop")
		d.check(Until("the screen cast to end", func() bool { return d.port("--output")+d.port("--input") == "" }))
		d.mutter.cast = nil
	}
}

// screenshot returns a part of the latest frame.
func (m *mutter) screenshot(r image.Rectangle) *image.RGBA {
	img := image.NewRGBA(r)
	if m.cast != nil && m.cast.frame.Load() != nil {
		draw.Draw(img, r, m.cast.frame.Load(), r.Min, draw.Src)
	}
	for pix := img.Pix; len(pix) > 0; pix = pix[4:] {
		pix[0], pix[2], pix[3] = pix[2], pix[0], 0xff
	}
	return img
}
