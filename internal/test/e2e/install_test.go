package e2e

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

const checkout = "../../.."

func shell(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%s %v: %s", name, args, &stderr)
	return strings.TrimSpace(string(out))
}

// A release is the checkout as it stands, committed and tagged in a repository of its own.
//
// The module and build caches are the user's, or go-sdl2 would be compiled
// again. So the version is one that nothing else has, and is removed afterwards.
type release struct {
	t                    *testing.T
	repo, version, cache string
}

func newRelease(t *testing.T) *release {
	t.Helper()
	r := &release{t: t, repo: t.TempDir(), cache: shell(t, ".", nil, "go", "env", "GOMODCACHE")}
	tree, err := filepath.Abs(checkout)
	require.NoError(t, err)
	git := func(args ...string) string {
		return shell(t, tree, []string{"GIT_DIR=" + r.repo, "GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_INDEX_FILE=" + r.repo + "/index"},
			"git", append([]string{"-c", "user.name=test", "-c", "user.email=test@example.invalid"}, args...)...)
	}
	git("init", "--bare", "--quiet")
	git("--work-tree=.", "add", "--all")
	r.version = "v0.0.0-test.t" + git("write-tree")[:12] // the same files are not compiled twice
	git("--work-tree=.", "commit", "--quiet", "--message=Release")
	git("tag", r.version)
	t.Cleanup(r.evict)
	return r
}

// downloads returns the module's folder in a proxy, or in the cache, which has the same layout.
func downloads(root string) string { return filepath.Join(root, module, "@v") }

func (r *release) evict() {
	unpacked := filepath.Join(r.cache, module+"@"+r.version)
	_ = filepath.WalkDir(unpacked, func(path string, d fs.DirEntry, err error) error { // it is read-only, or not there
		if err == nil && d.IsDir() {
			err = os.Chmod(path, 0o700)
		}
		return err
	})
	files, _ := filepath.Glob(filepath.Join(downloads(r.cache+"/cache/download"), r.version+".*"))
	clones, _ := filepath.Glob(r.cache + "/cache/vcs/*.info")
	for _, info := range clones {
		if origin, _ := os.ReadFile(info); strings.HasSuffix(strings.TrimSpace(string(origin)), module) {
			files = append(files, info, strings.TrimSuffix(info, ".info"))
		}
	}
	for _, path := range append(files, unpacked, filepath.Join(downloads(r.cache+"/cache/download"), "list")) {
		assert.NoError(r.t, os.RemoveAll(path))
	}
}

// buildExample builds the README's example in a module of its own.
func (r *release) buildExample(env ...string) string {
	dir := r.t.TempDir()
	source, err := os.ReadFile(checkout + "/demo/hello/main.go")
	require.NoError(r.t, err)
	require.NoError(r.t, os.WriteFile(dir+"/main.go", source, 0o600))
	shell(r.t, dir, env, "go", "mod", "init", "example.invalid/hello")
	shell(r.t, dir, env, "go", "get", module+"@"+r.version)
	shell(r.t, dir, env, "go", "build", "-ldflags=-w", "-o", "hello", ".")
	return dir + "/hello"
}

func TestInstallFromOutsideTheCheckout(t *testing.T) {
	d := on(t, headless.Openbox)
	shell(t, checkout, nil, "go", "mod", "download")
	r := newRelease(t)
	dependencies := "file://" + r.cache + "/cache/download" // so that nothing below needs a network

	useHello(t, d, r.buildExample("GOSUMDB=off", "GOPROXY="+dependencies, "GONOPROXY="+module, "GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+r.repo+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module))

	// The go command has made a module zip from the repository. Serve that, and only that.
	proxy := t.TempDir()
	require.NoError(t, os.CopyFS(downloads(proxy), os.DirFS(downloads(r.cache+"/cache/download"))))
	r.evict()
	bin := t.TempDir()
	env := []string{"GOSUMDB=off", "GOPROXY=file://" + proxy + "," + dependencies, "GONOPROXY=none", "GOBIN=" + bin}
	useHello(t, d, r.buildExample(env...))

	shell(t, bin, env, "go", "install", "-ldflags=-w", module+"/demo@"+r.version)
	r.evict() // so that the program cannot lean on its sources
	cmd := d.Command(bin + "/demo")
	cmd.Dir = "/"
	blank := d.Screenshot(d.Bounds())
	p := run(t, d, cmd)
	p.window("uiloop")
	_, err := d.WaitChange(blank)
	require.NoError(t, err)
	p.Signal(syscall.SIGTERM)
	require.NoError(t, p.Wait())
}
