package web

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/app/param"
)

// documents has the OpenAPI document for a version of the program, from the first request for it on.
var documents memo[[]byte]

func openAPI() (param.List, answer) {
	return nil, func(_ context.Context, c *call) error {
		text, err := documents.get(c.version, func() ([]byte, error) { return json.Marshal(document(c.version)) })
		c.reply.Write(text)
		return err
	}
}

func document(version string) schema {
	paths := schema{"/healthz": schema{"get": schema{
		"operationId": "health", "summary": "Say that the server is up", "security": []schema{},
		"responses": schema{"200": schema{"description": "The server is up."}, "403": failureRef(http.StatusForbidden)},
	}}}
	for _, r := range routes() {
		paths[r.path()] = schema{strings.ToLower(r.method): r.operation()}
	}
	failures := schema{}
	for status, meaning := range errorStatuses() {
		failures[strconv.Itoa(status)] = schema{"description": meaning, "content": content(mediaJSON, ref("Error"))}
	}
	with(failures["503"].(schema), schema{"headers": schema{"Retry-After": schema{"description": "Seconds to wait.", "schema": schema{"type": "integer"}}}})
	return schema{
		"openapi": "3.1.0",
		"info": schema{
			"title": "seedcut", "version": cmp.Or(version, "unknown"),
			"description": "Local clustering and personalized PageRank on one graph. Later releases may add keys to replies.",
		},
		"servers":  []schema{{"url": "../.."}}, // From the document, so that it holds under a proxy's prefix.
		"security": []schema{{"token": []string{}}},
		"paths":    paths,
		"components": schema{
			"securitySchemes": schema{"token": schema{"type": "http", "scheme": "bearer"}},
			"responses":       failures,
			"schemas":         with(replySchemas(), commonSchemas()),
		},
	}
}

func errorStatuses() map[int]string {
	return map[int]string{
		http.StatusBadRequest:            "The request is malformed, or its options do not suit each other or the graph.",
		http.StatusUnauthorized:          "The token is missing or wrong.",
		http.StatusForbidden:             "The host or the origin is not allowed.",
		http.StatusNotFound:              "The graph has no such node.",
		http.StatusRequestTimeout:        "The body took too long to arrive.",
		http.StatusRequestEntityTooLarge: "The request is over a limit.",
		http.StatusInternalServerError:   "The index is damaged, or the server is at fault.",
		http.StatusServiceUnavailable:    "The server is busy or stopping.",
		http.StatusGatewayTimeout:        "The query took longer than the server allows.",
	}
}

func failureRef(status int) schema {
	return schema{"$ref": "#/components/responses/" + strconv.Itoa(status)}
}

func content(media string, s schema) schema { return schema{media: schema{"schema": s}} }

func (r *route) operation() schema {
	responses := schema{"200": r.success()}
	for status := range errorStatuses() {
		responses[strconv.Itoa(status)] = failureRef(status)
	}
	operation := schema{"operationId": strings.TrimSuffix(r.name, ".json"), "summary": r.summary, "responses": responses}
	if r.method == http.MethodGet {
		return with(operation, schema{"parameters": r.parameters()})
	}
	return with(operation, schema{"requestBody": schema{"required": true, "content": content(mediaJSON, r.body())}})
}

func (r *route) success() schema {
	description, body := "The result.", ref(r.reply)
	switch {
	case r.streams:
		description = "JSON Lines, each with this schema: a cluster or a failed query, in order. " +
			"If the stream breaks off, its last line is an Error. The first line has any messages on the whole batch."
	case r.media == mediaHTML:
		body = schema{"type": "string"}
	case r.reply == "":
		body = schema{"type": "object"}
	}
	return schema{"description": description, "content": content(r.media, body)}
}

func (r *route) parameters() []schema {
	parameters := []schema{}
	for _, key := range r.data {
		_, help := dataSchema(key)
		parameters = append(parameters, schema{
			"name": key, "in": "query", "required": slices.Contains(r.needs, key), "description": help, "schema": schema{"type": "string"},
		})
	}
	options, _ := r.options()
	for _, p := range options {
		parameters = append(parameters, schema{"name": param.Keyword(p.Name), "in": "query", "description": optionHelp(p), "schema": optionSchema(p, true)})
	}
	return parameters
}

// body lets a null stand for any key that may be left out.
func (r *route) body() schema {
	var o object
	for _, key := range r.data {
		s, help := dataSchema(key)
		needed := slices.Contains(r.needs, key)
		if !needed {
			s = orNull(s)
		}
		o.add(key, with(s, schema{"description": help}), needed)
	}
	options, _ := r.options()
	for _, p := range options {
		o.add(param.Keyword(p.Name), with(orNull(optionSchema(p, false)), schema{"description": optionHelp(p)}), false)
	}
	return with(o.schema(), schema{"additionalProperties": false})
}

func labelList(most int) schema { return with(listOf(ref("Label")), schema{"maxItems": most}) }

// dataSchema describes a key that is no option.
func dataSchema(key string) (_ schema, help string) {
	someKeys := schema{"minProperties": 1, "maxProperties": maxItems}
	switch key {
	case "seeds":
		return ref("Seeds"), "the nodes to start from"
	case "queries":
		return with(listOf(ref("Seeds")), schema{"maxItems": maxItems}), "the seeds of each query of a batch, instead of all or sample"
	case "node":
		return ref("Label"), "the node in question"
	case "nodes":
		return labelList(maxSubgraph), "the nodes of the subgraph"
	case "keep":
		return labelList(maxItems), `nodes known to be in the cluster; implies cut="natural"`
	case "reject":
		return labelList(maxItems), `nodes known to be outside; implies cut="natural"`
	case "sets":
		return with(mapOf(labelList(maxItems)), someKeys), "the nodes of each set to score, by its name"
	case "partition":
		return with(mapOf(ref("Label")), someKeys), "the group of each node, instead of sets"
	}
	panic("there is no schema for " + key)
}

func commonSchemas() schema {
	return schema{
		"Error": fieldsOf[errorReply]().schema(),
		"Label": schema{"type": []string{"string", "integer"}, "description": "The label of a node. A whole number stands for its digits."},
		"Seeds": schema{"description": "A list of labels, or a map from label to weight.", "anyOf": []schema{
			with(labelList(maxSeeds), schema{"minItems": 1}),
			with(mapOf(schema{"type": "number"}), schema{"minProperties": 1, "maxProperties": maxSeeds}),
		}},
	}
}
