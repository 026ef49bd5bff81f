package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

// isJSON looks at a line that starts with "{", as graph6 for 60 vertices does too.
func isJSON(line []byte) bool {
	rest := bytes.TrimLeft(line[1:], " \t")
	return len(rest) > 0 && (rest[0] == '"' || rest[0] == '\'' || string(rest) == "}")
}

// jsonInput has pointers where a null must not pass for a zero.
type jsonInput struct {
	Graph    *string    `json:"graph"`
	Edges    [][]*int32 `json:"edges"`
	Sizes    []*int32   `json:"sizes"`
	N        *int32     `json:"n"`
	Directed bool       `json:"directed"`
}

func parseJSON(line []byte, r *record.Record) (hasSizes bool, err error) {
	var in jsonInput
	if err := json.Unmarshal(line, &in); err != nil {
		if wrong := (*json.UnmarshalTypeError)(nil); errors.As(err, &wrong) {
			return false, fmt.Errorf("the JSON field %q cannot hold a %.40s", wrong.Field, wrong.Value)
		}
		return false, fmt.Errorf("broken JSON: %w", err)
	}
	if slices.Contains(in.Sizes, nil) {
		return false, errors.New("a size is null")
	}
	for _, size := range in.Sizes {
		r.Sizes = append(r.Sizes, int(*size))
	}
	switch {
	case in.Directed:
		err = errors.New("this is a digraph, and tarsi takes undirected graphs")
	case in.Graph != nil && in.Edges != nil:
		err = errors.New(`the JSON object has both "graph" and "edges"`)
	case in.Graph != nil:
		err = parseGraph(clean([]byte(*in.Graph)), &r.Graph)
	case in.Edges != nil:
		err = in.buildGraph(&r.Graph)
	default:
		err = errors.New(`the JSON object has neither "graph" nor "edges"`)
	}
	return in.Sizes != nil, err
}

// buildGraph takes the number of vertices from "n", or else the sizes, or else the edges.
func (in *jsonInput) buildGraph(g *graph.Graph) error {
	var n int64
	for _, e := range in.Edges {
		if len(e) != 2 || slices.Contains(e, nil) {
			return errors.New("an edge is not a pair of vertices")
		}
		n = max(n, int64(*e[0])+1, int64(*e[1])+1)
	}
	if in.N != nil {
		n = int64(*in.N)
	} else if in.Sizes != nil {
		n = int64(len(in.Sizes))
	}
	if err := graph.CheckOrder(n); err != nil {
		return err
	}
	g.Reset(int(n))
	for _, e := range in.Edges {
		if err := addEdge(g, int(*e[0]), int(*e[1])); err != nil {
			return err
		}
	}
	return nil
}
