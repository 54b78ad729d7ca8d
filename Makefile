# Each target first installs the system packages that it needs and that are missing.

.PHONY: demo test soak bench

# The packages that use cgo, directly or through an import, tests included. They
# are kept from -race, for which go-sdl2 would be compiled a second time.
CGO = $(sort $(shell go list -test -f '{{range .Deps}}{{if eq . "github.com/veandco/go-sdl2/sdl"}}{{$$.ImportPath}} {{end}}{{end}}{{if .CgoFiles}}{{.ImportPath}}{{end}}' ./... | sed -E 's/ \[[^]]*\]//g; s/(\.test|_test)( |$$)/ /g'))
PURE = $(filter-out $(CGO),$(shell go list ./...))

FIRST_BUILD = @echo "The first build compiles go-sdl2, which takes a few minutes." >&2

# With no display, a tour drives the demo on an Xvfb and saves screenshots in out/.
SCREEN = $(DISPLAY)$(WAYLAND_DISPLAY)
demo:
	@.ci/packages build $(if $(SCREEN),,headless)
	$(FIRST_BUILD)
	go run $(if $(SCREEN),./demo,./demo/internal/tour) $(ARGS)

test:
	@.ci/packages test
	$(FIRST_BUILD)
	@$(MAKE) --no-print-directory test-pure test-cgo

# These two list their packages only now, once the C compiler is there.
.PHONY: test-pure test-cgo
.NOTPARALLEL:
test-pure:
	@go test -race $(PURE)
test-cgo:
	@go test $(CGO)

# Random real input and floods on the demo. For a short one: make soak SOAK=30s
SOAK = 10m
soak:
	@.ci/packages build headless
	go run ./internal/soak -for $(SOAK)

# uiloop beside its peers, as a Markdown table. For some of the rows: make bench ROWS=wake,key
bench:
	@.ci/packages build xvfb g++ android-libutils-dev libglib2.0-dev \
		libegl-dev libegl-mesa0 libgles2 libgl1-mesa-dri libx11-xcb-dev libxcursor-dev libxfixes-dev libxkbcommon-x11-dev >&2
	$(FIRST_BUILD)
	@$(MAKE) -s --no-print-directory -C bench
	@out/bench/bench -rows "$(ROWS)"
