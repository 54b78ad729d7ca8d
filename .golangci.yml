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
    # The package map in docs/design.md. A package may import the ones below it.
    depguard:
      rules:
        poll:
          list-mode: strict
          files: ["**/mainloop/poll/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
        mainloop:
          list-mode: strict
          files: ["**/mainloop/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
        looptest:
          list-mode: strict
          files: ["**/mainloop/looptest/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
        choreographer:
          list-mode: strict
          files: ["**/choreographer/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
        input:
          list-mode: strict
          files: ["**/input/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
        sdlinput:
          list-mode: strict
          files: ["**/input/sdlinput/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
        assets:
          list-mode: strict
          files: ["**/assets/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
        text:
          list-mode: strict
          files: ["**/view/text/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
        view:
          list-mode: strict
          files: ["**/view/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
        widget:
          list-mode: strict
          files: ["**/view/widget/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - github.com/uiloop/uiloop/view$
        viewtest:
          list-mode: strict
          files: ["**/view/viewtest/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - github.com/uiloop/uiloop/view$
            - github.com/uiloop/uiloop/mainloop/looptest$
        sdlwindow:
          list-mode: strict
          files: ["**/internal/sdlwindow/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/internal
            - golang.org/x/sys
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - github.com/uiloop/uiloop/view$
            - github.com/uiloop/uiloop/input/sdlinput$
            - github.com/veandco/go-sdl2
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
