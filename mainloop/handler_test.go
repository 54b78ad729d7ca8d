package mainloop_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

func TestHandlerDispatchOrder(t *testing.T) {
	r := newRig(t, Config{})
	sent := Message{What: 2, Arg1: 3, Arg2: 4, Obj: "five"}
	h := NewHandler(nil, HandlerConfig{
		Intercept: func(m Message) bool { r.note("intercept")(); return m.What == 1 },
		Handle:    func(m Message) { r.note("handle")(); require.Equal(t, sent, m) },
	})
	require.Same(t, r.Looper, h.Looper())
	post(t, h, r.note("function"))
	require.NoError(t, errOf(h.Send(Message{What: 1})))
	require.NoError(t, errOf(h.Send(sent)))
	r.RunUntilIdle()
	r.expect("function@0 intercept@0 intercept@0 handle@0")
}

func TestNewHandlerNeedsALooper(t *testing.T) {
	require.Contains(t, testkit.Elsewhere(t, func() (v any) {
		defer func() { v = recover() }()
		return NewHandler(nil, HandlerConfig{})
	}), "goroutine that has none")
}

func TestAnObjThatIsNotComparableNeverMatches(t *testing.T) {
	newRig(t, Config{})
	h := NewHandler(nil, HandlerConfig{})
	objs := []any{[]int{1}, map[int]int{}, nothing, struct{ any }{[]int{1}}, [0]func(){}, math.NaN()}
	for i, obj := range objs {
		require.NoError(t, errOf(h.Send(Message{What: i, Obj: obj})))
	}
	for i, obj := range objs {
		require.False(t, h.Has(i, obj))
		require.False(t, h.Has(i, struct{ any }{1}))
		h.Remove(i, obj)
		h.RemoveAll(obj)
		require.True(t, h.Has(i, nil))
	}
}

func TestHandlerCloseDropsOnlyItsOwn(t *testing.T) {
	r := newRig(t, Config{})
	h, other := NewHandler(nil, HandlerConfig{}), NewHandler(nil, HandlerConfig{})
	post(t, h, r.note("plain"))
	post(t, other, r.note("other"))
	post(t, h, r.note("repeating"), Every(ms))
	r.post(r.note("looper"))
	h.Close()
	require.ErrorIs(t, errOf(h.Post(nothing)), ErrClosed)
	require.ErrorIs(t, errOf(h.Send(Message{})), ErrClosed)
	r.Advance(10 * ms)
	r.expect("other@0 looper@0")
}

func TestSearchingManyMessages(t *testing.T) {
	r := newRig(t, Config{})
	base := testkit.HeapBytes()
	ran := 0
	h := NewHandler(nil, HandlerConfig{Handle: func(Message) { ran++ }})
	send := func(what int, obj any) { require.NoError(t, errOf(h.Send(Message{What: what, Obj: obj}))) }
	send(-1, []int{})
	send(-1, math.NaN())
	testkit.Scales(t, func(i int) {
		require.False(t, h.Has(i, nil))
		send(i, i)
		post(t, h, func() { ran++ }, Token(i))
	})
	testkit.Scales(t, func(i int) {
		require.True(t, h.Has(i, nil) && h.Has(i, i) && !h.Has(i, i+1))
		switch i % 4 {
		case 0:
			h.Remove(i, nil)
		case 1:
			h.Remove(i, i)
		case 2:
			h.RemoveAll(i)
		}
		require.Equal(t, i%4 == 3, h.Has(i, nil))
	})
	require.True(t, h.Has(-1, nil))
	r.RunUntilIdle()
	require.Equal(t, 2+testkit.Many, ran)
	require.Less(t, testkit.HeapBytes()-base, 1<<20)
	require.False(t, h.Has(-1, nil))
}

func TestDroppingAHandlersPostsPassesOverTheBacklog(t *testing.T) {
	r := newRig(t, Config{})
	ran := 0
	handlers := make([]*Handler, testkit.Many)
	for i := range 2 * len(handlers) {
		if i < len(handlers) {
			handlers[i] = NewHandler(nil, HandlerConfig{})
		}
		post(t, handlers[i%len(handlers)], func() { ran++ })
	}
	testkit.Scales(t, func(i int) {
		if i > 0 {
			handlers[i].Close()
		}
	})
	r.RunUntilIdle()
	require.Equal(t, 2, ran)
}

func TestRemoveAllSparesPostsInReusedSlots(t *testing.T) {
	r := newRig(t, Config{})
	idle, busy := NewHandler(nil, HandlerConfig{}), NewHandler(nil, HandlerConfig{})
	ran := 0
	flood := func() {
		for range 1000 {
			r.post(func() { ran++ })
		}
	}
	post(t, idle, nothing)
	post(t, busy, nothing)
	flood()
	b := r.PostSyncBarrier()
	post(t, busy, r.note("dropped"))
	post(t, busy, nothing).Cancel()
	r.RunUntilIdle()
	flood()
	idle.RemoveAll(nil)
	busy.RemoveAll(nil)
	b.Remove()
	r.RunUntilIdle()
	require.Equal(t, 2000, ran)
	r.expect("")
}
