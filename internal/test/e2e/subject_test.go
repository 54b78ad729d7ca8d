package e2e

import (
	"bufio"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/mainloop"
)

// commands maps a command's name to what it does on the loop's thread.
type commands map[string]func(args []string) (result string)

var stdin = bufio.NewScanner(os.Stdin)

// serve runs the commands on the standard input, until the loop ends or is to start again.
func (c commands) serve(l *mainloop.Looper) {
	fmt.Println("ready")
	for stdin.Scan() {
		words := strings.Fields(stdin.Text())
		err := l.Call(context.Background(), func() { fmt.Println("done", words[0], c[words[0]](words[1:])) }, mainloop.Urgent())
		if err != nil || words[0] == "again" {
			return
		}
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		fmt.Println("the subject failed:", err)
		os.Exit(4)
	}
}

func number(s string) int { return must(strconv.Atoi(s)) }

// digest stands for a text that is too long to print: a line of the log could land in the middle of it.
func digest(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }

// hold blocks the thread, with no SDL call, until the test sends a line.
// The goroutine that serves commands is waiting for this one, so it is not reading.
func hold() {
	fmt.Println("holding")
	stdin.Scan()
}

// holdFor blocks the thread until SDL's queue has an event of the given type,
// which leaves the event there and the display's fd silent.
func holdFor(eventType uint32) {
	fmt.Println("holding")
	for !sdl.HasEvent(eventType) {
		time.Sleep(time.Millisecond)
		sdl.PumpEvents()
	}
}

// rawSubject draws for itself, presenting after every key, and has only the loop from us.
// With HEEDLESS it has the usual deferred calls, and no OnDisconnect.
func rawSubject() error {
	check(sdl.Init(sdl.INIT_VIDEO))
	l := must(mainloop.PrepareMain(mainloop.Config{}))
	first := must(sdl.CreateWindow("first", 0, 0, 50, 50, sdl.WINDOW_HIDDEN))
	window := must(sdl.CreateWindow("raw", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, 200, 150, 0))
	renderer := must(sdl.CreateRenderer(window, -1, 0))
	present := func() {
		c := colors["a"]
		_ = errors.Join(renderer.SetDrawColor(c.R, c.G, c.B, c.A), renderer.Clear()) // they fail once the display has gone
		renderer.Present()
	}
	sdl.StartTextInput()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	onDisconnect := func(err error) { fmt.Println("disconnect", err) }
	if os.Getenv("HEEDLESS") != "" {
		onDisconnect = nil
		defer sdl.Quit()
		defer func() { _ = errors.Join(renderer.Destroy(), window.Destroy()) }()
	}
	source := must(sdlinput.Attach(l, first, sdlinput.Config{
		OnEvent: func(event sdl.Event, _ time.Time) {
			switch e := event.(type) {
			case *sdl.KeyboardEvent:
				kind := map[bool]string{false: "down", true: "repeat"}[e.Repeat != 0]
				if e.Type == sdl.KEYUP {
					kind = "up"
				}
				fmt.Println(kind, strings.ToLower(sdl.GetKeyName(e.Keysym.Sym)))
				present()
			case *sdl.WindowEvent:
				if e.Event == sdl.WINDOWEVENT_FOCUS_GAINED {
					fmt.Println("focused")
				}
			case *sdl.UserEvent:
				fmt.Println("user", e.Code)
			case *sdl.QuitEvent:
				fmt.Println("quit event")
				stop()
			}
		},
		OnDisconnect: onDisconnect,
	}))
	defer func() { _ = source.Close() }()
	check(first.Destroy())
	present()

	go commands{
		"animate": func([]string) string { must(l.Post(present, mainloop.Every(5*time.Millisecond))); return "" },
		"exit":    func([]string) string { stop(); return "" },
		"hold":    func([]string) string { hold(); return "" },
		"buffer":  func([]string) string { holdFor(sdl.KEYUP); present(); return "" },
		"draw": func([]string) string {
			hold()
			for range 3 {
				present()
			}
			return ""
		},
		"push": func(args []string) string { // at SIGUSR1, which unlike a command does not wake the loop
			signalled := make(chan os.Signal, 1)
			signal.Notify(signalled, syscall.SIGUSR1)
			go func() {
				<-signalled
				check(source.Push(&sdl.UserEvent{Type: sdl.USEREVENT, Code: int32(number(args[0]))}))
			}()
			return ""
		},
	}.serve(l)
	if err := l.Run(ctx); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// inputSubject has a window of its own, and prints what OnInput gets.
func inputSubject() error {
	check(sdl.Init(sdl.INIT_VIDEO))
	l := must(mainloop.PrepareMain(mainloop.Config{}))
	window := must(sdl.CreateWindow("input", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, probeWidth, probeHeight, 0))
	renderer := must(sdl.CreateRenderer(window, -1, 0))
	sdl.StartTextInput()
	must(sdlinput.Attach(l, window, sdlinput.Config{
		OnEvent: func(event sdl.Event, _ time.Time) {
			switch e := event.(type) {
			case *sdl.WindowEvent:
				c := colors["a"]
				check(errors.Join(renderer.SetDrawColor(c.R, c.G, c.B, c.A), renderer.Clear()))
				renderer.Present()
			case *sdl.DropEvent:
				fmt.Println("dropped", e.File)
			case *sdl.SysWMEvent, *sdl.UserEvent:
				fmt.Println("stray event")
			}
		},
		OnInput: func(_ uint32, event input.Event) {
			switch e := event.(type) {
			case input.Key:
				if e.Kind == input.Press && e.Code != input.KeyUnknown && (e.Code < input.KeyShift || e.Code > input.KeySuper) {
					fmt.Println("input", strings.TrimPrefix(e.Modifiers.String()+"+", "+")+e.Code.String())
				}
			case input.Text:
				fmt.Printf("input %q\n", e.Text)
			case input.Focus:
				fmt.Println("focus", e.Focused)
			default:
				new(probe).HandleEvent(e)
			}
		},
	}))
	go commands{"goroutines": func([]string) string { return "" }}.serve(l)
	return l.Run(context.Background())
}
