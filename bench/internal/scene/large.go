package scene

import (
	"strconv"
	"strings"
)

// The document, and the table. ../../native/qtlarge.cc repeats these.
const (
	DocumentSize   = 10_000_000 // bytes, at least
	TableRowHeight = 28
	ColumnWidth    = 200 // of each but the last, which has the rest
)

// Document returns paragraphs of one to four sentences, so that some wrap.
func Document() string {
	var b strings.Builder
	for i := 0; b.Len() < DocumentSize; i++ {
		b.WriteString(RowText(i))
		b.WriteByte("\n \n  \n   \n"[i%10])
	}
	return b.String()
}

// A Record is a row of the table. Names and sizes are in no order.
type Record struct {
	ID   int
	Name string
	Size int
}

// Records returns the table's rows.
func Records() []Record {
	records := make([]Record, Rows)
	for i := range records {
		hash := uint32(i) * 2654435761
		hash = (hash ^ hash>>15) * 2246822519
		records[i] = Record{i, "file-" + strconv.FormatUint(uint64(hash), 36), int(hash % 1_000_003)}
	}
	return records
}
