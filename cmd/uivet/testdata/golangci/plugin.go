// Package lint adds uivet to golangci-lint. It is the plugin of docs/uivet.md,
// and stands in testdata so that this module does not depend on golangci-lint.
package lint

import (
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/uiloop/uiloop/cmd/uivet/analyzer"
)

func init() {
	register.Plugin("uivet", func(any) (register.LinterPlugin, error) { return plugin{}, nil })
}

type plugin struct{}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }

func (plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	return []*analysis.Analyzer{analyzer.New()}, nil
}
