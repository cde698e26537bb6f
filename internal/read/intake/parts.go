package intake

import "errors"

// Parts is what the files of one table share.
type Parts struct {
	// First names the part that settled how all are read.
	First string
	// Layout is what the reader of that part keeps for the others, or nil.
	Layout any
	// Buffers is memory that the reader of one part leaves for the next, or nil.
	Buffers any
	// MayWait says that the part in hand can be read again later.
	MayWait bool
}

// ErrWait reports a part that may be only a header, and so is to be read after another has settled the columns.
var ErrWait = errors.New("the part has too few rows to choose columns by")

// Add takes in the counts and claims of a later part or layer.
func (r *Result) Add(later *Result) {
	r.Records += later.Records
	r.Skipped.Add(&later.Skipped)
	r.Filtered.Add(later.Filtered)
	r.Weighted = r.Weighted || later.Weighted
	r.someUnstated = !r.NoDirection() || !later.NoDirection()
	r.Directed = r.Directed || later.Directed
	r.Undirected = r.Undirected || later.Undirected
}
