package main

import (
	"testing"

	"github.com/uiloop/uiloop/view/viewtest"
)

func TestEveryTaskIsAccessible(t *testing.T) {
	for name, task := range tasks {
		t.Run(name, func(t *testing.T) {
			viewtest.New(t, task.build(), viewtest.Config{Width: 560, Height: 440}).CheckAccessible()
		})
	}
}
