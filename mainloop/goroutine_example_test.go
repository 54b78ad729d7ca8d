package mainloop_test

import (
	"context"
	"fmt"
	"log"

	"github.com/uiloop/uiloop/mainloop"
)

// The work reports every step, and the loop sees as many as it has time for.
// It always sees the last, and before the result.
func ExampleLatest() {
	l, err := mainloop.Start(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	h, shown := mainloop.NewHandler(l, mainloop.HandlerConfig{}), 0
	progress := mainloop.Latest(h, func(steps int) { shown = steps })

	_, err = mainloop.Go(context.Background(), h, func(context.Context) (string, error) {
		for i := range 1_000_000 {
			progress(i + 1)
		}
		return "done", nil
	}, func(result string, err error) {
		fmt.Println(shown, result, err)
		_ = l.Quit()
	})
	if err != nil {
		log.Fatal(err)
	}
	<-l.Done()
	// Output: 1000000 done <nil>
}

func ExampleReceive() {
	l, err := mainloop.Start(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	words := make(chan string)
	_, err = mainloop.Receive(mainloop.NewHandler(l, mainloop.HandlerConfig{}), words, func(word string, ok bool) {
		if !ok {
			_ = l.Quit()
			return
		}
		fmt.Println(word, l.IsCurrent())
	})
	if err != nil {
		log.Fatal(err)
	}
	words <- "one"
	words <- "two"
	close(words)
	<-l.Done()
	// Output:
	// one true
	// two true
}
