package xim

import (
	"io"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/platform/ime"
)

// A fakeServer is a Transport whose other end answers each request, and then follows a script.
type fakeServer struct {
	toClient chan []byte
	closed   chan struct{}
	close    func()

	mu     sync.Mutex
	script map[opcode][][]byte // guarded by mu: each time that a message comes, the next of its answers is sent
	events []ime.Event         // guarded by mu
}

var someIDs = slices.Clip(body{}.u16(1).u16(1))

func openFake(t *testing.T, script map[opcode][][]byte) (*fakeServer, ime.Conn) {
	s := &fakeServer{toClient: make(chan []byte, 100), closed: make(chan struct{}), script: script}
	s.close = sync.OnceFunc(func() { close(s.closed) })
	t.Cleanup(s.close)
	c, err := Open(s, func(e ime.Event) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.events = append(s.events, e)
	})
	require.NoError(t, err)
	return s, c
}

func (s *fakeServer) Send(message []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	op := opcode(message[0])
	if answers := s.script[op]; len(answers) > 0 {
		s.toClient <- answers[0]
		s.script[op] = answers[1:]
	}
	switch op {
	case opGetIMValues:
		s.toClient <- body{}.u32(0).u32(0).u16(1).u16(0).u32(preeditCallbacks | statusNothing).frame(op + 1)
	case opConnect, opOpen, opNegotiateEncoding, opCreateIC, opSetICValues, opGetICValues, opResetIC, opTriggerNotify:
		s.toClient <- someIDs.frame(op + 1)
	}
}

func (s *fakeServer) Receive() ([]byte, error) {
	select {
	case m := <-s.toClient:
		return m, nil
	case <-s.closed:
		return nil, io.EOF
	}
}

func (*fakeServer) Expect() func()            { return func() {} }
func (*fakeServer) Decode(text []byte) string { return string(text) }
func (*fakeServer) Window() uint32            { return 1 }
func (s *fakeServer) Close()                  { s.close() }

// press offers a key, and returns the events that have come by the time that it is answered.
func (s *fakeServer) press(t *testing.T, c ime.Conn, k ime.Key) (used bool, events []ime.Event) {
	used, err := c.Key(k)
	require.NoError(t, err)
	s.mu.Lock()
	defer s.mu.Unlock()
	events, s.events = s.events, nil
	return used, events
}

func commit(text string) []byte { return someIDs.u16(2 | synchronous).list(body(text)).frame(opCommit) }

func TestAKeyWaitsForMessagesThatTheServerKeepsBack(t *testing.T) {
	s, c := openFake(t, map[opcode][][]byte{opForwardEvent: {commit("a")}, opSyncReply: {commit("b"), commit("c")}})
	_, events := s.press(t, c, ime.Key{Keycode: 38})
	assert.Equal(t, []ime.Event{ime.Commit("a"), ime.Commit("b"), ime.Commit("c")}, events)
}

func TestAServerWithTriggerKeysGetsNoKeyUntilOneIsPressed(t *testing.T) {
	const shift = 1
	s, c := openFake(t, map[opcode][][]byte{
		opOpen:          {someIDs.u32(12).u32(' ').u32(shift).u32(shift).u32(0).frame(opRegisterTriggers)},
		opTriggerNotify: {someIDs.u32(keyPressMask).u32(0).frame(opSetEventMask)},
	})
	for _, step := range []struct {
		key  ime.Key
		used bool
	}{{ime.Key{Keysym: ' '}, false}, {ime.Key{Keysym: ' ', State: shift}, true}, {ime.Key{Keysym: 'a'}, true}, {ime.Key{Keysym: 'a', Release: true}, false}} {
		used, _ := s.press(t, c, step.key)
		assert.Equal(t, step.used, used, "%+v", step.key)
	}
}

func TestACompositionIsEditedInPlace(t *testing.T) {
	draw := func(caret, first, length uint32, text string, feedback ...uint32) []byte {
		var status uint32
		if text == "" {
			status = 1
		}
		b := someIDs.u32(caret).u32(first).u32(length).u32(status).list(body(text)).pad().u16(uint16(4 * len(feedback))).u16(0)
		for _, f := range feedback {
			b = b.u32(f)
		}
		return b.frame(opPreeditDraw)
	}
	s, c := openFake(t, map[opcode][][]byte{opForwardEvent: {
		draw(3, 0, 0, "にほん"), draw(2, 0, 3, "日本", 1, 1), draw(3, 2, 0, "ご", 2), draw(3, 0, 0, "", 2, 2, 1), draw(9, 2, 9, ""),
	}})
	for _, want := range []ime.Preedit{
		{Text: "にほん", Start: 3}, {Text: "日本", Length: 2}, {Text: "日本ご", Length: 2}, {Text: "日本ご", Start: 2, Length: 1}, {Text: "日本", Start: 2},
	} {
		_, events := s.press(t, c, ime.Key{})
		assert.Equal(t, []ime.Event{want}, events)
	}
}

func TestMalformedMessagesDoNoHarm(t *testing.T) {
	s, c := openFake(t, nil)
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		b := make(body, random.IntN(48))
		for i := range b {
			b[i] = []byte{0, 0, 0, 1, 4, 255}[random.IntN(6)]
		}
		ops := []opcode{opRegisterTriggers, opSetEventMask, opForwardEvent, opCommit, opPreeditStart, opPreeditDraw, opPreeditCaret, opPreeditDone}
		s.toClient <- b.frame(ops[random.IntN(len(ops))])
		require.NoError(t, c.Move(ime.Caret{}))
	}
	s.Close()
	<-c.Done()
	assert.ErrorIs(t, c.Move(ime.Caret{}), errEnded)
}
