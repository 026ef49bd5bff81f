package poly

import (
	"math"

	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// smallSide is terms times the variable at one end of an edge. Its length is a power of two, so
// that masking an index spares the bounds check.
type smallSide [smallTerms]smallTerm

// raisePortable sets side to the terms of terms·x_u that survive, sorted and closed by a sentinel.
// The edge joins u and v; the numbers are shifted to their places in a key. Terms must fill at
// most half of a side.
func raisePortable(side *smallSide, terms []smallTerm, uOne, uCapacity, vOne, vWasteBelow uint64) {
	uMask, vMask := 15*uOne, 15*vOne
	var n uint64
	for _, t := range terms {
		t.key += uOne + vset.Bit(t.key&uMask >= uCapacity)*smallExcessUnit + vset.Bit(t.key&vMask < vWasteBelow)
		side[n%smallTerms] = t
		n += vset.Bit(t.key&smallGuards == 0)
	}
	side[n%smallTerms].key = math.MaxUint64
}
