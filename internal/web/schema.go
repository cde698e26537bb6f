package web

import (
	"maps"
	"math"
	"reflect"
	"strings"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/wording"
)

// A schema is a JSON Schema, or any other object of the OpenAPI document.
type schema = map[string]any

func ref(name string) schema { return schema{"$ref": "#/components/schemas/" + name} }

func listOf(item schema) schema { return schema{"type": "array", "items": item} }

func mapOf(value schema) schema { return schema{"type": "object", "additionalProperties": value} }

// with adds keys and their values to s, and returns it.
func with(s, more schema) schema {
	maps.Copy(s, more)
	return s
}

func orNull(s schema) schema {
	if name, plain := s["type"].(string); plain && s["enum"] == nil {
		return with(s, schema{"type": []string{name, "null"}})
	}
	return schema{"anyOf": []schema{s, {"type": "null"}}}
}

// object gathers the properties of one. A reply may have others, such as attributes and those of later releases.
type object struct {
	properties schema
	required   []string
}

func (o *object) add(key string, s schema, required bool) {
	if o.properties == nil {
		o.properties = schema{}
	}
	o.properties[key] = s
	if required {
		o.required = append(o.required, key)
	}
}

func (o *object) schema() schema {
	s := schema{"type": "object", "properties": o.properties}
	if o.required != nil {
		s["required"] = o.required
	}
	return s
}

// addFields adds those of a struct by their json tags. One with omitzero may be missing, and a pointer null.
func (o *object) addFields(t reflect.Type) *object {
	for field := range t.Fields() {
		key, optional := strings.CutSuffix(field.Tag.Get("json"), ",omitzero")
		switch {
		case field.Anonymous && key == "":
			o.addFields(field.Type)
		case key != "-":
			o.add(key, schemaOf(field.Type), !optional)
		}
	}
	return o
}

func fieldsOf[T any]() *object { return new(object).addFields(reflect.TypeFor[T]()) }

// recordOf is fieldsOf for the tags of package record. It leaves out the error, which only a failure has.
func recordOf[R any]() *object {
	var o object
	for _, field := range record.Fields[R]() {
		if empty := new(R); field.Key != "error" {
			o.add(field.Key, schemaOf(field.In(empty).Type()), field.PresenceIn(empty) != record.Absent)
		}
	}
	return &o
}

func schemaOf(t reflect.Type) schema {
	switch t.Kind() {
	case reflect.Bool:
		return schema{"type": "boolean"}
	case reflect.String:
		return schema{"type": "string"}
	case reflect.Float64: // What is undefined or infinite is written as null.
		return orNull(schema{"type": "number"})
	case reflect.Pointer:
		return orNull(schemaOf(t.Elem()))
	case reflect.Slice:
		return listOf(schemaOf(t.Elem()))
	case reflect.Map:
		return mapOf(schemaOf(t.Elem()))
	case reflect.Struct:
		return new(object).addFields(t).schema()
	default:
		return schema{"type": "integer"}
	}
}

// optionSchema says what values an option takes. In a query, a list is text with commas.
func optionSchema(p param.Param, inQuery bool) schema {
	switch {
	case p.IsSwitch():
		return schema{"type": "boolean"}
	case p.Range != nil:
		return numberSchema(p)
	case p.Choices != nil:
		return schema{"type": "string", "enum": p.Choices}
	case p.SetList != nil && !inQuery:
		return schema{"anyOf": []schema{{"type": "string"}, listOf(schema{"type": "string"})}}
	}
	return schema{"type": "string", "minLength": 1}
}

func numberSchema(p param.Param) schema {
	s, least, most := schema{"type": "integer"}, "minimum", "maximum"
	if _, isReal := p.Into.(*float64); isReal {
		s["type"] = "number"
	}
	if p.Range.Open {
		least, most = "exclusiveMinimum", "exclusiveMaximum"
	}
	s[least] = p.Range.Least
	switch below := math.Nextafter(p.Range.Most, 0); {
	case math.IsInf(p.Range.Most, 1):
	case p.Range.Open && below == math.Trunc(below): // This is how an option lets in its upper bound alone.
		s["maximum"] = below
	default:
		s[most] = p.Range.Most
	}
	return s
}

func optionHelp(p param.Param) string {
	placeholder, sentence := param.SplitHelp(p.Help)
	help := voice.Spell(wording.Phrase(sentence))
	if strings.HasPrefix(p.Help, "`") { // Otherwise the sentence has the placeholder.
		help = placeholder + ": " + help
	}
	if p.Default != "" {
		help += " (default: " + voice.Spell(wording.Phrase(p.Default)) + ")"
	}
	return help
}
