package main

import (
	"errors"
	"image"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/xproto"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// An eye learns from the X server when the screen changes. To poll for that
// would take a processor from the program that is drawing.
type eye struct {
	display *headless.Display
	conn    *xgb.Conn
	changes chan image.Rectangle
}

func openEye(d *headless.Display) (*eye, error) {
	conn, err := xgb.NewConnDisplay(d.XServer())
	if err != nil {
		return nil, err
	}
	e := &eye{display: d, conn: conn, changes: make(chan image.Rectangle, 1024)}
	if err := e.subscribe(); err != nil {
		conn.Close()
		return nil, err
	}
	go e.listen()
	return e, nil
}

func (e *eye) subscribe() error {
	if err := damage.Init(e.conn); err != nil {
		return err
	}
	damage.QueryVersion(e.conn, 1, 1)
	id, err := damage.NewDamageId(e.conn)
	if err != nil {
		return err
	}
	root := xproto.Setup(e.conn).DefaultScreen(e.conn).Root
	return damage.CreateChecked(e.conn, id, xproto.Drawable(root), damage.ReportLevelRawRectangles).Check()
}

func (e *eye) listen() {
	for {
		event, err := e.conn.WaitForEvent()
		if event == nil && err == nil {
			return
		}
		if n, ok := event.(damage.NotifyEvent); ok {
			select {
			case e.changes <- image.Rect(0, 0, int(n.Area.Width), int(n.Area.Height)).Add(image.Pt(int(n.Area.X), int(n.Area.Y))):
			default: // nobody is looking
			}
		}
	}
}

func (e *eye) close() { e.conn.Close() }

// time returns how long it is from the start of act until a change in area
// satisfies seen, which is given that part of the change.
func (e *eye) time(act func(), area image.Rectangle, seen func(changed image.Rectangle) bool) (time.Duration, error) {
	for len(e.changes) > 0 {
		<-e.changes
	}
	timeout := time.After(headless.Patience)
	start := time.Now()
	act()
	for {
		select {
		case r := <-e.changes:
			if r.Overlaps(area) && seen(r.Intersect(area)) {
				return time.Since(start), e.display.Err()
			}
		case <-timeout:
			return 0, errors.New("the screen did not change")
		}
	}
}
