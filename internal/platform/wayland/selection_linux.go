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
	setSelection, deviceRelease uint32 // requests of a device
	receive, offerDestroy       uint32 // of an offer
	selection                   uint32 // an event of a device
	send, cancelled             uint32 // of a source
}

var (
	clipboardProtocol = protocol{
		manager: "wl_data_device_manager", device: "wl_data_device", source: "wl_data_source",
		setSelection: 1, deviceRelease: 2, receive: 1, offerDestroy: 2, selection: 5, send: 1, cancelled: 2,
	}
	primaryProtocol = protocol{
		manager: "zwp_primary_selection_device_manager_v1", device: "zwp_primary_selection_device_v1", source: "zwp_primary_selection_source_v1",
		setSelection: 0, deviceRelease: 1, receive: 0, offerDestroy: 1, selection: 1, send: 0, cancelled: 1,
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

// ourFormat, with the number of the copy, marks this process's offers.
var ourFormat = "application/x-uiloop-" + strconv.FormatInt(time.Now().UnixNano(), 36) + "-"

// A selection is the clipboard or the primary selection. If the compositor has
// none, it serves this program alone.
//
// A compositor refuses a source in silence if it does not like the serial. So
// a source stays until it is cancelled, and all of them give the newest text.
type selection struct {
	*protocol
	display         *display
	manager, device proxy

	offers  map[proxy][]string // the formats of each that has been announced
	current proxy              // the offer that is the selection, if any

	text      string // what we have last set
	copies    int
	ours      bool // text is the selection, as far as is known
	confirmed bool // the compositor has said so
	sources   []proxy
	serial    uint32 // that the last source was set with
	asking    proxy  // for a newer serial
}

func (s *selection) open(d *display, p *protocol) {
	s.protocol, s.display, s.offers = p, d, map[proxy][]string{}
	if s.manager.valid() {
		s.device = s.manager.make(managerGetDevice, p.device, newID, d.seat.argument())
		s.device.listen(s.onDevice)
	}
}

func (s *selection) onDevice(e event) {
	switch e.opcode {
	case deviceDataOffer:
		offer := e.args[0].proxy()
		s.offers[offer] = nil
		offer.listen(func(e event) {
			if e.opcode == offerOffer {
				s.offers[offer] = append(s.offers[offer], e.args[0].string())
			}
		})
	case s.selection:
		if offer := e.args[0].proxy(); offer != s.current {
			s.discard(&s.current)
			s.current = offer
		}
		if formats := s.offers[s.current]; slices.Contains(formats, s.marker()) {
			s.ours, s.confirmed = true, true
			s.keepSources(1)
		} else if s.current.valid() && !s.asking.valid() { // with none, it may only be that the focus is elsewhere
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

// SetText tries the serial of the last key, and failing that the compositor's newest, such as a click's.
func (d *display) SetText(which platform.Selection, text string) error {
	s := &d.selections[which]
	s.text, s.ours, s.confirmed = text, true, false
	if s.copies++; !s.device.valid() {
		return nil
	}
	s.publish(d.seat.serial)
	s.asking.forget()
	s.asking = d.wl.make(displaySync, "wl_callback", newID)
	s.asking.listen(func(e event) {
		s.asking.forget()
		s.publish(e.args[0].uint())
	})
	d.Flush()
	return nil
}

func (s *selection) publish(serial uint32) {
	if !s.ours || s.confirmed || !s.device.valid() || int32(serial-s.serial) <= 0 && (s.serial != 0 || serial == 0) {
		return
	}
	source := s.manager.make(managerCreateSource, s.source, newID)
	source.listen(func(e event) {
		switch e.opcode {
		case s.send:
			format, fd, text := e.args[0].string(), int(e.args[1].uint()), s.text
			s.display.senders.Go(func() { send(fd, format, text) })
		case s.cancelled:
			s.sources = slices.DeleteFunc(s.sources, func(p proxy) bool { return p == source })
			source.destroy(sourceDestroy)
			s.ours = s.ours && (len(s.sources) > 0 || s.asking.valid())
		}
	})
	// A compositor that keeps the text when we quit may keep only the first format.
	formats := append(slices.Clone(xdg.TextFormats), s.marker())
	formats[0], formats[1] = formats[1], formats[0]
	for _, format := range formats {
		source.text(sourceOffer, format, argument{})
	}
	s.device.request(s.setSelection, source.argument(), number(serial))
	s.sources, s.serial = append(s.sources, source), serial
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
	d.roundtrip() // for a serial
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
	s.asking.forget()
	if s.device.valid() && (s.protocol == &primaryProtocol || s.device.version() > 1) {
		s.device.request(s.deviceRelease)
	}
	s.device.forget()
	s.manager.forget()
	*s = selection{}
}
