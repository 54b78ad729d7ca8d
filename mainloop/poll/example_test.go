package poll_test

import (
	"fmt"
	"time"

	"github.com/uiloop/uiloop/mainloop/poll"
)

func Example() {
	p, err := poll.New()
	if err != nil {
		panic(err)
	}
	defer func() { _ = p.Close() }()

	if _, err := p.CallAfter(250*time.Microsecond, func() { fmt.Println("due") }); err != nil {
		panic(err)
	}
	r, err := p.PollOnce(-1)
	fmt.Println(r.Outcome == poll.Called, err)
	// Output:
	// due
	// true <nil>
}
