// Package pick starts SDL's video, and chooses the back end for its driver.
package pick

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
)

// ErrNoDisplay says that SDL found no display to open.
var ErrNoDisplay = errors.New("no display")

// setting is the environment variable that overrides the choice.
const setting = "UILOOP_PLATFORM"

// hints yield to environment variables of the same names.
var hints = map[string]string{
	"SDL_NO_SIGNAL_HANDLERS":                 "1",
	"SDL_QUIT_ON_LAST_WINDOW_CLOSE":          "0", // a close request can be vetoed
	"SDL_VIDEO_ALLOW_SCREENSAVER":            "1",
	"SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR": "0",
	"SDL_MOUSE_FOCUS_CLICKTHROUGH":           "1",
	"SDL_TOUCH_MOUSE_EVENTS":                 "0",
}

// compatHints are those that sdl2-compat switches on as it starts, over any ordinary setting.
var compatHints = [...]string{"SDL_VIDEO_WAYLAND_SCALE_TO_DISPLAY", "SDL_VIDEO_SYNC_WINDOW_OPERATIONS"}

// Start starts SDL's video, and returns a display that owns it.
func Start(l *mainloop.Looper) (platform.Display, error) {
	if err := checkThread(); err != nil {
		return nil, err
	}
	if wrecked() {
		return nil, fmt.Errorf("%w earlier, and on X11 SDL cannot start again in the same process", platform.ErrLost)
	}
	for name, value := range hints {
		sdl.SetHint(name, value)
	}
	for _, name := range compatHints {
		sdl.SetHintWithPriority(name, cmp.Or(os.Getenv(name), "0"), sdl.HINT_OVERRIDE)
	}
	if !platform.AtLeast(2, 0, 22) { // it decides as it starts, and only for drivers that have the choice
		sdl.SetHint(sdl.HINT_FRAMEBUFFER_ACCELERATION, "0")
	}
	if err := initVideo(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoDisplay, err)
	}
	generic, driver := platform.NewGeneric(platform.Config{Looper: l, Owned: true, Input: true}), driver()
	if generic.Unseen() && !strings.Contains(strings.ToLower(sdl.GetHint("SDL_VIDEODRIVER")), driver) {
		generic.Quit()
		return nil, fmt.Errorf("%w: neither DISPLAY nor WAYLAND_DISPLAY leads to one (to run unseen, set SDL_VIDEODRIVER=offscreen)", ErrNoDisplay)
	}
	if generic.Unseen() || driver == "x11" {
		sdl.SetHint(sdl.HINT_FRAMEBUFFER_ACCELERATION, "0") // or SDL loads OpenGL only to copy our pixels
	}
	d, err := choose(generic)
	if err != nil {
		generic.Quit()
	}
	return d, err
}

// Join returns a display for the video that the program has started.
// The flag is [platform.Config.Input].
func Join(l *mainloop.Looper, input bool) (platform.Display, error) {
	if err := checkThread(); err != nil {
		return nil, err
	}
	if wrecked() {
		return nil, platform.ErrLost
	}
	return choose(platform.NewGeneric(platform.Config{Looper: l, Input: input}))
}

func driver() string {
	name, _ := sdl.GetCurrentVideoDriver() // with no video, Connect will fail
	return name
}

func choose(generic *platform.Generic) (platform.Display, error) {
	switch forced := os.Getenv(setting); forced {
	case "":
		return native(generic)
	case "generic":
		return generic, nil
	case "generic-wait":
		return platform.Sleeping(generic), nil
	default:
		return nil, fmt.Errorf("%s is %q; it may be \"generic\", \"generic-wait\", or empty", setting, forced)
	}
}
