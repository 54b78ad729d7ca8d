package lab

import (
	"cmp"
	"fmt"
	"regexp"
	"time"

	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

// The watchdog's thresholds, below the defaults so that the experiments can be short.
const lateAfter, stallAfter, stuckAfter = 500 * time.Millisecond, 250 * time.Millisecond, 500 * time.Millisecond

const starvedAfter = 100 * time.Millisecond // the default

// reports is the card that shows the latest incident of each sort.
type reports struct {
	*kit.Card
	title *widget.Label
	rows  map[mainloop.Problem]report
}

type report struct {
	rule            string
	outcome, detail *widget.Label
}

func newReports() *reports {
	r := &reports{title: kit.Strong("Watchdog"), rows: map[mainloop.Problem]report{}}
	r.Card = kit.NewCard(r.title)
	r.SetSpacing(6)
	r.SetJustify(widget.AlignStretch)
	add := func(p mainloop.Problem, name, rule string, limit time.Duration) {
		row := report{rule + " for over " + limit.String(), kit.Note(""), kit.Note("")}
		row.detail.SetMaxLines(1)
		r.rows[p] = row
		r.Add(kit.Column(0, kit.Ends(widget.NewLabel(name), row.outcome), row.detail))
	}
	add(mainloop.LateDelivery, "Late delivery", "A message waits", lateAfter)
	add(mainloop.Stall, "Stall", "One task runs", stallAfter)
	add(mainloop.StuckBarrier, "Stuck barrier", "A barrier stands", stuckAfter)
	add(mainloop.Starved, "Starved", "The loop waits for a processor", starvedAfter)
	r.clear()
	return r
}

func (r *reports) clear() {
	for _, row := range r.rows {
		row.outcome.SetText("not seen")
		row.outcome.SetTone(widget.ToneMuted)
		row.detail.SetText(row.rule)
	}
}

// folders matches the leading part of an import path or a file's path.
var folders = regexp.MustCompile(`[^ (]*/`)

func (r *reports) show(i mainloop.Incident) {
	row, ok := r.rows[i.Problem]
	if !ok {
		return
	}
	outcome, tone := fmt.Sprintf("happening now, %d queued", i.Pending), widget.ToneDanger
	culprit := cmp.Or(i.Culprit.Origin, i.Culprit.Name+" ("+i.Culprit.Source+")")
	if i.Problem == mainloop.Starved {
		outcome, culprit = fmt.Sprintf("happening now, %d goroutines waiting", i.Waiting), cmp.Or(i.At, "other goroutines")
	}
	if i.Ended {
		outcome, tone = "recovered after "+i.Duration.Round(10*time.Millisecond).String(), widget.ToneSuccess
	}
	row.outcome.SetText(outcome)
	row.outcome.SetTone(tone)
	row.detail.SetText("Culprit: " + folders.ReplaceAllString(culprit, ""))
}
