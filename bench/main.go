// Bench measures uiloop beside its peers and prints a Markdown table.
//
// Every sample comes from a fresh process of one of the programs that the
// Makefile builds beside this one. The page docs/performance.md has the method.
//
// Usage:
//
//	bench [-rows name,...] [-rounds n] [-base name]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	all := func(base string) []group {
		return slices.Concat(loopGroups(), windowGroups(base), wideGroups(), largeGroups(), frozenGroups(), crowdGroups())
	}
	names := flag.String("rows", "", "measure only these, with commas between: "+strings.Join(choices(all("")), ", "))
	rounds := flag.Int("rounds", 0, "take the median of this many rounds (default: each row's own number)")
	base := flag.String("base", "", "also measure the program hello-base, under this name")
	flag.Parse()
	if flag.NArg() > 0 || *rounds < 0 {
		flag.Usage()
		os.Exit(2)
	}
	groups, err := choose(all(*base), *names)
	if err == nil {
		err = measure(groups, *rounds)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// choices returns the names that -rows accepts.
func choices(groups []group) (names []string) {
	for _, g := range groups {
		if !slices.Contains(names, g.family) {
			names = append(names, g.family)
		}
		names = append(names, g.name)
	}
	return names
}

func choose(groups []group, list string) ([]group, error) {
	if list == "" {
		return groups, nil
	}
	names, known := strings.Split(list, ","), choices(groups)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("no rows are named %q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(groups), func(g group) bool {
		return !slices.Contains(names, g.name) && !slices.Contains(names, g.family)
	}), nil
}

func measure(groups []group, rounds int) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	var lines []line
	for _, g := range groups {
		log.Println("measuring", g.name)
		if rounds > 0 {
			g.rounds = rounds
		}
		samples, err := g.sampleOnDisplay(filepath.Dir(self))
		if err != nil {
			return err
		}
		more, err := g.lines(samples)
		if err != nil {
			return err
		}
		lines = append(lines, more...)
	}
	fmt.Printf("%s\n\n%s", machine(), table(lines))
	return nil
}

func machine() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	model := runtime.GOARCH
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			model = strings.TrimSpace(value)
		}
	}
	release, _ := os.ReadFile("/proc/sys/kernel/osrelease")
	version, _, _ := strings.Cut(strings.TrimSpace(string(release)), "-")
	return fmt.Sprintf("Measured on %d processors (%s) with Linux %s and %s.", runtime.NumCPU(), model, version, runtime.Version())
}
