package logview

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"time"
)

// generated is the log of an imaginary shop, of so many lines. Each is made
// from its number when it is asked for, so the log takes no memory.
type generated int

// In a message, # stands for a number below 100 and $ for one of five digits.
var (
	usualMessages = []string{
		"INFO  http    GET /api/products?page=# 200 in # ms",
		"INFO  http    GET /api/orders/$ 200 in # ms",
		"INFO  http    POST /api/cart/$/items 201 in # ms",
		"INFO  auth    user $ signed in from 192.0.2.#",
		"INFO  orders  order $ paid, # items to ship",
		"INFO  mail    receipt for order $ sent",
		"INFO  search  # results for \"espresso grinder\"",
		"DEBUG cache   hit for product:$, # s to live",
		"DEBUG db      SELECT * FROM stock WHERE sku = $ took # ms",
		"DEBUG queue   # jobs waiting, worker # idle",
	}
	rareMessages = []string{
		"WARN  db      slow query on orders took 1#0 ms",
		"WARN  http    client 198.51.100.# is near its rate limit",
		"WARN  stock   only # left of product $",
		"ERROR pay     card declined for order $: timeout after # s",
		"ERROR http    GET /api/orders/$ 502, upstream closed the connection",
	}
)

var generatedStart = time.Date(2026, time.March, 14, 6, 0, 0, 0, time.UTC)

func (g generated) span() (first, end int) { return 0, int(g) }

func (generated) appendLine(dst []byte, n int) []byte {
	var random rand.PCG
	random.Seed(uint64(n), 0)
	below := func(limit int) int { return int(random.Uint64() >> 33 % uint64(limit)) }

	const period = 40 // milliseconds between lines, on average
	at := generatedStart.Add(time.Duration(n*period+below(period)) * time.Millisecond)
	dst = append(at.AppendFormat(dst, "15:04:05.000"), ' ')
	messages := usualMessages
	if below(7) == 0 {
		messages = rareMessages
	}
	for rest := messages[below(len(messages))]; ; {
		i := strings.IndexAny(rest, "#$")
		if i < 0 {
			return append(dst, rest...)
		}
		number := 2 + below(98)
		if rest[i] == '$' {
			number = 10000 + below(90000)
		}
		dst, rest = strconv.AppendInt(append(dst, rest[:i]...), int64(number), 10), rest[i+1:]
	}
}
