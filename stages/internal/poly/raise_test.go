package poly

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRaiseAgreesWithThePortablePath(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var sides [2]smallSide
	for range 5000 {
		terms := make([]smallTerm, rng.IntN(40))
		for i := range terms {
			terms[i] = smallTerm{rng.Uint64() &^ smallGuards, rng.Int64()}
		}
		u, v := uint64(1)<<smallShift(rng.IntN(smallVertices)), uint64(1)<<smallShift(rng.IntN(smallVertices))
		capacity, wasteBelow := u*rng.Uint64N(14), v*rng.Uint64N(14)
		raise(&sides[0], terms, u, capacity, v, wasteBelow)
		raisePortable(&sides[1], terms, u, capacity, v, wasteBelow)
		n := slices.IndexFunc(sides[1][:], func(t smallTerm) bool { return t.key == math.MaxUint64 })
		if !slices.Equal(sides[0][:n], sides[1][:n]) || sides[0][n].key != math.MaxUint64 {
			t.Fatalf("got %x, want %x", sides[0][:n+1], sides[1][:n+1])
		}
	}
}
