// Tour runs the demo on an Xvfb of its own, visits every page with real input,
// prints what happens, and saves screenshots. It is what "make demo" runs
// when there is no display. With -soak it is what "make soak" runs.
package main

import (
	"flag"
	"fmt"
	"os"
	"time"
)

func main() {
	t := &tour{out: os.Stdout}
	flag.StringVar(&t.folder, "out", "out", "the `folder` for screenshots")
	flag.IntVar(&t.scale, "scale", 1, "`pixels` to a logical unit")
	length := flag.Duration("soak", 0, "give random input and floods for at least this long, in place of the tour")
	seed := flag.Uint64("seed", uint64(time.Now().Unix()), "of the soak's random input")
	flag.Parse()

	var err error
	if *length > 0 {
		err = runSoak(t, *length, minSamples, *seed)
	} else {
		err = t.run(nil, t.visit)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "tour:", err)
		os.Exit(1)
	}
}
