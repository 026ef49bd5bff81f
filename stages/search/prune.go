package search

import (
	"math"

	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// prune drops the classes that lead to a choosable leftover, as they do in every later state too.
// It returns the vertex with the fewest classes left, or false if those cannot fill the lists.
func (c *classSearch) prune(at *state) (v int, ok bool) {
	var offers [64]int32
	c.escapes.count = 0
	kept, colorsLeft := at.live, len(c.adj)-1-len(c.placed)
	for _, class := range c.live[at.live:] {
		// The classes are sorted by size, so the first that stays is the largest.
		if kept == at.live && vset.Len(class)*colorsLeft < at.total || !c.budget.Spend(3) {
			return 0, false
		}
		if c.escapes.covers(class) || c.isDead(at, class) {
			continue
		}
		c.live[kept] = class
		kept++
		for ; class != 0; class &= class - 1 {
			offers[vset.First(class)&63]++
		}
	}
	c.live = c.live[:kept]
	best := math.MaxInt
	for rest := vset.All(len(c.adj)) &^ c.spent &^ at.follows; rest != 0; rest &= rest - 1 {
		best = min(best, int(offers[vset.First(rest)&63])<<6|vset.First(rest))
	}
	return best & 63, best>>6 > 0 && best != math.MaxInt
}

// isDead reports whether placing the class would give a choosable leftover.
func (c *classSearch) isDead(at *state, class uint64) bool {
	defer c.giveBack(class, c.take(class))
	leftovers := c.leftovers[at.leftovers:]
	for i, set := range leftovers {
		choices := c.independentSets(set & class)
		if !c.budget.Spend(2 + len(choices)*vset.Len(set)) {
			break
		}
		for _, colored := range choices {
			if rest := set &^ colored; rest&c.spent == 0 && c.hardCore(rest) == 0 {
				c.escapes.add(colored, rest&^class)
				leftovers[i], leftovers[i/2] = leftovers[i/2], set // it may well settle the next class too
				return true
			}
		}
	}
	return false
}

// escapes remembers how classes of the present state were found dead. The same way out is open for
// every class that holds the vertices that were colored, and avoids those that kept their sizes.
type escapes struct {
	count int
	ways  [128]struct{ holds, avoids uint64 }
}

func (e *escapes) add(holds, avoids uint64) {
	way := &e.ways[e.count%len(e.ways)]
	way.holds, way.avoids = holds, avoids
	e.count++
}

func (e *escapes) covers(class uint64) bool {
	for _, way := range e.ways[:min(e.count, len(e.ways))] {
		if way.holds&^class|way.avoids&class == 0 {
			return true
		}
	}
	return false
}
