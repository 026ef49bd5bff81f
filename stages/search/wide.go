package search

// Graphs of more than 64 vertices: the same reductions, then each component by itself.

import (
	"cmp"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/deletable"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// maxBalls is how many pieces of 64 vertices are tried in a component that is too large.
const maxBalls = 32

type wideSearch struct {
	*Solver
	whole  *graph.Graph
	left   []int // the sizes after the reductions
	gone   []bool
	result deletable.Vectors
}

func (s *Solver) decideWide(g *graph.Graph, sizes []int) (*deletable.Vectors, error) {
	w := &wideSearch{Solver: s, whole: g, left: slices.Clone(sizes), gone: make([]bool, g.N())}
	w.result.Words = (g.N() + 63) / 64
	if w.reduce() {
		return &w.result, nil
	}
	var limit error
	for _, component := range vset.Components(g, w.gone) {
		decide := w.decideLarge
		if len(component) <= 64 {
			decide = w.decideSmall
		}
		isBad, err := decide(component)
		if isBad {
			return &w.result, nil
		}
		limit = cmp.Or(limit, err)
	}
	return nil, cmp.Or(s.budget.Err(), limit)
}

// reduce is the function of that name for a wide graph.
func (w *wideSearch) reduce() (emptied bool) {
	for changed := true; changed; {
		vset.PeelWide(w.whole, w.gone, w.left, nil)
		changed = false
		for v := range w.gone {
			if w.gone[v] || w.left[v] > 1 {
				continue
			}
			class := []int{v}
			w.gone[v], changed = true, true
			for u := range w.whole.Neighbors(v) {
				if !w.gone[u] {
					w.left[u]--
					class, emptied = append(class, u), emptied || w.left[u] == 0
				}
			}
			if addColor(&w.result, class); emptied {
				return true
			}
		}
	}
	return false
}

func addColor(colors *deletable.Vectors, vertices []int) {
	class := make([]uint64, colors.Words)
	for _, v := range vertices {
		class[v>>6] |= vset.Of(v)
	}
	colors.Bits = append(colors.Bits, class...)
}

// adopt adds colors that are given on the subgraph with these vertices.
func (w *wideSearch) adopt(colors *deletable.Vectors, vertices []int) {
	for i := range colors.Len() {
		addColor(&w.result, vset.Pick(vertices, slices.Collect(vset.Members(colors.At(i)))))
	}
}

func (w *wideSearch) decideSmall(vertices []int) (isBad bool, err error) {
	colors, err := w.Decide(w.whole.Induced(vertices), vset.Pick(w.left, vertices), w.limits)
	if colors != nil {
		w.adopt(colors, vertices)
	}
	return colors != nil, err
}

// decideLarge tries what needs no complete search: nested lists, the standard method, and pieces.
func (w *wideSearch) decideLarge(vertices []int) (isBad bool, err error) {
	g, sizes, b := w.whole.Induced(vertices), vset.Pick(w.left, vertices), w.budget
	nested := &deletable.Vectors{Words: (g.N() + 63) / 64}
	for color := range slices.Max(sizes) {
		var class []int
		for v, size := range sizes {
			if size > color {
				class = append(class, v)
			}
		}
		addColor(nested, class)
	}
	if w.uncolorable(g, nested) {
		w.adopt(nested, vertices)
		return true, nil
	}
	var applies bool
	if b.Attempt(b.Left()/8, func() { applies = w.expander.Monomial(g, sizes, b, make([]int, g.N())) }) == nil && applies {
		return false, nil
	}
	for i := range maxBalls {
		ball := vset.Reach(w.whole, slices.Clone(w.gone), vertices[i*len(vertices)/maxBalls])[:64]
		if _ = b.Attempt(b.Left()/maxBalls, func() { isBad, _ = w.decideSmall(ball) }); isBad {
			return true, nil
		}
	}
	return false, ErrTooLarge
}
