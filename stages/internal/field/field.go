// Package field is arithmetic modulo the prime 2^61-1. Elements are the numbers 0 to P-1.
//
// An equation over the integers holds modulo P too, and a number that is not zero modulo P is not
// zero. So working here from the start can lose information, but cannot invent any.
package field

import "math/bits"

// P is the modulus.
const P = 1<<61 - 1

// Add returns a+b.
func Add(a, b uint64) uint64 { return min(a+b, a+b-P) }

// Neg returns -a.
func Neg(a uint64) uint64 { return Add(P-a, 0) }

// Mul returns a·b.
func Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a<<3, b)
	return Add(hi, lo>>3)
}

// FromInt returns x modulo P.
func FromInt(x int64) uint64 {
	// Shifting out the low 61 bits leaves a multiple of 2^61, which is 1 modulo P.
	sum := uint64(x&P + x>>61 + P)
	return Add(sum&P, sum>>61)
}

// Inverse returns 1/a, for a other than 0.
func Inverse(a uint64) uint64 {
	result := uint64(1)
	for e := uint64(P - 2); e != 0; e, a = e>>1, Mul(a, a) {
		if e&1 != 0 {
			result = Mul(result, a)
		}
	}
	return result
}

// Random returns an element that looks random and depends only on seed (SplitMix64's mixer).
func Random(seed uint64) uint64 {
	x := (seed + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return Add((x^x>>31)>>3, 0)
}

// Fraction returns the fraction that equals a and has both parts below 2^30, if there is one.
func Fraction(a uint64) (numerator, denominator int64, ok bool) {
	const bound = 1 << 30
	r0, r1, t0, t1 := int64(P), int64(a), int64(0), int64(1)
	for r1 >= bound {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	if t1 < 0 {
		r1, t1 = -r1, -t1
	}
	return r1, t1, t1 < bound
}
