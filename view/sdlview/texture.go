package sdlview

import (
	"errors"
	"fmt"
	"image"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/mainloop"
)

// Draw draws the layer over what r has drawn. Call it in the loop's Draw, before
// Present. It uploads only what has changed, and leaves r's settings as they were.
func (l *Layer) Draw(r *sdl.Renderer) error {
	switch {
	case r == nil:
		return fmt.Errorf("sdlview: Draw: nil renderer: %w", mainloop.ErrInvalid)
	case !l.loop.Looper().IsCurrent():
		return fmt.Errorf("sdlview: Draw: %w", mainloop.ErrWrongThread)
	}
	img, damage := l.Pixels()
	if img == nil {
		return nil
	}
	if t := &l.texture; t.sdl != nil && (r != t.renderer || !t.alive()) {
		// They have gone with their renderer, and a new texture may get the address of any.
		for _, each := range l.stack.layers {
			each.texture.sdl = nil
		}
	}
	err := l.texture.update(r, img, damage)
	if err == nil {
		err = l.texture.copy()
	}
	if err != nil {
		l.texture.destroy() // the damage is spent, so start afresh
		return fmt.Errorf("sdlview: Draw: %w", err)
	}
	return nil
}

// A texture is a renderer's copy of a layer. Its alpha is straight, since the
// software renderer cannot blend premultiplied pixels.
type texture struct {
	sdl      *sdl.Texture // nil if there is none
	renderer *sdl.Renderer
	size     image.Point
	ink      image.Rectangle // holds all that is not transparent
	lost     bool            // the device has been reset
	pixels   []uint32        // scratch
}

const format = sdl.PIXELFORMAT_ARGB8888 // which every renderer takes as it is

// alive reports whether the texture is still there: it goes with its renderer.
func (t *texture) alive() bool {
	if t.sdl == nil {
		return false
	}
	has, access, width, height, err := t.sdl.Query()
	return err == nil && has == format && access == sdl.TEXTUREACCESS_STREAMING && image.Pt(int(width), int(height)) == t.size
}

func (t *texture) destroy() {
	if t.alive() {
		_ = t.sdl.Destroy() // the error is whichever SDL had last
	}
	t.sdl = nil
}

func (t *texture) update(r *sdl.Renderer, img *image.RGBA, damage []image.Rectangle) (err error) {
	if t.sdl == nil || t.lost || t.size != img.Rect.Max {
		t.destroy()
		t.renderer, t.size, t.lost, damage = r, img.Rect.Max, false, []image.Rectangle{img.Rect}
		if t.sdl, err = r.CreateTexture(format, sdl.TEXTUREACCESS_STREAMING, int32(t.size.X), int32(t.size.Y)); err != nil {
			return err
		}
		if err := t.sdl.SetBlendMode(sdl.BLENDMODE_BLEND); err != nil {
			return err
		}
	}
	for _, part := range damage {
		if t.ink.In(part) {
			t.ink = image.Rectangle{}
		}
		t.convert(img, part)
		if err := t.sdl.Update(rectOf(part), unsafe.Pointer(&t.pixels[0]), 4*part.Dx()); err != nil {
			return err
		}
	}
	return nil
}

// convert puts a part of img in t.pixels, and its ink in t.ink.
func (t *texture) convert(img *image.RGBA, part image.Rectangle) {
	if n := part.Dx() * part.Dy(); n > len(t.pixels) {
		t.pixels = make([]uint32, n)
	}
	out := t.pixels
	for y := part.Min.Y; y < part.Max.Y; y, out = y+1, out[part.Dx():] {
		in, first, last := img.Pix[img.PixOffset(part.Min.X, y):], part.Dx(), -1
		for x := range part.Dx() {
			r, g, b, a := uint32(in[4*x]), uint32(in[4*x+1]), uint32(in[4*x+2]), uint32(in[4*x+3])
			if a != 0 {
				first, last = min(first, x), x
			}
			if a != 0 && a != 0xff {
				r, g, b = (r*0xff+a/2)/a, (g*0xff+a/2)/a, (b*0xff+a/2)/a
			}
			out[x] = a<<24 | r<<16 | g<<8 | b
		}
		if last >= 0 {
			t.ink = t.ink.Union(image.Rect(part.Min.X+first, y, part.Min.X+last+1, y+1))
		}
	}
}

func rectOf(r image.Rectangle) *sdl.Rect {
	return &sdl.Rect{X: int32(r.Min.X), Y: int32(r.Min.Y), W: int32(r.Dx()), H: int32(r.Dy())}
}

// copy draws the ink pixel for pixel, or stretches the whole if the renderer has fewer than the window.
func (t *texture) copy() error {
	if t.ink.Empty() {
		return nil
	}
	r := t.renderer
	saved := saveTransform(r)
	err := transform{scaleX: 1, scaleY: 1}.apply(r)
	if all := r.GetViewport(); err == nil && image.Pt(int(all.W), int(all.H)) == t.size {
		err = r.Copy(t.sdl, rectOf(t.ink), rectOf(t.ink))
	} else if err == nil {
		err = r.Copy(t.sdl, nil, nil)
	}
	return errors.Join(err, saved.apply(r))
}

// A transform is the settings by which a renderer places what it draws.
type transform struct {
	logicalW, logicalH int32
	scaleX, scaleY     float32
	viewport, clip     *sdl.Rect // nil for the whole target
}

func saveTransform(r *sdl.Renderer) (t transform) {
	t.logicalW, t.logicalH = r.GetLogicalSize()
	t.scaleX, t.scaleY = r.GetScale()
	if t.viewport = new(r.GetViewport()); r.IsClipEnabled() {
		t.clip = new(r.GetClipRect())
	}
	return t
}

// apply sets only what differs from that which the settings before it bring, since SDL rounds what it reports.
func (t transform) apply(r *sdl.Renderer) (err error) {
	if w, h := r.GetLogicalSize(); w != t.logicalW || h != t.logicalH {
		err = r.SetLogicalSize(t.logicalW, t.logicalH)
	}
	if x, y := r.GetScale(); x != t.scaleX || y != t.scaleY {
		err = errors.Join(err, r.SetScale(t.scaleX, t.scaleY))
	}
	if t.viewport == nil || *t.viewport != r.GetViewport() {
		err = errors.Join(err, r.SetViewport(t.viewport))
	}
	return errors.Join(err, r.SetClipRect(t.clip))
}
