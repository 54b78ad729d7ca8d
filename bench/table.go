package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A line holds the cells of one line of the table.
type line [9]string

var heading = line{"Work", "uiloop", "CPU", "Beside", "Its figure", "CPU", "Ratio", "Target", "Met"}

// lines returns the group's part of the table.
func (g group) lines(s samples) (lines []line, err error) {
	read := func(t trial, name string, u unit) (v float64, figure, cpu string) {
		v = s.median(t, name)
		if math.IsNaN(v) {
			err = fmt.Errorf("%s reported no %q", t.command, name)
		}
		if used := s.median(t, name+".cpu"); !math.IsNaN(used) {
			cpu = nanoseconds(used)
		}
		return v, u(v), cpu
	}
	for _, r := range g.rows {
		ours, figure, cpu := read(r.ours, r.figure, r.unit)
		l := line{r.title, figure, cpu}
		for _, c := range r.versus {
			var theirs float64
			if c.trial != (trial{}) {
				l[3] = c.label
				theirs, l[4], l[5] = read(c.trial, cmp.Or(c.figure, r.figure), r.unit)
			}
			if c.trial != (trial{}) && l[4] != r.unit(0) {
				l[6] = digits(ours/theirs, 2)
			}
			if c.target.met != nil {
				l[7], l[8] = c.target.text, "**no**"
				if c.target.met(ours, theirs) {
					l[8] = "yes"
				}
			}
			lines = append(lines, l)
			l = line{}
		}
	}
	return lines, err
}

// table returns Markdown that also reads well in a terminal.
func table(lines []line) string {
	var widths [len(heading)]int
	for _, l := range append([]line{heading}, lines...) {
		for i, cell := range l {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var rule line
	for i, width := range widths {
		rule[i] = strings.Repeat("-", width)
	}
	var b strings.Builder
	for _, l := range append([]line{heading, rule}, lines...) {
		for i, cell := range l {
			fmt.Fprintf(&b, "| %-*s ", widths[i], cell)
		}
		b.WriteString("|\n")
	}
	return b.String()
}

// A unit formats a figure.
type unit func(float64) string

func nanoseconds(v float64) string { return scaled(v, "ns", "µs", "ms", "s") }
func size(v float64) string        { return scaled(v, "B", "kB", "MB", "GB") }
func percent(v float64) string     { return digits(100*v, 3) + "%" }
func millions(v float64) string    { return digits(v/1e6, 3) + " million" }
func count(v float64) string       { return digits(math.Round(1000*v)/1000, 3) }

func scaled(v float64, units ...string) string {
	for v >= 999.5 && len(units) > 1 {
		v, units = v/1000, units[1:]
	}
	return digits(v, 3) + " " + units[0]
}

// digits rounds v to n significant digits, and writes it with no exponent.
func digits(v float64, n int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', n, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
