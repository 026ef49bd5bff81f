package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

func checkLists(g *graph.Graph, sizes []int, lists [][]int, left *steps) error {
	if len(lists) != g.N() {
		return fmt.Errorf("there are %d lists for %d vertices", len(lists), g.N())
	}
	var vertices []int
	for v, list := range lists {
		distinct := slices.Clone(list)
		slices.Sort(distinct)
		if want := max(sizes[v], 0); len(list) != want || len(slices.Compact(distinct)) != want {
			return fmt.Errorf("the list of vertex %d does not have %d distinct colors", v, want)
		}
		vertices = append(vertices, v)
	}
	if isColorable(g, vertices, lists, left) {
		return errors.New("the graph can be colored from the lists")
	}
	return nil
}

// isColorable colors the subgraph on the given vertices, one component at a time.
func isColorable(g *graph.Graph, vertices []int, lists [][]int, left *steps) bool {
	left.spend(g.N()/16 + len(vertices))
	if slices.ContainsFunc(vertices, func(v int) bool { return len(lists[v]) == 0 }) {
		return false
	}
	for _, component := range components(g, withoutEasy(g, vertices, lists, left)) {
		v := slices.MinFunc(component, func(a, b int) int { return len(lists[a]) - len(lists[b]) })
		rest := slices.DeleteFunc(component, func(u int) bool { return u == v })
		extends := func(color int) bool {
			shorter := slices.Clone(lists)
			for u := range g.Neighbors(v) {
				if i := slices.Index(lists[u], color); i >= 0 {
					shorter[u] = slices.Concat(lists[u][:i], lists[u][i+1:])
				}
			}
			return isColorable(g, rest, shorter, left)
		}
		if !slices.ContainsFunc(lists[v], extends) {
			return false
		}
	}
	return true
}

// withoutEasy drops vertices that can be colored last: those with more colors than neighbors, and
// those with a color that no neighbor has.
func withoutEasy(g *graph.Graph, vertices []int, lists [][]int, left *steps) (hard []int) {
	present := make([]bool, g.N())
	for _, v := range vertices {
		present[v] = true
	}
	var neighbors []int
	isOwn := func(color int) bool {
		return !slices.ContainsFunc(neighbors, func(u int) bool { return slices.Contains(lists[u], color) })
	}
	for _, v := range vertices {
		neighbors = neighbors[:0]
		for u := range g.Neighbors(v) {
			if present[u] {
				neighbors = append(neighbors, u)
			}
		}
		left.spend(len(neighbors) * len(lists[v]) / 16)
		if present[v] = len(lists[v]) <= len(neighbors) && !slices.ContainsFunc(lists[v], isOwn); present[v] {
			hard = append(hard, v)
		}
	}
	return hard
}
