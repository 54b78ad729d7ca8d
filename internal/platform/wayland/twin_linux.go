package wayland

import (
	"os"
	"slices"
	"unsafe"
)

// twins returns the offers that have been made to SDL's data device.
//
// Weston makes each of a client's devices an offer, and honours only the one to
// the oldest device, which is SDL's. libwayland has no call that lists objects,
// so its table is looked for in the display, and known by holding the display
// itself and our device. Memory is read through the kernel, so a wrong guess is
// harmless: then there are no twins.
func (s *selection) twins() (offers []proxy) {
	mem, err := os.Open("/proc/self/mem")
	if err != nil {
		return nil
	}
	defer func() { _ = mem.Close() }()
	const word = unsafe.Sizeof(uintptr(0))
	read := func(at, n uintptr) []uintptr {
		words := make([]uintptr, min(n, 1<<16))
		got, _ := mem.ReadAt(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), uintptr(len(words))*word), int64(at))
		return words[:uintptr(got)/word]
	}
	// A wl_array is a size, a capacity and an address. The client's objects are in one, and the compositor's in the next.
	entries := func(array []uintptr) []uintptr { return read(array[2], min(array[0], array[1])/word) }
	display := uintptr(s.display.wl.p)
	for fields := read(display, 40); len(fields) >= 6; fields = fields[1:] {
		if ours := entries(fields); len(ours) < 2 || ours[1] != display || !slices.Contains(ours, uintptr(s.device.p)) {
			continue
		}
		for _, entry := range entries(fields[3:]) {
			const flags = 3 // of an entry that is free, or whose object has been destroyed
			if entry == 0 || entry&flags != 0 {
				continue
			}
			p := *(*proxy)(unsafe.Pointer(&entry))
			if _, own := s.offers[p]; !own && p.class() == s.current.class() {
				offers = append(offers, p)
			}
		}
		break
	}
	return offers
}
