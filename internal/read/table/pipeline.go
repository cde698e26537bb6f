package table

import (
	"errors"
	"io"
	"runtime"
	"sync"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// stage is one block on its way from the file to the builder.
type stage struct {
	block    textio.Block
	parsed   batch
	err      error
	panicked *fault.PanicError
	parsing  sync.WaitGroup
}

// ringFor returns the stages of the pipeline. The parts of a table share them, and so their memory.
func ringFor(in *intake.Input) []stage {
	ring := make([]stage, min(4*runtime.GOMAXPROCS(0), 32))
	if in.Parts == nil {
		return ring
	}
	if used, ok := in.Parts.Buffers.([]stage); ok {
		return used
	}
	in.Parts.Buffers = ring
	return ring
}

// parseBlocks parses the blocks of an edge list on all cores, and feeds them to
// the builder in file order, which numbers the nodes and decides which fault is first.
func parseBlocks(blocks *blockReader, l *layout, in *intake.Input) (tally, error) {
	ring := ringFor(in)
	for i := range ring {
		ring[i].parsed = batch{layout: l, records: ring[i].parsed.records, labels: ring[i].parsed.labels}
		defer ring[i].parsing.Wait()
	}
	var total tally
	var readErr error
	for started, fed := 0, 0; ; fed++ {
		for readErr == nil && started-fed < len(ring) {
			s := &ring[started%len(ring)]
			if readErr = blocks.next(&s.block); readErr != nil {
				break
			}
			s.parsing.Go(func() {
				s.panicked = fault.Capture(func() { s.err = s.parsed.parse(s.block) })
			})
			started++
		}
		if fed == started {
			break
		}
		s := &ring[fed%len(ring)]
		s.parsing.Wait()
		s.panicked.Raise()
		if s.err != nil {
			return total, s.err
		}
		s.parsed.feed(in)
		total.add(&s.parsed.tally)
	}
	if errors.Is(readErr, io.EOF) {
		return total, parseHidden(l, &total, in)
	}
	return total, readErr
}

// parseHidden reads the rows that were taken for comments after all, if a hashtag turned up at the other end of an edge
// only past the sample.
func parseHidden(l *layout, total *tally, in *intake.Input) error {
	if !total.hashtagEnds || len(total.hidden) == 0 {
		return nil
	}
	late := *l
	late.comments = hashtagsAreRows
	parsed := batch{layout: &late, layerEnds: []int{0}}
	for _, r := range total.hidden {
		if err := parsed.parseLine(r.text, r.line); err != nil {
			return &textio.LineError{Line: r.line, Err: err}
		}
	}
	parsed.tally.records += int64(len(parsed.records))
	parsed.feed(in)
	total.hiddenEdges = intake.Sightings{}
	total.add(&parsed.tally)
	return nil
}
