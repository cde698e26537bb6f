package lists

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// jsonObjects cuts a stream into objects itself, since a json.Decoder knows no line numbers.
type jsonObjects struct {
	in     *bufio.Reader
	line   int
	object []byte
}

func (j *jsonObjects) results(need Need, yield func(Result) bool) error {
	return j.each(func(line int) (bool, error) {
		result := Result{Line: line}
		err := decodeResult(j.object, need, &result)
		return err == nil && yield(result), err
	})
}

// each reads objects that stand alone or in lists, and calls visit for each until it returns false.
func (j *jsonObjects) each(visit func(line int) (bool, error)) error {
	inList := false
	for {
		c, _, err := j.in.ReadRune()
		switch {
		case errors.Is(err, io.EOF) && !inList:
			return nil
		case errors.Is(err, io.EOF), c == '[' && inList:
			return &textio.LineError{Line: j.line, Err: errors.New("a list of records is cut short, as when a batch is stopped; run the batch to its end")}
		case err != nil:
			return err
		case c == '\n':
			j.line++
		case c == '[', c == ']' && inList:
			inList = !inList
		case c == '{':
			line := j.line
			if err := j.readObject(); err != nil {
				return err
			}
			if more, err := visit(line); err != nil {
				return &textio.LineError{Line: line, Err: err}
			} else if !more {
				return nil
			}
		case c != ',' && c != byteOrderMark && !unicode.IsSpace(c):
			return &textio.LineError{Line: j.line, Err: wording.Errorf("%q does not start a JSON record; %s, one format to a file", c, resultsRemedy)}
		}
	}
}

// readObject reads up to the brace that closes the one just read.
func (j *jsonObjects) readObject() error {
	j.object = append(j.object[:0], '{')
	start, quoted, escaped := j.line, false, false
	for depth := 1; depth > 0; {
		c, err := j.in.ReadByte()
		switch {
		case errors.Is(err, io.EOF), c == '\n' && quoted:
			return &textio.LineError{Line: start, Err: errCutShort}
		case err != nil:
			return err
		case escaped:
			escaped = false
		case c == '"':
			quoted = !quoted
		case quoted:
			escaped = c == '\\'
		case c == '\n':
			j.line++
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
		j.object = append(j.object, c)
	}
	return nil
}

func decodeResult(object []byte, need Need, result *Result) error {
	var record struct {
		Seeds       []string        `json:"seeds"`
		Members     []string        `json:"members"`
		Via         []string        `json:"via"`
		Cluster     json.RawMessage `json:"cluster"`
		Error       string          `json:"error"`
		Size        float64         `json:"size"`
		Volume      float64         `json:"volume"`
		Cut         float64         `json:"cut"`
		Conductance float64         `json:"conductance"`
		Queries     float64         `json:"queries"`
		PValue      float64         `json:"p_value"`
	}
	err := json.Unmarshal(object, &record)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return wording.Errorf("the field %q holds an unexpected %s (labels are strings, in lists); %s", wrong.Field, wrong.Value, resultsRemedy)
	}
	switch {
	case err != nil:
		return wording.Errorf("the record is not valid JSON (%w); %s", err, resultsRemedy)
	case len(record.Members)+len(record.Via) > 0 || record.Error != "":
	case record.Seeds != nil && record.Size > 0 && need == WholeRecords:
	case record.Seeds != nil && record.Size > 0:
		return noMembers(record.Cluster != nil)
	case record.Cluster != nil:
		return wording.Errorf("this file holds memberships, as from seedcut batch --memberships; %s", toPartition)
	default:
		return wording.Errorf("the record is not a cluster, since it has no \"members\"; %s", resultsRemedy)
	}
	result.Seeds, result.Members, result.Failure = record.Seeds, record.Members, record.Error
	result.Size, result.Volume, result.Cut, result.Conductance = record.Size, record.Volume, record.Cut, record.Conductance
	result.Via = record.Via
	result.Queries, result.PValue = record.Queries, record.PValue
	if need == WholeRecords {
		result.Object = object
	}
	return nil
}
