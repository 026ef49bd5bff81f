package search

// The search within one piece. The class of a color is the set of vertices whose lists hold it.
// Classes are placed one at a time. A state is the remaining sizes and the leftovers: the minimal
// sets that can stay uncolored when each placed color takes an independent subset of its class.
// If a leftover is choosable from the remaining sizes, every completion has a coloring. If no
// leftover remains, none has.
//
// When all smaller pieces are choosable and this one is not, it has a bad assignment in which
//   - every class is connected, since splitting a color by components changes nothing;
//   - no edge joins two disjoint classes, since merging them only makes coloring harder;
//   - there are fewer colors than vertices, or by Hall's theorem some colors could be matched to
//     all the vertices that have them, which would leave a smaller bad piece.
//
// Only such assignments are searched.

import (
	"math"

	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
	"github.com/tarsi-graphs/tarsi/stages/internal/poly"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

type classSearch struct {
	piece
	twins
	oracle
	budget   *budget.Budget
	expander *poly.Expander
	basis    linear.Basis

	live, leftovers []uint64 // stacks with a list for each state on the path
	placed          []uint64
	cuts            []cut
	scratchSizes    [64]int
}

// state is a node of the search. Its lists are the tops of the stacks.
type state struct {
	sizes           planes
	total           int    // the sum of the sizes
	follows         uint64 // the cells
	live, leftovers int    // where its lists start
}

// run looks for a bad assignment of a piece, and adds it to the solver's colors. What it finds is
// bad in any case; finding nothing is a proof only if the budget has no error.
func (c *classSearch) run(s *Solver, set uint64) bool {
	c.budget, c.expander = s.budget, &s.expander
	c.load(s.adj, set, s.sizes[:])
	c.resetOracle()
	c.live, c.placed = c.live[:0], c.placed[:0]
	c.leftovers = append(c.leftovers[:0], vset.All(len(c.adj)))
	root := state{follows: c.findCells(c.adj, c.sizes)}
	root.sizes.set(c.sizes)
	for _, size := range c.sizes {
		root.total += size
	}
	c.listCandidates(root.follows)
	if !c.explore(&root) {
		return false
	}
	for _, class := range c.placed {
		s.colors.Bits = append(s.colors.Bits, c.original(class))
	}
	return true
}

// explore reports whether the state can be completed to a bad assignment.
func (c *classSearch) explore(at *state) bool {
	v, ok := c.prune(at)
	if !ok {
		return false
	}
	// Some color has v. Once a class is explored, its siblings need not use it.
	end := len(c.live)
	for i := at.live; i < end && c.budget.Err() == nil; i++ {
		class := c.live[i]
		if class&vset.Of(v) == 0 {
			continue
		}
		if c.place(at, class) {
			return true
		}
		c.live[i] = 0
	}
	return false
}

// place explores the state with one more class.
func (c *classSearch) place(from *state, class uint64) bool {
	next := state{sizes: from.sizes, total: from.total - vset.Len(class), live: len(c.live), leftovers: len(c.leftovers)}
	next.sizes.lower(class)
	c.placed = append(c.placed, class)
	if c.pushLeftovers(from, &next, class) {
		if len(c.leftovers) == next.leftovers {
			return c.budget.Err() == nil
		}
		c.pushLive(from, &next, class)
		held := 24 * (len(c.live) - next.live + len(c.leftovers) - next.leftovers)
		if c.budget.Hold(held) && c.explore(&next) {
			return true
		}
		c.budget.Release(held)
	}
	c.placed, c.live, c.leftovers = c.placed[:len(c.placed)-1], c.live[:next.live], c.leftovers[:next.leftovers]
	return false
}

// pushLeftovers lists the leftovers of the next state. It reports false if one is choosable.
func (c *classSearch) pushLeftovers(from, next *state, class uint64) bool {
	spent := ^next.sizes.positive()
	for _, set := range c.leftovers[from.leftovers:next.leftovers] {
		for _, colored := range c.independentSets(set & class) {
			rest := set &^ colored
			if rest&spent != 0 {
				continue
			}
			core := c.hardCore(rest, &next.sizes)
			if core == 0 || !c.budget.Spend(2+(len(c.leftovers)-next.leftovers)/2) {
				return false
			}
			c.leftovers = addMinimal(c.leftovers, next.leftovers, core)
		}
	}
	return true
}

// addMinimal adds set to sets[from:], which holds no set within another, and keeps it so.
func addMinimal(sets []uint64, from int, set uint64) []uint64 {
	kept := from
	for _, other := range sets[from:] {
		if other&^set == 0 {
			return sets
		}
		sets[kept] = other
		kept += int(vset.Bit(set&^other != 0))
	}
	return append(sets[:kept], set)
}

// pushLive lists the classes that may follow the one just placed.
func (c *classSearch) pushLive(from, next *state, class uint64) {
	next.follows, c.cuts = c.split(from.follows, class, c.cuts[:0])
	spent, beside := ^next.sizes.positive(), vset.Around(c.adj, class)
	for _, other := range c.live[from.live:next.live] {
		if other != 0 {
			c.live = appendOrbits(c.live, other, c.cuts)
		}
	}
	c.budget.Spend(len(c.live) - from.live)
	kept := next.live
	for _, other := range c.live[next.live:] {
		c.live[kept] = other
		kept += int(vset.Bit(other&spent == 0) & (vset.Bit(other&class != 0) | vset.Bit(other&beside == 0)))
	}
	c.live = c.live[:kept]
}

// prune drops the classes that lead to a choosable leftover, as they do in every later state too.
// It returns the vertex with the fewest classes left, or false if those cannot fill the lists.
func (c *classSearch) prune(at *state) (v int, ok bool) {
	var offers [64]int32
	kept, largest, colorsLeft := at.live, 0, len(c.adj)-1-len(c.placed)
	for _, class := range c.live[at.live:] {
		// The classes are sorted by size, so the first that stays is the largest.
		if largest == 0 && vset.Len(class)*colorsLeft < at.total {
			return 0, false
		}
		if c.isDead(at, class) {
			continue
		}
		c.live[kept], largest = class, max(largest, vset.Len(class))
		kept++
		for ; class != 0; class &= class - 1 {
			offers[vset.First(class)&63]++
		}
	}
	c.live = c.live[:kept]
	best := math.MaxInt
	for rest := at.sizes.positive() &^ at.follows; rest != 0; rest &= rest - 1 {
		best = min(best, int(offers[vset.First(rest)&63])<<6|vset.First(rest))
	}
	return best & 63, best>>6 > 0
}

// isDead reports whether placing the class would give a choosable leftover.
func (c *classSearch) isDead(at *state, class uint64) bool {
	sizes := at.sizes
	sizes.lower(class)
	spent, leftovers, steps := ^sizes.positive(), c.leftovers[at.leftovers:], 2
	defer func() { c.budget.Spend(steps) }()
	for i, set := range leftovers {
		choices := c.independentSets(set & class)
		steps += 1 + len(choices)/2
		for _, colored := range choices {
			if rest := set &^ colored; rest&spent == 0 && c.hardCore(rest, &sizes) == 0 {
				leftovers[i], leftovers[i/2] = leftovers[i/2], set // it may well settle the next class too
				return true
			}
		}
	}
	return c.budget.Err() != nil
}
