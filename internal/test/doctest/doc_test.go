// Package doctest keeps the docs true to the code.
package doctest

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../../.."

var (
	block    = regexp.MustCompile("(?s)(?:<!-- from: (\\S+\\.go) -->\n)?```go\n(.*?)\n```")
	link     = regexp.MustCompile(`\]\(([^)#:]+)(?:#[^)]*)?\)`)
	testName = regexp.MustCompile("`(Test[A-Z]\\w+)`")
)

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func pages(t *testing.T) []string {
	all, err := filepath.Glob(root + "/docs/*.md")
	require.NoError(t, err)
	require.NotEmpty(t, all)
	return append(all, filepath.Join(root, "README.md"), filepath.Join(root, "CONTRIBUTING.md"))
}

// squeeze drops indentation, alignment and blank lines.
func squeeze(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 {
			b.WriteString(strings.Join(words, " ") + "\n")
		}
	}
	return b.String()
}

// A block of Go names the file that it comes from, and the build compiles that.
// A line "// ..." stands for any lines.
func TestCodeInTheDocsIsCompiled(t *testing.T) {
	for _, page := range pages(t) {
		for _, m := range block.FindAllStringSubmatch(read(t, page), -1) {
			if !assert.NotEmpty(t, m[1], "%s: no source is named for\n%s", page, m[2]) {
				continue
			}
			source := squeeze(read(t, filepath.Join(root, m[1])))
			assert.NotContains(t, source, "//go:build ignore", m[1])
			for part := range strings.SplitSeq(squeeze(m[2]), "// ...\n") {
				var found bool
				_, source, found = strings.Cut(source, part)
				assert.True(t, found, "%s: %s does not have\n%s", page, m[1], part)
			}
		}
	}
}

func TestLinksLeadSomewhereAndTheIndexIsWhole(t *testing.T) {
	var indexed []string
	for _, page := range pages(t) {
		for _, m := range link.FindAllStringSubmatch(block.ReplaceAllString(read(t, page), ""), -1) {
			target := filepath.Join(filepath.Dir(page), m[1])
			_, err := os.Stat(target)
			assert.NoError(t, err, page)
			if filepath.Base(page) == "README.md" {
				indexed = append(indexed, target)
			}
		}
	}
	for _, page := range pages(t) {
		assert.True(t, filepath.Base(page) == "README.md" || slices.Contains(indexed, page), "the README does not list %s", page)
	}
}

func TestTheTestsThatTheDocsNameExist(t *testing.T) {
	var tests strings.Builder
	require.NoError(t, filepath.WalkDir(root, func(path string, _ os.DirEntry, err error) error {
		if strings.HasSuffix(path, "_test.go") {
			tests.WriteString(read(t, path))
		}
		return err
	}))
	for _, page := range pages(t) {
		for _, m := range testName.FindAllStringSubmatch(read(t, page), -1) {
			assert.True(t, strings.Contains(tests.String(), "func "+m[1]+"("), "%s names %s", page, m[1])
		}
	}
}
