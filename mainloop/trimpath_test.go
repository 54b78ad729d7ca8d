package mainloop_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAStallIsAtTheProgramsLineWithTrimpath(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	out, err := exec.Command("go", "run", "-trimpath", "./testdata/sleepstall").CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Regexp(t, `^main.doze \(\S+sleepstall/main.go:\d+\)\n$`, string(out))
}
