// Package families builds the graphs that the paper measures, and others for tests and benchmarks.
package families

import (
	"math/rand/v2"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

func newRecord(g *graph.Graph, sizes []int) *record.Record {
	r := &record.Record{Graph: *g, Sizes: sizes}
	r.ClearFindings()
	return r
}

func uniform(g *graph.Graph, size int) *record.Record {
	return newRecord(g, slices.Repeat([]int{size}, g.N()))
}

func addClique(g *graph.Graph, vertices []int) {
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			g.AddEdge(u, v)
		}
	}
}

func span(from, to int) (vertices []int) {
	for v := from; v < to; v++ {
		vertices = append(vertices, v)
	}
	return vertices
}

// fan returns n vertices in which 0 is joined to the path from 1 to spokes.
func fan(n, spokes int, more ...graph.Edge) *graph.Graph {
	g := graph.New(n, more...)
	for v := 1; v <= spokes; v++ {
		g.AddEdge(0, v)
		g.AddEdge(v-1, v)
	}
	return g
}

func cycle(n int) *graph.Graph {
	g := graph.New(n)
	for v := range n {
		g.AddEdge(v, (v+1)%n)
	}
	return g
}

// Examples returns the five worked examples of the paper: the 5-cycle, the fan, the 5-wheel, the
// 5-wheel with two more vertices, and the 4-wheel.
func Examples() []*record.Record {
	return []*record.Record{
		uniform(cycle(5), 2),
		newRecord(fan(5, 4), []int{4, 2, 2, 2, 2}),
		newRecord(fan(6, 5, graph.Edge{1, 5}), []int{5, 2, 2, 2, 3, 3}),
		newRecord(fan(8, 5, []graph.Edge{{1, 5}, {1, 6}, {2, 6}, {2, 7}, {3, 7}}...), []int{5, 3, 3, 3, 2, 2, 2, 2}),
		newRecord(fan(5, 4, graph.Edge{1, 4}), []int{3, 2, 2, 2, 2}),
	}
}

// Cliques returns a path of cliques glued at distinct vertices, with the degrees as sizes. It is
// not choosable, but with one edge removed it is, if the order is at least 4.
func Cliques(copies, order int, minusEdge bool) *record.Record {
	g := graph.New(copies*(order-1) + 1)
	for i := range copies {
		addClique(g, span(i*(order-1), i*(order-1)+order))
	}
	if minusEdge {
		g.RemoveEdge(0, 1)
	}
	r := uniform(g, 0)
	for v := range r.Sizes {
		r.Sizes[v] = g.Degree(v)
	}
	return r
}

// Grid returns a planar grid with diagonals and with a further vertex along each side. Vertices on
// the outer face have size 3, and the others 5.
func Grid(rows, columns int) *record.Record {
	cells := rows * columns
	r := uniform(graph.New(cells+4), 5)
	for v := range cells {
		row, column := v/columns, v%columns
		for side, isOn := range []bool{row == 0, row == rows-1, column == 0, column == columns-1} {
			if isOn {
				r.Graph.AddEdge(v, cells+side)
			}
		}
		if column > 0 {
			r.Graph.AddEdge(v, v-1)
		}
		if row > 0 {
			r.Graph.AddEdge(v, v-columns)
		}
		if row > 0 && column > 0 {
			r.Graph.AddEdge(v, v-columns-1)
		}
	}
	for _, v := range append(span(cells, cells+4), 0, columns-1, cells-columns, cells-1) {
		r.Sizes[v] = 3
	}
	return r
}

// CycleTriangles returns a cycle of length 3n with the n triangles i, i+n, i+2n, and sizes 3.
func CycleTriangles(n int) *record.Record {
	g := cycle(3 * n)
	for i := range n {
		addClique(g, []int{i, i + n, i + 2*n})
	}
	return uniform(g, 3)
}

// RandomTriangles is CycleTriangles with triangles at random, for n of at least 2.
func RandomTriangles(n int, rng *rand.Rand) *record.Record {
	for {
		g := cycle(3 * n)
		for triangle := range slices.Chunk(rng.Perm(3*n), 3) {
			addClique(g, triangle)
		}
		if g.M() == 6*n { // no triangle uses an edge of the cycle
			return uniform(g, 3)
		}
	}
}

// Multipartite returns the complete multipartite graph with the given parts and one size.
func Multipartite(parts []int, size int) *record.Record {
	var partOf []int
	for i, count := range parts {
		partOf = append(partOf, slices.Repeat([]int{i}, count)...)
	}
	g := graph.New(len(partOf))
	for u := range partOf {
		for v := range u {
			if partOf[u] != partOf[v] {
				g.AddEdge(u, v)
			}
		}
	}
	return uniform(g, size)
}

// Relabel returns the same graph and sizes with the vertices in a random order.
func Relabel(r *record.Record, rng *rand.Rand) *record.Record {
	order := rng.Perm(r.Graph.N())
	relabeled := uniform(r.Graph.Induced(order), 0)
	for i, v := range order {
		relabeled.Sizes[i] = r.Sizes[v]
	}
	return relabeled
}
