package web

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

// A label is text, or a whole number that stands for its digits. It is never the index of a node.
type label string

// UnmarshalJSON implements [json.Unmarshaler].
func (l *label) UnmarshalJSON(value []byte) error {
	if value[0] == '"' {
		return json.Unmarshal(value, (*string)(l))
	}
	if strings.Trim(string(value), "-0123456789") != "" {
		return fmt.Errorf("want a label, which is text or a whole number, not %.40s", value)
	}
	*l = label(value)
	return nil
}

func labelIn(value json.RawMessage) (string, error) {
	var l label
	err := l.UnmarshalJSON(value)
	return string(l), err
}

func labelsIn(value json.RawMessage) ([]string, error) {
	if value[0] != '[' {
		return nil, errors.New(`want a list of labels, such as ["a", "b"]`)
	}
	var listed []label
	err := json.Unmarshal(value, &listed)
	labels := make([]string, len(listed))
	for i, l := range listed {
		labels[i] = string(l)
	}
	return labels, err
}

// seedsIn reads a list of labels, or a map from label to weight.
func seedsIn(value json.RawMessage) (_ *graphio.Set, err error) {
	var seeds graphio.Set
	switch value[0] {
	case '[':
		seeds.Labels, err = labelsIn(value)
	case '{':
		err = eachMember(value, func(seed string, text json.RawMessage) error {
			weight, err := strconv.ParseFloat(string(text), 64)
			if err != nil {
				return fmt.Errorf("want a finite number as the weight of %.40q, not %.40s", seed, text)
			}
			seeds.Labels, seeds.Weights = append(seeds.Labels, seed), append(seeds.Weights, weight)
			return nil
		})
	}
	switch count := len(seeds.Labels); {
	case err != nil:
		return nil, err
	case count == 0:
		return nil, errors.New(`want one seed or more, as a list such as ["a"] or a map to weights such as {"a": 2}`)
	case count > maxSeeds:
		return nil, overLimit("a query has %d seeds, and the limit is %d", count, maxSeeds)
	}
	return &seeds, nil
}

func queriesIn(value json.RawMessage) ([]graphio.Set, error) {
	var listed []json.RawMessage
	if json.Unmarshal(value, &listed) != nil {
		return nil, errors.New(`want a list of seed lists, such as [["a"], ["b", "c"]]`)
	}
	queries := make([]graphio.Set, len(listed))
	for i, item := range listed {
		seeds, err := seedsIn(item)
		if err != nil {
			return nil, fmt.Errorf("query %d: %w", i+1, err)
		}
		queries[i] = *seeds
	}
	return queries, nil
}

// eachInMap refuses any other value, and a map that is empty or repeats a key.
func eachInMap(value json.RawMessage, want string, take func(string, json.RawMessage) error) error {
	if value[0] != '{' {
		return errors.New("want " + want)
	}
	seen := map[string]bool{}
	err := eachMember(value, func(key string, item json.RawMessage) error {
		if seen[key] {
			return fmt.Errorf("%.40q is given twice; keep one", key)
		}
		seen[key] = true
		return take(key, item)
	})
	if err == nil && len(seen) == 0 {
		return errors.New("it is empty; want " + want)
	}
	return err
}

func setsIn(value json.RawMessage) (sets []graphio.Set, err error) {
	err = eachInMap(value, `a map from name to nodes, such as {"first": ["a", "b"]}`, func(name string, item json.RawMessage) error {
		labels, err := labelsIn(item)
		sets = append(sets, graphio.Set{Name: name, Line: len(sets) + 1, Labels: labels})
		return err
	})
	return sets, err
}

// groupsIn returns those of a partition, in the order of their first nodes.
func groupsIn(value json.RawMessage) (groups []graphio.Set, err error) {
	positions := map[string]int{}
	err = eachInMap(value, `a map from node to group, such as {"a": 1, "b": 2}`, func(node string, item json.RawMessage) error {
		name, err := labelIn(item)
		at, known := positions[name]
		if !known {
			at, positions[name] = len(groups), len(groups)
			groups = append(groups, graphio.Set{Name: name, Line: at + 1})
		}
		groups[at].Labels = append(groups[at].Labels, node)
		return err
	})
	return groups, err
}

// read decodes a key of the request's data, if it was given.
func read[T any](c *call, key string, decode func(json.RawMessage) (T, error), into *T) (err error) {
	if !c.has(key) {
		return nil
	}
	if *into, err = decode(c.data[key]); err == nil {
		return nil
	}
	if err = fmt.Errorf("invalid %s: %w", key, err); errors.Is(err, graph.ErrLimit) {
		return err
	}
	return app.Usage(err)
}

func (c *call) readMarks(marks *param.Marks) error {
	return cmp.Or(read(c, "keep", labelsIn, &marks.Keep), read(c, "reject", labelsIn, &marks.Reject))
}

// readQueries also holds the batch to one worker, which is a request's share of the server.
func (c *call) readQueries(batch *param.Batch) error {
	batch.Workers = param.OneWorker()
	return read(c, "queries", queriesIn, &batch.Sent)
}

func (c *call) readSets(sets *param.Sets) error {
	if sets.SentPartition = c.has("partition"); sets.SentPartition && c.has("sets") {
		return app.Usage(errors.New("give only one of sets or partition"))
	}
	return cmp.Or(read(c, "sets", setsIn, &sets.Sent), read(c, "partition", groupsIn, &sets.Sent))
}
