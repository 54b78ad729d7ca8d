package main

import (
	"math"
	"strconv"
	"strings"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func temperature() view.View {
	var celsius, fahrenheit *widget.TextField
	convert := func(from, to *widget.TextField, by func(float64) float64) {
		v, err := strconv.ParseFloat(strings.TrimSpace(from.Text()), 64)
		v = math.Round(by(v)*100) / 100
		ok := err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
		if from.SetInvalid(!ok && from.Text() != ""); ok {
			to.SetText(strconv.FormatFloat(v+0, 'f', -1, 64)) // adding 0 turns -0 into 0
			to.SetInvalid(false)
		}
	}
	celsius = widget.NewTextField(func(string) { convert(celsius, fahrenheit, func(c float64) float64 { return c*9/5 + 32 }) })
	fahrenheit = widget.NewTextField(func(string) { convert(fahrenheit, celsius, func(f float64) float64 { return (f - 32) * 5 / 9 }) })
	form := widget.NewForm()
	form.Add("Celsius", celsius)
	form.Add("Fahrenheit", fahrenheit)
	return form
}
