package stages

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats/graph"
)

func degrees(g *graph.Graph) (all []int) {
	for v := range g.N() {
		all = append(all, g.Degree(v))
	}
	return all
}

// isTwoChoosable is the theorem of Erdős, Rubin and Taylor for a connected graph: without its
// hanging trees it is a vertex, an even cycle, or three paths of lengths 2, 2 and 2k between two vertices.
func isTwoChoosable(g *graph.Graph) bool {
	for leaf := slices.Index(degrees(g), 1); leaf >= 0; leaf = slices.Index(degrees(g), 1) {
		g = g.Induced(slices.Delete(vertices(g), leaf, leaf+1))
	}
	if g.M() <= g.N() {
		return g.M()%2 == 0
	}
	hubs := slices.DeleteFunc(vertices(g), func(v int) bool { return g.Degree(v) == 2 })
	if g.M() != g.N()+1 || len(hubs) != 2 || g.HasEdge(hubs[0], hubs[1]) {
		return false
	}
	common := slices.DeleteFunc(vertices(g), func(v int) bool { return !g.HasEdge(v, hubs[0]) || !g.HasEdge(v, hubs[1]) })
	return len(common) >= 2 && g.N()%2 == 1
}

func vertices(g *graph.Graph) (all []int) {
	for v := range g.N() {
		all = append(all, v)
	}
	return all
}

// isGallaiTree reports whether every block of a connected graph is a clique or an odd cycle.
func isGallaiTree(g *graph.Graph) bool {
	for cut := 0; cut < g.N() && g.N() > 2; cut++ {
		side := []int{(cut + 1) % g.N()}
		for i := 0; i < len(side); i++ {
			for u := range g.Neighbors(side[i]) {
				if u != cut && !slices.Contains(side, u) {
					side = append(side, u)
				}
			}
		}
		if len(side) < g.N()-1 {
			rest := slices.DeleteFunc(vertices(g), func(v int) bool { return slices.Contains(side, v) })
			return isGallaiTree(g.Induced(append(side, cut))) && isGallaiTree(g.Induced(rest))
		}
	}
	return 2*g.M() == g.N()*(g.N()-1) || g.M() == g.N() && g.N()%2 == 1
}

func TestTheoremsOnAllSmallConnectedGraphs(t *testing.T) {
	graphs := geng(t, "-c", "11", "10:13")
	for n := 1; n <= 8; n++ {
		graphs = append(graphs, geng(t, "-c", fmt.Sprint(n))...)
	}
	for _, g := range graphs {
		if want := isTwoChoosable(g); decide(t, g, slices.Repeat([]int{2}, g.N())) != want {
			t.Errorf("%v is 2-choosable: %v", g, want)
		}
		if want := !isGallaiTree(g); decide(t, g, degrees(g)) != want {
			t.Errorf("%v is degree-choosable: %v", g, want)
		}
	}
}

func TestCountsOfThreeChoosableGraphs(t *testing.T) {
	for n, want := range map[int]int{4: 10, 5: 29, 6: 119, 7: 667, 8: 6024} {
		count := 0
		for _, g := range geng(t, fmt.Sprint(n)) {
			if decide(t, g, slices.Repeat([]int{3}, n)) {
				count++
			}
		}
		if count != want {
			t.Errorf("%d of the graphs on %d vertices, want %d", count, n, want)
		}
	}
}

func TestLongThetaGraphs(t *testing.T) {
	for _, lengths := range [][]int{{2, 2, 56}, {2, 2, 57}, {2, 4, 52}, {20, 20, 20}, {1, 3, 55}, {19, 21, 21}} {
		g, next := graph.New(lengths[0]+lengths[1]+lengths[2]-1), 2
		for _, length := range lengths {
			previous := 0
			for range length - 1 {
				g.AddEdge(previous, next)
				previous, next = next, next+1
			}
			g.AddEdge(previous, 1)
		}
		if want := isTwoChoosable(g); decide(t, g, slices.Repeat([]int{2}, g.N())) != want {
			t.Errorf("paths of lengths %v are 2-choosable: %v", lengths, want)
		}
	}
}

// The thresholds are sharp, so they test both the pruning and the symmetry of the search.
func TestCompleteMultipartiteGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		parts     []int
		size      int
		choosable bool
	}{
		{[]int{2, 3}, 2, true}, {[]int{2, 4}, 2, false}, {[]int{3, 3}, 2, false},
		{[]int{3, 26}, 3, true}, {[]int{3, 27}, 3, false}, // K(k,t) is k-choosable exactly if t < k^k
		{[]int{6, 7}, 3, true}, {[]int{7, 7}, 3, false}, // Hanson, MacGillivray and Toft
		{[]int{3, 3, 3}, 3, false}, {[]int{3, 3, 3}, 4, true}, // Kierstead: r parts of 3 need (4r-1)/3 colors
		{[]int{3, 3, 3, 3}, 4, false}, {[]int{3, 3, 3, 3}, 5, true},
		{[]int{2, 2, 2, 2}, 4, true}, {[]int{4, 4, 4}, 4, true},
	} {
		r := families.Relabel(families.Multipartite(c.parts, c.size), rng)
		if decide(t, &r.Graph, r.Sizes) != c.choosable {
			t.Errorf("K%v is %d-choosable: %v", c.parts, c.size, c.choosable)
		}
	}
}
