# Each target first installs the system packages that it needs and that are missing.

.PHONY: demo test test-desktop test-orca test-mutter test-windows test-arm64 check api soak bench

# The packages that use cgo, directly, through an import or by building the demo.
# They are kept from -race, for which go-sdl2 would be compiled a second time.
CGO = $(sort $(shell go list ./demo/internal/tour) $(shell go list -test -f '{{range .Deps}}{{if eq . "github.com/veandco/go-sdl2/sdl"}}{{$$.ImportPath}} {{end}}{{end}}{{if .CgoFiles}}{{.ImportPath}}{{end}}' ./... | sed -E 's/ \[[^]]*\]//g; s/(\.test|_test)( |$$)/ /g'))
PURE = $(filter-out $(CGO),$(shell go list ./...))
LOOP = ./mainloop/... ./choreographer ./internal/test/conformance

FIRST_BUILD = @echo "The first build compiles go-sdl2, which takes a minute or two." >&2
export PKG_CONFIG ?= $(CURDIR)/.ci/pkg-config

# With no display, a tour drives the demo on an Xvfb and saves screenshots in out/.
SCREEN = $(DISPLAY)$(WAYLAND_DISPLAY)
demo:
	@.ci/packages build $(if $(SCREEN),,headless fonts)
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
	@go test $(PURE)
	@echo "Under the race detector:"
	@go test -race -short $(PURE)
	@go test -race -short -run TestRace -cpu 1,2,8 $(LOOP)
	@echo "On the portable poller:"
	@go test -tags uiloop_portable -short $(LOOP)
	@echo "With no assembly:"
	@go test -tags purego -short $(PURE)
test-cgo:
	@go test $(CGO)
	@echo "On the generic back end:"
	@UILOOP_PLATFORM=generic go test ./internal/test/e2e
	@echo "As on macOS, asleep inside SDL and with its keys:"
	@UILOOP_PLATFORM=generic-wait go test -run '$(WAKING)' ./internal/test/e2e
	@go test -tags uiloop_mac -run Mac ./view/widget ./internal/platform

# The end-to-end tests that turn on how the loop sleeps and wakes.
WAKING = LeftAlone|NoWakeIsLost|WakesTheLoop|ReadByAnotherCall|KeysArriveInOrder|Capped|RunTwice|EndsWithStatusZero|Hello|Classic

# Package desktop and FollowDesktop, against the real portal and dunst on a private bus.
test-desktop:
	@.ci/packages test xdg-desktop-portal xdg-desktop-portal-gtk gsettings-desktop-schemas libglib2.0-bin dunst xdg-utils sway libegl-mesa0
	go test ./internal/test/portal -count 1 -portal

# What Orca says of the demos. It does not start while the same user runs another.
test-orca:
	@.ci/packages test orca procps
	go test ./internal/test/screenreader -count 1 -run Orca -orca

# On GNOME's compositor: its own tests, and those of the others that depend on the compositor.
MUTTER = Mutter|FirstClick|OwnsSDL|MouseAlone|SeveralCopies|ItsAction|ItIsMapped|LeftAlone|Owned|Modal|MaximisedOrFull|FixedWindowCan|StillWindow
MUTTER_INPUT = TapsWithin|LosingTheFocus|PasteEdit|SlowOwner|CopyOutlives|EachCopy|BothWays|DropsFrom
test-mutter:
	@.ci/packages test mutter pipewire gstreamer1.0-pipewire gstreamer1.0-tools
	$(FIRST_BUILD)
	go test ./internal/test/e2e -count 1 -parallel 3 -run '$(MUTTER)|$(MUTTER_INPUT)' -mutter

# Under wine: the packages with no cgo, less those that test with Linux programs; then whole programs.
test-windows:
	@.ci/packages build headless fonts gcc-mingw-w64-x86-64-win32 wine wine64
	@$(MAKE) --no-print-directory test-wine
.PHONY: test-wine
test-wine:
	@CGO_ENABLED=0 .ci/wine test -short $(filter-out %/headless %/buses %/atspi,$(PURE))
	$(FIRST_BUILD)
	@.ci/wine list -export -tags static ./... >/dev/null
	@go test -count 1 -tags wine ./internal/test/wine

# The loop's tests under qemu, which cannot start the child that one of them stops.
test-arm64:
	@.ci/packages qemu-user
	@CGO_ENABLED=0 GOARCH=arm64 go test -short -exec qemu-aarch64 -skip TestAStoppedProcessIsNotStalled $(LOOP) ./internal/engine

# Lint, uivet, other systems, and the API record. They need no display.
LINT = go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 run --config $(CURDIR)/.golangci.yml
check:
	@.ci/packages build
	go build ./...
	for module in . bench .ci/api; do (cd $$module && go mod tidy -diff && go vet ./... && $(LINT)) || exit 1; done
	go build -buildvcs=false -o out/uivet ./cmd/uivet
	for module in . bench; do (cd $$module && go vet -vettool=$(CURDIR)/out/uivet ./...) || exit 1; done
	cd bench && go test ./...
	$(LINT) --build-tags uiloop_portable,wine ./mainloop/... ./internal/test/wine
	@$(MAKE) --no-print-directory check-systems
	cd .ci/api && go run .

# Like test-pure, it lists its packages only once the C compiler is there.
# "go list -export" compiles, and links nothing.
.PHONY: check-systems
check-systems:
	@for system in windows/amd64 darwin/arm64 linux/arm64; do \
		CGO_ENABLED=0 GOOS=$${system%/*} GOARCH=$${system#*/} go vet $(PURE) ./demo/internal/tour || exit 1; \
	done
	@GOOS=darwin GOARCH=amd64 CGO_ENABLED=1 CC=$(CURDIR)/.ci/darwin/cc go list -export ./... >/dev/null

# Records additions to the exported API. It refuses a change that would break a program.
api:
	cd .ci/api && go run . -update

# Random real input and floods on the demo. For a short one: make soak SOAK=2m
SOAK = 10m
soak:
	@.ci/packages build headless
	go run ./demo/internal/tour -soak $(SOAK)

# uiloop beside its peers, as a Markdown table. For some of the rows: make bench ROWS=wake,key
# With BASE=COMMIT, the rows key, start and idle also measure that commit.
bench:
	@.ci/packages build xvfb g++ android-libutils-dev libglib2.0-dev qtbase5-dev qtwayland5 weston libfltk1.3-dev fonts-dejavu-core \
		libegl-dev libegl-mesa0 libgles2 libgl1-mesa-dri libx11-xcb-dev libxcursor-dev libxfixes-dev libxkbcommon-x11-dev >&2
	$(FIRST_BUILD)
	@$(MAKE) -s --no-print-directory -C bench
	@out/bench/bench -rows "$(ROWS)" -base "$(BASE)"
