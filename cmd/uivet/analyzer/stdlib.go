package analyzer

// The standard library is not analysed: much of it waits in some rare case, and
// that is no reason to keep it off the UI thread. This file says what matters of it.

import (
	"go/types"
	"slices"
	"strings"
)

// fullName returns a name such as "net/http.Client.Do".
func fullName(f *types.Func) string {
	if f == nil || f.Pkg() == nil {
		return ""
	}
	return f.Pkg().Path() + strings.TrimPrefix(qualifiedName(f), f.Pkg().Name())
}

// What a call can wait for, as a report says it.
const (
	sleeps         = "sleeps"
	waitsForHTTP   = "waits for HTTP"
	waitsForNet    = "waits for the network"
	waitsForCmd    = "waits for a command"
	waitsForSQL    = "waits for a database"
	waitsForSender = "waits for a sender"
	waitsForUser   = "waits for the desktop"
)

// waitOf says what a call of f waits for, or returns "".
func waitOf(f *types.Func) string {
	if f.Pkg() == nil {
		return ""
	}
	name := strings.TrimPrefix(qualifiedName(f), f.Pkg().Name()+".")
	is := func(names ...string) bool { return slices.Contains(names, name) }
	begins := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(f.Name(), p) })
	}
	switch path := f.Pkg().Path(); {
	case path == "time" && is("Sleep"),
		path == "github.com/veandco/go-sdl2/sdl" && is("Delay"):
		return sleeps
	case path == "net/http" && (begins("ListenAndServe") ||
		is("Get", "Head", "Post", "PostForm", "Client.Do", "Client.Get", "Client.Head", "Client.Post", "Client.PostForm",
			"Transport.RoundTrip", "Serve", "ServeTLS", "Server.Serve", "Server.ServeTLS")):
		return waitsForHTTP
	case path == "net" && begins("Dial", "Lookup") && !slices.Contains([]string{"DialUDP", "DialIP", "LookupPort"}, f.Name()),
		(path == "crypto/tls" || path == "net/rpc" || path == "net/rpc/jsonrpc" || path == "net/smtp" || path == "net/textproto") &&
			(begins("Dial") || is("SendMail", "Client.Call")):
		return waitsForNet
	case path == "os/exec" && is("Cmd.Run", "Cmd.Output", "Cmd.CombinedOutput", "Cmd.Wait"),
		path == "os" && is("Process.Wait"):
		return waitsForCmd
	case path == "database/sql" && (begins("Query", "Exec", "Ping", "Prepare", "Begin") || is("Tx.Commit", "DB.Conn")):
		return waitsForSQL
	case isDesktopWait(f):
		return waitsForUser
	}
	return ""
}

// stdlibSide returns the side on which f calls the functions that it is given, or 0.
func stdlibSide(f *types.Func) side {
	if f.Pkg() == nil {
		return 0
	}
	switch fullName(f) {
	case "time.AfterFunc", "context.AfterFunc", "sync.WaitGroup.Go", "runtime.AddCleanup",
		"net/http.HandleFunc", "net/http.ServeMux.HandleFunc":
		return onGoroutine
	case "sync.Once.Do", "sync.Map.Range", "path/filepath.Walk", "path/filepath.WalkDir", "io/fs.WalkDir", "runtime/pprof.Do":
		return inline
	}
	switch f.Pkg().Path() {
	case "sort", "slices", "maps", "strings", "bytes":
		if !strings.HasSuffix(f.Name(), "Seq") { // those run later
			return inline
		}
	}
	return 0
}

// writesToFirst reports whether f calls the Write method of its first argument.
func writesToFirst(f *types.Func) bool {
	return slices.Contains([]string{"fmt.Fprint", "fmt.Fprintf", "fmt.Fprintln"}, fullName(f))
}

// isJoin reports whether f waits for a group of goroutines.
func isJoin(f *types.Func) bool {
	name := fullName(f)
	return name == "sync.WaitGroup.Wait" || name == "golang.org/x/sync/errgroup.Group.Wait"
}

// isHTTPHandler reports whether sig is that of an http.HandlerFunc.
func isHTTPHandler(sig *types.Signature) bool {
	is := func(i int, name string) bool {
		n := named(sig.Params().At(i).Type())
		return n != nil && n.Obj().Name() == name && n.Obj().Pkg() != nil && n.Obj().Pkg().Path() == "net/http"
	}
	return sig.Params().Len() == 2 && sig.Results().Len() == 0 && is(0, "ResponseWriter") && is(1, "Request")
}
