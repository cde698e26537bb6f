package graphio

import (
	"context"
	"encoding/csv"
	"io"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// PointOptions says how to read a table of points. The zero value detects everything.
type PointOptions struct {
	// LabelColumn chooses the labels, by name or by number from 1, or is "none". If it is empty, they are the one
	// column of text, or else a column with a name such as "class".
	LabelColumn string `option:"label-column"`
	// ClassColumn chooses the classes, by name or number. If it and LabelColumn are empty and just one of two columns of
	// text is distinct, the classes are the other.
	ClassColumn string `option:"class-column"`
	// IgnoreColumns are left out. An entry may list several, with commas between.
	IgnoreColumns []string `option:"ignore-column"`
	// These are as in [Options].
	Header    string `option:"header"`
	Separator string `option:"separator"`
	Decimal   string `option:"decimal"`
	Encoding  string `option:"encoding"`
	Sheet     string `option:"sheet"`
	Progress  func(done, total int64)
}

// PointTable is a table of points as it was read.
type PointTable struct {
	// Points are labelled by the label column if it tells them apart, or else by an index column if that does.
	graph.Points
	// Classes holds the class column, or else the label column if it does not tell the points apart, and is nil otherwise.
	Classes []string
	// Notes are sentences for the user on what was assumed.
	Notes []string
}

// LoadPoints reads the points in the file at path. See [ReadPoints].
func LoadPoints(ctx context.Context, path string, opts PointOptions) (*PointTable, error) {
	file, err := openFile(ctx, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadPoints(ctx, file, path, opts)
}

// ReadPoints reads one point a row, for [graph.Affinity], from text or a workbook, compressed or not. The name appears
// in errors. A coordinate that is empty or not a finite number is a *[ParseError].
func ReadPoints(ctx context.Context, r io.Reader, name string, opts PointOptions) (*PointTable, error) {
	table, err := readPoints(ctx, r, opts)
	switch {
	case err == nil:
		return table, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, inFile(name, err)
}

func readPoints(ctx context.Context, r io.Reader, opts PointOptions) (*PointTable, error) {
	src, err := openSource(ctx, r, opts.Progress)
	if err != nil {
		return nil, err
	}
	if err := chooseText(src, opts.Encoding, opts.Sheet, opts.Separator); err != nil {
		return nil, err
	}
	in := intake.Input{Source: src, Voice: wording.VoiceOf(ctx), Options: intake.Options{Header: opts.Header, Separator: opts.Separator, Decimal: opts.Decimal}}
	p, err := table.ReadPoints(&in, option.Project[table.PointChoices](opts))
	if err != nil {
		return nil, src.Blame(err)
	}
	if err := src.Finish(); err != nil {
		return nil, err
	}
	points := graph.Points{Dimensions: p.Dimensions, Coordinates: p.Coordinates, Labels: p.Names}
	return &PointTable{Points: points, Classes: p.Classes, Notes: append(in.Voice.SayAll(src.Notes()), in.Result.Notes...)}, nil
}

// WriteTruth writes the node and class of each point that has one, as CSV that [ReadTruth] reads.
func (t *PointTable) WriteTruth(w io.Writer) error {
	rows := [][]string{{"node", "class"}}
	for i, class := range t.Classes {
		node := strconv.Itoa(i + 1)
		if t.Labels != nil {
			node = t.Labels[i]
		}
		if class != "" {
			rows = append(rows, []string{wording.Guard(node), wording.Guard(class)})
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
