package poly

// The terms engine for graphs of up to 14 vertices, which are nearly all that a large job holds.
// A term is one word of key and an exact coefficient, the order is fixed, and nothing is allocated.

import (
	"math"

	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

const (
	smallVertices = 14
	smallEdges    = 62 // a coefficient is at most 2^edges, so int64 cannot overflow
	smallSlack    = smallWasteGuard - 2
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
	one, capacity uint64 // shifted to the place of the vertex in a key
	fed           int    // below this exponent, not getting the edge wastes capacity
}

func (e *smallEnd) wasteBelow() uint64 { return uint64(max(e.fed, 0)) * e.one }

type small struct {
	n           int
	vertex      [smallVertices]int     // in MD+PROC order
	packedSizes uint64                 // laid out like a key
	firstOf     [smallVertices + 1]int // the edges of vertex[i] to later ones start here
	edges       [smallEdges][2]smallEnd
	score       [64]int      // see smallScore
	next        [64]smallEnd // each vertex as the end of its next edge

	stack      []smallTerm
	sides      *[2]smallSide
	tight      []tightTerm
	overflowed bool
	row        [64]uint64
}

func smallShift(position int) uint { return uint(60-4*position) & 63 }

// start plans the expansion of a peeled set and returns the polynomial 1. It returns no terms if
// the slack rules out all, and ok false if the set does not fit.
func (s *small) start(adj []uint64, set uint64, sizes []int, excess, maxSlack int) (terms []smallTerm, ok bool) {
	ends, maxWaste := 0, excess
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		degree := vset.Len(adj[v] & set)
		ends, maxWaste = ends+degree, maxWaste+sizes[v]-1
		s.score[v&63] = smallScore(v, degree)
	}
	if maxWaste -= ends / 2; maxWaste < 0 {
		return nil, true
	}
	if s.n = vset.Len(set); s.n > smallVertices || ends > 2*smallEdges || maxWaste-excess > maxSlack {
		return nil, false
	}
	s.plan(adj, set, sizes)
	if s.stack == nil {
		s.stack, s.sides = make([]smallTerm, smallTerms), new([2]smallSide)
	}
	s.overflowed = false
	s.stack[0] = smallTerm{uint64(smallWasteGuard - 1 - maxWaste + (1-excess)*smallExcessUnit), 1}
	return s.stack[:1], true
}

// A score is least for the vertex that MD+PROC takes next: fewest neighbors left, and then highest
// degree. Its low bits carry the degree and the vertex along.
const scorePerNeighbor = 1 << 14

func smallScore(v, degree int) int { return degree*scorePerNeighbor - degree<<10 + degree<<6 + v }

// plan orders the vertices by MD+PROC and lists the edges in that order.
func (s *small) plan(adj []uint64, set uint64, sizes []int) {
	waiting := s.vertex[:s.n]
	for i, rest := 0, set; rest != 0; i, rest = i+1, rest&(rest-1) {
		waiting[i] = s.score[vset.First(rest)&63]
	}
	s.packedSizes = math.MaxUint64
	for i, relieved := 0, uint64(0); i < len(waiting); i++ {
		best := math.MaxInt
		for j := i; j < len(waiting); j++ { // the least score ends up in best, and the others move down
			score := waiting[j] - int(relieved>>(waiting[j]&63)&1)*scorePerNeighbor
			best, waiting[j] = min(best, score), max(best, score)
		}
		v, degree, shift := best&63, best>>6&15, smallShift(i)
		waiting[i], relieved = v, adj[v]
		s.packedSizes ^= uint64(15^sizes[v]) << shift
		s.next[v] = smallEnd{1 << shift, uint64(sizes[v]-1) << shift, sizes[v] - degree}
	}
	count := 0
	for i, v := range s.vertex[:s.n] {
		set &^= vset.Of(v)
		for rest := adj[v] & set; rest != 0; rest &= rest - 1 {
			here, there := &s.next[v&63], &s.next[vset.First(rest)&63]
			s.edges[count] = [2]smallEnd{*here, *there}
			here.fed++
			there.fed++
			count++
		}
		s.firstOf[i+1] = count
	}
}

// multiply multiplies terms by the edges of one vertex, in place: the result grows into the
// capacity of terms. The loops are free of branches, which would be mispredicted half the time.
func (s *small) multiply(terms []smallTerm, position int, b *meter.Meter) []smallTerm {
	for i := s.firstOf[position]; i < s.firstOf[position+1]; i++ {
		if 2*len(terms) > cap(terms) || !b.Spend(len(terms)+2) {
			s.overflowed = true
			return nil
		}
		edge := &s.edges[i]
		raise(&s.sides[0], terms, edge[0].one, edge[0].capacity, edge[1].one, edge[1].wasteBelow())
		raise(&s.sides[1], terms, edge[1].one, edge[1].capacity, edge[0].one, edge[0].wasteBelow())
		terms = subtract(terms[:cap(terms)], s.sides)
	}
	return terms
}

// subtract merges the first side less the second into out.
func subtract(out []smallTerm, sides *[2]smallSide) []smallTerm {
	var i, j, n uint64
	for {
		x, y := sides[0][i%smallTerms], sides[1][j%smallTerms]
		key := min(x.key, y.key)
		if key == math.MaxUint64 {
			return out[:n]
		}
		takeX, takeY := vset.Bit(x.key <= y.key), vset.Bit(y.key <= x.key)
		coefficient := x.coefficient*int64(takeX) - y.coefficient*int64(takeY)
		out[n] = smallTerm{key, coefficient}
		i, j, n = i+takeX, j+takeY, n+vset.Bit(coefficient != 0)
	}
}

// monomial runs the standard method on a peeled set. Exponents may be nil.
func (s *small) monomial(adj []uint64, set uint64, sizes []int, b *meter.Meter, exponents []int) (found, ok bool) {
	if set == 0 {
		return true, true
	}
	terms, ok := s.start(adj, set, sizes, 0, smallSlack)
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
func (s *small) descend(terms []smallTerm, position int, b *meter.Meter) (key uint64, found bool) {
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
