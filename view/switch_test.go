package view_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestSwitch(t *testing.T) {
	s := NewSwitch()
	h := viewtest.New(t, NewCenter(s), viewtest.Config{Scale: 2})

	h.Click(s)
	h.Settle()
	assert.True(t, s.on)
	track := h.Bounds(s).Min().Add(view.Point{X: 10, Y: 12})
	assert.Equal(t, view.LightTheme().Accent, h.Pixel(track))

	h.Key(input.KeySpace)
	h.Settle()
	assert.False(t, s.on)
	h.CheckRedraw()
}
