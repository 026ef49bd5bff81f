package search

import (
	"cmp"
	"errors"
	"math"

	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

const (
	monomialSteps = 1 << 20 // for the standard method on one set; giving up only costs time
	bytesPerPiece = 64
	maxExhausted  = 256
)

// pieces is the state of one pass through the induced subgraphs.
type pieces struct {
	known     map[uint64]answer
	exhausted []uint64   // choosable pieces on which the standard method fails
	twin      [64]uint64 // the later vertices that each vertex can be swapped with
	maxSteps  int64      // for one piece
	limit     error      // what stopped the latest open piece
}

// searchPieces decides a reduced graph. A first pass gives each piece only a share of the steps,
// so that a piece that is hard to exhaust does not hide a larger one that is easily bad.
func (s *Solver) searchPieces(core uint64) (isBad bool, err error) {
	p, b := &s.pieces, s.budget
	if p.known == nil || len(p.known) > 256 {
		p.known = map[uint64]answer{}
	}
	clear(p.known)
	p.exhausted = p.exhausted[:0]
	findTwins(s.adj, core, s.sizes[:], p.twin[:])
	result := open
	p.maxSteps, p.limit = b.Left()/64, nil
	_ = b.Attempt(b.Left()/4, func() { result = s.decideSet(core) }) // the second pass reports any limit
	if result == open {
		for set, known := range p.known {
			if known == open {
				delete(p.known, set)
			}
		}
		p.maxSteps = math.MaxInt64
		result = s.decideSet(core)
	}
	if result == open {
		return false, cmp.Or(b.Err(), p.limit, meter.ErrEffort)
	}
	return result == bad, nil
}

// decideSet decides an induced subgraph, one component of its core at a time.
func (s *Solver) decideSet(set uint64) answer {
	result := choosable
	for set = vset.Peel(s.adj, set, s.sizes[:], nil); set != 0; {
		piece := vset.Component(s.adj, set)
		set &^= piece
		known, seen := s.pieces.known[piece]
		if !seen {
			known = s.decidePiece(piece)
			s.pieces.known[piece] = known
		}
		if known == bad {
			return bad
		}
		result = min(result, known)
	}
	return result
}

// decidePiece decides a connected set in which no vertex can be peeled.
func (s *Solver) decidePiece(piece uint64) answer {
	p, b := &s.pieces, s.budget
	if !b.Spend(10*vset.Len(piece)) || !b.Hold(bytesPerPiece) {
		return open
	}
	if s.expander.Applies(s.graph, piece, s.sizes[:], b, monomialSteps) {
		return choosable
	}
	smaller, tried := choosable, 0
	if s.extendsExhausted(piece, &tried) {
		return choosable
	}
	for left := piece; left != 0; {
		v := s.leastCrowded(piece, left)
		left &^= vset.Of(v)
		if p.twin[v]&piece != 0 {
			continue // the set without its last twin is the same graph
		}
		result := s.decideSet(piece &^ vset.Of(v))
		if result == bad {
			return bad
		}
		if smaller = min(smaller, result); s.extendsExhausted(piece, &tried) {
			return choosable
		}
	}
	var isBad bool
	err := b.Attempt(p.maxSteps, func() { isBad = s.classes.run(s, piece) })
	switch {
	case isBad:
		return bad
	case err != nil:
		if errors.Is(err, meter.ErrMemory) {
			p.limit = err
		}
		return open
	case smaller == choosable && len(p.exhausted) < maxExhausted:
		p.exhausted = append(p.exhausted, piece)
	}
	return smaller
}

// extendsExhausted reports whether the piece can be colored by starting with a smaller one that is
// known to be choosable, and going on by the standard method with the colors that this leaves.
// It passes over the pieces that have been tried.
func (s *Solver) extendsExhausted(piece uint64, tried *int) bool {
	for ; *tried < len(s.pieces.exhausted); *tried++ {
		first := s.pieces.exhausted[*tried]
		if first&^piece != 0 || !s.budget.Spend(vset.Len(piece)) {
			continue
		}
		sizes, isOpen := s.spare[:], true
		for rest := piece &^ first; rest != 0 && isOpen; rest &= rest - 1 {
			v := vset.First(rest)
			sizes[v] = s.sizes[v] - vset.Len(s.adj[v]&first)
			isOpen = sizes[v] > 0
		}
		if isOpen && s.expander.Applies(s.graph, vset.Peel(s.adj, piece&^first, sizes, nil), sizes, s.budget, monomialSteps) {
			return true
		}
	}
	return false
}

// leastCrowded returns the candidate with the fewest neighbors for its size. Without it, the rest
// is most likely to stay hard to color.
func (s *Solver) leastCrowded(piece, candidates uint64) int {
	best := math.MaxInt
	for ; candidates != 0; candidates &= candidates - 1 {
		v := vset.First(candidates)
		best = min(best, (vset.Len(s.adj[v]&piece)-s.sizes[v])<<6|v)
	}
	return best & 63
}

// findTwins sets later[v] to the later vertices of the set with the size and the neighbors of v,
// apart from each other. Swapping two twins is an automorphism.
func findTwins(adj []uint64, set uint64, sizes []int, later []uint64) {
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		later[v] = 0
		for others := rest & (rest - 1); others != 0; others &= others - 1 {
			u := vset.First(others)
			if sizes[u] == sizes[v] && (adj[u]^adj[v])&set&^vset.Of(u)&^vset.Of(v) == 0 {
				later[v] |= vset.Of(u)
			}
		}
	}
}
