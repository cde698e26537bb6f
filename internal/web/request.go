package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"unicode/utf8"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// The limits of a request, besides that on its bytes.
const (
	maxNesting = 8
	// maxSeeds is for one query, and maxSubgraph for the nodes of a subgraph.
	maxSeeds    = 100_000
	maxSubgraph = 100_000
	// maxItems is for one list or map, such as the queries of a batch, and maxValues for all of them together.
	maxItems  = 1_000_000
	maxValues = 4_000_000
	// maxOptionBytes is for the value of one option.
	maxOptionBytes = 16 << 10
	maxPage        = 100_000
)

func overLimit(format string, args ...any) error {
	return fault.Errorf(graph.ErrLimit, format, args...)
}

// parse reads a request's body, whose size the caller bounds, or its query. It needs no graph.
func (r *route) parse(request *http.Request) (_ *call, err error) {
	c := &call{route: r, data: map[string]json.RawMessage{}, given: param.Keywords{}}
	if r.method == http.MethodGet {
		err = eachInQuery(request.URL.RawQuery, c.take)
	} else {
		err = eachInBody(request.Body, c.take)
	}
	if err != nil {
		return nil, err
	}
	var options param.List
	options, c.answer = r.options()
	if c.notes, err = options.SetKeywords(r.name, c.given, voice); err != nil {
		return nil, err
	}
	if err := c.checkTypes(options); err != nil {
		return nil, err
	}
	for _, key := range r.needs {
		if !c.has(key) {
			return nil, app.Usage(fmt.Errorf("%s needs the key %s", r.name, key))
		}
	}
	return c, nil
}

// checkTypes holds a body to the types of the OpenAPI document, since an option's parser sees only text.
func (c *call) checkTypes(options param.List) error {
	for _, p := range options {
		value := c.given[param.Keyword(p.Name)]
		if c.route.method == http.MethodGet || value == nil || string(value) == "null" || p.IsSwitch() {
			continue
		}
		switch isText := value[0] == '"'; {
		case p.Range != nil && isText:
			return app.Usage(fmt.Errorf("invalid value %.60s for %s: want a number, without quotes", value, param.Keyword(p.Name)))
		case p.Range == nil && !isText && value[0] != '[':
			return app.Usage(fmt.Errorf("invalid value %.60s for %s: want text, in quotes", value, param.Keyword(p.Name)))
		}
	}
	return nil
}

// take files one key of the request as data or as an option.
func (c *call) take(key string, value json.RawMessage) error {
	const maxKeys = 100
	into := c.data
	if !slices.Contains(c.route.data, key) {
		into = c.given
		if len(value) > maxOptionBytes && c.route.hasOption(key) {
			return overLimit("the value of %s has %d bytes, and the limit is %d", key, len(value), maxOptionBytes)
		}
	}
	if _, repeated := into[key]; repeated {
		return app.Usage(fmt.Errorf("%.40q is given twice; keep one", key))
	}
	if len(into) == maxKeys {
		return app.Usage(fmt.Errorf("the request has over %d keys, and %s takes fewer", maxKeys, c.route.name))
	}
	into[key] = value
	return nil
}

func (r *route) hasOption(key string) bool {
	options, _ := r.options()
	return slices.ContainsFunc(options, func(p param.Param) bool { return param.Keyword(p.Name) == key })
}

func eachInQuery(query string, take func(string, json.RawMessage) error) error {
	values, err := url.ParseQuery(query)
	if err != nil {
		return fmt.Errorf("the query of the URL cannot be read: %w", err)
	}
	for key, texts := range values {
		for _, text := range texts {
			if !utf8.ValidString(text) {
				return fmt.Errorf("the value of %.40q is not UTF-8", key)
			}
			quoted, _ := json.Marshal(text) // Any text has its JSON.
			if err := take(key, quoted); err != nil {
				return err
			}
		}
	}
	return nil
}

func eachInBody(r io.Reader, take func(string, json.RawMessage) error) error {
	body, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	if err := checkShape(body); err != nil {
		return err
	}
	if !utf8.Valid(body) {
		return errors.New("the body is not UTF-8")
	}
	var object json.RawMessage
	if err := json.Unmarshal(body, &object); err != nil {
		return fmt.Errorf("the body is not JSON: %w", err)
	}
	if object[0] != '{' {
		return errors.New(`the body must be a JSON object, such as {"seeds": ["a"]}`)
	}
	return eachMember(object, take)
}

// checkShape applies the limits on nesting and on lengths in one pass, before anything is decoded.
func checkShape(body []byte) error {
	var commas [maxNesting + 1]int
	depth, allCommas, inText := 0, 0, false
	for i := 0; i < len(body); i++ {
		switch b := body[i]; {
		case b == '"':
			inText = !inText
		case b == '\\':
			i++
		case inText:
		case b == '[' || b == '{':
			if depth++; depth > maxNesting {
				return overLimit("the body nests deeper than the limit of %d levels", maxNesting)
			}
			commas[depth] = 0
		case b == ']' || b == '}':
			depth = max(depth-1, 0)
		case b == ',':
			commas[depth]++
			allCommas++
			if commas[depth] == maxItems || allCommas == maxValues {
				return overLimit("a list may have %d items, and a body %d in all; split the request", maxItems, maxValues)
			}
		}
	}
	return nil
}

// eachMember goes through a valid JSON object in its order, which a map would lose.
func eachMember(object json.RawMessage, take func(key string, value json.RawMessage) error) error {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return err
		}
		if err := take(key.(string), value); err != nil {
			return err
		}
	}
	return nil
}

// run answers the call from one graph. Unless the route streams, an error means that nothing was written.
func (c *call) run(ctx context.Context, d *dataset, w http.ResponseWriter) error {
	c.dataset, c.w = d, w
	ctx = wording.WithVoice(ctx, voice)
	if err := d.session.Guard(func() error { return c.answer(ctx, c) }); err != nil {
		return err
	}
	return c.send()
}
