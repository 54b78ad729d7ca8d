version: "2"

run:
  timeout: 10m

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - forbidigo
    - misspell
    - nolintlint
    - revive
    - unconvert
    - wastedassign
  settings:
    forbidigo:
      forbid:
        - pattern: ^(os\.Exit|log\.Fatal.*)$
          msg: a library never exits the process
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: receiver-naming
        - name: indent-error-flow
        - name: error-strings
    # The whole table of imports is in docs/design.md, where a test checks it.
    depguard:
      rules:
        widget: # a copy of it has to build outside this module
          list-mode: lax
          files: ["**/view/widget/*.go", "**/view/widget/**/*.go", "!$test"]
          deny:
            - pkg: github.com/uiloop/uiloop/internal
              desc: widgets use only what a user's can
            - pkg: github.com/uiloop/uiloop/view/internal
              desc: widgets use only what a user's can
  exclusions:
    rules:
      - linters: [forbidigo]
        path: (^|/)(demo|bench)/|main\.go$|_test\.go$

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
