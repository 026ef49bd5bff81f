package search

// The two questions that the class search asks over and over, with their answers remembered:
// what is hard about a set with the remaining sizes, and which sets one color can take.

import (
	"slices"

	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

const (
	narrowVertices = 16 // up to here a set with its sizes packs into one word
	cacheBits      = 17
)

// planes holds the remaining sizes in binary: plane i is the vertices whose size has bit i.
type planes [6]uint64

func (p *planes) set(sizes []int) {
	*p = planes{}
	for v, size := range sizes {
		for i := range p {
			p[i] |= uint64(size>>i&1) << v
		}
	}
}

// lower takes one from the size of each vertex in the class.
func (p *planes) lower(class uint64) {
	for i := 0; class != 0; i++ {
		p[i] ^= class
		class &= p[i]
	}
}

// positive returns the vertices with a color left.
func (p *planes) positive() uint64 { return p[0] | p[1] | p[2] | p[3] | p[4] | p[5] }

func (p *planes) packed() uint64 { return p[0] | p[1]<<16 | p[2]<<32 | p[3]<<48 }

type cacheEntry struct {
	key   uint64
	round uint32 // tells this piece's entries from stale ones
	core  uint32
}

type span struct{ from, to int32 }

type oracle struct {
	cache []cacheEntry
	shift uint
	round uint32
	cores map[planes]uint64 // in place of cache for a wide piece

	sets        []uint64 // maximal independent sets
	narrowSpans []span   // into sets, by the set that they are taken from
	wideSpans   map[uint64]span
}

func (c *classSearch) resetOracle() {
	n := len(c.adj)
	c.sets, c.cores, c.wideSpans = c.sets[:0], nil, nil
	if n > narrowVertices {
		c.cores, c.wideSpans = map[planes]uint64{}, map[uint64]span{}
		return
	}
	if c.round++; c.cache == nil || c.round == 0 {
		c.cache, c.round = make([]cacheEntry, 1<<cacheBits), 1
	}
	c.shift = 64 - uint(min(n+6, cacheBits))
	c.narrowSpans = slices.Grow(c.narrowSpans[:0], 1<<n)[:1<<n]
	clear(c.narrowSpans)
}

// hardCore returns the part of a set that may fail to be colorable from lists of the given
// positive sizes, and 0 if the set is known to be choosable.
func (c *classSearch) hardCore(set uint64, sizes *planes) uint64 {
	if c.cores != nil {
		return c.wideCore(set, sizes)
	}
	key := sizes.packed() & (set * 0x0001000100010001)
	entry := &c.cache[key*0x9e3779b97f4a7c15>>(c.shift&63)]
	if entry.key != key || entry.round != c.round {
		*entry = cacheEntry{key, c.round, uint32(c.findCore(set, sizes))}
	}
	return uint64(entry.core)
}

func (c *classSearch) wideCore(set uint64, sizes *planes) uint64 {
	key := *sizes
	for i := range key {
		key[i] &= set
	}
	core, seen := c.cores[key]
	if c.budget.Spend(12); !seen {
		core = c.findCore(set, sizes)
		if len(c.cores) < 1<<20 && c.budget.Hold(160) {
			c.cores[key] = core
		}
	}
	return core
}

func (c *classSearch) findCore(set uint64, p *planes) uint64 {
	c.budget.Spend(8 + 2*vset.Len(set))
	sizes := c.scratchSizes[:]
	var lowered uint64
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest) & 63
		sizes[v] = int(p[0]>>v&1 | p[1]>>v&1<<1 | p[2]>>v&1<<2 | p[3]>>v&1<<3 | p[4]>>v&1<<4 | p[5]>>v&1<<5)
		lowered |= vset.Bit(sizes[v] < c.sizes[v]) << v
	}
	// With its full sizes a set is a smaller piece.
	if set = vset.Peel(c.adj, set, sizes, nil); set&lowered == 0 {
		return 0
	}
	reduced, emptied := reduce(c.adj, set, sizes, nil)
	if emptied || !c.expander.Applies(&c.graph, reduced, sizes, c.budget, monomialSteps) {
		return set
	}
	return 0
}

// independentSets returns the maximal independent subsets of a set.
func (c *classSearch) independentSets(set uint64) []uint64 {
	var at span
	if c.wideSpans == nil {
		at = c.narrowSpans[set]
	} else {
		at = c.wideSpans[set]
	}
	if at.to == 0 {
		at.from = int32(len(c.sets))
		c.extendIndependent(0, set, 0)
		if at.to = int32(len(c.sets)); c.wideSpans == nil {
			c.narrowSpans[set] = at
		} else if c.budget.Hold(48) {
			c.wideSpans[set] = at
		}
	}
	return c.sets[at.from:at.to]
}

// extendIndependent is the algorithm of Bron and Kerbosch, with a pivot.
func (c *classSearch) extendIndependent(chosen, free, passed uint64) {
	if !c.budget.Spend(4) {
		return
	}
	if free|passed == 0 {
		if len(c.sets) < 1<<30 && c.budget.Hold(24) {
			c.sets = append(c.sets, chosen)
		}
		return
	}
	pivot := vset.First(free | passed)
	for rest := free & (c.adj[pivot] | vset.Of(pivot)); rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		free &^= vset.Of(v)
		c.extendIndependent(chosen|vset.Of(v), free&^c.adj[v], passed&^c.adj[v])
		passed |= vset.Of(v)
	}
}
