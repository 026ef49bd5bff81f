package search

import (
	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/deletable"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// nestedSteps bounds the test of nested lists, which is only a shortcut.
const nestedSteps = 1 << 23

// reduce applies two exact rules until neither applies, and returns the vertices left:
//   - a vertex with more colors than neighbors can be colored last;
//   - a vertex of size 1 is at its worst when its color is in all its neighbors' lists, so it is
//     removed and they lose one color each.
//
// It stops, with emptied true, when a vertex has no color left. If colors is not nil, it receives
// the color of each vertex of size 1.
func reduce(adj []uint64, set uint64, sizes []int, colors *[]uint64) (core uint64, emptied bool) {
	for check := set; check != 0; {
		v := vset.First(check)
		check &= check - 1
		neighbors := adj[v] & set
		if vset.Len(neighbors) >= sizes[v] {
			if sizes[v] > 1 {
				continue
			}
			if colors != nil {
				*colors = append(*colors, neighbors|vset.Of(v))
			}
			for rest := neighbors; rest != 0; rest &= rest - 1 {
				if sizes[vset.First(rest)]--; sizes[vset.First(rest)] == 0 {
					return 0, true
				}
			}
		}
		set &^= vset.Of(v)
		check |= neighbors
	}
	return set, false
}

// nestedListsFail tries the lists 0 to size-1 on the core. With equal sizes that is ordinary
// coloring, which most graphs that are not choosable already fail.
func (s *Solver) nestedListsFail(core uint64) bool {
	nested := &s.nested
	nested.Words, nested.Bits = 1, nested.Bits[:0]
	for class := core; class != 0; {
		nested.Bits = append(nested.Bits, class)
		for rest := class; rest != 0; rest &= rest - 1 {
			class &^= (rest & -rest) * vset.Bit(s.sizes[vset.First(rest)] == len(nested.Bits))
		}
	}
	colors := nested.Bits
	for rest := vset.All(len(s.adj)) &^ core; rest != 0; rest &= rest - 1 {
		nested.Bits = append(nested.Bits, rest&-rest) // a color of its own takes a vertex out of the question
	}
	if !s.uncolorable(s.graph, nested) {
		return false
	}
	s.colors.Bits = append(s.colors.Bits, colors...)
	return true
}

// uncolorable reports whether the lists are shown, within nestedSteps, to have no coloring.
func (s *Solver) uncolorable(g *graph.Graph, colors *deletable.Vectors) bool {
	var colorable bool
	err := s.budget.Attempt(min(nestedSteps, s.budget.Left()/4), func() { colorable, _ = s.colorer.Colorable(g, colors, s.limits) })
	return err == nil && !colorable
}
