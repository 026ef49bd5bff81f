package poly

// The frontier engine evaluates the truncated polynomial at a random point: when a vertex is
// finished, each of its exponents is replaced by a random weight. Only the exponents of the
// frontier remain, so the cost follows the width of the order and not the number of edges.
//
// A value other than zero proves that a monomial exists. A zero is wrong with probability at most
// n/field.P, and then only loses a monomial or a constraint.

import (
	"github.com/tarsi-graphs/tarsi/stages/internal/field"
	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
)

// fold finishes the vertex of a turn with the weights of the given point. It does not free terms.
func (m *machine[K]) fold(terms []term[K], turn int, point uint64) (sum []term[K]) {
	low, high := m.bases(terms, turn)
	for base := low; base <= high; base++ {
		weight := field.Random(point<<32 | uint64(turn)<<16 | uint64(base))
		sum = m.add(sum, m.part(terms, turn, base, weight))
	}
	return sum
}

// evaluate runs the turns from the given one on, and frees terms.
func (m *machine[K]) evaluate(terms []term[K], from int, point uint64) []term[K] {
	for turn := from; turn < len(m.turns) && len(terms) > 0; turn++ {
		product := m.multiply(terms, turn)
		terms = m.fold(product, turn, point)
		m.free(product)
	}
	return terms
}

func (m *machine[K]) survives(terms []term[K], from int) bool {
	value := m.evaluate(terms, from, 0)
	m.free(value)
	return len(value) > 0
}

// frontierMonomial fixes one exponent after another, each time one with which the rest survives.
// Nothing is evaluated while there is no choice.
func (m *machine[K]) frontierMonomial() []int {
	terms, exists := m.one(), false
	for turn := range m.turns {
		product := m.multiply(terms, turn)
		low, base := m.bases(product, turn)
		if low < base && !exists {
			exists = m.survives(m.fold(product, turn, 0), turn+1)
		}
		if low > base || low < base && !exists {
			return nil
		}
		for base > low && !m.survives(m.part(product, turn, base, 1), turn+1) {
			base--
		}
		m.exponents[m.turns[turn].vertex] = base
		terms = m.part(product, turn, base, 1)
		m.free(product)
	}
	if len(terms) == 0 {
		return nil
	}
	return m.exponents
}

// frontierRows adds one random combination of all constraints per point, until one is not new.
func (m *machine[K]) frontierRows(basis *linear.Basis, maxRank int) {
	row := make([]uint64, basis.Columns())
	for point := 0; basis.Rank() == point && point < maxRank; point++ {
		if !m.budget.Spend(point*len(row)/2) || !m.budget.Hold(16*len(row)) {
			return
		}
		value := m.evaluate(m.one(), 0, uint64(point))
		m.addRow(basis, value, row)
		m.free(value)
	}
}
