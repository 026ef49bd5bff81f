// Package search decides choosability exactly.
//
// After exact reductions (reduce.go) it goes through the induced subgraphs on which the standard
// method fails, smaller ones first (pieces.go). A bad assignment of a piece is one of the graph.
// Within a piece it builds assignments one color at a time (classes.go), and may assume that all
// smaller pieces are choosable.
package search

import (
	"errors"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/coloring"
	"github.com/tarsi-graphs/tarsi/stages/deletable"
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/poly"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// ErrTooLarge is returned when a component stays above 64 vertices and no shortcut decides it.
var ErrTooLarge = errors.New("size limit reached")

// answer is what is known of a graph or piece.
type answer uint8

const (
	open answer = iota
	choosable
	bad
)

// Solver holds scratch space for one goroutine. The zero value is ready.
type Solver struct {
	AlwaysSAT bool // send every coloring question to gophersat

	graph  *graph.Graph
	adj    []uint64
	sizes  [64]int // after the reductions
	spare  [64]int
	limits *budget.Budget
	budget *meter.Meter      // the same, from inside
	colors deletable.Vectors // the start of a bad assignment
	nested deletable.Vectors

	pieces   pieces
	classes  classSearch
	expander poly.Expander
	colorer  coloring.Solver
}

// Decide returns nil if g is choosable. Otherwise it returns the characteristic vectors of some
// colors, such that no coloring exists however the lists are filled up to their sizes. They are
// valid until the next call. The sizes must be positive. The error is that of the budget, or
// ErrTooLarge.
func (s *Solver) Decide(g *graph.Graph, sizes []int, limits *budget.Budget) (*deletable.Vectors, error) {
	s.limits, s.budget, s.colorer.AlwaysSAT = limits, (*meter.Meter)(limits), s.AlwaysSAT
	if g.N() > 64 {
		return s.decideWide(g, sizes)
	}
	s.graph, s.adj = g, g.Masks()
	s.colors.Words, s.colors.Bits = 1, s.colors.Bits[:0]
	copy(s.sizes[:], sizes)
	core, emptied := reduce(s.adj, vset.All(g.N()), s.sizes[:], &s.colors.Bits)
	if core == 0 && !emptied {
		return nil, nil
	}
	if emptied || s.gadgetsFail(core) || s.nestedListsFail(core) {
		return &s.colors, nil
	}
	if isBad, err := s.searchPieces(core); !isBad {
		return nil, err
	}
	return &s.colors, nil
}
