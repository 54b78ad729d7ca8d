// Package testkit holds what the tests of several packages share.
package testkit

import (
	"flag"
	"runtime"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Patience is how long a test waits for what should take no time. It only
// turns a hang into a failure.
const Patience = time.Minute

// Receive returns the next value from c.
func Receive[T any](t testing.TB, c <-chan T) T {
	t.Helper()
	timer := time.NewTimer(Patience)
	defer timer.Stop()
	select {
	case v := <-c:
		return v
	case <-timer.C:
		t.Fatal("nothing arrived on the channel")
		panic("unreachable")
	}
}

// Await waits until cond holds. It calls cond on the caller's goroutine.
func Await(t testing.TB, what string, cond func() bool) {
	t.Helper()
	for end := time.Now().Add(Patience); !cond(); time.Sleep(time.Millisecond) {
		require.True(t, time.Now().Before(end), "waited in vain until %s", what)
	}
}

// Elsewhere runs fn on another goroutine and returns its result.
func Elsewhere[T any](t testing.TB, fn func() T) T {
	t.Helper()
	c := make(chan T, 1)
	go func() { c <- fn() }()
	return Receive(t, c)
}

// Closure returns a function, and another that reports whether the first has
// been let go by all who held it.
func Closure() (fn func(), freed func() bool) {
	captured := new([64]byte)
	w := weak.Make(captured)
	return func() { captured[0]++ }, func() bool {
		runtime.GC()
		return w.Value() == nil
	}
}

// HeapBytes returns the size of the live heap.
func HeapBytes() int {
	runtime.GC()
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	return int(m.HeapAlloc)
}

// Many is a count at which linear work takes a moment, and quadratic work minutes.
const Many = 100_000

// Scales calls step for each number below Many, and fails if that takes long.
func Scales(t testing.TB, step func(i int)) {
	t.Helper()
	end := time.Now().Add(Patience)
	for i := range Many {
		if step(i); time.Now().After(end) {
			t.Fatalf("only %d of %d steps were done in time", i, Many)
		}
	}
}

// Check is rapid.Check with a fixed seed and the given number of cases, unless
// the flags -rapid.seed and -rapid.checks say otherwise.
func Check(t *testing.T, cases string, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": cases} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			require.NoError(t, f.Value.Set(value))
			t.Cleanup(func() { require.NoError(t, f.Value.Set(f.DefValue)) })
		}
	}
	rapid.Check(t, property)
}
