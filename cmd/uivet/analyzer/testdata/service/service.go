// Package service knows nothing of uiloop.
package service

import (
	"net/http"
	"sync"
	"time"
)

type Client struct {
	Slots chan struct{}
	http  http.Client
}

func New() *Client { return &Client{Slots: make(chan struct{}, 4)} }

func (c *Client) Fetch(url string) error { return c.get(url) }

func (c *Client) get(url string) error {
	_, err := c.http.Get(url)
	return err
}

func (c *Client) Prefetch(url string) { go c.get(url) }

func (c *Client) Release() { <-c.Slots }

func Load(url string, online bool) {
	if online {
		New().get(url)
	}
}

func Retry[T any](try func() (T, error)) T {
	for {
		if v, err := try(); err == nil {
			return v
		}
		time.Sleep(time.Second)
	}
}

func Async(fn func()) { go fn() }

var mu sync.Mutex

func Locked(fn func()) {
	mu.Lock()
	defer mu.Unlock()
	fn()
}

type Poller struct{ OnChange func(string) }

func (p *Poller) Start() { go p.poll() }

func (p *Poller) poll() {
	for range time.Tick(time.Second) {
		p.OnChange("changed")
	}
}

type Reporter interface{ Report(string) }

func Sync(r Reporter) { r.Report("done") }

type Semaphore chan struct{}

func (s Semaphore) Acquire() { s <- struct{}{} }
func (s Semaphore) Release() { <-s }

func Tokens(n int) chan struct{} { return make(chan struct{}, n) }

// A Job calls Done through Dispatch, if it has one.
type Job struct {
	Dispatch func(func())
	Done     func()
}

func (j *Job) Start() {
	go func() {
		if j.Dispatch != nil {
			j.Dispatch(j.Done)
		} else {
			j.Done()
		}
	}()
}

type Fetcher interface {
	Fetch(url string) error
	Prefetch(url string)
}

func Open() (Fetcher, error) { return New(), nil }

func Pause(ms int) { time.Sleep(time.Duration(ms) * time.Millisecond) }

type Options struct {
	Online bool
	Tries  int
}

func LoadWith(o Options) {
	if o.Online {
		for range o.Tries {
			New().get("")
		}
	}
}

func Do(command string) {
	switch command {
	case "push", "pull":
		New().get("")
	}
}

type Future struct{ done chan struct{} }

func Begin() *Future {
	f := &Future{make(chan struct{})}
	go close(f.done)
	return f
}

func (f *Future) Done() <-chan struct{} { return f.done }
func (f *Future) Wait()                 { <-f.done }

func (f *Future) Ready() bool {
	select {
	case <-f.done:
		return true
	default:
		return false
	}
}

func Cached() <-chan int {
	c := make(chan int, 1)
	c <- 1
	return c
}

func Listed() <-chan int {
	c := make(chan int)
	close(c)
	return c
}

func Later() <-chan int {
	c := make(chan int, 1)
	go func() { c <- 1 }()
	return c
}
