package poly

// The terms engine for graphs of up to 14 vertices, which are nearly all that a large job holds.
// A term is one word of key and an exact coefficient, and nothing is planned or allocated.

import (
	"math"

	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

const (
	smallVertices = 14
	smallEdges    = 62      // a coefficient is at most 2^edges, so int64 cannot overflow
	smallTerms    = 1 << 14 // a longer polynomial goes to the general engines
	smallBranchAt = 24      // the standard method branches above this many terms

	// A key has four bits per vertex, the first vertex highest, and two counters in its low byte.
	// They start so that a term which must be dropped carries into a guard bit.
	smallWasteGuard = 1 << 5
	smallExcessUnit = 1 << 6
	smallGuards     = smallWasteGuard | smallExcessUnit<<1
)

type smallTerm struct {
	key         uint64
	coefficient int64
}

// smallEnd is one end of an edge, at the time when the edge is multiplied in.
type smallEnd struct {
	shift    uint8
	capacity int8
	starved  int8 // up to this exponent, not getting the edge wastes capacity
}

type small struct {
	n           int
	vertex      [smallVertices]int     // in MD+PROC order
	packedSizes uint64                 // laid out like a key
	firstOf     [smallVertices + 1]int // the edges of vertex[i] to later ones start here
	edges       [smallEdges][2]smallEnd

	stack, toFirst, toSecond []smallTerm
	tight                    []tightTerm
	overflowed               bool
	row                      [64]uint64
}

func smallShift(position int) uint { return uint(60-4*position) & 63 }

// start plans the expansion of a peeled set and returns the polynomial 1. It returns no terms if
// the slack rules out all, and ok false if the set does not fit.
func (s *small) start(adj []uint64, set uint64, sizes []int, excess int) (terms []smallTerm, ok bool) {
	ends, maxWaste := 0, excess
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		ends += vset.Len(adj[v] & set)
		maxWaste += sizes[v] - 1
	}
	if maxWaste -= ends / 2; maxWaste < 0 {
		return nil, true
	}
	if s.n = vset.Len(set); s.n > smallVertices || ends > 2*smallEdges || maxWaste >= smallWasteGuard {
		return nil, false
	}
	s.plan(adj, set, sizes)
	if s.stack == nil {
		s.stack = make([]smallTerm, smallTerms)
		s.toFirst, s.toSecond = make([]smallTerm, smallTerms/2+1), make([]smallTerm, smallTerms/2+1)
	}
	s.overflowed = false
	s.stack[0] = smallTerm{uint64(smallWasteGuard - 1 - maxWaste + (1-excess)*smallExcessUnit), 1}
	return s.stack[:1], true
}

// plan orders the vertices by MD+PROC and lists the edges in that order.
func (s *small) plan(adj []uint64, set uint64, sizes []int) {
	var next [64]smallEnd // each vertex as the end of its next edge
	s.packedSizes = math.MaxUint64
	for i, left := 0, set; left != 0; i++ {
		best := math.MaxInt
		for rest := left; rest != 0; rest &= rest - 1 {
			v := vset.First(rest)
			best = min(best, (vset.Len(adj[v]&left)<<5-vset.Len(adj[v]&set))<<6|v)
		}
		v := best & 63
		left &^= vset.Of(v)
		s.vertex[i] = v
		s.packedSizes ^= uint64(15^sizes[v]) << smallShift(i)
		next[v] = smallEnd{uint8(smallShift(i)), int8(sizes[v] - 1), int8(sizes[v] - 1 - vset.Len(adj[v]&set))}
	}
	count := 0
	for i, v := range s.vertex[:s.n] {
		set &^= vset.Of(v)
		for rest := adj[v] & set; rest != 0; rest &= rest - 1 {
			u := vset.First(rest)
			s.edges[count] = [2]smallEnd{next[v&63], next[u&63]}
			next[v&63].starved++
			next[u&63].starved++
			count++
		}
		s.firstOf[i+1] = count
	}
}

// multiply multiplies terms by the edges of one vertex, in place: the result grows into the
// capacity of terms. The loops are free of branches, which would be mispredicted half the time.
func (s *small) multiply(terms []smallTerm, position int, b *budget.Budget) []smallTerm {
	for _, edge := range s.edges[s.firstOf[position]:s.firstOf[position+1]] {
		if 2*len(terms) > cap(terms) || !b.Spend(len(terms)+2) {
			s.overflowed = true
			return nil
		}
		first, second := s.distribute(terms, edge[0], edge[1])
		terms = subtract(terms[:cap(terms)], first, second)
	}
	return terms
}

// distribute returns terms·x_u and terms·x_v, both sorted and closed by a sentinel.
func (s *small) distribute(terms []smallTerm, u, v smallEnd) (first, second []smallTerm) {
	first, second = s.toFirst, s.toSecond
	var i, j uint64
	for _, t := range terms {
		eu, ev := int8(t.key>>(u.shift&63)&15), int8(t.key>>(v.shift&63)&15)
		key := t.key + 1<<(u.shift&63) + vset.Bit(eu >= u.capacity)*smallExcessUnit + vset.Bit(ev <= v.starved)
		first[i] = smallTerm{key, t.coefficient}
		i += vset.Bit(key&smallGuards == 0)
		key = t.key + 1<<(v.shift&63) + vset.Bit(ev >= v.capacity)*smallExcessUnit + vset.Bit(eu <= u.starved)
		second[j] = smallTerm{key, t.coefficient}
		j += vset.Bit(key&smallGuards == 0)
	}
	first[i].key, second[j].key = math.MaxUint64, math.MaxUint64
	return first, second
}

// subtract merges first - second into out.
func subtract(out, first, second []smallTerm) []smallTerm {
	var i, j, n uint64
	for {
		x, y := first[i], second[j]
		key := min(x.key, y.key)
		if key == math.MaxUint64 {
			return out[:n]
		}
		takeX, takeY := vset.Bit(x.key <= y.key), vset.Bit(y.key <= x.key)
		coefficient := x.coefficient&-int64(takeX) - y.coefficient&-int64(takeY)
		out[n] = smallTerm{key, coefficient}
		i, j, n = i+takeX, j+takeY, n+vset.Bit(coefficient != 0)
	}
}

// monomial runs the standard method on a peeled set. Exponents may be nil.
func (s *small) monomial(adj []uint64, set uint64, sizes []int, b *budget.Budget, exponents []int) (found, ok bool) {
	if set == 0 {
		return true, true
	}
	terms, ok := s.start(adj, set, sizes, 0)
	if len(terms) == 0 {
		return false, ok
	}
	key, found := s.descend(terms, 0, b)
	if found && exponents != nil {
		for i, v := range s.vertex[:s.n] {
			exponents[v] = int(key >> smallShift(i) & 15)
		}
	}
	return found, found || !s.overflowed
}

// descend finishes the product. Terms that differ at a finished vertex never meet again, so a long
// polynomial is taken one such run at a time, and the first to survive ends the work.
func (s *small) descend(terms []smallTerm, position int, b *budget.Budget) (key uint64, found bool) {
	for ; position < s.n && len(terms) > 0; position++ {
		terms = s.multiply(terms, position, b)
		shift := smallShift(position)
		for end := len(terms); end > smallBranchAt && !s.overflowed; end = len(terms) {
			start := end - 1
			for start > 0 && terms[start-1].key>>shift == terms[end-1].key>>shift {
				start--
			}
			if start == 0 {
				break
			}
			if key, found := s.descend(terms[start:], position+1, b); found {
				return key, true
			}
			terms = terms[:start]
		}
	}
	if len(terms) == 0 {
		return 0, false
	}
	return terms[len(terms)-1].key, true
}
