package field

import (
	"math"
	"math/big"
	"testing"
)

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	values := []uint64{0, 1, 2, P - 1, P - 2, 1 << 60}
	for seed := range uint64(40) {
		values = append(values, Random(seed))
	}
	mod := func(x *big.Int) uint64 { return x.Mod(x, big.NewInt(P)).Uint64() }
	for _, a := range values {
		for _, b := range values {
			x, y := big.NewInt(int64(a)), big.NewInt(int64(b))
			if Add(a, b) != mod(new(big.Int).Add(x, y)) || Mul(a, b) != mod(new(big.Int).Mul(x, y)) {
				t.Fatalf("wrong sum or product of %d and %d", a, b)
			}
		}
		if Add(a, Neg(a)) != 0 || Neg(a) >= P || a != 0 && Mul(a, Inverse(a)) != 1 {
			t.Fatalf("wrong negative or inverse of %d", a)
		}
	}
	for _, x := range []int64{0, -1, P, -P, P + 1, 1 << 62, -1 << 62, math.MaxInt64, math.MinInt64} {
		if FromInt(x) != mod(big.NewInt(x)) {
			t.Errorf("FromInt(%d) = %d", x, FromInt(x))
		}
	}
}

func TestFraction(t *testing.T) {
	if n, d, ok := Fraction(Mul(FromInt(-22), Inverse(7))); n != -22 || d != 7 || !ok {
		t.Errorf("got %d/%d, %v", n, d, ok)
	}
}
