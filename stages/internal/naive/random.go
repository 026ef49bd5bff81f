package naive

import (
	"context"
	"flag"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/budget"
)

// Check runs a property on the given number of cases, from a fixed seed. The flags -rapid.seed and
// -rapid.checks override both.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(cases)} {
		// Setting the value directly leaves no trace for Visit, which sees only the command line.
		given := false
		flag.Visit(func(f *flag.Flag) { given = given || f.Name == name })
		if !given {
			_ = flag.Lookup(name).Value.Set(value)
		}
	}
	rapid.Check(t, property)
}

// Graph draws a graph with at most the given number of edges.
func Graph(t *rapid.T, minVertices, maxVertices, maxEdges int) *graph.Graph {
	g := graph.New(maxVertices - rapid.IntRange(0, maxVertices-minVertices).Draw(t, "fewer vertices"))
	sparse := rapid.Bool().Draw(t, "sparse") && g.N() > 6 || g.N()*g.N() > 6*maxEdges
	for v := range g.N() {
		for u := range v {
			if g.M() < maxEdges && (v == u+1 || rapid.Bool().Draw(t, "edge") && (!sparse || rapid.Bool().Draw(t, "keep"))) {
				g.AddEdge(u, v)
			}
		}
	}
	if g.N() > 1 && rapid.Bool().Draw(t, "break the path") {
		v := rapid.IntRange(1, g.N()-1).Draw(t, "at")
		g.RemoveEdge(v-1, v)
	}
	return g
}

// Sizes draws sizes that are about enough for the standard method: the outdegrees of an
// orientation plus one, a few of them changed.
func Sizes(t *rapid.T, g *graph.Graph) []int {
	sizes := make([]int, g.N())
	for v := range sizes {
		sizes[v] = 1
	}
	for _, e := range g.Edges() {
		if sizes[e[0]] > sizes[e[1]] || sizes[e[0]] == sizes[e[1]] && rapid.Bool().Draw(t, "flip") {
			e[0] = e[1]
		}
		sizes[e[0]]++
	}
	for range min(g.N(), rapid.IntRange(0, 3).Draw(t, "changes")) {
		v := rapid.IntRange(0, g.N()-1).Draw(t, "vertex")
		sizes[v] = max(1, sizes[v]+rapid.SampledFrom([]int{-1, 1}).Draw(t, "by"))
	}
	return sizes
}

// Ample returns a budget that no test should reach.
func Ample() *budget.Budget { return budget.New(context.Background(), 1e10, 1<<30) }
