package poly

import (
	"math"
	"math/bits"

	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
)

// addRow adds the constraint that a table holds once all vertices are finished, when only the
// marks are left in its keys. It uses row as scratch space.
func (m *machine[K]) addRow(basis *linear.Basis, terms []term[K], row []uint64) {
	clear(row)
	for i := range terms {
		if column, ok := m.column(terms[i].key[0] >> m.markShift & (1<<m.markBits - 1)); ok {
			row[column] = terms[i].coefficient
		}
	}
	basis.Add(row)
}

// column returns the column that marks name, unless a mark is missing.
func (l *layout) column(marks uint64) (int, bool) {
	if marks == 0 {
		return 0, false
	}
	if l.excess == 1 {
		return l.names[marks-1], true
	}
	split := bits.Len(uint(2 * l.n()))
	sum, squares := int(marks&(1<<split-1)), int(marks>>split)
	gap := int(math.Sqrt(float64(2*squares - sum*sum)))
	if gap == sum {
		return 0, false
	}
	return linear.Pair(l.names[(sum-gap)/2-1], l.names[(sum+gap)/2-1]), true
}
