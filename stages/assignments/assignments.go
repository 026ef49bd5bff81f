// Package assignments counts and lists the list assignments that the constraints leave. Up to
// renaming colors, an assignment is a multiset of feasible vectors that adds up to the sizes.
package assignments

import (
	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/deletable"
)

// Solver holds scratch space for one goroutine. The zero value is ready.
type Solver struct {
	packed packed
	wide   wide
}

// Count returns the number of assignments, or bound if there are at least that many.
// The sizes must be positive, and the error is that of the budget.
func (s *Solver) Count(vectors *deletable.Vectors, sizes []int, bound int, b *budget.Budget) (int, error) {
	if need, ok := s.packed.load(vectors, sizes, b); ok {
		return s.packed.countUpTo(need, bound), b.Err()
	}
	count := 0
	s.wide.each(vectors, sizes, b, func(*deletable.Vectors) bool { count++; return count < bound })
	return count, b.Err()
}

// Each calls visit with the vectors of the colors of each assignment, until it returns false.
// The colors are valid only during the call.
func (s *Solver) Each(vectors *deletable.Vectors, sizes []int, b *budget.Budget, visit func(colors *deletable.Vectors) bool) error {
	if need, ok := s.packed.load(vectors, sizes, b); ok {
		s.packed.each(need, len(vectors.Bits)-1, visit)
	} else {
		s.wide.each(vectors, sizes, b, visit)
	}
	return b.Err()
}
