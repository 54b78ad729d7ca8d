// Uivet finds threading faults in programs that use uiloop: a view that is
// touched from another goroutine, a wait on the UI thread, and a barrier that
// can never be removed.
//
// Add it to a module, and run it on packages:
//
//	go mod edit -tool github.com/uiloop/uiloop/cmd/uivet
//	go mod tidy
//	go tool uivet ./...
//
// It also works as "go vet -vettool". docs/uivet.md has the rules, the flags,
// and what it cannot see.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/uiloop/uiloop/cmd/uivet/analyzer"
)

func main() { singlechecker.Main(analyzer.New()) }
