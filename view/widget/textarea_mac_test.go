//go:build darwin || uiloop_mac

package widget_test

import (
	"testing"

	"github.com/uiloop/uiloop/input"
)

func TestMacAreaKeys(t *testing.T) {
	const cmd, option, ctrl, shift = input.ModSuper, input.ModAlt, input.ModCtrl, input.ModShift
	newAreaRig(t, "one two\r\nthree").run(t, []areaStep{
		{input.KeyRight, option, "one| two\r\nthree"}, {'n', ctrl, "one two\r\nthr|ee"}, {input.KeyLeft, cmd, "one two\r\n|three"},
		{'p', ctrl | shift, "[one two\r\n]three"}, {input.KeyDown, cmd, "one two\r\nthree|"}, {'a', ctrl, "one two\r\n|three"},
		{input.KeyUp, cmd, "|one two\r\nthree"}, {input.KeyRight, cmd | shift, "[one two]\r\nthree"}, {'x', cmd, "|\r\nthree"},
		{'v', cmd, "one two|\r\nthree"}, {'k', ctrl, "one two|three"}, {'z', cmd, "one two|\r\nthree"},
		{'f', ctrl, "one two\r\n|three"}, {'e', ctrl, "one two\r\nthree|"}, {input.KeyBackspace, cmd, "one two\r\n|"},
	})
}
