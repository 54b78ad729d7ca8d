package sdlview

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"
)

const format = sdl.PIXELFORMAT_ARGB8888 // which every renderer takes as it is

// A texturePool holds the textures that a loop's layers have made on one renderer.
//
// A texture is freed with its renderer, and SDL tells nobody. So any of these handles
// may dangle, or point at a texture of the program's by now. The pool therefore
// destroys them only when the program says that the renderer is still there. Until
// then it uses them again, and what it has outgrown is freed with the renderer.
type texturePool struct {
	renderer *sdl.Renderer
	marker   *sdl.Texture // see sameRenderer
	textures []*pooledTexture
}

type pooledTexture struct {
	*sdl.Texture // nil once the pool has forgotten it
	size         image.Point
	inUse        bool
}

// markerSize is one that no texture of a program's is likely to have.
var markerSize = image.Pt(29, 3)

// sameRenderer reports whether r is the renderer that the textures were made on.
//
// A new renderer often gets the address of the old one, so it also asks SDL about the
// marker. That reads freed memory if the program has destroyed its renderer without
// [Layer.ReleaseRenderer]. SDL checks a magic number there, which it clears before freeing.
func (p *texturePool) sameRenderer(r *sdl.Renderer) bool {
	if r != p.renderer {
		return false
	}
	has, _, width, height, err := p.marker.Query()
	return err == nil && has == format && image.Pt(int(width), int(height)) == markerSize
}

// use makes r the pool's renderer.
func (p *texturePool) use(r *sdl.Renderer) (err error) {
	if p.sameRenderer(r) {
		return nil
	}
	p.forget()
	if p.marker, err = r.CreateTexture(format, sdl.TEXTUREACCESS_STATIC, int32(markerSize.X), int32(markerSize.Y)); err == nil {
		p.renderer = r
	}
	return err
}

// take returns a texture of at least the given size.
func (p *texturePool) take(size image.Point) (*pooledTexture, error) {
	var largest image.Point
	for _, t := range p.textures {
		if !t.inUse && t.size.X >= size.X && t.size.Y >= size.Y {
			t.inUse = true
			return t, nil
		}
		largest = image.Pt(max(largest.X, t.size.X), max(largest.Y, t.size.Y))
	}
	info, err := p.renderer.GetInfo()
	if err != nil {
		return nil, err
	}
	size = image.Pt(grow(largest.X, size.X, int(info.MaxTextureWidth)), grow(largest.Y, size.Y, int(info.MaxTextureHeight)))
	t := &pooledTexture{size: size, inUse: true}
	if t.Texture, err = p.renderer.CreateTexture(format, sdl.TEXTUREACCESS_STREAMING, int32(size.X), int32(size.Y)); err != nil {
		return nil, err
	}
	p.textures = append(p.textures, t)
	return t, t.SetBlendMode(sdl.BLENDMODE_BLEND)
}

// grow returns the length of a side for a new texture. Growing by half each time keeps
// the outgrown textures few while the user drags the window's corner. A limit of 0 is none.
func grow(have, need, limit int) int {
	if need <= have {
		return have
	}
	if have += have / 2; limit > 0 {
		have = min(have, limit)
	}
	return max(have, need)
}

// destroy frees the textures. The renderer must be alive.
func (p *texturePool) destroy() {
	for _, t := range p.textures {
		_ = t.Destroy() // the error is whichever SDL had last
	}
	_ = p.marker.Destroy()
}

// forget drops the handles without using them.
func (p *texturePool) forget() {
	for _, t := range p.textures {
		t.Texture = nil
	}
	*p = texturePool{}
}
