package wayland

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// A protocol holds the names and numbers in which the two selections differ.
type protocol struct {
	manager, device, source     string
	version                     uint32
	setSelection, deviceRelease uint32 // requests of a device
	deviceReleaseSince          uint32
	receive, offerDestroy       uint32 // of an offer
	selection                   uint32 // an event of a device
	send, cancelled             uint32 // of a source
}

var (
	clipboardProtocol = protocol{
		manager: "wl_data_device_manager", device: "wl_data_device", source: "wl_data_source",
		version: actionsSince, setSelection: 1, deviceRelease: 2, deviceReleaseSince: 2, receive: 1, offerDestroy: 2, selection: 5, send: 1, cancelled: 2,
	}
	primaryProtocol = protocol{
		manager: "zwp_primary_selection_device_manager_v1", device: "zwp_primary_selection_device_v1", source: "zwp_primary_selection_source_v1",
		version: 1, setSelection: 0, deviceRelease: 1, receive: 0, offerDestroy: 1, selection: 1, send: 0, cancelled: 1,
	}
)

// The numbers that they share.
const (
	managerCreateSource = 0
	managerGetDevice    = 1
	deviceDataOffer     = 0
	offerOffer          = 0
	sourceOffer         = 0
	sourceDestroy       = 1
)

const primaryManagerDestroy = 2

// ourFormat, with the number of the copy, marks this process's offers.
var ourFormat = "application/x-uiloop-" + strconv.FormatInt(time.Now().UnixNano(), 36) + "-"

// A selection is the clipboard or the primary selection. If the compositor has
// none, it serves this program alone.
//
// A compositor may ignore a new source, without saying so, if its serial is no newer than the last
// one's. So a source is kept until it is cancelled or a later one is confirmed, and all of them serve the newest text.
type selection struct {
	*protocol
	display         *display
	manager, device proxy

	offers  map[proxy]*offer // those that have been announced
	current proxy            // the offer that is the selection, if any

	text      string // what we have last set
	copies    int
	ours      bool // text is the selection, as far as is known
	confirmed bool // the compositor has offered it back to us
	shared    bool // SDL has been given it too
	sources   []proxy
	serial    uint32 // that the last source was set with
	reused    bool   // an earlier source had that serial too
	settling  proxy  // a callback; offers that come before it are older than our last copy
}

// An offer is what we know of another program's data.
type offer struct {
	formats []string
	action  uint32 // that the compositor has chosen for a drag
}

// formats returns those of an offer, which may be none.
func (s *selection) formats(p proxy) []string {
	if o := s.offers[p]; o != nil {
		return o.formats
	}
	return nil
}

func (s *selection) open(d *display, p *protocol) {
	s.protocol, s.display, s.offers = p, d, map[proxy]*offer{}
	s.manager = d.registry.bindFirst(p.manager, p.version)
}

func (s *selection) openDevice(listener func(event)) {
	if s.manager.valid() {
		s.device = s.manager.make(managerGetDevice, s.protocol.device, newID, s.display.seat.argument())
		s.device.listen(listener)
	}
}

func (s *selection) closeDevice() {
	if s.device.valid() {
		s.device.release(s.deviceRelease, s.deviceReleaseSince)
	}
}

func (s *selection) onDevice(e event) {
	switch e.opcode {
	case deviceDataOffer:
		o := new(offer)
		s.offers[e.args[0].proxy()] = o
		e.args[0].proxy().listen(func(e event) {
			switch e.opcode {
			case offerOffer:
				o.formats = append(o.formats, e.args[0].string())
			case offerAction:
				o.action = e.args[0].uint()
			}
		})
	case s.selection:
		if offer := e.args[0].proxy(); offer != s.current {
			s.discard(&s.current)
			s.current = offer
		}
		switch formats := s.formats(s.current); {
		case slices.Contains(formats, s.marker()):
			s.ours, s.confirmed = true, true
			s.keepSources(1)
		case !s.current.valid(): // it may only be that the focus is elsewhere
		case s.settling.valid(), s.serial == 0: // our copy is newer, or has yet to be sent
		default:
			s.ours = slices.ContainsFunc(formats, func(f string) bool { return strings.HasPrefix(f, ourFormat) })
		}
	default:
		s.display.dragged(e)
	}
}

func (s *selection) discard(offer *proxy) {
	delete(s.offers, *offer)
	offer.destroy(s.offerDestroy)
}

func (s *selection) marker() string { return ourFormat + strconv.Itoa(s.copies) }

func (d *display) SetText(which platform.Selection, text string) error {
	s := &d.selections[which]
	if !d.Owned && which == platform.Clipboard {
		return d.shareCopy(s, text)
	}
	s.copy(text)
	d.Flush()
	return nil
}

// copy makes text the selection, with the serial of the press that caused it.
func (s *selection) copy(text string) {
	s.text, s.ours, s.confirmed = text, true, false
	s.copies++
	seat := &s.display.seat
	if newer(seat.pressed, s.serial) {
		s.publish(seat.pressed)
	} else { // that press has had its copy
		s.publish(seat.latest)
	}
}

// settle calls then once the compositor has handled the requests so far.
func (d *display) settle(s *selection, then func()) {
	s.settling.forget()
	s.settling = d.wl.make(displaySync, "wl_callback", newID)
	s.settling.listen(func(event) {
		s.settling.forget()
		then()
	})
}

// newer compares serials, which wrap around. Zero stands for none.
func newer(serial, than uint32) bool { return serial != 0 && (than == 0 || int32(serial-than) > 0) }

// retry publishes the last copy again if the compositor has not taken it.
func (s *selection) retry(serial uint32) {
	if s.ours && !s.confirmed && !s.shared && !s.settling.valid() {
		s.publish(serial)
	}
}

// publish makes a new source the selection, if there has been an input event to do it with.
func (s *selection) publish(serial uint32) {
	if !s.device.valid() || serial == 0 {
		return
	}
	switch last := len(s.sources) - 1; {
	case serial != s.serial:
	case s.display.registry.isMutter(): // it takes a serial again once the source that had it is gone
		s.keepSources(0)
	case s.reused && last > 0: // a program that copies in a loop must not pile up ignored sources
		s.sources[last].destroy(sourceDestroy)
		s.sources = s.sources[:last]
	}
	source := s.manager.make(managerCreateSource, s.source, newID)
	source.listen(func(e event) {
		switch e.opcode {
		case s.send:
			format, fd, text := e.args[0].string(), int(e.args[1].uint()), s.text
			s.display.senders.Go(func() { send(fd, format, text) })
		case s.cancelled:
			s.sources = slices.DeleteFunc(s.sources, func(p proxy) bool { return p == source })
			if len(s.sources) == 0 {
				s.ours = false
				s.display.unshareCopy(s) // first: mutter ignores that only while our source exists
			}
			source.destroy(sourceDestroy)
		}
	})
	// A compositor that keeps the text when we quit may keep only the first format.
	formats := append(slices.Clone(xdg.TextFormats), s.marker())
	formats[0], formats[1] = formats[1], formats[0]
	for _, format := range formats {
		source.text(sourceOffer, format, argument{})
	}
	s.device.request(s.setSelection, source.argument(), number(serial))
	s.sources, s.serial, s.reused = append(s.sources, source), serial, serial == s.serial
	s.display.settle(s, func() {})
}

// keepSources destroys all but the newest n.
func (s *selection) keepSources(n int) {
	for ; len(s.sources) > n; s.sources = s.sources[1:] {
		s.sources[0].destroy(sourceDestroy)
	}
}

// finishSending gives a clipboard manager, which asks as soon as it hears of a copy, time to read it.
func (d *display) finishSending() {
	if d.selections[platform.Clipboard].copies == 0 {
		return
	}
	d.roundtrip()
	sent := make(chan struct{})
	go func() {
		d.senders.Wait()
		close(sent)
	}()
	select {
	case <-sent:
	case <-time.After(xdg.Brief):
	}
}

func (s *selection) close() {
	for offer := range s.offers {
		s.discard(&offer)
	}
	s.keepSources(0)
	s.settling.forget()
	s.closeDevice()
	if s.protocol == &primaryProtocol {
		s.manager.destroy(primaryManagerDestroy)
	}
	s.manager.forget()
	*s = selection{}
}
