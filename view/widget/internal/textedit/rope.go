package textedit

import (
	"strings"
	"sync/atomic"
	"unicode/utf8"
)

// The sizes of a rope's leaves, in bytes. Only a text that is one leaf has a smaller one.
const minLeaf, maxLeaf = 256, 4096

// A Rope is a string of any bytes, kept in a balanced tree, so that replacing a part
// copies only the leaves around it. It never changes, and is safe from any goroutine.
// The zero value is empty.
type Rope struct{ root *node }

// A node is a leaf, or else has two children whose heights differ by at most one. No
// character and no CR LF is divided between leaves, so each can be counted by itself.
type node struct {
	left, right          *node
	leaf                 string
	size, breaks, height int
	runes                atomic.Int64 // 0 until it is asked for, which only a screen reader does
}

// NewRope returns a rope that shares its bytes with s.
func NewRope(s string) Rope { return Rope{build(s)} }

func build(s string) *node {
	switch {
	case s == "":
		return nil
	case len(s) <= maxLeaf:
		return &node{leaf: s, size: len(s), breaks: countBreaks(s)}
	}
	middle := runeStart(s, len(s)/2)
	if s[middle-1:middle+1] == "\r\n" {
		middle--
	}
	return join(build(s[:middle]), build(s[middle:]))
}

func countBreaks(s string) int {
	n := strings.Count(s, "\n")
	if returns := strings.Count(s, "\r"); returns > 0 {
		n += returns - strings.Count(s, "\r\n")
	}
	return n
}

func pair(l, r *node) *node {
	return &node{left: l, right: r, size: l.size + r.size, breaks: l.breaks + r.breaks, height: max(l.height, r.height) + 1}
}

// join returns a balanced tree of l's text and then r's. Either may be nil.
func join(l, r *node) *node {
	switch {
	case l == nil:
		return r
	case r == nil:
		return l
	case l.height > r.height+1:
		return rotate(l.left, join(l.right, r))
	case r.height > l.height+1:
		return rotate(join(l, r.left), r.right)
	}
	return pair(l, r)
}

// rotate is join for trees whose heights differ by at most two.
func rotate(l, r *node) *node {
	switch {
	case l.height > r.height+1 && l.left.height >= l.right.height:
		return pair(l.left, pair(l.right, r))
	case l.height > r.height+1:
		return pair(pair(l.left, l.right.left), pair(l.right.right, r))
	case r.height > l.height+1 && r.right.height >= r.left.height:
		return pair(pair(l, r.left), r.right)
	case r.height > l.height+1:
		return pair(pair(l, r.left.left), pair(r.left.right, r.right))
	}
	return pair(l, r)
}

// Len returns the number of bytes.
func (r Rope) Len() int {
	if r.root == nil {
		return 0
	}
	return r.root.size
}

// descend returns the leaf that has byte i, or the nearest one, and where that starts.
// It calls passed, if that is not nil, with the subtrees that come before the leaf.
func (r Rope) descend(i int, passed func(*node)) (leaf string, start int) {
	n := r.root
	if n == nil {
		return "", 0
	}
	for n.left != nil {
		if i < start+n.left.size {
			n = n.left
			continue
		}
		if passed != nil {
			passed(n.left)
		}
		start, n = start+n.left.size, n.right
	}
	return n.leaf, start
}

// Slice returns the bytes from start to end, or those of them that the rope has.
func (r Rope) Slice(start, end int) string {
	start, end = max(start, 0), min(end, r.Len())
	if start >= end {
		return ""
	}
	if leaf, at := r.descend(start, nil); end <= at+len(leaf) {
		return leaf[start-at : end-at]
	}
	var b strings.Builder
	b.Grow(end - start)
	r.root.write(&b, start, end)
	return b.String()
}

func (n *node) write(b *strings.Builder, start, end int) {
	switch {
	case end <= 0 || start >= n.size:
	case n.left == nil:
		b.WriteString(n.leaf[max(start, 0):min(end, n.size)])
	default:
		n.left.write(b, start, end)
		n.right.write(b, start-n.left.size, end-n.left.size)
	}
}

// Replace returns a rope with s in place of the bytes from start to end.
func (r Rope) Replace(start, end int, s string) Rope {
	if r.root == nil {
		return NewRope(s)
	}
	// The margin keeps leaves from getting small, and takes in any bytes that the edit makes one character of.
	_, from := r.descend(start-minLeaf, nil)
	last, to := r.descend(end+minLeaf, nil)
	to += len(last)
	return Rope{r.root.splice(from, to, build(r.Slice(from, start)+s+r.Slice(end, to)))}
}

// splice puts with, which may be nil, in place of the whole leaves from start to end.
func (n *node) splice(start, end int, with *node) *node {
	if start == 0 && end == n.size {
		return with
	}
	switch middle := n.left.size; {
	case end <= middle:
		return join(n.left.splice(start, end, with), n.right)
	case start >= middle:
		return join(n.left, n.right.splice(start-middle, end-middle, with))
	default:
		return join(n.left.splice(start, middle, with), n.right.splice(0, end-middle, nil))
	}
}

// Breaks returns the number of line breaks before an offset. A line break is LF, CR LF or CR.
func (r Rope) Breaks(offset int) (count int) {
	leaf, start := r.descend(offset, func(n *node) { count += n.breaks })
	return count + countBreaks(leaf[:offset-start])
}

// Line returns the edges of the line that has an offset: it reaches from start to end,
// and its line break from there to next. The last line has no break.
func (r Rope) Line(offset int) (start, end, next int) {
	if r.root == nil {
		return 0, 0, 0
	}
	offset = min(max(offset, 0), r.Len())
	if r.Slice(offset-1, offset+1) == "\r\n" {
		offset--
	}
	start, end = r.root.lastBreak(offset)+1, r.root.firstBreak(offset)
	switch {
	case end < 0:
		return start, r.Len(), r.Len()
	case r.Slice(end, end+2) == "\r\n":
		return start, end, end + 2
	}
	return start, end, end + 1
}

// firstBreak returns the offset of the first CR or LF at or after from, or -1.
func (n *node) firstBreak(from int) int {
	if n.breaks == 0 || from >= n.size {
		return -1
	}
	from = max(from, 0)
	if n.left == nil {
		if i := strings.IndexAny(n.leaf[from:], "\r\n"); i >= 0 {
			return from + i
		}
		return -1
	}
	if i := n.left.firstBreak(from); i >= 0 {
		return i
	}
	if i := n.right.firstBreak(from - n.left.size); i >= 0 {
		return n.left.size + i
	}
	return -1
}

// lastBreak returns the offset of the last CR or LF before to, or -1.
func (n *node) lastBreak(to int) int {
	switch {
	case n.breaks == 0 || to <= 0:
		return -1
	case n.left == nil:
		return strings.LastIndexAny(n.leaf[:min(to, n.size)], "\r\n")
	}
	if i := n.right.lastBreak(to - n.left.size); i >= 0 {
		return n.left.size + i
	}
	return n.left.lastBreak(to)
}

func (n *node) runeCount() int {
	count := int(n.runes.Load())
	if count == 0 {
		count = utf8.RuneCountInString(n.leaf)
		if n.left != nil {
			count = n.left.runeCount() + n.right.runeCount()
		}
		n.runes.Store(int64(count))
	}
	return count
}

// RuneCount returns the number of runes before an offset. An invalid byte counts as one.
func (r Rope) RuneCount(offset int) (count int) {
	leaf, start := r.descend(offset, func(n *node) { count += n.runeCount() })
	return count + utf8.RuneCountInString(leaf[:min(max(offset-start, 0), len(leaf))])
}

// RuneOffset returns where the rune with an index starts, or the length if there is none.
func (r Rope) RuneOffset(index int) int {
	n, start := r.root, 0
	if n == nil || index < 0 {
		return r.Len()
	}
	for n.left != nil {
		if before := n.left.runeCount(); index < before {
			n = n.left
		} else {
			index, start, n = index-before, start+n.left.size, n.right
		}
	}
	for i := range n.leaf {
		index--
		if index < 0 {
			return start + i
		}
	}
	return r.Len()
}

// Shared returns how many bytes at the start, and how many others at the end, are in leaves that both ropes have.
func (r Rope) Shared(other Rope) (head, tail int) {
	if r.root == nil || other.root == nil {
		return 0, 0
	}
	if head = shared(r.root, other.root, false); head == min(r.Len(), other.Len()) {
		return head, 0
	}
	return head, shared(r.root, other.root, true)
}

func shared(m, n *node, fromEnd bool) (size int) {
	// Each stack has the subtrees that are still to be compared, the next one on top.
	a, b := []*node{m}, []*node{n}
	open := func(stack []*node) []*node {
		top, rest := stack[len(stack)-1], stack[:len(stack)-1]
		if fromEnd {
			return append(rest, top.left, top.right)
		}
		return append(rest, top.right, top.left)
	}
	for len(a) > 0 && len(b) > 0 {
		switch m, n := a[len(a)-1], b[len(b)-1]; {
		case m == n:
			size, a, b = size+m.size, a[:len(a)-1], b[:len(b)-1]
		case m.height > n.height:
			a = open(a)
		case n.height > 0:
			b = open(b)
		default:
			return size
		}
	}
	return size
}
