package families

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/stages/alontarsi"
	"github.com/tarsi-graphs/tarsi/stages/budget"
)

const (
	candidateColors = 5
	maxPieceOrder   = 12
	maxPieceEdges   = 23 // as in the paper's crit12
	piecesPerHost   = 60
)

// Candidates yields graphs like those of crit12, without end: connected pieces of random plane
// triangulations, in which a vertex has size 5 less its neighbors outside the piece. All sizes are
// positive, and the standard method fails, but not by a count of more than two edges.
func Candidates(rng *rand.Rand) iter.Seq[*record.Record] {
	return func(yield func(*record.Record) bool) {
		var solver alontarsi.Solver
		for {
			host := triangulation(16+rng.IntN(24), rng)
			for range piecesPerHost {
				r := cutPiece(host, 4+rng.IntN(maxPieceOrder-3), rng)
				if r == nil {
					continue
				}
				b := budget.New(context.Background(), math.MaxInt32, math.MaxInt32)
				if _, found, _ := solver.Monomial(&r.Graph, r.Sizes, b); !found && !yield(Relabel(r, rng)) {
					return
				}
			}
		}
	}
}

// triangulation stacks vertices into faces, then flips edges so that most degrees are near 5 and 6.
func triangulation(n int, rng *rand.Rand) *graph.Graph {
	g := graph.New(n)
	apex := make([]int, n*n) // the third vertex of the face to the left of the edge from u to v
	addFace := func(a, b, c int) {
		apex[a*n+b], apex[b*n+c], apex[c*n+a] = c, a, b
		addClique(g, []int{a, b, c})
	}
	randomEdge := func(among int) (u, v int) {
		for !g.HasEdge(u, v) {
			u, v = rng.IntN(among), rng.IntN(among)
		}
		return u, v
	}
	addFace(0, 1, 2)
	addFace(0, 2, 1)
	for w := 3; w < n; w++ {
		a, b := randomEdge(w)
		c := apex[a*n+b]
		addFace(a, b, w)
		addFace(b, c, w)
		addFace(c, a, w)
	}
	for range 20 * n {
		a, b := randomEdge(n)
		c, d := apex[a*n+b], apex[b*n+a]
		if evens := g.Degree(a) + g.Degree(b) - g.Degree(c) - g.Degree(d) - 2; !g.HasEdge(c, d) && (evens >= 0 || evens == -1 && rng.IntN(4) == 0) {
			g.RemoveEdge(a, b)
			addFace(a, d, c)
			addFace(b, c, d)
		}
	}
	return g
}

// cutPiece grows a rather compact piece of the host. It returns nil if that is no candidate.
func cutPiece(host *graph.Graph, order int, rng *rand.Rand) *record.Record {
	inside := make([]int, host.N()) // neighbors in the piece
	var piece []int
	for v := rng.IntN(host.N()); len(piece) < order; {
		piece = append(piece, v)
		for u := range host.Neighbors(v) {
			inside[u]++
		}
		best := -1
		for u, count := range inside {
			if count > 0 && !slices.Contains(piece, u) {
				if score := 40*count + rng.IntN(100); score > best {
					v, best = u, score
				}
			}
		}
	}
	r := uniform(host.Induced(piece), 0)
	slack := -r.Graph.M()
	for i, v := range piece {
		r.Sizes[i] = candidateColors - (host.Degree(v) - inside[v])
		slack += r.Sizes[i] - 1
	}
	if slices.Min(r.Sizes) < 1 || r.Graph.M() > maxPieceEdges || slack < -2 {
		return nil
	}
	return r
}
