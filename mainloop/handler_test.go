package mainloop_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/testkit"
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
