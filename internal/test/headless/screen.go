package headless

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xfixes"
	"github.com/jezek/xgb/xproto"
)

// Desktop is the colour of weston's background.
var Desktop = color.RGBA{R: 0x10, G: 0x20, B: 0x30, A: 0xff}

// Screenshot returns a part of the screen. The image's bounds are r, less what is off the screen.
func (d *Display) Screenshot(r image.Rectangle) *image.RGBA {
	if r = r.Intersect(d.bounds); d.mutter != nil {
		return d.mutter.screenshot(r)
	}
	reply, err := xproto.GetImage(d.conn, xproto.ImageFormatZPixmap, xproto.Drawable(d.root),
		int16(r.Min.X), int16(r.Min.Y), uint16(r.Dx()), uint16(r.Dy()), ^uint32(0)).Reply()
	if !d.check(err) {
		return image.NewRGBA(r)
	}
	pix := reply.Data
	for i := 0; i+3 < len(pix); i += 4 {
		if p := xgb.Get32(pix[i:]); d.depth == 30 {
			pix[i], pix[i+1], pix[i+2] = byte(p>>2), byte(p>>12), byte(p>>22)
		}
		pix[i], pix[i+2], pix[i+3] = pix[i+2], pix[i], 0xff
	}
	return &image.RGBA{Pix: pix, Stride: 4 * r.Dx(), Rect: r}
}

// Pixel returns the colour of the screen at p.
func (d *Display) Pixel(p image.Point) color.RGBA {
	return d.Screenshot(image.Rectangle{Min: p, Max: p.Add(image.Pt(1, 1))}).RGBAAt(p.X, p.Y)
}

// Cursor returns the pixels of an X11 program's mouse pointer, which screenshots leave out.
func (d *Display) Cursor() []uint32 {
	if !d.check(xfixes.Init(d.conn)) {
		return nil
	}
	xfixes.QueryVersion(d.conn, 2, 0)
	reply, err := xfixes.GetCursorImage(d.conn).Reply()
	if !d.check(err) {
		return nil
	}
	return reply.CursorImage
}

// WaitPixel waits until the screen has the colour c at p.
func (d *Display) WaitPixel(p image.Point, c color.RGBA) error {
	return Until(fmt.Sprintf("colour %v at %v", c, p), func() bool { return d.Pixel(p) == c })
}

// WaitChange waits until the screen differs from an earlier screenshot, and returns the new one.
func (d *Display) WaitChange(before *image.RGBA) (now *image.RGBA, err error) {
	err = Until(fmt.Sprintf("a change in %v", before.Rect), func() bool {
		now = d.Screenshot(before.Rect)
		return !bytes.Equal(now.Pix, before.Pix)
	})
	return now, err
}

// WaitStill waits until r has not changed for a while, and returns its screenshot.
func (d *Display) WaitStill(r image.Rectangle, while time.Duration) (*image.RGBA, error) {
	last, since := d.Screenshot(r), time.Now()
	err := Until(fmt.Sprintf("%v to come to rest", r), func() bool {
		if now := d.Screenshot(r); !bytes.Equal(now.Pix, last.Pix) {
			last, since = now, time.Now()
		}
		return time.Since(since) >= while
	})
	return last, err
}

// Find waits until the colour c is on the screen, and returns the smallest rectangle that holds all of it.
func (d *Display) Find(c color.RGBA) (r image.Rectangle, err error) {
	err = Until(fmt.Sprintf("colour %v", c), func() bool {
		r = Extent(d.Screenshot(d.bounds), func(have color.RGBA) bool { return have == c })
		return !r.Empty()
	})
	return r, err
}

// Extent returns the smallest rectangle that holds the matching pixels of img.
func Extent(img *image.RGBA, match func(color.RGBA) bool) (r image.Rectangle) {
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			if match(img.RGBAAt(x, y)) {
				r = r.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return r
}

// SavePNG writes img to path, making its folder if need be.
func SavePNG(path string, img image.Image) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(png.Encode(f, img), f.Close())
}
