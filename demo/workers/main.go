// Workers counts the words sent to a UDP port, with no SDL and no cgo.
//
// The main looper reads the socket. Each worker looper owns the counts of some
// of the words, so nothing is locked. The message "?" asks for the totals.
package main

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"log"
	"net"
	"os"
	"os/signal"
	"strings"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if !errors.Is(err, context.Canceled) {
		log.Fatal(err)
	}
}

type worker struct {
	looper *mainloop.Looper
	counts map[string]int // for looper's thread only
}

type server struct {
	conn    *net.UDPConn
	workers [3]worker
	buf     [64 << 10]byte
}

func run(ctx context.Context) error {
	looper, err := mainloop.PrepareMain(mainloop.Config{})
	if err != nil {
		return err
	}
	defer func() { _ = looper.Close() }()

	s := new(server)
	for i := range s.workers {
		l, err := mainloop.Start(mainloop.Config{Name: fmt.Sprint("worker ", i)})
		if err != nil {
			return err
		}
		defer func() { _ = l.Close() }()
		s.workers[i] = worker{looper: l, counts: map[string]int{}}
	}

	if s.conn, err = net.ListenUDP("udp", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)}); err != nil {
		return err
	}
	defer func() { _ = s.conn.Close() }()
	raw, err := s.conn.SyscallConn()
	if err != nil {
		return err
	}
	var fd int
	if err := raw.Control(func(socket uintptr) { fd = int(socket) }); err != nil {
		return err
	}
	err = looper.AddFd(fd, poll.Input, func(poll.Events) (keep bool) {
		if err := s.serve(ctx); err != nil {
			log.Print(err)
		}
		return true
	})
	if err != nil {
		return err
	}
	fmt.Println("listening on", s.conn.LocalAddr())
	return looper.Run(ctx)
}

// serve handles the datagram that is waiting.
func (s *server) serve(ctx context.Context) error {
	n, from, err := s.conn.ReadFrom(s.buf[:])
	if err != nil {
		return err
	}
	message := strings.TrimSpace(string(s.buf[:n]))
	if message == "?" {
		return s.report(ctx, from)
	}
	for word := range strings.FieldsSeq(message) {
		w := s.workers[crc32.ChecksumIEEE([]byte(word))%uint32(len(s.workers))]
		if _, err := w.looper.Post(func() { w.counts[word]++ }); err != nil {
			return err
		}
	}
	return nil
}

// report asks each worker in turn. A call runs after the posts made before it,
// so every word sent so far is counted.
func (s *server) report(ctx context.Context, to net.Addr) error {
	var words, distinct int
	for _, w := range s.workers {
		err := w.looper.Call(ctx, func() {
			distinct += len(w.counts)
			for _, n := range w.counts {
				words += n
			}
		})
		if err != nil {
			return err
		}
	}
	_, err := s.conn.WriteTo(fmt.Appendf(nil, "%d words, %d distinct\n", words, distinct), to)
	return err
}
