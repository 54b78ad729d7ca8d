package view

import (
	"image"
	"math/bits"
	"slices"
)

// indexedChildren is the number of children from which searching beats scanning.
const indexedChildren = 16

// A childIndex finds the children that overlap a rectangle. It is a complete
// binary tree of bounding boxes over the children in their order, so results come
// in drawing order, and in logarithmic time when neighbours lie near each other.
type childIndex struct {
	leaves []*Base           // empty when it has to be rebuilt
	boxes  []image.Rectangle // node i has children 2i and 2i+1; the leaves fill the second half
}

// forget notes that the list of children has changed.
func (x *childIndex) forget() {
	if x != nil {
		clear(x.leaves)
		x.leaves = x.leaves[:0]
	}
}

// moved notes that c has a new frame.
func (x *childIndex) moved(c *Base) {
	if x == nil || len(x.leaves) == 0 {
		return
	}
	i := len(x.boxes)/2 + c.leaf
	x.boxes[i] = c.frame
	for i /= 2; i > 0; i /= 2 {
		x.boxes[i] = x.boxes[2*i].Union(x.boxes[2*i+1])
	}
}

func (x *childIndex) build(b *Base) {
	half := 1 << bits.Len(uint(b.children-1))
	x.boxes = slices.Grow(x.boxes[:0], 2*half)[:2*half]
	clear(x.boxes)
	for c := b.first; c != nil; c = c.next {
		c.leaf = len(x.leaves)
		x.leaves = append(x.leaves, c)
		x.boxes[half+c.leaf] = c.frame
	}
	for i := half - 1; i > 0; i-- {
		x.boxes[i] = x.boxes[2*i].Union(x.boxes[2*i+1])
	}
}

func (x *childIndex) search(dst []*Base, r image.Rectangle) []*Base {
	half := len(x.boxes) / 2
	for node := 1; ; {
		if x.boxes[node].Overlaps(r) {
			if node < half {
				node *= 2
				continue
			}
			dst = append(dst, x.leaves[node-half])
		}
		// Up past the nodes that are right children, then one to the right.
		node++
		if node >>= bits.TrailingZeros(uint(node)); node == 1 {
			return dst
		}
	}
}

// appendOverlapping appends the children whose frames overlap r, the lowest first.
func (b *Base) appendOverlapping(dst []*Base, r image.Rectangle) []*Base {
	if b.children < indexedChildren {
		for c := b.first; c != nil; c = c.next {
			if c.frame.Overlaps(r) {
				dst = append(dst, c)
			}
		}
		return dst
	}
	if b.index == nil {
		b.index = new(childIndex)
	}
	if len(b.index.leaves) == 0 {
		b.index.build(b)
	}
	return b.index.search(dst, r)
}
