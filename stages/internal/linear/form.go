package linear

import (
	"github.com/tarsi-graphs/tarsi/stages/internal/field"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// Form is one quadratic constraint of a graph with at most 64 vertices, in the columns Pair.
// For a base f, the entry of u, v is the coefficient of x^f·x_u·x_v in the graph polynomial.
type Form []uint64

// Admits reports whether one color may have the given characteristic vector.
func (q Form) Admits(class uint64) bool {
	var sum uint64
	for rest := class; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		sum = field.Add(sum, Sum(q[Pair(0, v):], []uint64{class & vset.All(v+1)}))
	}
	return sum == 0
}

// Beside sets row to the linear constraint that a color with the given vector puts on every other.
func (q Form) Beside(class uint64, row []uint64) {
	clear(row)
	for rest := class; rest != 0; rest &= rest - 1 {
		for u := range row {
			row[u] = field.Add(row[u], q[Pair(u, vset.First(rest))])
		}
	}
}
