package numbered

import (
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// SMAT is "rows columns entries", then "row column value" lines numbered from 0. Some files lack the first line.
var smat = intake.Format{Name: "smat", Title: "SMAT", Extensions: []string{".smat"}, Recognise: recogniseSMAT, Read: readSMAT}

// recogniseSMAT leaves a file that cannot start with a size to be read as the edge list that it is.
func recogniseSMAT(start []byte, whole bool) intake.Likeness {
	switch s := surveyMatrix(start, whole); {
	case s.proves() && s.hasZero:
		return intake.Certain
	case s.sized:
		return intake.Possible
	}
	return intake.Unlike
}

func readSMAT(in *intake.Input) error {
	// A square size is believed even where the entries belie it, so that a damaged file is an error.
	s := surveyMatrix(in.Source.Peek(sampleBytes))
	m := matrix{in: in}
	in.Result.Header = s.square || s.agrees() || !s.whole && !s.hasRow
	var fields [][]byte
	const timeSample = 1000
	var times int64
	err := eachLine(in, func(line int, text []byte) error {
		if len(text) == 0 || isComment(text) {
			return nil
		}
		if in.Result.Header && m.sizeLine == 0 {
			if m.titles.skip(text) {
				noteTitle(in, line, text)
				return nil
			}
			size := naturals(text)
			if len(size) != 3 {
				return wording.Errorf("the header must be three whole numbers: rows, columns and entries; mend it, or %s", orEdgeList)
			}
			return m.setSize(line, 0, size[0], size[1], size[2])
		}
		fields = split(fields, text)
		if err := m.checkWidth(len(fields), 2, 3); err != nil {
			return err
		}
		if in.Result.Header {
			return m.entry(line, fields[0], fields[1], valueOf(fields))
		}
		if in.Result.Records < timeSample && intake.IsTimestamp(string(valueOf(fields))) {
			times++
		}
		return headlessEntry(in, line, fields)
	})
	switch {
	case err != nil:
		return err
	case in.Result.Header:
		return m.finish()
	}
	in.Notef("The first row does not give the size of the matrix below it, so it was read as an edge.")
	if in.Result.Weighted && 2*times > min(in.Result.Records, timeSample) {
		in.Notef("Column 3 was taken for the weight, but it looks like timestamps; --unweighted ignores it.")
	}
	return nil
}

// headlessEntry makes nodes as they appear, since nothing says how many there are.
func headlessEntry(in *intake.Input, line int, fields [][]byte) error {
	var ends [2]uint32
	for i := range ends {
		if _, ok := natural(fields[i]); !ok || len(fields[i]) > intake.MaxLabel {
			return wording.Errorf("%s is not a node number; mend the line, or %s", wording.Excerpt(fields[i]), orEdgeList)
		}
		ends[i] = in.Builder.Node(fields[i])
	}
	return in.Edge(ends[0], ends[1], valueOf(fields), line)
}

// valueOf returns the value of an entry, or nil if it has none.
func valueOf(entry [][]byte) []byte {
	if len(entry) < 3 {
		return nil
	}
	return entry[2]
}
