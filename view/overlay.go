package view

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view/internal/raster"
	"github.com/uiloop/uiloop/view/text"
)

// SetOverlay shows or hides diagnostics over the tree. It outlines each area
// that the latest frame drew, and has a bar for the time that each recent frame
// took: green, or red if the frame was late, against a line at one interval.
// It changes only in frames that happen anyway, so it keeps nothing awake.
func (r *Root) SetOverlay(on bool) {
	r.checkThread()
	if on == (r.painter.overlay != nil) {
		return
	}
	if on {
		r.painter.overlay = new(overlay)
		r.painter.overlay.watch = r.frames.OnFrame(r.painter.overlay.record)
	} else {
		r.painter.overlay.watch.Cancel()
		r.painter.overlay = nil
	}
	r.painter.damageEverything()
}

// Overlay reports whether the overlay is on.
func (r *Root) Overlay() bool {
	r.checkThread()
	return r.painter.overlay != nil
}

// An overlay saves the pixels that it covers and puts them back before the next
// frame is drawn, so no view is drawn on its account.
type overlay struct {
	watch   choreographer.Callback
	reports []choreographer.Report // the oldest first
	covered []image.Rectangle
	saved   []byte
}

// The panel, in logical units. Its chart is two intervals high.
const (
	overlayBars    = 60
	overlayPitch   = 3
	overlayPadding = 8
	overlayCaption = 20
	overlayChart   = 48
	overlayWidth   = overlayBars*overlayPitch + 2*overlayPadding
	overlayHeight  = overlayCaption + overlayChart + 2*overlayPadding
)

var (
	overlayDamage = color.NRGBA{0xff, 0x2d, 0x95, 0xff}
	overlayPanel  = color.NRGBA{0x0b, 0x0d, 0x12, 0xf4}
	overlayRule   = color.NRGBA{0xe9, 0xeb, 0xf0, 0x50}
	overlayInk    = color.NRGBA{0xe9, 0xeb, 0xf0, 0xff}
	overlayOnTime = color.NRGBA{0x5b, 0xcb, 0x8c, 0xff}
	overlayLate   = color.NRGBA{0xff, 0x5c, 0x66, 0xff}
)

func (o *overlay) record(report choreographer.Report) {
	if len(o.reports) == overlayBars {
		o.reports = slices.Delete(o.reports, 0, 1)
	}
	o.reports = append(o.reports, report)
}

func (o *overlay) erase(p *painter) {
	if o == nil {
		return
	}
	for _, px := range slices.Backward(o.covered) {
		n := len(o.saved) - 4*area(px)
		raster.Restore(p.image, px, o.saved[n:])
		o.saved = o.saved[:n]
		p.changed.add(px)
	}
	o.covered = o.covered[:0]
}

// forget drops the saved pixels, when everything is to be drawn again.
func (o *overlay) forget() {
	if o != nil {
		o.covered, o.saved = o.covered[:0], o.saved[:0]
	}
}

// cover saves what is under px, and returns the part of px that is in the image.
func (o *overlay) cover(p *painter, px image.Rectangle) image.Rectangle {
	px = px.Intersect(p.image.Rect)
	o.covered, o.saved = append(o.covered, px), raster.Save(o.saved, p.image, px)
	p.changed.add(px)
	return px
}

func (o *overlay) draw(p *painter, damage *region) {
	if o == nil {
		return
	}
	for _, px := range damage.list() {
		for _, edge := range edges(px, max(1, int(p.root.scale))) {
			edge = o.cover(p, edge)
			p.canvasFor(edge, nil).fill(edge, overlayDamage)
		}
	}
	corner := p.root.top.rect.Max()
	panel := Rect{corner.X - overlayWidth - overlayPadding, corner.Y - overlayHeight - overlayPadding, overlayWidth, overlayHeight}
	c := p.canvasFor(o.cover(p, panel.snap(p.root.scale)), nil)
	c.FillRoundRect(panel, overlayPadding, overlayPanel)
	c.StrokeRoundRect(panel, overlayPadding, 1, overlayRule)
	c.Translate(panel.Inset(overlayPadding, overlayPadding).Min())

	var worst time.Duration
	missed := 0
	for i, report := range o.reports {
		worst, missed = max(worst, report.Duration), missed+report.Missed
		// A frame that started late counts its wait.
		intervals, col := float32(report.Duration)/float32(report.Frame.Interval), overlayOnTime
		if report.Missed > 0 {
			intervals, col = max(intervals, float32(report.Missed)), overlayLate
		}
		h := max(1, overlayChart*min(intervals/2, 1))
		x := float32(overlayBars-len(o.reports)+i) * overlayPitch
		c.FillRect(Rect{x, overlayCaption + overlayChart - h, overlayPitch - 1, h}, col)
	}
	caption := fmt.Sprintf("max %.1f ms  missed %d", worst.Seconds()*1000, missed)
	c.Text(p.root.top.Shape(caption, text.Params{Style: text.Style{Font: text.Mono, Size: 11}}), Point{}, overlayInk)
	c.FillRect(Rect{0, overlayCaption + overlayChart/2, overlayBars * overlayPitch, 1}, overlayRule)
}
