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
    # The package map in docs/design.md. A package may also import whatever its imports may.
    depguard:
      rules:
        engine:
          list-mode: strict
          files: ["**/internal/engine/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
        poll:
          list-mode: strict
          files: ["**/mainloop/poll/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
        mainloop:
          list-mode: strict
          files: ["**/mainloop/*.go", "**/mainloop/internal/**/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop/internal
        looptest:
          list-mode: strict
          files: ["**/mainloop/looptest/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
        choreographer:
          list-mode: strict
          files: ["**/choreographer/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
        input:
          list-mode: strict
          files: ["**/input/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
        assets:
          list-mode: strict
          files: ["**/assets/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
        text:
          list-mode: strict
          files: ["**/view/text/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - golang.org/x/sys
            - github.com/uiloop/uiloop/view/internal
        view:
          list-mode: strict
          files: ["**/view/*.go", "**/view/internal/**/*.go", "!$test", "!**/demo/**", "!**/bench/**"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/internal/seam$
        widget:
          list-mode: strict
          files: ["**/view/widget/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/view$
        access:
          list-mode: strict
          files: ["**/internal/access/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/view$
        viewtest:
          list-mode: strict
          files: ["**/view/viewtest/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/view$
            - github.com/uiloop/uiloop/internal/access$
            - github.com/uiloop/uiloop/mainloop/looptest$
        platform:
          list-mode: strict
          files: ["**/internal/platform/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
        backend:
          list-mode: strict
          files: ["**/internal/platform/x11/*.go", "**/internal/platform/wayland/*.go", "**/internal/platform/windows/*.go", "**/internal/platform/internal/**/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - github.com/uiloop/uiloop/internal/platform$
            - github.com/uiloop/uiloop/internal/platform/internal
            - golang.org/x/text
        pick:
          list-mode: strict
          files: ["**/internal/platform/pick/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - golang.org/x/text
            - github.com/uiloop/uiloop/internal/platform
        sdlinput:
          list-mode: strict
          files: ["**/input/sdlinput/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - github.com/uiloop/uiloop/internal/platform$
            - github.com/uiloop/uiloop/internal/platform/pick$
            - github.com/uiloop/uiloop/internal/seam$
        window:
          list-mode: strict
          files: ["**/internal/window/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - github.com/uiloop/uiloop/internal/platform$
            - github.com/uiloop/uiloop/internal/platform/pick$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/input/sdlinput$
        sdlloop:
          list-mode: strict
          files: ["**/sdlloop/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - github.com/uiloop/uiloop/internal/platform$
            - github.com/uiloop/uiloop/internal/platform/pick$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/input/sdlinput$
            - github.com/uiloop/uiloop/internal/window$
        atspi:
          list-mode: strict
          files: ["**/internal/atspi/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/input$
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/view$
            - github.com/uiloop/uiloop/internal/access$
            - github.com/godbus/dbus/v5
        host:
          list-mode: strict
          files: ["**/internal/host/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - github.com/uiloop/uiloop/internal/platform$
            - github.com/uiloop/uiloop/internal/platform/pick$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/input/sdlinput$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/view$
            - github.com/uiloop/uiloop/internal/access$
            - github.com/godbus/dbus/v5
            - github.com/uiloop/uiloop/internal/window$
            - github.com/uiloop/uiloop/internal/atspi$
        sdlview:
          list-mode: strict
          files: ["**/view/sdlview/*.go", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/uiloop/uiloop/internal/engine$
            - github.com/uiloop/uiloop/mainloop/poll$
            - github.com/uiloop/uiloop/mainloop$
            - github.com/uiloop/uiloop/choreographer$
            - github.com/uiloop/uiloop/input$
            - github.com/veandco/go-sdl2
            - github.com/uiloop/uiloop/internal/platform$
            - github.com/uiloop/uiloop/internal/platform/pick$
            - github.com/uiloop/uiloop/internal/seam$
            - github.com/uiloop/uiloop/input/sdlinput$
            - github.com/uiloop/uiloop/internal/window$
            - github.com/uiloop/uiloop/assets$
            - github.com/go-text/typesetting
            - golang.org/x/image
            - golang.org/x/text
            - github.com/uiloop/uiloop/view/internal
            - github.com/uiloop/uiloop/view/text$
            - github.com/uiloop/uiloop/view$
            - github.com/uiloop/uiloop/internal/access$
            - github.com/godbus/dbus/v5
            - github.com/uiloop/uiloop/internal/atspi$
            - github.com/uiloop/uiloop/sdlloop$
            - github.com/uiloop/uiloop/internal/host$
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
