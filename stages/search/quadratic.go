package search

// The quadratic constraints of the paper's section 4, as filters on classes and pairs of classes.
// Whatever they rule out, prune would too, but with an expansion for each class.

import (
	"slices"

	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
)

// With fewer candidates, finding a constraint costs more than it saves: used on every piece, it
// makes the search on small graphs about six times slower.
const (
	quadraticAt    = 2000
	quadraticSteps = 1000 // allowed per candidate
)

// filterByQuadratic finds one random combination of the constraints, where that pays, and drops
// the candidates that fail it.
func (c *classSearch) filterByQuadratic() {
	if c.form = nil; len(c.live) < quadraticAt {
		return
	}
	steps := int64(len(c.live)) * quadraticSteps
	err := c.budget.Attempt(steps, func() { c.expander.Quadratic(&c.graph, c.sizes, c.budget, &c.quadratic, 1) })
	if err == nil && c.quadratic.Rank() > 0 && c.budget.Spend(len(c.live)*len(c.adj)) {
		c.form = c.quadratic.Row(0)
		c.live = slices.DeleteFunc(c.live, func(class uint64) bool { return !c.form.Admits(class) })
	}
}

// filterByPairs drops the classes from the given one on that the quadratic constraint does not
// allow beside the class just placed.
func (c *classSearch) filterByPairs(from int, class uint64) {
	if c.form == nil {
		return
	}
	var row [64]uint64
	c.form.Beside(class, row[:len(c.adj)])
	c.budget.Spend((len(c.live) - from + len(c.adj)) * len(c.adj) / 4)
	kept := slices.DeleteFunc(c.live[from:], func(other uint64) bool { return linear.Sum(row[:], []uint64{other}) != 0 })
	c.live = c.live[:from+len(kept)]
}
