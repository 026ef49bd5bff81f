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
	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/poly"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

type classSearch struct {
	piece
	twins
	independents
	oracle
	budget           *meter.Meter
	expander         *poly.Expander
	basis, quadratic linear.Basis
	form             linear.Form // a quadratic constraint, or nil

	placed          []uint64
	left            [64]int  // the sizes less the placed classes
	spent, touched  uint64   // the vertices with none of their colors left, and with not all
	live, leftovers []uint64 // stacks with a list for each state on the path
	cuts            []cut
	escapes         escapes
}

// state is a node of the search. Its lists are the tops of the stacks.
type state struct {
	total           int    // the sum of the remaining sizes
	follows         uint64 // the cells
	live, leftovers int    // where its lists start
}

// run looks for a bad assignment of a piece, and adds it to the solver's colors. What it finds is
// bad in any case; finding nothing is a proof only if the budget has no error.
func (c *classSearch) run(s *Solver, set uint64) bool {
	c.budget, c.expander = s.budget, &s.expander
	c.load(s.adj, set, s.sizes[:])
	c.oracle.reset(len(c.adj))
	c.independents.reset(len(c.adj))
	c.live, c.placed, c.spent, c.touched = c.live[:0], c.placed[:0], 0, 0
	c.leftovers = append(c.leftovers[:0], vset.All(len(c.adj)))
	root := state{follows: c.findCells(c.adj, c.sizes)}
	for v, size := range c.sizes {
		c.left[v], root.total = size, root.total+size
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

// take lowers the remaining sizes by a class, and returns what giveBack needs.
func (c *classSearch) take(class uint64) (touched uint64) {
	for rest := class; rest != 0; rest &= rest - 1 {
		v := vset.First(rest) & 63
		c.left[v]--
		c.spent |= vset.Bit(c.left[v] == 0) << v
	}
	touched, c.touched = c.touched, c.touched|class
	return touched
}

func (c *classSearch) giveBack(class, touched uint64) {
	for rest := class; rest != 0; rest &= rest - 1 {
		c.left[vset.First(rest)&63]++
	}
	c.spent, c.touched = c.spent&^class, touched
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
	next := state{total: from.total - vset.Len(class), live: len(c.live), leftovers: len(c.leftovers)}
	touched := c.take(class)
	c.placed = append(c.placed, class)
	if c.pushLeftovers(from, &next, class) {
		if len(c.leftovers) == next.leftovers {
			return c.budget.Err() == nil
		}
		c.pushLive(from, &next, class)
		c.filterByPairs(next.live, class)
		held := 24 * (len(c.live) - next.live + len(c.leftovers) - next.leftovers)
		if c.budget.Hold(held) && c.explore(&next) {
			return true
		}
		c.budget.Release(held)
	}
	c.giveBack(class, touched)
	c.placed, c.live, c.leftovers = c.placed[:len(c.placed)-1], c.live[:next.live], c.leftovers[:next.leftovers]
	return false
}

// pushLeftovers lists the leftovers of the next state. It reports false if one is choosable.
func (c *classSearch) pushLeftovers(from, next *state, class uint64) bool {
	for _, set := range c.leftovers[from.leftovers:next.leftovers] {
		for _, colored := range c.independentSets(set & class) {
			rest := set &^ colored
			if rest&c.spent != 0 {
				continue
			}
			core := c.hardCore(rest)
			if core == 0 || !c.budget.Spend(vset.Len(rest)+(len(c.leftovers)-next.leftovers)/2) {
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
	spent, beside := c.spent, vset.Around(c.adj, class)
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
