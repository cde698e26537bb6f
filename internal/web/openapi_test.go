package web

import (
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"testing"
)

// conforms is stricter than a validator, in that it refuses keys that the document lacks.
func (a *api) conforms(value any, s schema) error {
	if target, isRef := s["$ref"].(string); isRef {
		return a.conforms(value, a.document["components"].(schema)["schemas"].(schema)[path.Base(target)].(schema))
	}
	if choices, found := s["anyOf"].([]any); found {
		var all error
		for _, choice := range choices {
			err := a.conforms(value, choice.(schema))
			if err == nil {
				return nil
			}
			all = errors.Join(all, err)
		}
		return all
	}
	types, several := s["type"].([]any)
	if !several {
		types = []any{s["type"]}
	}
	if !slices.ContainsFunc(types, func(name any) bool { return isOfType(value, name) }) {
		return fmt.Errorf("%v is not of the type %v", value, types)
	}
	if members, isObject := value.(schema); isObject {
		return a.membersConform(members, s)
	}
	items, _ := value.([]any)
	for _, item := range items {
		if err := a.conforms(item, s["items"].(schema)); err != nil {
			return err
		}
	}
	return nil
}

func (a *api) membersConform(members, s schema) error {
	required, _ := s["required"].([]any)
	for _, key := range required {
		if _, found := members[key.(string)]; !found {
			return fmt.Errorf("%s is missing", key)
		}
	}
	properties, _ := s["properties"].(schema)
	for key, member := range members {
		declared, found := properties[key].(schema)
		if !found {
			declared, found = s["additionalProperties"].(schema)
		}
		if !found {
			return fmt.Errorf("%s is not in the document", key)
		}
		if err := a.conforms(member, declared); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	return nil
}

func isOfType(value, name any) bool {
	switch value := value.(type) {
	case bool:
		return name == "boolean"
	case string:
		return name == "string"
	case float64:
		return name == "number" || name == "integer" && value == math.Trunc(value)
	case []any:
		return name == "array"
	case schema:
		return name == "object"
	}
	return name == "null"
}

func TestDocumentHasTheOptionsTypesAndRanges(t *testing.T) {
	for _, c := range [][3]string{
		{"cluster", "alpha", "map[exclusiveMaximum:1 exclusiveMinimum:0 type:[number null]]"},
		{"cluster", "max_size", "map[minimum:1 type:[integer null]]"},
		{"cluster", "sweep", "map[anyOf:[map[enum:[local full] type:string] map[type:null]]]"},
		{"ppr", "degree_power", "map[maximum:1 minimum:0 type:[number null]]"},
		{"batch", "merge_similar", "map[exclusiveMinimum:0 maximum:1 type:[number null]]"},
	} {
		all := routes()
		got := all[slices.IndexFunc(all, func(r *route) bool { return r.name == c[0] })].body()["properties"].(schema)[c[1]].(schema)
		delete(got, "description")
		if fmt.Sprint(got) != c[2] {
			t.Errorf("%s of %s: got %v, want %s", c[1], c[0], got, c[2])
		}
	}
}
