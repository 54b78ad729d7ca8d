package window

import "time"

const (
	// minBaseline is the least time between two reports that a rate is measured over.
	minBaseline = 125 * time.Millisecond
	// staleAfter is the age past which a vsync says too little about the next.
	staleAfter = 2 * time.Second

	minInterval, maxInterval = time.Second / 1000, time.Second / 10
)

// A grid estimates when a display's vsyncs fall, from its reports of single ones.
type grid struct {
	interval time.Duration
	at       time.Time // a recent vsync; zero before the first report
	count    uint64    // its number, if the display counts them
}

// newGrid starts from a refresh rate, which is 0 when the display does not tell it.
func newGrid(hertz int32) grid {
	if hertz <= 0 {
		hertz = 60
	}
	return grid{interval: time.Second / time.Duration(hertz)}
}

// counted takes a report with a count. It is exact, and with the one before it gives the true rate.
func (g *grid) counted(at time.Time, count uint64) {
	if gap := at.Sub(g.at); count > g.count && gap >= minBaseline && gap < staleAfter {
		measured := gap / time.Duration(count-g.count)
		switch miss := measured - g.interval; {
		case measured < minInterval || measured > maxInterval: // the display is asleep, or another one
		case miss.Abs() > g.interval/8:
			g.interval = measured
		default:
			g.interval += miss / 4
		}
	}
	g.at, g.count = at, count
}

// noticed takes the time at which a frame callback was read. That is late
// whenever the loop was busy, so each moves the grid only a little.
func (g *grid) noticed(at time.Time) {
	gap := at.Sub(g.at)
	if gap > staleAfter {
		g.at = at
		return
	}
	nearest := gap.Round(g.interval)
	g.at = g.at.Add(nearest + (gap-nearest)/8)
}
