package text

import (
	"cmp"
	"fmt"
	"log/slog"
	"sync"

	"github.com/go-text/typesetting/fontscan"
)

// fallback is a shaper's state for finding characters in system fonts. Slow
// work runs on goroutines of its own, which hand back their results as
// functions for Update to call.
type fallback struct {
	enabled bool
	notify  func()
	log     *slog.Logger
	scan    func(*slog.Logger) (*catalog, error)

	// For the shaper's goroutine only.
	scanning bool
	catalog  *catalog                 // nil until the scan has ended
	files    map[installedFont]faceID // pendingFace while being read, missingFace if unreadable
	chosen   map[want]faceID          // answers of systemFace
	pending  int                      // jobs whose results Update has not taken

	mu      sync.Mutex
	results []func(*Shaper) // guarded by mu
}

// An installedFont is a font's file at a weight, which matters if it is variable.
type installedFont struct {
	at   fontscan.Location
	bold bool
}

const maxChosen = 1 << 14

func (fb *fallback) init(c Config) {
	fb.enabled, fb.notify, fb.log = c.SystemFonts, c.OnFonts, cmp.Or(c.Logger, slog.Default())
	fb.scan = systemCatalog
	fb.files, fb.chosen = map[installedFont]faceID{}, map[want]faceID{}
}

// systemFace returns the best system font for w. If that takes a scan or a
// file read, it starts it and returns pendingFace.
func (s *Shaper) systemFace(w want) faceID {
	fb := &s.fallback
	if !fb.enabled {
		return missingFace
	}
	if fb.catalog == nil {
		fb.startScan()
		return pendingFace
	}
	id, ok := fb.chosen[w]
	if ok {
		return id
	}
	id = missingFace
	if at, ok := fb.catalog.best(w, func(at fontscan.Location) bool { return fb.files[installedFont{at, w.bold}] != missingFace }); ok {
		key := installedFont{at, w.bold}
		if _, known := fb.files[key]; !known {
			fb.startLoad(key)
		}
		id = fb.files[key]
	}
	if len(fb.chosen) >= maxChosen {
		clear(fb.chosen)
	}
	fb.chosen[w] = id
	return id
}

func (fb *fallback) startScan() {
	if fb.scanning {
		return
	}
	fb.scanning = true
	found := new(catalog)
	fb.start("text: cannot list the system fonts", func() error {
		c, err := fb.scan(fb.log)
		if err == nil {
			found = c
		}
		return err
	}, func(*Shaper) { fb.catalog = found })
}

func (fb *fallback) startLoad(key installedFont) {
	fb.files[key] = pendingFace
	var loaded *face
	c := fb.catalog
	fb.start("text: cannot use the font "+key.at.File, func() error {
		f, err := c.load(key.at)
		if err == nil {
			loaded = newFace(f, key.bold)
		}
		return err
	}, func(s *Shaper) {
		fb.files[key] = missingFace
		if loaded != nil {
			fb.files[key] = s.addFace(loaded)
		}
	})
}

// start runs work on a new goroutine and then, whether or not it failed,
// leaves adopt for Update.
func (fb *fallback) start(failure string, work func() error, adopt func(*Shaper)) {
	fb.pending++
	go func() {
		if err := guard(work); err != nil {
			fb.log.Warn(failure, "error", err)
		}
		fb.mu.Lock()
		fb.results = append(fb.results, adopt)
		fb.mu.Unlock()
		if fb.notify != nil {
			fb.notify()
		}
	}()
}

// guard keeps a font file that makes its parser panic from ending the program.
func guard(work func() error) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("it is damaged: %v", v)
		}
	}()
	return work()
}

func (s *Shaper) adoptFonts() (changed bool) {
	fb := &s.fallback
	fb.mu.Lock()
	results := fb.results
	fb.results = nil
	fb.mu.Unlock()
	if len(results) == 0 {
		return false
	}
	for _, adopt := range results {
		adopt(s)
	}
	fb.pending -= len(results)
	clear(fb.chosen)
	return true
}
