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
	err := l.stack.textures.use(r)
	if err == nil {
		err = l.texture.update(&l.stack.textures, img, damage)
	}
	if err == nil {
		err = l.texture.copy(r)
	}
	if err != nil {
		l.texture.release() // the damage has been used up, so the next call uploads everything
		return fmt.Errorf("sdlview: Draw: %w", err)
	}
	return nil
}

// ReleaseRenderer destroys the textures that the layers of l's loop have on r. Call it
// just before you destroy r, if you will draw them on another renderer afterwards.
//
// Without it, the next Draw notices the change by asking SDL about a texture that has been
// freed. That works with today's SDL, but a memory checker reports it.
func (l *Layer) ReleaseRenderer(r *sdl.Renderer) {
	l.checkThread()
	if pool := &l.stack.textures; r != nil && r == pool.renderer {
		if !l.stack.desktop.Platform().Lost() && pool.sameRenderer(r) {
			pool.destroy()
		}
		pool.forget()
	}
}

// A texture is a renderer's copy of a layer. Its alpha is straight, since the
// software renderer cannot blend premultiplied pixels.
type texture struct {
	sdl    *pooledTexture  // may be nil
	size   image.Point     // of the part that is in use
	ink    image.Rectangle // holds all that is not transparent
	pixels []uint32        // scratch
}

// release gives the texture back to the pool.
func (t *texture) release() {
	if t.sdl != nil {
		t.sdl.inUse, t.sdl = false, nil
	}
}

func (t *texture) update(pool *texturePool, img *image.RGBA, damage []image.Rectangle) (err error) {
	if t.sdl == nil || t.sdl.Texture == nil || t.size != img.Rect.Max {
		t.release()
		t.size, t.ink, damage = img.Rect.Max, image.Rectangle{}, []image.Rectangle{img.Rect}
		if t.sdl, err = pool.take(t.size); err != nil {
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

// copy draws the ink pixel for pixel, or stretches the whole if the renderer has fewer pixels than the window.
func (t *texture) copy(r *sdl.Renderer) error {
	if t.ink.Empty() {
		return nil
	}
	saved := saveTransform(r)
	err := transform{scaleX: 1, scaleY: 1}.apply(r)
	if all := r.GetViewport(); err == nil && image.Pt(int(all.W), int(all.H)) == t.size {
		err = r.Copy(t.sdl.Texture, rectOf(t.ink), rectOf(t.ink))
	} else if err == nil {
		err = r.Copy(t.sdl.Texture, rectOf(image.Rectangle{Max: t.size}), nil)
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

// apply makes these the renderer's settings. SDL rounds what it reports, and a logical size
// implies a scale and a viewport, so each is set only if it still differs.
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
