package wayland

import (
	"errors"
	"fmt"
	"image"
	"math"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
)

const (
	shmCreatePool    = 0
	poolCreateBuffer = 0
	poolDestroy      = 1
	formatXRGB8888   = 1

	surfaceAttach       = 1
	surfaceDamage       = 2
	surfaceDamageBuffer = 9
	damageBufferSince   = 4
)

// A buffer is memory that the compositor reads a frame from.
type buffer struct {
	proxy
	pix   []byte
	size  image.Point
	busy  bool            // the compositor is reading it
	stale image.Rectangle // what has changed since it was last filled
}

func (b *buffer) free() {
	if b.destroy(destructor); b.pix != nil {
		_ = unix.Munmap(b.pix) // it fails only for what is not mapped
	}
	*b = buffer{}
}

// newBuffer returns a black wl_buffer, and the file that has its memory, for the caller to close.
func (d *display) newBuffer(size image.Point) (b proxy, fd int, err error) {
	if fd, err = unix.MemfdCreate("uiloop", unix.MFD_CLOEXEC); err != nil {
		return proxy{}, -1, err
	}
	bytes := 4 * size.X * size.Y
	if bytes > math.MaxInt32 { // the protocol's limit
		err = unix.EFBIG
	} else {
		err = unix.Ftruncate(fd, int64(bytes))
	}
	if err != nil {
		_ = unix.Close(fd)
		return proxy{}, -1, err
	}
	pool := d.registry.shm.make(shmCreatePool, "wl_shm_pool", newID, number(fd), number(bytes))
	defer pool.destroy(poolDestroy)
	return pool.make(poolCreateBuffer, "wl_buffer", newID, number(0), number(size.X), number(size.Y), number(4*size.X), number(formatXRGB8888)), fd, nil
}

func (w *window) allocate(b *buffer, size image.Point) (err error) {
	b.free()
	var fd int
	if b.proxy, fd, err = w.display.newBuffer(size); err != nil {
		return err
	}
	defer func() { _ = unix.Close(fd) }()
	if b.pix, err = unix.Mmap(fd, 0, 4*size.X*size.Y, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED); err != nil {
		return err
	}
	b.size, b.stale = size, image.Rectangle{Max: size}
	b.listen(func(event) {
		if b.busy = false; w.starved {
			w.starved = false
			w.expose()
		}
	})
	return nil
}

// spare notes the damage in every buffer, and returns one that is free, or nil.
func (w *window) spare(damage []image.Rectangle) (free *buffer) {
	for i := range w.buffers {
		b := &w.buffers[i]
		for _, r := range damage {
			b.stale = b.stale.Union(r)
		}
		if free == nil && !b.busy {
			free = b
		}
	}
	return free
}

// attach puts a buffer of some size on a surface. With no damage, all of it is new.
func attach(surface, buffer proxy, size image.Point, damage []image.Rectangle) {
	surface.request(surfaceAttach, buffer.argument(), number(0), number(0))
	if len(damage) == 0 || surface.version() < damageBufferSince {
		surface.request(surfaceDamage, number(0), number(0), number(size.X), number(size.Y))
		return
	}
	for _, r := range damage {
		surface.request(surfaceDamageBuffer, number(r.Min.X), number(r.Min.Y), number(r.Dx()), number(r.Dy()))
	}
}

// reshape prepares for a frame whose size or scale differs from the last one's.
func (w *window) reshape(s platform.State) error {
	if w.scale == 0 {
		w.attached = s.Pixels
	} else if err := w.fitCanvas(s.Size); err != nil {
		return err
	}
	w.shown = s.Pixels
	return nil
}

func (w *window) Present(img *image.RGBA, damage []image.Rectangle) (err error) {
	if !w.display.registry.shm.valid() {
		return errors.New("the compositor has no wl_shm")
	}
	b, s, first := w.spare(damage), w.State(), w.attached == image.Point{}
	lent := img == &w.lent
	if lent {
		b = w.lentBuffer
	} else {
		w.takeBack()
	}
	if w.starved = b == nil; w.starved || lent && b.size != s.Pixels { // a frame of the new size will follow
		return nil
	}
	if b.size != s.Pixels {
		err = w.allocate(b, s.Pixels)
	}
	if err == nil && (s.Pixels != w.shown || !w.fits()) {
		damage, err = nil, w.reshape(s)
	}
	if err != nil {
		return fmt.Errorf("no shared memory for %dx%d pixels: %w", s.Pixels.X, s.Pixels.Y, err)
	}
	if stale := b.stale.Intersect(img.Rect).Intersect(image.Rectangle{Max: b.size}); !lent && !stale.Empty() {
		platform.CopyBGRA(b.pix, 4*b.size.X, img, stale)
	}
	b.stale, b.busy = image.Rectangle{}, true
	attach(w.front(), b.proxy, b.size, damage)
	if w.commit(); first {
		for _, other := range w.owned {
			other.attachToOwner()
		}
	}
	return nil
}
