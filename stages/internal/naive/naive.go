// Package naive holds the references that tests compare the stages with. They follow the
// definitions word for word, and are far too slow for anything else.
package naive

import (
	"math/bits"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

// Exponents is a monomial in at most 16 variables.
type Exponents [16]int

// Coefficients returns the graph polynomial as the signed sum over all orientations.
func Coefficients(g *graph.Graph) map[Exponents]int64 {
	edges, sum := g.Edges(), map[Exponents]int64{}
	for flipped := range uint(1) << len(edges) {
		var outdegrees Exponents
		for i, e := range edges {
			outdegrees[e[flipped>>i&1]]++
		}
		if sum[outdegrees] += int64(1 - 2*(bits.OnesCount(flipped)%2)); sum[outdegrees] == 0 {
			delete(sum, outdegrees)
		}
	}
	return sum
}

// Below reports whether every exponent is below its size.
func (f Exponents) Below(sizes []int) bool {
	for v, size := range sizes {
		if f[v] < 0 || f[v] >= size {
			return false
		}
	}
	return true
}

// Colorable reports whether g has a proper coloring from the lists.
func Colorable(g *graph.Graph, lists [][]int) bool {
	var extend func(colors []int) bool
	extend = func(colors []int) bool {
		v := len(colors)
		return v == g.N() || slices.ContainsFunc(lists[v], func(color int) bool {
			for u, other := range colors {
				if other == color && g.HasEdge(u, v) {
					return false
				}
			}
			return extend(append(colors, color))
		})
	}
	return extend(make([]int, 0, g.N()))
}

// Assignments yields the lists of every multiset of the vectors that adds up to the sizes.
func Assignments(vectors []uint64, sizes []int, yield func(lists [][]int) bool) {
	lists := make([][]int, len(sizes))
	var extend func(rest []uint64, color int) bool
	extend = func(rest []uint64, color int) bool {
		var open, offered uint64
		for v, list := range lists {
			if len(list) < sizes[v] {
				open |= 1 << v
			}
		}
		for _, vector := range rest {
			offered |= vector
		}
		if open == 0 || open&^offered != 0 {
			return open != 0 || yield(lists)
		}
		if rest[0]&^open == 0 {
			before := slices.Clone(lists)
			for v := range lists {
				if rest[0]>>v&1 != 0 {
					lists[v] = append(lists[v], color)
				}
			}
			if !extend(rest, color+1) {
				return false
			}
			copy(lists, before)
		}
		return extend(rest[1:], color)
	}
	extend(vectors, 0)
}

// Choosable colors g from every assignment of lists with the given sizes.
func Choosable(g *graph.Graph, sizes []int) bool {
	var vectors []uint64
	for vector := uint64(1)<<g.N() - 1; vector > 0; vector-- {
		vectors = append(vectors, vector)
	}
	choosable := true
	Assignments(vectors, sizes, func(lists [][]int) bool {
		choosable = Colorable(g, lists)
		return choosable
	})
	return choosable
}
