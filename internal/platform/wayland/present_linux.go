package wayland

import (
	"errors"
	"fmt"
	"image"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
)

const (
	shmCreatePool    = 0
	poolCreateBuffer = 0
	poolDestroy      = 1
	bufferDestroy    = 0
	formatXRGB8888   = 1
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
	if b.destroy(bufferDestroy); b.pix != nil {
		_ = unix.Munmap(b.pix) // it fails only for what is not mapped
	}
	*b = buffer{}
}

func (w *window) allocate(b *buffer, size image.Point) error {
	b.free()
	fd, err := unix.MemfdCreate("uiloop", unix.MFD_CLOEXEC)
	if err != nil {
		return err
	}
	defer func() { _ = unix.Close(fd) }()
	bytes := 4 * size.X * size.Y
	if err := unix.Ftruncate(fd, int64(bytes)); err != nil {
		return err
	}
	if b.pix, err = unix.Mmap(fd, 0, bytes, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED); err != nil {
		return err
	}
	b.size, b.stale = size, image.Rectangle{Max: size}
	pool := w.display.shm.make(shmCreatePool, "wl_shm_pool", newID, number(fd), number(bytes))
	defer pool.destroy(poolDestroy)
	b.proxy = pool.make(poolCreateBuffer, "wl_buffer", newID, number(0), number(size.X), number(size.Y), number(4*size.X), number(formatXRGB8888))
	b.listen(func(event) {
		b.busy = false
		w.exposeIf(&w.starved)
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

func (w *window) Present(img *image.RGBA, damage []image.Rectangle) error {
	if !w.display.shm.valid() {
		return errors.New("the compositor has no wl_shm")
	}
	b, size := w.spare(damage), w.DrawableSize()
	if w.starved = b == nil; w.starved {
		return nil
	}
	if b.size != size {
		if err := w.allocate(b, size); err != nil {
			return fmt.Errorf("no shared memory for %dx%d pixels: %w", size.X, size.Y, err)
		}
	}
	if stale := b.stale.Intersect(img.Rect).Intersect(image.Rectangle{Max: size}); !stale.Empty() {
		platform.CopyBGRA(b.pix, 4*size.X, img, stale)
	}
	b.stale, b.busy = image.Rectangle{}, true
	w.surface.request(surfaceAttach, b.argument(), number(0), number(0))
	if w.attached != size || w.surface.version() < damageBufferSince {
		w.surface.request(surfaceDamage, number(0), number(0), number(size.X), number(size.Y))
	} else {
		for _, r := range damage {
			w.surface.request(surfaceDamageBuffer, number(r.Min.X), number(r.Min.Y), number(r.Dx()), number(r.Dy()))
		}
	}
	w.attached = size
	w.commit()
	return nil
}
