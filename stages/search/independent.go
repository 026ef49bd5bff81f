package search

import (
	"slices"

	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

type span struct{ from, to int }

// independents remembers the maximal independent subsets of the sets asked for.
type independents struct {
	sets   []uint64
	narrow []span // into sets
	wide   map[uint64]span
}

func (x *independents) reset(n int) {
	if x.sets, x.wide = x.sets[:0], nil; n > narrowVertices {
		x.wide = map[uint64]span{}
		return
	}
	x.narrow = slices.Grow(x.narrow[:0], 1<<n)[:1<<n]
	clear(x.narrow)
}

// independentSets returns the maximal independent subsets of a set.
func (c *classSearch) independentSets(set uint64) []uint64 {
	var at span
	if c.wide == nil {
		at = c.narrow[set]
	} else {
		at = c.wide[set]
	}
	if at.to == 0 {
		at.from = len(c.sets)
		c.extendIndependent(0, set, 0)
		if at.to = len(c.sets); c.wide == nil {
			c.narrow[set] = at
		} else if c.budget.Hold(48) {
			c.wide[set] = at
		}
	}
	return c.sets[at.from:at.to]
}

// extendIndependent is the algorithm of Bron and Kerbosch, with a pivot.
func (c *classSearch) extendIndependent(chosen, free, passed uint64) {
	if !c.budget.Spend(3) {
		return
	}
	if free|passed == 0 {
		if c.budget.Hold(24) {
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
