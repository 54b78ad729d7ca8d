package barrier

import (
	"errors"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/kit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

func dropped(app *uiloop.App, l *mainloop.Looper, loop *looptest.Loop) {
	l.PostSyncBarrier()            // want `^the barrier from mainloop.Looper.PostSyncBarrier is dropped, .*: keep it, and call its Remove$`
	_ = l.PostSyncBarrier()        // want `barrier`
	app.Looper().PostSyncBarrier() // want `barrier`
	loop.PostSyncBarrier()         // want `barrier`
	defer l.PostSyncBarrier()      // want `barrier`
	go l.PostSyncBarrier()         // want `barrier`
	post := l.PostSyncBarrier
	post()           // want `barrier`
	kit.Pause(l)     // want `barrier from kit.Pause`
	_, err := try(l) // want `barrier from barrier.try`
	print(err)
}

func try(l *mainloop.Looper) (mainloop.Barrier, error) {
	if l == nil {
		return mainloop.Barrier{}, errors.New("no looper")
	}
	return kit.Pause(l), nil
}

type gate struct{ barrier mainloop.Barrier }

func (g *gate) shut(l *mainloop.Looper) mainloop.Barrier {
	g.barrier = l.PostSyncBarrier()
	return g.barrier
}

func kept(l *mainloop.Looper, g *gate) {
	defer l.PostSyncBarrier().Remove()
	b := l.PostSyncBarrier()
	l.Post(func() { b.Remove() }, mainloop.Async())
	l.Post(remover(l.PostSyncBarrier().Remove), mainloop.Async())
	g.shut(l)
	if b, err := try(l); err == nil {
		b.Remove()
	}
}

func remover(remove func() bool) func() { return func() { remove() } }

func silenced(l *mainloop.Looper) {
	l.PostSyncBarrier() //uivet:ignore on purpose
	l.PostSyncBarrier() // want `barrier`
	//uivet:ignore
	l.PostSyncBarrier()
	l.PostSyncBarrier() // want `barrier`
	//uivet:ignored is another word
	l.PostSyncBarrier() // want `barrier`
}
