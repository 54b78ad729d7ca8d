package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"net"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

type client struct {
	conn      net.Conn
	OnMessage func(string)
	OnClose   func()
}

func (c *client) read() {
	defer c.OnClose()
	for lines := bufio.NewScanner(c.conn); lines.Scan(); {
		c.OnMessage(lines.Text())
	}
}

func dial(ctx context.Context) (net.Conn, error) {
	return new(net.Dialer).DialContext(ctx, "tcp", "localhost:7000")
}

var (
	history *widget.TextArea
	window  *uiloop.Window
	joining mainloop.Task
	outbox  = make(chan string, 64)
)

func add(line string) { history.Append(line + "\n") }

func connected(conn net.Conn, err error) {
	if err != nil {
		add(err.Error())
		return
	}
	c := &client{conn: conn}
	c.OnMessage = func(line string) {
		history.Post(func() { add(line) }) // twin: add(line)
	}
	c.OnClose = func() { history.Post(window.Close) } // twin: c.OnClose = window.Close
	go c.read()
	go func() {
		for line := range outbox {
			fmt.Fprintln(conn, line)
		}
	}()
}

func setUp(app *uiloop.App) (err error) {
	history = widget.NewTextArea(nil)
	field := widget.NewTextField(nil)
	field.OnSubmit(func(text string) {
		select {
		case outbox <- text:
		default:
			add("too fast")
		}
	})
	join := widget.NewButton("Join", func() {
		joining.Cancel()
		joining, _ = mainloop.Go(context.Background(), history.Handler(), dial, connected) // twin: connected(dial(context.Background()))
	})
	window, err = app.NewWindow(uiloop.WindowConfig{}, widget.NewColumn(history, field, join))
	return err
}

func main() {
	if err := uiloop.Run(context.Background(), uiloop.Config{}, setUp); err != nil {
		log.Fatal(err)
	}
}
