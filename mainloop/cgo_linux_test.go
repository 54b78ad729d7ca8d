package mainloop_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAStallInCIsAtTheProgramsLine(t *testing.T) {
	if out, _ := exec.Command("go", "env", "CGO_ENABLED").Output(); testing.Short() || string(out) != "1\n" {
		t.Skip("builds a program with cgo")
	}
	cmd := exec.Command("go", "run", ".")
	cmd.Dir = "testdata/cgostall"
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Regexp(t, `^main.direct \(.*main.go:\d+\)\nmain.throughALibrary \(.*main.go:\d+\)\n$`, string(out))
}
