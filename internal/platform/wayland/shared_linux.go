package wayland

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// A program that owns SDL may call SDL's clipboard functions too. This file keeps those working beside our views.

// sparesSDLsDevice reports whether we must do without a data device. Mutter
// stops serving SDL's when another is made while the program lacks the focus.
func (d *display) sparesSDLsDevice() bool { return !d.Owned && d.registry.isMutter() }

// shareCopy copies through SDL. With only a source of ours, SDL_GetClipboardText
// would wait for the text on the very thread that has to send it.
//
// SDL before 2.30 does not take the serial of a shortcut, so a compositor may ignore its copy.
// Then a source of ours goes first, and SDL's serves only this program.
func (d *display) shareCopy(s *selection, text string) error {
	defer d.Flush()
	if !platform.AtLeast(2, 30, 0) && s.manager.valid() {
		if d.sparesSDLsDevice() {
			if d.roundtrip(); d.seat.keyboard.focused {
				s.openDevice(s.declineOffers)
				defer s.closeDeviceAndWait()
			}
		}
		s.copy(text)
		if !platform.AtLeast(2, 24, 0) { // it frees its source twice if another program copies between two copies of its own
			s.ours = len(s.sources) > 0
			return nil
		}
	}
	if err := d.Generic.SetText(platform.Clipboard, text); err != nil {
		return err
	}
	s.text, s.ours, s.shared = text, true, true
	d.settle(s, func() {
		s.ours = len(s.sources) > 0 // if not, the compositor has taken SDL's
		s.shared = s.ours
	})
	return nil
}

// declineOffers is the listener of a device that is only for a copy.
func (s *selection) declineOffers(e event) {
	if e.opcode == deviceDataOffer {
		offer := e.args[0].proxy()
		offer.destroy(s.offerDestroy)
	}
}

// closeDeviceAndWait reads the device's last events before it frees the proxy. If libwayland
// dropped one that makes an offer, the number of the next offer would be a protocol error.
func (s *selection) closeDeviceAndWait() {
	if s.device.version() >= s.deviceReleaseSince {
		s.device.request(s.deviceRelease)
	}
	s.display.roundtrip()
	s.device.forget()
}

// unshareCopy is called when our last source is cancelled. If the compositor
// has ignored SDL's, that is never cancelled, and SDL would go on returning its text.
func (d *display) unshareCopy(s *selection) {
	if s.shared && !s.settling.valid() {
		s.shared = false
		if text, _ := sdl.GetClipboardText(); text == s.text { // or the program has made a copy of its own
			_ = sdl.SetClipboardText("") // it fails only if the video is not running
		}
	}
}
