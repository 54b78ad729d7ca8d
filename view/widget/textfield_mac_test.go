//go:build darwin || uiloop_mac

package widget_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
)

func TestMacFieldKeys(t *testing.T) {
	const cmd, option, ctrl, shift = input.ModSuper, input.ModAlt, input.ModCtrl, input.ModShift
	r := newFieldRig(t, "one two three")
	for _, step := range []struct {
		code input.KeyCode
		mods input.Modifiers
		want string
	}{
		{input.KeyLeft, option, "one two |three"}, {input.KeyLeft, option | shift, "one [two ]three"},
		{'x', ctrl, "one [two ]three"}, {'x', cmd, "one |three"},
		{input.KeyLeft, cmd, "|one three"}, {input.KeyRight, ctrl, "|one three"},
		{'v', cmd, "two |one three"}, {'z', cmd, "|one three"}, {'z', cmd | shift, "two |one three"},
		{input.KeyRight, cmd | shift, "two [one three]"}, {input.KeyUp, cmd, "|two one three"},
		{input.KeyDelete, option, "| one three"}, {'d', ctrl, "|one three"}, {'f', ctrl, "o|ne three"},
		{'e', ctrl, "one three|"}, {'b', ctrl, "one thre|e"}, {'h', ctrl, "one thr|e"},
		{input.KeyBackspace, option, "one |e"}, {'k', ctrl, "one |"}, {'a', ctrl, "|one "},
		{'a', cmd, "[one ]"}, {'c', cmd, "[one ]"}, {input.KeyDown, cmd, "one |"},
		{input.KeyBackspace, cmd, "|"}, {'v', cmd, "one |"},
	} {
		r.Key(step.code, step.mods)
		require.Equal(t, step.want, r.state(), "after %v+%v", step.mods, step.code)
	}
}

func TestMacModifierNames(t *testing.T) {
	require.Equal(t, "Option+Cmd", (input.ModShortcut | input.ModAlt).String())
}
