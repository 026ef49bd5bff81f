package poly

import "math/bits"

// layout places the parts of a term's key for one vertex order. From the lowest bit up:
//
//	waste counter, guard | excess counter, guard | marks | exponents of the frontier
//
// The counters start so that a term which must be dropped carries into a guard bit. They follow
// from the rest of the key, so they never keep equal monomials apart. The marks name the finished
// vertices that exceed the term's base. A vertex has a slot for its exponent only from its first
// edge until it is finished, so the length of a key follows the width of the order.
type layout struct {
	*problem
	turns                     []turn
	words                     int
	start, guards, excessUnit uint64
	markShift, markBits       uint
	slotMask                  uint64
}

// slot is where the exponent of a vertex lies.
type slot struct {
	word  int
	shift uint
}

// end is one end of an edge, at the time when the edge is multiplied in.
type end struct {
	slot
	capacity int
	starved  int // up to this exponent, not getting the edge wastes capacity
}

// turn multiplies in the remaining edges of a vertex, and so finishes it.
type turn struct {
	vertex int
	slot   slot
	edges  [][2]end
}

const layoutBytesPerEdge = 96 // of turn.edges and problem.neighbors

func newLayout(p *problem, order []int) *layout {
	l := &layout{problem: p, words: 1}
	wasteGuard := uint64(1) << bits.Len(uint(p.maxWaste|1))
	l.excessUnit = wasteGuard << 1
	l.guards = wasteGuard | l.excessUnit<<2
	l.start = wasteGuard - 1 - uint64(p.maxWaste) + uint64(3-p.excess)*l.excessUnit
	l.markShift = uint(bits.Len64(l.guards))
	l.markBits = uint(bits.Len64(uint64(p.excess) * l.mark(p.n()-1)))
	var width uint
	for _, capacity := range p.capacity {
		width = max(width, uint(bits.Len(uint(capacity+p.excess+1))))
	}
	l.slotMask = 1<<width - 1

	unused, free := slot{0, l.markShift + l.markBits}, []slot(nil)
	next := make([]*end, p.n()) // each vertex as the end of its next edge
	enter := func(v int) *end {
		if next[v] != nil {
			return next[v]
		}
		if len(free) == 0 {
			if unused.shift+width > 64 {
				unused, l.words = slot{l.words, 0}, l.words+1
			}
			free = append(free, unused)
			unused.shift += width
		}
		next[v] = &end{free[len(free)-1], p.capacity[v], p.capacity[v] - len(p.neighbors[v])}
		free = free[:len(free)-1]
		return next[v]
	}
	finished := make([]bool, p.n())
	for _, v := range order {
		t := turn{vertex: v, slot: enter(v).slot}
		for _, u := range p.neighbors[v] {
			if !finished[u] {
				t.edges = append(t.edges, [2]end{*next[v], *enter(u)})
				next[v].starved++
				next[u].starved++
			}
		}
		finished[v], free, l.turns = true, append(free, t.slot), append(l.turns, t)
	}
	return l
}

// mark is added to a key for each unit by which v exceeds the base. With two marks, the sum of the
// numbers and the sum of their squares tell the pair.
func (l *layout) mark(v int) uint64 {
	x := uint64(v + 1)
	if l.excess < 2 {
		return x
	}
	return x | x*x<<bits.Len(uint(2*l.n()))
}
