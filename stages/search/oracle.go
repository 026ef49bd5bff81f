package search

// The question that the class search asks over and over: is a set choosable from the remaining
// sizes? Peeling and counting answer most; the standard method the rest, and that is remembered.

import (
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

const (
	narrowVertices = 16 // up to here a set with its sizes packs into one word
	cacheBits      = 14
	maxRemembered  = 1 << 18
)

type cacheEntry struct {
	key     uint64
	round   uint32 // tells this piece's entries from stale ones
	applies bool
}

type oracle struct {
	cache      *[1 << cacheBits]cacheEntry
	round      uint32
	remembered map[[64]uint8]bool // in place of cache for a wide piece
	reduced    [64]int
}

func (o *oracle) reset(n int) {
	if o.remembered = nil; n > narrowVertices {
		o.remembered = map[[64]uint8]bool{}
	} else if o.round++; o.cache == nil || o.round == 0 {
		o.cache, o.round = new([1 << cacheBits]cacheEntry), 1
	}
}

// hardCore returns the part of a set that may fail to be colorable from the remaining sizes, and 0
// if the set is known to be choosable. The sizes must be positive on the set.
func (c *classSearch) hardCore(set uint64) uint64 {
	set = vset.Peel(c.adj, set, c.left[:], nil)
	if set&c.touched == 0 { // with its full sizes it is a smaller piece
		return 0
	}
	var key uint64
	twiceSlack := 0
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest) & 63
		twiceSlack += 2*(c.left[v]-1) - vset.Len(c.adj[v]&set)
		key |= uint64(c.left[v]) << (4 * v & 63)
	}
	if twiceSlack < 0 {
		return set
	}
	if c.remembered != nil {
		return c.wideCore(set)
	}
	entry := &c.cache[key*0x9e3779b97f4a7c15>>(64-cacheBits)]
	if entry.key != key || entry.round != c.round {
		*entry = cacheEntry{key, c.round, c.applies(set)}
	}
	return set * vset.Bit(!entry.applies)
}

// wideCore takes the components one at a time, as they recur more often than their unions.
func (c *classSearch) wideCore(set uint64) (core uint64) {
	for set != 0 {
		component := vset.Component(c.adj, set)
		set &^= component
		var key [64]uint8
		for rest := component; rest != 0; rest &= rest - 1 {
			key[vset.First(rest)&63] = uint8(c.left[vset.First(rest)&63])
		}
		applies, seen := c.remembered[key]
		if c.budget.Spend(20); !seen {
			applies = c.applies(component)
			if len(c.remembered) < maxRemembered && c.budget.Hold(200) {
				c.remembered[key] = applies
			}
		}
		core |= component * vset.Bit(!applies)
	}
	return core
}

func (c *classSearch) applies(set uint64) bool {
	c.budget.Spend(6 * vset.Len(set))
	copy(c.reduced[:], c.left[:len(c.adj)])
	core, emptied := reduce(c.adj, set, c.reduced[:], nil)
	return !emptied && c.expander.Applies(&c.graph, core, c.reduced[:], c.budget, monomialSteps)
}
