package view_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// Stars is a rating from 0 to 5.
type Stars struct {
	view.Base
	count int
}

func (s *Stars) Describe() view.Description {
	return view.Description{Role: view.RoleSlider, Range: &view.Range{
		Value: float64(s.count), Max: 5, Step: 1,
		Set: func(v float64) { s.rate(int(math.Round(v))) },
	}}
}

func (s *Stars) rate(count int) {
	s.count = count
	s.Invalidate()
}

func (s *Stars) Measure(view.Constraints) view.Size { return view.Size{W: 100, H: 20} }

func (s *Stars) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Key)
	if ok = ok && e.Kind == input.Press && e.Code >= '0' && e.Code <= '5'; ok {
		s.rate(int(e.Code - '0'))
	}
	return ok
}

func TestTheReviewFormIsAccessible(t *testing.T) {
	stars := new(Stars)
	stars.SetFocusable(true)
	form := widget.NewForm()
	form.Add("Rating", stars)
	h := viewtest.New(t, form, viewtest.Config{})

	h.CheckAccessible()
	h.Type("\t4")
	assert.Equal(t, `label "Rating"
slider "Rating" value=4 in 0..5 focused
`, h.Outline())
}
