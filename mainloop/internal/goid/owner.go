package goid

import (
	"runtime"
	"sync/atomic"
)

// An Owner is a goroutine that can be recognised quickly. Where [Get] needs a
// stack trace, it is recognised by the thread that it is locked to instead.
type Owner struct {
	ID     ID
	thread atomic.Uint64 // 0 unless it is locked, and Get is slow
	locked bool          // for the owner
}

// NewOwner returns the calling goroutine.
func NewOwner() *Owner { return &Owner{ID: Get()} }

// LockThread is [runtime.LockOSThread]. It is for the owner.
func (o *Owner) LockThread() {
	runtime.LockOSThread()
	o.locked = true
	if offset == 0 {
		o.thread.Store(threadID())
	}
}

// UnlockThread undoes LockThread, unless that has been done. It is for the owner.
func (o *Owner) UnlockThread() {
	if o.locked {
		o.locked = false
		o.thread.Store(0) // first: once it is unlocked, other goroutines run on the thread
		runtime.UnlockOSThread()
	}
}

// FreeThread is UnlockThread, except where the owner is recognised by its thread. It is for the owner.
func (o *Owner) FreeThread() {
	if offset != 0 {
		o.UnlockThread()
	}
}

// IsCaller reports whether the caller is the owner. It is safe from any goroutine.
func (o *Owner) IsCaller() bool {
	if offset != 0 {
		return ID(descriptorWord(offset)) == o.ID
	}
	// In the other order, the caller could move to the thread just after UnlockThread.
	caller := threadID()
	if thread := o.thread.Load(); thread != 0 {
		return caller == thread
	}
	return fromStack() == o.ID
}
