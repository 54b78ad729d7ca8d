package logview

import (
	"slices"
	"sort"
)

// A log is a run of numbered lines that never changes, so any goroutine may read it.
type log interface {
	// span returns the number of the oldest line, counting from 0, and the one after the newest.
	span() (first, end int)
	// appendLine appends line n, which is in the span, to dst.
	appendLine(dst []byte, n int) []byte
}

// A store holds the newest lines of a stream. It only ever writes past the end
// of its slices, so a copy of it is a log.
type store struct {
	maxLines, maxBytes int

	full  []*block
	last  block
	first int
	bytes int // in full
}

// A block keeps many lines in two allocations, which have no pointers to scan.
type block struct {
	first int
	text  []byte
	ends  []int32
}

const blockBytes, blockLines = 64 << 10, 4096

func (b *block) end() int { return b.first + len(b.ends) }

func (s *store) add(line []byte) {
	if len(s.last.text)+len(line) > blockBytes || len(s.last.ends) == blockLines {
		b := s.last
		s.full, s.bytes = append(s.full, &b), s.bytes+len(b.text)
		s.last = block{first: b.end(), text: make([]byte, 0, min(2*len(b.text), blockBytes)), ends: make([]int32, 0, len(b.ends))}
	}
	s.last.text = append(s.last.text, line...)
	s.last.ends = append(s.last.ends, int32(len(s.last.text)))
	s.first = max(s.first, s.last.end()-s.maxLines)
	for len(s.full) > 0 && (s.full[0].end() <= s.first || s.bytes+len(s.last.text) > s.maxBytes) {
		s.first, s.bytes = max(s.first, s.full[0].end()), s.bytes-len(s.full[0].text)
		s.full = slices.Clone(s.full[1:]) // copies of s may still be reading the old slice
	}
}

func (s *store) snapshot() log {
	c := *s
	return &c
}

func (s *store) span() (first, end int) { return s.first, s.last.end() }

func (s *store) appendLine(dst []byte, n int) []byte {
	b := &s.last
	if n < b.first {
		b = s.full[sort.Search(len(s.full), func(i int) bool { return s.full[i].end() > n })]
	}
	start := int32(0)
	if n > b.first {
		start = b.ends[n-b.first-1]
	}
	return append(dst, b.text[start:b.ends[n-b.first]]...)
}
