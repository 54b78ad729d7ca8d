package text

// A cache keeps the most recently used values within a budget of bytes.
type cache[K comparable, V any] struct {
	entries map[K]*entry[K, V]
	ring    entry[K, V] // ring.next is the newest entry, ring.prev the oldest
	bytes   int
	limit   int
}

type entry[K comparable, V any] struct {
	prev, next *entry[K, V]
	key        K
	value      V
	bytes      int
}

// entryBytes is about what an entry and its map slot take.
const entryBytes = 160

// reset empties c and sets its budget.
func (c *cache[K, V]) reset(limit int) {
	*c = cache[K, V]{entries: map[K]*entry[K, V]{}, limit: limit}
	c.ring.prev, c.ring.next = &c.ring, &c.ring
}

func (c *cache[K, V]) get(key K) (value V, ok bool) {
	e := c.entries[key]
	if e == nil {
		return value, false
	}
	e.unlink()
	c.pushFront(e)
	return e.value, true
}

// put adds a key that c does not hold.
func (c *cache[K, V]) put(key K, value V, bytes int) {
	e := &entry[K, V]{key: key, value: value, bytes: bytes + entryBytes}
	c.shrink(c.limit - e.bytes)
	c.entries[key] = e
	c.bytes += e.bytes
	c.pushFront(e)
}

// shrink drops the oldest entries until at most bytes are held.
func (c *cache[K, V]) shrink(bytes int) {
	for c.bytes > max(bytes, 0) {
		e := c.ring.prev
		e.unlink()
		delete(c.entries, e.key)
		c.bytes -= e.bytes
	}
}

func (c *cache[K, V]) pushFront(e *entry[K, V]) {
	e.prev, e.next = &c.ring, c.ring.next
	e.prev.next, e.next.prev = e, e
}

func (e *entry[K, V]) unlink() { e.prev.next, e.next.prev = e.next, e.prev }
