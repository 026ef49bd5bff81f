package constraints

// The constraints as a person would write them.

import (
	"math/big"

	"github.com/tarsi-graphs/tarsi/stages/internal/field"
	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
)

// Equations returns the constraints as rows of integers, one per vertex. In each, the last vertex
// that occurs is in no other row. A row is nil if its numbers are too large to recover from their
// residues.
func (s *System) Equations() [][]int64 { return integerRows((*linear.Basis)(s)) }

func integerRows(basis *linear.Basis) [][]int64 {
	var rows [][]int64
	for _, row := range basis.Reduced() {
		rows = append(rows, integerRow(row))
	}
	return rows
}

// integerRow reads each residue as a fraction and multiplies by the common denominator.
func integerRow(residues []uint64) []int64 {
	const small = 1 << 20 // a residue that is no such fraction would pass for one by a chance of 2^-20
	common := big.NewInt(1)
	for _, x := range residues {
		_, denominator, ok := field.Fraction(x)
		d := big.NewInt(denominator)
		if common.Mul(common, d.Div(d, new(big.Int).GCD(nil, nil, common, d))); !ok || common.Int64() > small {
			return nil
		}
	}
	row := make([]int64, len(residues))
	for i, x := range residues {
		numerator, denominator, _ := field.Fraction(x)
		if row[i] = numerator * (common.Int64() / denominator); row[i] > small || row[i] < -small {
			return nil
		}
	}
	return row
}
