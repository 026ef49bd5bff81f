package search

import (
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// listCandidates pushes the classes that a color of the piece may have: the connected feasible
// vectors, one from each orbit of the twins, large ones first.
func (c *classSearch) listCandidates(follows uint64) {
	c.expander.Linear(&c.graph, c.sizes, c.budget, &c.basis)
	if c.budget.Err() != nil {
		return
	}
	c.grow(0, 0, follows)
	c.filterByQuadratic()
	var start [66]int // a counting sort, by the number of vertices left out
	for _, class := range c.live {
		start[65-vset.Len(class)]++
	}
	for i := 64 - len(c.adj); i < 64; i++ {
		start[i+1] += start[i]
	}
	count := len(c.live)
	c.live = append(c.live, c.live...)
	for _, class := range c.live[count:] {
		c.live[start[64-vset.Len(class)]] = class
		start[64-vset.Len(class)]++
	}
	c.live = c.live[:count]
}

// grow decides the vertices from v on. It follows the linear constraints, and gives up as soon as
// the chosen vertices cannot be joined up through the undecided ones.
func (c *classSearch) grow(v int, chosen, follows uint64) {
	if !c.budget.Spend(4 + len(c.adj)/4) {
		return
	}
	if v == len(c.adj) {
		if vset.Len(chosen) > 1 && c.budget.Hold(40) {
			c.live = append(c.live, chosen)
		}
		return
	}
	undecided := vset.All(len(c.adj)) &^ vset.All(v+1)
	joinable := func(set uint64) bool { return set == 0 || set&^vset.Component(c.adj, set|undecided) == 0 }
	zero, one := c.basis.Choices(v, []uint64{chosen})
	if zero && joinable(chosen) {
		c.grow(v+1, chosen, follows)
	}
	if follows&vset.Of(v) != 0 && chosen&c.before[v] == 0 {
		return
	}
	if one && (c.adj[v]&chosen != 0 || joinable(chosen|vset.Of(v))) {
		c.grow(v+1, chosen|vset.Of(v), follows)
	}
}
