package wayland

/*
#cgo pkg-config: sdl2
#cgo CFLAGS: -DSDL_DISABLE_IMMINTRIN_H
#cgo LDFLAGS: -ldl
#include "wayland.h"
*/
import "C"

import "unsafe"

// A proxy is an object of the protocol. The zero proxy is none.
type proxy struct{ p unsafe.Pointer }

// An argument of a request or an event is a number, or a pointer to C's memory.
type argument C.uw_word

func number[T int | int32 | uint32](n T) (a argument) {
	*(*uint32)(unsafe.Pointer(&a)) = uint32(n)
	return a
}

func pointer(p unsafe.Pointer) (a argument) {
	*(*uintptr)(unsafe.Pointer(&a)) = uintptr(p)
	return a
}

func (p proxy) argument() argument { return pointer(p.p) }

// newID stands for the object that a request makes.
var newID argument

func (a *argument) uint() uint32            { return *(*uint32)(unsafe.Pointer(a)) }
func (a *argument) int() int                { return int(int32(a.uint())) }
func (a *argument) fixed() float32          { return float32(int32(a.uint())) / 256 }
func (a *argument) pointer() unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(a)) }
func (a *argument) proxy() proxy            { return proxy{a.pointer()} }
func (a *argument) string() string          { return C.GoString((*C.char)(a.pointer())) }

// An event has as many arguments as the protocol says: the rest must not be read.
type event struct {
	opcode uint32
	args   *[6]argument
}

// A kind is a wl_interface.
type kind struct{ p unsafe.Pointer }

// name returns the interface's name, which is its first field.
func (k kind) name() argument { return pointer(*(*unsafe.Pointer)(k.p)) }

// These are for the loop thread. SDL has one connection at a time, and so have we.
var (
	kinds     = map[string]kind{}
	listeners = map[proxy]func(event){}
	outgoing  [6]argument // static, because a local that is passed to C would be allocated
)

func kindOf(name string) kind {
	k, ok := kinds[name]
	if !ok {
		s := C.CString(name)
		defer C.free(unsafe.Pointer(s))
		k = kind{C.uw_interface(s)}
		kinds[name] = k
	}
	return k
}

func (p proxy) valid() bool     { return p.p != nil }
func (p proxy) version() uint32 { return uint32(C.uw_version(p.p)) }

func (p proxy) marshal(opcode uint32, makes kind, version uint32, args []argument) proxy {
	copy(outgoing[:], args)
	return proxy{C.uw_request(p.p, C.uint32_t(opcode), (*C.uw_word)(&outgoing[0]), makes.p, C.uint32_t(version))}
}

func (p proxy) request(opcode uint32, args ...argument) { p.marshal(opcode, kind{}, 0, args) }

// make sends a request that makes an object.
func (p proxy) make(opcode uint32, kind string, args ...argument) proxy {
	return p.marshal(opcode, kindOf(kind), p.version(), args)
}

// text sends a request whose first argument is a string.
func (p proxy) text(opcode uint32, s string, rest argument) {
	c := C.CString(s)
	defer C.free(unsafe.Pointer(c))
	p.request(opcode, pointer(unsafe.Pointer(c)), rest)
}

// listen has fn called with the object's events, inside whichever call of SDL's reads them.
func (p proxy) listen(fn func(event)) {
	listeners[p] = fn
	C.uw_listen(p.p)
}

// forget frees the object, if there is one, and tells the compositor nothing.
func (p *proxy) forget() {
	if p.valid() {
		delete(listeners, *p)
		C.uw_destroy(p.p)
		*p = proxy{}
	}
}

// destroy frees the object, if there is one, by the request that its interface has for that.
func (p *proxy) destroy(opcode uint32) {
	if p.valid() {
		p.request(opcode)
		p.forget()
	}
}

// release is destroy for a request that came only with version since of the interface.
func (p *proxy) release(opcode, since uint32) {
	if p.valid() && p.version() >= since {
		p.request(opcode)
	}
	p.forget()
}

//export uwDispatch
func uwDispatch(p unsafe.Pointer, opcode C.uint32_t, args *C.uw_word) {
	listeners[proxy{p}](event{uint32(opcode), (*[6]argument)(unsafe.Pointer(args))})
}
